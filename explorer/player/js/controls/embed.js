// The part of Share that writes an <iframe>, for slides or a course page.
/** @import { Kit } from "../mount.js" */
import { h, textButton } from "../page/dom.js";

const BARE = ["setup", "layers", "charts", "code", "why", "share"];
const USUAL_FRAMES = 60;

/** @param {string} text */
const quoted = (text) => text.replace(/[&"<>]/g, (sign) => `&#${sign.charCodeAt(0)};`).replaceAll("&#38;", "&amp;");

/** @param {Pick<Kit, "store" | "link">} kit @param {string} page The address that an iframe shows.
 * @param {(field: HTMLInputElement) => unknown} copy */
export function embedding({ store, link }, page, copy) {
  const code = h("input", { readonly: true, "aria-label": "Code of the iframe" });
  code.onfocus = () => code.select();
  const looped = h("input", { type: "checkbox", checked: true, onchange: write });
  const [first, last] = ["First frame of the loop", "Last frame of the loop"].map((label) =>
    h("input.frame", { inputmode: "numeric", "aria-label": label, oninput: write }),
  );
  const button = textButton("Copy iframe", () => copy(code));

  function write() {
    const { run, timeline } = store.state;
    const [from, to] = [first, last].map(({ value }) => (/^\s*\d{1,9}\s*$/.test(value) ? +value : NaN));
    const end = timeline.finished ? timeline.length - 1 : Infinity;
    const wrong = looped.checked && !(from < to && to <= end);
    first.disabled = last.disabled = !looped.checked;
    button.disabled = wrong;
    const loop = looped.checked ? { loop: `${from},${to}`, frame: "", evaluations: "" } : { loop: "" };
    const title = `${run.lanes.map((lane) => lane.title).join(" and ")} on ${run.problem.title}`;
    const address = `${page}#${link.text({ ...loop, hide: BARE.join() })}`;
    code.value = wrong
      ? `A loop needs two rising frames, from 0 ${end < Infinity ? `to ${end}` : "on"}.`
      : `<iframe src="${quoted(address)}" title="${quoted(title)}" width="800" height="600" loading="lazy" style="border: 0; max-width: 100%"></iframe>`;
  }

  /** Offer the frames from the one on show. */
  function suggest() {
    const { wanted, timeline, run } = store.state;
    const to = Math.min(wanted + USUAL_FRAMES, timeline.finished ? timeline.length - 1 : Infinity);
    const ends = run.view.loop ?? [wanted < to ? wanted : Math.max(to - USUAL_FRAMES, 0), to];
    [first.value, last.value] = ends.map(String);
  }

  const element = h(
    ".embed",
    {},
    h(".row", {}, code, button),
    h(".check", {}, h("label.check", {}, looped, "Loop frames"), first, "to", last),
  );
  return { element, write, suggest };
}
