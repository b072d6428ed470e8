// More than two variables: the choice of the two on show, and parallel coordinates of them all.
/** @import { State } from "../model/state.js" */
import { subscript } from "../model/numbers.js";
import { fill, h, options, surface } from "../page/dom.js";

/** @type {import("../mount.js").Part} */
export function projection({ store, runs, source, notices, shell }) {
  const note = h(".projection");
  shell.header.append(note);
  store.on(["run"], ({ run: { problem, plane } }) => {
    if (problem.dimension <= 2) return fill(note);
    const names = Array.from({ length: problem.dimension }, (_, d) => [d, `x${subscript(d + 1)}`]);
    const [across, up] = plane.axes.map((axis, which) => {
      const label = which ? "Vertical variable" : "Horizontal variable";
      const select = h("select", { "aria-label": label, disabled: !source.can("change") });
      select.onchange = () => {
        const axes = plane.axes.map((each) => (each === +select.value ? axis : each)).with(which, +select.value);
        runs.change({ axes: axes.map((each) => each + 1).join() }, { keepPlace: true }).catch(notices.fail);
      };
      return options(select, names, axis);
    });
    fill(
      note,
      `${problem.dimension}D, projected onto `,
      across,
      " and ",
      up,
      `. The contours are one slice, through ${problem.optima ? "an optimum" : "the centre"}.`,
    );
  });
}

/** Each member as a line across all its variables. @param {HTMLCanvasElement} canvas @param {State} state @param {number} lane */
export function drawParallel(
  canvas,
  {
    run: {
      problem: { dimension },
      plane,
    },
    pen,
    shown,
  },
  lane,
) {
  const rows = shown?.frames[lane]?.parallel ?? [];
  const { context, width, height } = surface(canvas);
  const xOf = (/** @type {number} */ d) => 20 + ((width - 40) * d) / (dimension - 1);
  const yOf = (/** @type {number} */ share) => 4 + (height - 22) * (1 - share);
  const every = Math.ceil((26 * dimension) / width);
  context.textAlign = "center";
  for (let d = 0; d < dimension; d++) {
    const chosen = plane.axes.includes(d);
    Object.assign(context, { fillStyle: chosen ? pen.colours.ink : pen.colours.muted, globalAlpha: chosen ? 1 : 0.35 });
    context.fillRect(xOf(d) - 0.5, yOf(1), 1, yOf(0) - yOf(1));
    context.globalAlpha = 1;
    if (d % every === 0) context.fillText(`x${subscript(d + 1)}`, xOf(d), height - 4);
  }
  context.globalAlpha = 0.6;
  for (let at = 0; at < rows.length; at += dimension + 1) {
    context.strokeStyle = pen.colour({ colour: "species" }, rows[at]);
    context.beginPath();
    for (let d = 0; d < dimension; d++) context.lineTo(xOf(d), yOf(rows[at + 1 + d]));
    context.stroke();
  }
  context.globalAlpha = 1;
}
