// Starts Pyodide from the engine's parcels: see explorer/site/engine.py.

const PACKAGES = "packages/";

/** @param {import("../../prebuilt/js/parcels.js").Entry[]} entries
 * @param {(name: string, bytes: Uint8Array<ArrayBuffer>) => string} place Gives a file an address.
 * @param {string} indexURL Where Pyodide looks for its WebAssembly. @param {(line: string) => void} print */
export async function startPython(entries, place, indexURL, print) {
  const files = Object.fromEntries(entries.map(({ name, bytes }) => [name, bytes]));
  const address = (/** @type {string} */ name) => place(name, files[name]);
  address("pyodide.asm.wasm");
  const { loadPyodide } = await import(address("pyodide.mjs"));
  const python = await loadPyodide({
    indexURL,
    packageBaseUrl: indexURL, // or it would know of a CDN
    createPyodideModule: (await import(address("pyodide.asm.mjs"))).default,
    stdLibURL: address("python_stdlib.zip"),
    lockFileContents: new TextDecoder().decode(files["pyodide-lock.json"]),
    env: { PYTHONPATH: `/${PACKAGES}`, PYTHONDONTWRITEBYTECODE: "1" },
    stdin: () => null,
    stdout: print,
    stderr: print,
  });
  for (const [name, bytes] of Object.entries(files)) {
    if (!name.startsWith(PACKAGES)) continue;
    python.FS.mkdirTree(`/${name.slice(0, name.lastIndexOf("/"))}`);
    python.FS.writeFile(`/${name}`, bytes);
  }
  python.runPython("import importlib; importlib.invalidate_caches()");
  return python;
}
