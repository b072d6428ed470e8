/** Follow the site's theme, JupyterLab's, or the system's. Returns a function that stops it.
 * @param {HTMLElement} root @param {(theme: string) => void} changed */
export function followTheme(root, changed) {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const update = () => {
    const lab = { true: "light", false: "dark" }[document.body.dataset.jpThemeLight ?? ""];
    const theme = document.documentElement.dataset.nxTheme ?? lab ?? (system.matches ? "dark" : "light");
    if (root.dataset.nxTheme === theme) return;
    root.dataset.nxTheme = theme;
    changed(theme);
  };
  const observer = new MutationObserver(update);
  observer.observe(document.documentElement, { attributeFilter: ["data-nx-theme"] });
  observer.observe(document.body, { attributeFilter: ["data-jp-theme-light"] });
  system.addEventListener("change", update);
  update();
  return () => {
    observer.disconnect();
    system.removeEventListener("change", update);
  };
}
