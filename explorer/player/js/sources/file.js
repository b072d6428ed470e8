// Answers from the data in an exported page.

const NEAREST = "This page holds the updates of only some frames, so this is the nearest of them.";
const UNTOLD = "This page holds stories only for points near the frame where it opens.";

export class FileSource {
  /** Reads what explorer/export/page.py wrote: a header, the marks, the ground and the answers' marks. @param {string} base64 */
  static async read(base64) {
    const text = atob(base64);
    const zipped = new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
    const stream = new Blob([zipped]).stream().pipeThrough(new DecompressionStream("gzip"));
    const packed = await new Response(stream).arrayBuffer();
    /** @type {ArrayBuffer[]} */
    const parts = [];
    for (let at = 0; at < packed.byteLength; at += 4 + parts[parts.length - 1].byteLength) {
      parts.push(packed.slice(at + 4, at + 4 + new DataView(packed).getUint32(at, true)));
    }
    const [header, marks, heights, asides] = parts;
    return new FileSource(JSON.parse(new TextDecoder().decode(header)), marks, heights, asides);
  }

  /** @param {any} header @param {ArrayBuffer} marks @param {ArrayBuffer} heights @param {ArrayBuffer} asides */
  constructor(header, marks, heights, asides) {
    this.asides = asides;
    this.header = header;
    this.marks = marks;
    this.heights = heights;
  }

  /** @param {string} ability */
  can(ability) {
    return ability === "slow" || ability === "why";
  }

  /** @param {number} number */
  #reply(number) {
    const reply = this.header.answers.replies[number];
    return { ...reply, bytes: this.asides.slice(...reply.span) };
  }

  /** @param {number} lane @param {number} frame @param {number} rank */
  #update(lane, frame, rank) {
    const table = this.header.answers.slow[lane];
    const held = Object.keys(table).map(Number);
    const nearest = held.find((each) => each >= frame) ?? held.at(-1);
    if (nearest === undefined) throw new Error("This page holds no update.");
    const reply = this.#reply(table[nearest][rank % table[nearest].length]);
    const alone = rank && table[nearest].length === 1 && "This page holds no other point's update for this frame.";
    return { ...reply, note: nearest === frame ? alone || reply.note : NEAREST };
  }

  /** @param {string} kind
   * @param {{lane?: number, indices?: number[], frame?: number, key?: string, index?: number}} args */
  async ask(kind, { lane = 0, indices = [], frame = 0, key = "", index = 0 } = {}) {
    if (kind === "slow" && key === "rank") return this.#update(lane, frame, index);
    if (kind === "why") {
      const number = this.header.answers.why[lane][frame]?.[key]?.[index];
      return number === undefined ? { untold: UNTOLD } : this.#reply(number);
    }
    const { description, lanes, ground, styles } = this.header;
    if (kind === "open") return description;
    if (kind === "advance") return { lanes: lanes.map((/** @type {any} */ each) => each.timeline) };
    if (kind === "ground") return { ...ground, bytes: this.heights };
    if (kind === "frames") return { styles, bytes: this.marks, frames: indices.map((i) => lanes[lane].frames[i]) };
    throw new Error(`A saved page holds no answer to "${kind}".`);
  }
}
