// The page's Python, on the server. explorer/server/prepared/line.py is the other end.
/** @import { Progress } from "../../../prebuilt/js/live.js" */

const LOST = "The server's Python has stopped, or cannot be reached. Try again, or reload the page.";

export class Kernel {
  installed = true;
  ready = false;
  /** Changes when Python has ended, and so forgotten all that it was told. */
  life = 0;
  /** Whether the server has compiled its kernels. */
  compiled = true;
  /** Whether this Python started before that, and does without them. */
  #plain = false;
  /** @type {{resolve: (reply: any) => void, reject: (error: Error) => void}[]} Replies come in order. */
  #waiting = [];
  /** @type {{socket: WebSocket, opened: Promise<unknown>, greeted: Promise<unknown>} | null} */
  #line = null;

  /** @param {string} address */
  constructor(address) {
    this.address = address.replace(/^http/, "ws");
    addEventListener("pagehide", () => this.#hangUp(""));
  }

  /** The server then starts Python when it has time, or at the first request. */
  connect() {
    if (this.#line) return this.#line;
    const socket = Object.assign(new WebSocket(this.address), { binaryType: "arraybuffer" });
    socket.onmessage = ({ data }) => this.#receive(data);
    socket.onclose = () => this.#hangUp(LOST);
    const opened = new Promise((done) => socket.addEventListener("open", done));
    const greeted = this.#reply().then(
      ({ plain }) => {
        this.#plain = plain;
        this.ready = true;
      },
      () => {}, // each request is told
    );
    this.#line = { socket, opened, greeted };
    return this.#line;
  }

  /** @param {string} view @param {string} kind @param {object} args @param {(progress: Progress | null) => void} watch */
  ask(view, kind, args, watch = () => {}) {
    if (kind === "open" && this.#plain && this.compiled) this.#hangUp(""); // a new run is the time to change
    const { socket, opened, greeted } = this.connect();
    if (!this.ready) {
      watch({ label: "Starting Python" });
      greeted.then(() => watch(null));
    }
    opened.then(() => socket.send(JSON.stringify({ view, kind, arguments: args })));
    return this.#reply();
  }

  /** @returns {Promise<any>} */
  #reply() {
    return new Promise((resolve, reject) => this.#waiting.push({ resolve, reject }));
  }

  /** @param {ArrayBuffer} data */
  #receive(data) {
    const end = 4 + new DataView(data).getUint32(0, true);
    const reply = JSON.parse(new TextDecoder().decode(data.slice(4, end)));
    const request = this.#waiting.shift();
    if (reply.error === undefined) request?.resolve({ ...reply, bytes: data.slice(end) });
    else request?.reject(Object.assign(new Error(reply.error), reply));
  }

  /** @param {string} why */
  #hangUp(why) {
    if (this.#line) Object.assign(this.#line.socket, { onmessage: null, onclose: null }).close();
    this.#line = null;
    this.ready = this.#plain = false;
    this.life++;
    for (const { reject } of this.#waiting.splice(0)) reject(new Error(why));
  }
}
