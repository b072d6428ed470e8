// The keyboard. Each part binds its own keys, and docs/explorer.md lists them all.

export class Keys {
  /** @type {{name: string, act: () => unknown, when?: () => boolean}[]} */
  #bindings = [];

  /** @param {EventTarget} target @param {AbortSignal} signal */
  constructor(target, signal) {
    target.addEventListener("keydown", (event) => this.#press(/** @type {KeyboardEvent} */ (event)), { signal });
  }

  /** Parts may share a key, as they do Escape. A binding with `when` takes the key from the others while that holds.
   * @param {string} name As `event.key`, with letters in lower case; or "Shift+" and an arrow.
   * @param {() => unknown} act @param {() => boolean} [when] */
  bind(name, act, when) {
    this.#bindings.push({ name, act, when });
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const { key, shiftKey } = event;
    const target = /** @type {Element} */ (event.target);
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (key !== "Escape" && target.matches("select, textarea, input:not([type=range], [type=checkbox])")) return;
    if (key === " " && target.matches("button, summary, a, [type=checkbox]")) return;
    const name = shiftKey && key.startsWith("Arrow") ? `Shift+${key}` : key.length === 1 ? key.toLowerCase() : key;
    const bound = this.#bindings.filter((binding) => binding.name === name);
    const claim = bound.findLast(({ when }) => when?.());
    const chosen = claim ? [claim] : bound.filter(({ when }) => !when);
    if (!chosen.length) return;
    event.preventDefault();
    event.stopPropagation();
    for (const { act } of chosen) act();
  }
}
