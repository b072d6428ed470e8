// Shows the page that Python writes, and reports what was clicked.

const chosenInUrl = () => new URLSearchParams(location.hash.slice(1)).get("table") ?? "";

/** @param {{model: import("../player/js/sources/kernel.js").Model, el: HTMLElement, signal: AbortSignal}} widget */
function render({ model, el, signal }) {
  const served = model.get("served");
  el.classList.add("nr-results");

  /** @param {string} choice */
  function choose(choice) {
    model.set("choice", choice);
    model.save_changes();
    holdWhileLoading();
  }

  /** A paper takes seconds to load. Until then, a click on the old one's tables would undo the choice. */
  function holdWhileLoading() {
    const [paper] = model.get("choice").split("/");
    const loading = !!el.querySelector(`.nr-cards [data-choice="${CSS.escape(paper)}/"][aria-pressed=false]`);
    el.ariaBusy = `${loading}`;
    for (const tab of el.querySelectorAll(".nr-tabs button")) tab.toggleAttribute("disabled", loading);
  }

  function draw() {
    const focused = el.contains(document.activeElement) && document.activeElement?.getAttribute("data-choice");
    el.innerHTML = model.get("html");
    const successor = focused && el.querySelector(`[data-choice="${CSS.escape(focused)}"]`);
    if (successor instanceof HTMLElement) successor.focus();
    holdWhileLoading();
  }

  el.addEventListener("click", (event) => {
    const target = /** @type {Element} */ (event.target);
    const choice = target.closest("[data-choice]")?.getAttribute("data-choice");
    const cell = target.closest("td a");
    if (typeof choice === "string") {
      choose(choice);
      // In the URL, so that Back from the explorer returns to the same table.
      const fields = new URLSearchParams({ table: choice });
      if (served) history.replaceState(null, "", `#${fields}`);
    } else if (cell && !served) {
      event.preventDefault();
      model.send({ address: cell.getAttribute("href") });
      el.scrollIntoView({ block: "end", behavior: "smooth" });
    }
  });

  model.on("change:html", draw);
  draw();
  if (served) {
    choose(chosenInUrl());
    addEventListener("hashchange", () => choose(chosenInUrl()), { signal });
  }
}

export default { render };
