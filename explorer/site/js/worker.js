// The worker in which Python answers. js/engine.js is the page's end.
import { fetchParcel } from "../../prebuilt/js/parcels.js";
import { startPython } from "./python.js";

const LINES = 200; // of print, for each run of a student's code; a loop could flood the page

/** @type {any} */
const worker = self;
/** @type {(request: string) => any} */
let answer;
let printed = 0;

/** @param {string} line */
function print(line) {
  if (++printed <= LINES) worker.postMessage({ printed: printed < LINES ? line.slice(0, 1000) : "… and more" });
}

/** @param {string[]} parcels */
async function start(parcels) {
  const fetched = await Promise.all(parcels.map((url) => fetchParcel(url, (bytes) => worker.postMessage({ bytes }))));
  const here = new URL(".", location.href).href;
  /** @type {Map<string, Blob>} */
  const unpacked = new Map();
  // Pyodide fetches its files by name, and they are here already.
  worker.fetch = async (/** @type {URL} */ url) => new Response(unpacked.get(`${url}`) ?? null);
  const python = await startPython(
    fetched.flat(),
    (name, bytes) => {
      if (name.endsWith(".mjs")) return URL.createObjectURL(new Blob([bytes], { type: "text/javascript" }));
      unpacked.set(here + name, new Blob([bytes], { type: name.endsWith(".wasm") ? "application/wasm" : "" }));
      return here + name;
    },
    here,
    print,
  );
  unpacked.clear();
  answer = python.pyimport("explorer.site.host.requests").answer;
}

worker.onmessage = async (/** @type {MessageEvent} */ { data: { id, parcels, request } }) => {
  try {
    if (parcels) return worker.postMessage({ id, text: await start(parcels).then(() => "{}") });
    if (request.kind === "try") printed = 0;
    const reply = answer(JSON.stringify(request));
    const [text, bytes] = reply.toJs();
    reply.destroy();
    worker.postMessage({ id, text, buffer: bytes.buffer }, [bytes.buffer]);
  } catch (error) {
    worker.postMessage({ fatal: error instanceof Error ? error.message : `${error}` });
  }
};
