// Building elements.

/** @typedef {unknown} Child A node, text, a list of children, or something false to leave out. */
/** @typedef {Record<string, string | number | boolean | null | undefined | ((event: any) => unknown)>} Attributes */

export const FONT = '-apple-system, BlinkMacSystemFont, "Segoe UI", Roboto, Arial, sans-serif';

/** An element. Children are added as text or nodes, never parsed, so users' text stays text.
 * @template {string} S
 * @param {S} selector A tag and classes, as in "p.help". Each class gets the prefix "nx-".
 * @param {Attributes} attributes @param {Child[]} children
 * @returns {(S extends `${infer Tag}.${string}` ? Tag : S) extends infer T extends keyof HTMLElementTagNameMap
 *   ? HTMLElementTagNameMap[T] : HTMLElement} */
export function h(selector, attributes = {}, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag || "div");
  element.classList.add(...classes.map((name) => `nx-${name}`));
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) element.setAttribute(name, value === true ? "" : `${value}`);
  }
  fill(element, ...children);
  return /** @type {any} */ (element);
}

/** @param {Element} element @param {Child[]} children */
export function fill(element, ...children) {
  element.replaceChildren(.../** @type {(Node | string)[]} */ (children.flat(Infinity).filter(Boolean)));
}

/** @param {Element} element @param {string} text */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/** @type {Record<string, string>} */
const ICONS = {
  play: "M5 2.5v11l9-5.5z",
  pause: "M3.5 2.5h3v11h-3zM9.5 2.5h3v11h-3z",
  step: "M3 3v10l7-5zM11 3h2v10h-2z",
  back: "M13 3v10l-7-5zM3 3h2v10H3z",
  next: "M1 4v8l5.5-4zM11.5 4l4 4-4 4-4-4z",
  previous: "M15 4v8l-5.5-4zM4.5 4l4 4-4 4-4-4z",
  plus: "M7 3h2v4h4v2H9v4H7V9H3V7h4z",
  minus: "M3 7h10v2H3z",
  whole: "M2 2h5v2H4v3H2zM9 2h5v5h-2V4H9zM2 9h2v3h3v2H2zM12 9h2v5H9v-2h3z",
  close: "M4.4 3 8 6.6 11.6 3 13 4.4 9.4 8l3.6 3.6-1.4 1.4L8 9.4 4.4 13 3 11.6 6.6 8 3 4.4z",
};

/** @param {string} name @param {string} label @param {() => unknown} onclick */
export function iconButton(name, label, onclick, hint = label) {
  const button = h("button.icon", { type: "button", "aria-label": label, title: hint, onclick });
  setIcon(button, name);
  return button;
}

/** @param {HTMLElement} button @param {string} name One of ICONS, or a path of your own in a square of 16. */
export function setIcon(button, name) {
  button.innerHTML = `<svg viewBox="0 0 16 16" aria-hidden="true"><path d="${ICONS[name] ?? name}"/></svg>`;
}

/** @param {string} label @param {() => unknown} onclick @param {Attributes} attributes */
export function textButton(label, onclick, attributes = {}) {
  return h("button", { type: "button", onclick, ...attributes }, label);
}

/** @param {HTMLSelectElement} select @param {(string | number)[][]} pairs @param {string | number} chosen */
export function options(select, pairs, chosen) {
  fill(
    select,
    pairs.map(([value, label]) => h("option", { value }, label)),
  );
  select.value = `${chosen}`;
  return select;
}

/** @param {HTMLCanvasElement} canvas */
export const contextOf = (canvas) => /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));

/** A canvas's context, cleared, sized to its box and scaled to CSS pixels.
 * @param {HTMLCanvasElement} canvas */
export function surface(canvas, width = canvas.clientWidth, height = canvas.clientHeight) {
  const ratio = devicePixelRatio;
  const size = { width: Math.round(width * ratio), height: Math.round(height * ratio) };
  if (canvas.width !== size.width || canvas.height !== size.height) Object.assign(canvas, size);
  const context = contextOf(canvas);
  context.setTransform(ratio, 0, 0, ratio, 0, 0);
  context.clearRect(0, 0, width, height);
  context.font = `12px ${FONT}`;
  return { context, width, height };
}

/** How much larger than usual the text is here, as it is on a projector. @param {Element} element */
export const textScale = (element) => (Number.parseFloat(getComputedStyle(element).fontSize) || 14) / 14;

/** @param {Element} element @param {AbortSignal} signal @param {() => void} act */
export function onResize(element, signal, act) {
  const observer = new ResizeObserver(act);
  observer.observe(element);
  signal.addEventListener("abort", () => observer.disconnect());
}
