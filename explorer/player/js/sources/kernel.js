// Answers from a Python kernel, through a widget's messages.

/** @typedef {{get(name: string): any, set(name: string, value: unknown): void, save_changes(): void,
 *   send(content: object): void, on(event: string, listener: (...args: any[]) => void): void,
 *   off(event: string, listener: (...args: any[]) => void): void,
 *   source?: (notices: any) => any}} Model What anywidget hands to `render`. A page with no kernel adds `source`. */

// A message can be lost when a connection drops, so an unanswered request is sent again.
const FIRST_WAIT = 4_000; // milliseconds; each further wait is twice as long
const PATIENCE = 60_000; // then the viewer is told that no answer has come

export class KernelSource {
  /** @param {Model} model @param {(words: string) => void} onSilence */
  constructor(model, onSilence) {
    this.onSilence = onSilence;
    this.model = model;
    this.view = Math.random().toString(36).slice(2);
    this.asked = 0;
    this.waiting = new Map();
    model.on("msg:custom", this.receive);
  }

  can() {
    return true;
  }

  /** @param {string} kind @returns {Promise<any>} */
  ask(kind, args = {}) {
    const id = `${this.view}-${this.asked++}`;
    return new Promise((resolve, reject) => {
      const request = { resolve, reject, timer: 0 };
      /** @param {number} wait */
      const send = (wait) => {
        if (wait > PATIENCE) this.onSilence("Python has not answered for a minute. If this lasts, reload the page.");
        request.timer = window.setTimeout(() => send(2 * wait), wait);
        this.model.send({ id, view: this.view, kind, arguments: args });
      };
      this.waiting.set(id, request);
      send(FIRST_WAIT);
    });
  }

  /** @param {any} reply @param {DataView[]} buffers */
  receive = (reply, buffers = []) => {
    const request = this.waiting.get(reply.id);
    if (!request) return; // it is another view's
    this.waiting.delete(reply.id);
    clearTimeout(request.timer);
    if (reply.error !== undefined) return request.reject(Object.assign(new Error(reply.error), reply));
    // A buffer arrives as a view at any offset, and typed arrays need theirs aligned.
    const [view] = buffers;
    const bytes = view?.buffer.slice(view.byteOffset, view.byteOffset + view.byteLength);
    request.resolve({ ...reply, bytes: bytes ?? new ArrayBuffer(0) });
  };

  close() {
    this.model.off("msg:custom", this.receive);
    for (const { timer } of this.waiting.values()) clearTimeout(timer);
    this.model.send({ view: this.view, kind: "close", arguments: {} });
  }
}
