// Python in a worker, which is fetched and started by the first request.
/** @import { Progress } from "../../prebuilt/js/live.js" */

/** @typedef {{worker: string, parcels: string[], size: number}} Packed Files of the site, and the parcels' bytes. */

const CLAIM = 1500; // milliseconds to wait for the service worker, so that Python is fetched once

/** The service worker keeps what passes through it. A browser allows none on plain HTTP. @param {string} home */
async function keeper(home) {
  const workers = navigator.serviceWorker;
  const registered = workers.register(`${home}sw.js`).then(() => workers.ready);
  registered.catch(() => {}); // with no network, the one from last time serves
  if (!workers.controller) {
    const claimed = new Promise((done) => workers.addEventListener("controllerchange", done));
    await Promise.race([claimed, registered.then(() => claimed), new Promise((done) => setTimeout(done, CLAIM))]);
  }
  return { keep: () => registered.then(({ active }) => active?.postMessage("keep")).catch(() => {}) };
}

export class Engine {
  ready = false;
  /** Changes when Python is stopped, and so forgets all that it was told. */
  life = 0;
  /** @type {(line: string) => void} */
  onPrint = () => {};
  /** @type {Set<(progress: Progress | null) => void>} */
  #watchers = new Set();
  /** @type {Progress} */
  #progress = { label: "Starting Python" };
  /** @type {Map<number, {resolve: (reply: any) => void, reject: (error: Error) => void}>} */
  #waiting = new Map();
  #asked = 0;
  /** @type {Worker | null} */
  #worker = null;
  /** @type {Promise<unknown> | null} */
  #starting = null;

  /** @param {Packed} packed @param {string} files The address of the site's files. @param {string} home */
  constructor(packed, files, home) {
    this.packed = packed;
    this.files = files;
    this.home = home;
  }

  /** @param {string} view @param {string} kind @param {object} args
   * @param {(progress: Progress | null) => void} watch Told how far Python is with starting. */
  async ask(view, kind, args, watch = () => {}) {
    if (!this.ready) {
      this.#watchers.add(watch);
      watch(this.#progress);
      this.#starting ??= this.#start();
      await this.#starting.finally(() => {
        this.#watchers.delete(watch);
        watch(null);
      });
    }
    return this.#send({ request: { view, kind, arguments: args } });
  }

  /** Ends whatever Python is doing, even an endless loop. The next request starts it anew. */
  stop(why = "Python was stopped.") {
    this.#worker?.terminate();
    this.#worker = this.#starting = null;
    this.ready = false;
    this.life++;
    for (const { reject } of this.#waiting.values()) reject(new Error(why));
    this.#waiting.clear();
  }

  async #start() {
    const { packed, files, life } = this;
    const offline = await keeper(this.home).catch(() => null);
    if (life !== this.life) throw new Error("Python was stopped.");
    let fetched = 0;
    this.#worker = new Worker(files + packed.worker, { type: "module" });
    this.#worker.onerror = () => this.stop("Python could not be fetched, or this browser is too old for it.");
    this.#worker.onmessage = ({ data }) => {
      if (life !== this.life) return;
      if (data.fatal) this.stop(`Python cannot go on. ${data.fatal.trim().split("\n").at(-1)}`);
      else if ("printed" in data) this.onPrint(data.printed);
      else if (!("bytes" in data)) this.#receive(data);
      else {
        fetched += data.bytes;
        const label = `Fetching Python for your browser (${Math.round(packed.size / 1e6)} MB, once)`;
        this.#progress = fetched < packed.size ? { label, share: fetched / packed.size } : { label: "Starting Python" };
        for (const watch of this.#watchers) watch(this.#progress);
      }
    };
    await this.#send({ parcels: packed.parcels.map((name) => files + name) });
    this.ready = true;
    offline?.keep();
  }

  /** @param {object} message @returns {Promise<any>} */
  #send(message) {
    return new Promise((resolve, reject) => {
      if (!this.#worker) throw new Error("Python was stopped.");
      this.#waiting.set(++this.#asked, { resolve, reject });
      this.#worker.postMessage({ id: this.#asked, ...message });
    });
  }

  /** @param {{id: number, text: string, buffer?: ArrayBuffer}} message */
  #receive({ id, text, buffer }) {
    const [request, reply] = [this.#waiting.get(id), JSON.parse(text)];
    this.#waiting.delete(id);
    if (reply.error === undefined) request?.resolve({ ...reply, bytes: buffer });
    else request?.reject(Object.assign(new Error(reply.error), reply));
  }
}
