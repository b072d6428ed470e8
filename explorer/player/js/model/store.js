/**
 * A state that is replaced, never altered, and the listeners that follow it.
 * @template {object} T
 */
export class Store {
  /** @type {Set<{keys: (keyof T)[], listener: (state: T) => void, seen: T}>} */
  #followers = new Set();
  #telling = false;

  /** @param {T} state */
  constructor(state) {
    /** @type {Readonly<T>} */
    this.state = state;
  }

  /** A listener may set more. Then the others hear of both changes at once, so none sees a stale state.
   * @param {Partial<T>} changes */
  set(changes) {
    this.state = { ...this.state, ...changes };
    if (this.#telling) return;
    this.#telling = true;
    try {
      for (let told = null; told !== this.state; ) {
        told = this.state;
        for (const follower of this.#followers) {
          const { state } = this;
          if (follower.keys.every((key) => Object.is(follower.seen[key], state[key]))) continue;
          follower.seen = state;
          follower.listener(state);
        }
      }
    } finally {
      this.#telling = false;
    }
  }

  /** Call `listener` now, and whenever one of `keys` changes. Returns a function that stops it.
   * @param {(keyof T)[]} keys @param {(state: T) => void} listener */
  on(keys, listener) {
    const follower = { keys, listener, seen: this.state };
    this.#followers.add(follower);
    listener(this.state);
    return () => void this.#followers.delete(follower);
  }

  close() {
    this.#followers.clear();
  }
}
