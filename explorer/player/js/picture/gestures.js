// Mouse, wheel and fingers on a picture, as taps, drags and zooms in pixels.
import { clamp } from "../model/numbers.js";

/**
 * @typedef {object} Gestures
 * @property {(pixel: number[]) => void} press
 * @property {(pixel: number[], by: number[], shifted: boolean) => void} drag `by` is the way since the last call.
 * @property {(pixel: number[], dragged: boolean, finger: boolean) => void} release
 * @property {(pixel: number[], factor: number) => void} [zoom] Below 1, the viewer comes closer.
 * @property {(pixel: number[]) => void} [hover]
 */

/** @param {HTMLElement} element @param {Gestures} gestures
 * @param {boolean} freeWheel Otherwise the wheel scrolls the page until the picture is chosen. */
export function followGestures(element, { press, drag, release, zoom, hover }, freeWheel) {
  /** @type {Map<number, number[]>} */
  const pointers = new Map();
  let dragged = false;

  /** @param {MouseEvent} event */
  const pixelOf = ({ clientX, clientY }) => {
    const { left, top } = element.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };
  /** @param {number[]} a @param {number[]} b */
  const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

  element.addEventListener("pointerdown", (event) => {
    if (event.button) return;
    element.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, pixelOf(event));
    dragged = pointers.size > 1;
    if (!dragged) press(pixelOf(event));
  });
  element.addEventListener("pointermove", (event) => {
    const [now, before] = [pixelOf(event), pointers.get(event.pointerId)];
    if (!before) return hover?.(now);
    dragged ||= apart(now, before) > (event.pointerType === "touch" ? 8 : 3);
    if (!dragged) return;
    pointers.set(event.pointerId, now);
    const other = [...pointers.values()].find((pixel) => pixel !== now);
    if (other) zoom?.(other, Math.max(apart(before, other), 1) / Math.max(apart(now, other), 1));
    else drag(now, [now[0] - before[0], now[1] - before[1]], event.shiftKey);
  });
  element.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
  element.addEventListener("pointerup", (event) => {
    if (pointers.delete(event.pointerId) && !pointers.size)
      release(pixelOf(event), dragged, event.pointerType === "touch");
  });
  element.addEventListener(
    "wheel",
    (event) => {
      if (!zoom || !(freeWheel || event.ctrlKey || element.matches(":focus"))) return;
      event.preventDefault();
      zoom(pixelOf(event), Math.exp(clamp(event.deltaY * (event.deltaMode ? 30 : 1), -200, 200) / 400));
    },
    { passive: false },
  );
}
