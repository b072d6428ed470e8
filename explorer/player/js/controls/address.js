/** Keeps the address bar and the state alike. @type {import("../mount.js").Part} */
export function address({ store, link, runs, notices, host, signal }) {
  let timer = 0;
  const write = () => {
    if (store.state.shown && !notices.state.waits.open) history.replaceState(null, "", `#${link.text()}`);
  };
  const follow = () => {
    clearTimeout(timer);
    runs.follow(location.hash);
  };
  link.onChange(() => {
    clearTimeout(timer); // browsers limit how often the address may change
    if (store.state.shown) timer = window.setTimeout(write, 120);
  });
  addEventListener("hashchange", follow, { signal });
  signal.addEventListener("abort", () => clearTimeout(timer));
  if (location.hash !== host.link) follow(); // it changed while the first run was opening
}
