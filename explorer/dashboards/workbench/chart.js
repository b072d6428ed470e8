// Shows the figure that matplotlib drew, and reports the run that was clicked.

/** @import { Model } from "../../player/js/sources/kernel.js" */
/** @typedef {{run: number[], x: number, y: number, text: string}} Dot */

const REACH = 24; // pixels within which a click means the nearest dot
const RESEND = 3000; // milliseconds after which a request counts as lost

/**
 * Python works only when asked, a moment at a time. So Stop is heard, and a closed tab stops it.
 * @param {Model} model
 * @returns {() => void} what ends it
 */
function keepGoing(model) {
  const ask = () => model.get("turn") && model.send({ turn: model.get("turn") });
  const timer = setInterval(ask, RESEND);
  model.on("change:turn", ask);
  ask();
  return () => clearInterval(timer);
}

/** @param {{model: Model, el: HTMLElement}} widget */
function render({ model, el }) {
  const [picture, ring] = [document.createElement("div"), document.createElement("span")];
  picture.role = "img";
  picture.ariaLabel = "The peak ratio of each run. The table below has the means.";
  ring.className = "nw-ring";
  el.classList.add("nw-chart");
  el.append(picture, ring);

  /** @returns {Dot[]} */
  const dots = () => model.get("picture").runs;

  /** @param {MouseEvent} event */
  function nearest(event) {
    const box = picture.getBoundingClientRect();
    const [x, y] = [event.clientX - box.left, event.clientY - box.top];
    const gaps = dots().map((dot) => Math.hypot(dot.x * box.width - x, dot.y * box.height - y));
    return dots()[gaps.indexOf(Math.min(...gaps, REACH))];
  }

  function mark() {
    const dot = dots().find((each) => `${each.run}` === `${model.get("chosen")}`);
    ring.hidden = !dot;
    if (dot) Object.assign(ring.style, { left: `${100 * dot.x}%`, top: `${100 * dot.y}%` });
  }

  function draw() {
    picture.innerHTML = model.get("picture").svg;
    mark();
  }

  picture.addEventListener("pointermove", (event) => {
    picture.title = nearest(event)?.text ?? "";
  });
  picture.addEventListener("click", (event) => {
    const dot = nearest(event);
    if (dot) model.send({ run: dot.run });
  });
  const sizes = new ResizeObserver(() => {
    if (!el.clientWidth) return;
    model.set("width", el.clientWidth);
    model.save_changes();
  });
  sizes.observe(el);
  model.on("change:picture", draw);
  model.on("change:chosen", mark);
  model.on("msg:custom", () => {
    el.closest(".nw")?.querySelector(".nw-replay")?.scrollIntoView({ block: "start" });
  });
  draw();
  const stop = keepGoing(model);
  return () => {
    stop();
    sizes.disconnect();
  };
}

export default { render };
