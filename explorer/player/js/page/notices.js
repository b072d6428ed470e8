// Messages, and the progress of any wait that is long enough to notice.
/** @import { Message, Notices } from "../model/notices.js" */
/** @import { Shell } from "./shell.js" */
import { grouped } from "../model/numbers.js";
import { fill, h, iconButton, setText } from "./dom.js";

const NOTICED = 250; // milliseconds

/** @param {Notices} notices @param {Pick<Shell, "centre" | "root">} shell */
export function showNotices(notices, { centre, root }) {
  const alert = h(".message", { role: "alert" });
  const [words, bar] = [h("span"), h("progress")];
  const waiting = h("label.waiting", { hidden: true }, words, bar);
  centre.append(alert, waiting);
  notices.on(["message"], ({ message }) => {
    alert.dataset.kind = message?.kind;
    fill(
      alert,
      message && [
        h("span", {}, message.text, message.fault && pointAt(message.fault)),
        iconButton("close", "Dismiss", () => notices.say(null)),
      ],
    );
  });

  let timer = 0;
  /** One wait often leads to the next in the same turn, and the two count as one. */
  const endIfIdle = () => {
    if (Object.keys(notices.state.waits).length) return;
    clearTimeout(timer);
    timer = 0;
    waiting.hidden = true;
  };
  notices.on(["waits"], ({ waits }) => {
    root.ariaBusy = `${"open" in waits || "first" in waits}`;
    const all = Object.values(waits);
    const wait = all.find(({ share }) => share !== undefined) ?? all[0];
    if (!wait) return void setTimeout(endIfIdle);
    timer ||= window.setTimeout(() => {
      waiting.hidden = false;
    }, NOTICED);
    setText(words, `${wait.label}…`);
    if (wait.share === undefined) bar.removeAttribute("value");
    else bar.value = wait.share;
  });
}

/** @param {NonNullable<Message["fault"]>} fault */
function pointAt({ text, position }) {
  const letters = [...text];
  return h(
    "code",
    {},
    letters.slice(0, position).slice(-30),
    h("mark", {}, letters[position] ?? " "),
    letters.slice(position + 1).slice(0, 30),
  );
}

/** Says when the viewer is waiting for the recording or for a frame. @type {import("../mount.js").Part} */
export function progress({ store, notices, keys }) {
  keys.bind("Escape", () => notices.say(null));
  store.on(["place", "slices", "shown", "wanted", "playing"], ({ place, timeline, shown, wanted, playing }) => {
    const alive = !timeline.broken && (place || timeline.length > 0);
    const late = shown?.tick !== wanted || (playing && !timeline.finished && wanted === timeline.length - 1);
    const wait = place
      ? {
          label: `Running: ${grouped(timeline.reached)} evaluations`,
          share: timeline.length ? place.share(timeline) : undefined,
        }
      : { label: "Making the frame" };
    notices.wait("first", alive && !shown ? wait : null);
    notices.wait("frame", alive && shown && (place || late) ? wait : null);
  });
}
