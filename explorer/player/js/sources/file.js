// Answers from the data in an exported page.

export class FileSource {
  /** Reads what explorer/export/page.py wrote: a header, the marks and the ground. @param {string} base64 */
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
    const [header, marks, heights] = parts;
    return new FileSource(JSON.parse(new TextDecoder().decode(header)), marks, heights);
  }

  /** @param {any} header @param {ArrayBuffer} marks @param {ArrayBuffer} heights */
  constructor(header, marks, heights) {
    this.header = header;
    this.marks = marks;
    this.heights = heights;
  }

  can() {
    return false;
  }

  /** @param {string} kind @param {{lane?: number, indices?: number[]}} args */
  async ask(kind, { lane = 0, indices = [] } = {}) {
    const { description, lanes, ground, styles } = this.header;
    if (kind === "open") return description;
    if (kind === "advance") return { lanes: lanes.map((/** @type {any} */ each) => each.timeline) };
    if (kind === "ground") return { ...ground, bytes: this.heights };
    if (kind === "frames") return { styles, bytes: this.marks, frames: indices.map((i) => lanes[lane].frames[i]) };
    throw new Error(`A saved page holds no answer to "${kind}".`);
  }
}
