// A field for Python, with line numbers and indentation.
import { h } from "../../player/js/page/dom.js";

const INDENT = "    ";

/** @param {string} text @param {() => void} onRun */
export function codeField(text, onRun) {
  const numbers = h("pre.numbers", { "aria-hidden": "true" });
  const field = h("textarea", {
    "aria-label": "Your algorithm, in Python",
    "aria-description": "Tab indents. Press Escape and then Tab to leave. Control and Enter runs it.",
    spellcheck: "false",
    autocapitalize: "off",
    autocomplete: "off",
    autocorrect: "off",
    wrap: "off",
  });
  let leaving = false;

  function fit() {
    field.rows = field.value.split("\n").length + 1;
    numbers.textContent = Array.from({ length: field.rows - 1 }, (_, line) => line + 1).join("\n");
  }

  /** As typing would, so that Undo takes it back. @param {string} typed */
  function type(typed) {
    if (!document.execCommand("insertText", false, typed)) {
      field.setRangeText(typed, field.selectionStart, field.selectionEnd, "end");
      field.dispatchEvent(new Event("input"));
    }
  }

  /** @param {number} start Of the first selected line. @param {boolean} out */
  function shift(start, out) {
    const end = `${field.value}\n`.indexOf("\n", Math.max(field.selectionEnd - 1, field.selectionStart));
    const lines = field.value.slice(start, end).replace(out ? /^ {1,4}/gm : /^/gm, out ? "" : INDENT);
    field.setSelectionRange(start, end);
    type(lines);
    if (lines.includes("\n")) field.setSelectionRange(start, start + lines.length);
  }

  field.onkeydown = (event) => {
    const { selectionStart: from, selectionEnd: to, value } = field;
    const start = from && value.lastIndexOf("\n", from - 1) + 1;
    const before = value.slice(start, from);
    const mayLeave = leaving;
    leaving = event.key === "Escape" || (leaving && event.key === "Shift");
    if (event.isComposing) return;
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) onRun();
    else if (event.key === "Enter") type(`\n${before.match(/^ */)}${before.trimEnd().endsWith(":") ? INDENT : ""}`);
    else if (event.key !== "Tab" || mayLeave) return;
    else if (from === to && !event.shiftKey) type(INDENT);
    else shift(start, event.shiftKey);
    event.preventDefault();
  };
  field.addEventListener("input", fit);

  /** @param {string} code */
  function write(code) {
    field.value = code;
    fit();
  }
  write(text);
  return { element: h(".code-field", {}, numbers, field), field, write };
}
