// Reads what explorer/prebuilt/files.py writes. It runs in pages, in workers and in Node.

const VERSION = 1;

/** @typedef {{bytes: Uint8Array<ArrayBuffer>, [field: string]: any}} Entry */

/** @param {ReadableStream<Uint8Array<ArrayBuffer>>} stream @returns {Promise<Entry[]>} */
export async function readParcel(stream) {
  const whole = await new Response(stream.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
  let place = 4 + new DataView(whole).getUint32(0, true);
  const { version, entries } = JSON.parse(new TextDecoder().decode(new Uint8Array(whole, 4, place - 4)));
  if (version !== VERSION) throw new Error(`This page reads files of version ${VERSION}, not ${version}.`);
  return entries.map((/** @type {any} */ entry) => {
    place += entry.size;
    return { ...entry, bytes: new Uint8Array(whole, place - entry.size, entry.size) };
  });
}

/** @param {string} url @param {(bytes: number) => void} onBytes Told how many more have come. */
export async function fetchParcel(url, onBytes = () => {}) {
  const response = await fetch(url).catch(() => {
    throw new Error("The site cannot be reached, and this browser has not kept that part of it.");
  });
  if (!response.ok || !response.body) {
    throw new Error(`A part of the site is missing (${response.status}). If it has been rebuilt, reload the page.`);
  }
  const counting = new TransformStream({
    transform(piece, onward) {
      onBytes(piece.length);
      onward.enqueue(piece);
    },
  });
  return readParcel(response.body.pipeThrough(counting)).catch(() => {
    throw new Error("A part of the site arrived damaged or in part. Try again.");
  });
}
