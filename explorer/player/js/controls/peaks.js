// Editing a landscape of peaks: with handles on the picture, or with numbers.
/** @import { State } from "../model/state.js" */
/** @import { Store } from "../model/store.js" */
import { clamp } from "../model/numbers.js";
import { h, iconButton, textButton } from "../page/dom.js";

const PARTS = ["x", "y", "height", "width"];
/** @param {number} value */
const rounded = (value) => +value.toFixed(3);

export class PeakEditor {
  editing = true;
  holding = false; // the picture's tool
  /** @type {number[][]} */
  peaks = [];

  /** @param {Store<State>} store @param {(peaks: string) => void} onChange */
  constructor(store, onChange) {
    this.store = store;
    this.onChange = onChange;
  }

  /** @param {string} text A link's field, or nothing where there are no peaks to edit. */
  load(text) {
    this.peaks = text ? text.split(";").map((peak) => peak.split(",").map(Number)) : [];
    this.attach();
  }

  attach() {
    const held = this.holding;
    this.holding = this.editing && this.peaks.length > 0;
    if (!this.holding) return void (held && this.store.set({ tool: null }));
    this.store.set({
      tool: {
        handles: this.peaks.map(([x, y, , radius], i) => ({ x, y, radius, label: `${i + 1}` })),
        onClick: ([x, y]) => this.add(x, y),
        onDrag: ({ index, ring }, [x, y]) => {
          const peak = this.peaks[index];
          if (ring) peak[3] = rounded(clamp(Math.hypot(x - peak[0], y - peak[1]), 0.01, 0.5));
          else [peak[0], peak[1]] = [rounded(x), rounded(y)];
          this.attach();
        },
        onDrop: (_, dragged) => dragged && this.submit(this.peaks),
      },
    });
  }

  /** @param {number} x @param {number} y */
  add(x, y) {
    this.submit([...this.peaks, [rounded(clamp(x, 0, 1)), rounded(clamp(y, 0, 1)), 1, 0.08]]);
  }

  /** @param {(number | string)[][]} peaks */
  submit(peaks) {
    this.onChange(peaks.map((peak) => peak.join()).join(";"));
  }

  form() {
    const toggle = h("input", { type: "checkbox", name: "editing", checked: this.editing });
    toggle.onchange = () => {
      this.editing = toggle.checked;
      this.attach();
    };
    /** @type {(number | string)[][]} */
    const peaks = this.peaks;
    /** @param {number} i @param {number} k */
    const cell = (i, k) =>
      h("input", {
        name: `peak${i}-${k}`,
        value: peaks[i][k],
        inputmode: "decimal",
        "aria-label": `Peak ${i + 1} ${PARTS[k]}`,
        onchange: ({ target }) => this.submit(peaks.with(i, peaks[i].with(k, target.value.replace(",", ".")))),
      });
    /** @param {number} i */
    const remove = (i) => iconButton("close", `Remove peak ${i + 1}`, () => this.submit(peaks.toSpliced(i, 1)));
    return [
      h("label.check", {}, toggle, "Edit on the picture"),
      h("p.help", {}, "Click to place a peak. Drag its centre to move it, and its ring to reshape it."),
      h(
        ".peaks",
        {},
        h("span"),
        PARTS.map((part) => h("span", {}, part)),
        h("span"),
        peaks.map((_, i) => [
          h("span", {}, i + 1),
          PARTS.map((_, k) => cell(i, k)),
          peaks.length > 1 ? remove(i) : h("span"),
        ]),
      ),
      textButton("+ Add a peak", () => this.add(0.5, 0.5), { class: "nx-link", name: "add-peak" }),
    ];
  }
}
