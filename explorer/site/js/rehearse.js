// For a build, in Node: starts the engine from the file "job", and has it write "bytecode.zip".
import { readParcel } from "../../prebuilt/js/parcels.js";
import { startPython } from "./python.js";

/** @param {string} name */
const builtIn = (name) => import(`node:${name}`);
const [fs, path, { pathToFileURL }] = await Promise.all(["fs", "path", "url"].map(builtIn));
const { process } = /** @type {any} */ (globalThis);

fs.mkdirSync("node_modules/ws", { recursive: true }); // Pyodide imports it for sockets, which we do not use
fs.writeFileSync("node_modules/ws/index.js", "");

/** @param {string} name @param {Uint8Array} bytes */
function place(name, bytes) {
  fs.writeFileSync(name, bytes);
  return name.endsWith(".mjs") ? pathToFileURL(name).href : path.resolve(name);
}

try {
  const entries = await readParcel(new Blob([fs.readFileSync("job")]).stream());
  const python = await startPython(entries, place, path.resolve("."), console.error);
  python.pyimport("explorer.site.host.rehearsal").rehearse("/bytecode.zip");
  fs.writeFileSync("bytecode.zip", python.FS.readFile("/bytecode.zip"));
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
}
process.exit();
