/** Call `paint` with an eased share from 0 to 1, or with 1 alone if the viewer wants less motion.
 * Returns a function that stops it. @param {number} milliseconds @param {(share: number) => void} paint */
export function animate(milliseconds, paint) {
  if (!milliseconds || matchMedia("(prefers-reduced-motion: reduce)").matches) {
    paint(1);
    return () => {};
  }
  const start = performance.now();
  let request = 0;
  const step = () => {
    const time = Math.min((performance.now() - start) / milliseconds, 1);
    if (time < 1) request = requestAnimationFrame(step);
    paint(time * time * (3 - 2 * time));
  };
  step();
  return () => cancelAnimationFrame(request);
}
