// Recorded replies, found by their requests.
import { fetchParcel } from "./parcels.js";

const KEPT = 24; // parcels, unpacked

/** @param {string} kind @param {object} args */
function keyOf(kind, args) {
  const given = Object.entries(args).filter(([, value]) => value != null);
  return JSON.stringify([kind, given.sort(([a], [b]) => (a < b ? -1 : 1))]);
}

export class Replies {
  /** @param {import("./parcels.js").Entry[]} entries */
  constructor(entries) {
    this.entries = entries;
  }

  /** @param {(entry: import("./parcels.js").Entry) => boolean} test */
  first(test) {
    const entry = this.entries.find(test);
    return entry && { ...entry.reply, bytes: entry.bytes.slice().buffer }; // a copy, which is aligned
  }

  /** @param {string} kind */
  any(kind) {
    return this.first((entry) => entry.kind === kind);
  }

  /** @param {string} kind @param {object} args */
  exactly(kind, args) {
    const key = keyOf(kind, args);
    return this.first((entry) => entry.kind === kind && keyOf(kind, entry.arguments) === key);
  }
}

/** The site's folder of files. */
export class Shelf {
  /** @type {Map<string, Promise<Replies>>} */
  #opened = new Map();

  /** @param {string} address With its last slash. */
  constructor(address) {
    this.address = address;
  }

  /** @param {string} file */
  open(file) {
    const replies = this.#opened.get(file) ?? fetchParcel(this.address + file).then((all) => new Replies(all));
    this.#opened.delete(file);
    this.#opened.set(file, replies);
    replies.catch(() => this.#opened.delete(file));
    if (this.#opened.size > KEPT) this.#opened.delete([...this.#opened.keys()][0]);
    return replies;
  }
}
