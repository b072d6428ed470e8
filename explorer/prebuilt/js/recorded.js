// A player's answers: from a recording if it has them, and otherwise from live Python.
/** @import { Notices } from "../../player/js/model/notices.js" */
/** @import { Part } from "../../player/js/mount.js" */
/** @import { Recorded, Rules } from "./links.js" */
/** @import { Replies, Shelf } from "./replies.js" */
import { findRecorded } from "./links.js";
import { menu } from "./menu.js";

/**
 * @typedef {object} Live Python, which is started by the first request.
 * @property {(kind: string, args?: object) => Promise<any>} ask
 * @property {boolean} ready Whether it is running.
 * @property {boolean} [installed] Whether it is the whole program, on a server.
 * @property {unknown} life It changes when Python has been restarted, and has forgotten its runs.
 * @property {() => void} close
 *
 * @typedef {{shelf: Shelf, runs: Recorded[], rules: Rules, replies?: string, live: Live | null, notices: Notices}} Needs
 */

const AHEAD = 40; // frames past the one asked about, in which slow motion may find its update
const SAME = 1e-5; // of the picture's width
const RECORDED_ONLY = "This copy of the site computes nothing, and has no recording of that.";
const UNTOLD = "This copy of the site has stories only for the frames around where the run opens.";
const NEAREST = "This copy of the site does not have that update, so this is the nearest that it has.";
const PARTED =
  "Your browser rounds differently, so its run has parted from the recording. This is now its own run: ask again.";

export class RecordedSource {
  /** @type {Replies | null} Of the run on show, if that is a recording. */
  #head = null;
  /** The run on show, as a link. */
  #state = "";
  /** @type {{state: string, life: unknown, known: number[][]} | null} What Python has open. */
  #computing = null;
  /** @type {Promise<unknown>} */
  #catchingUp = Promise.resolve();
  #reopen = async () => {};

  /** @param {Needs} needs */
  constructor(needs) {
    this.needs = needs;
  }

  /** @type {Part[]} What the player is to take on besides its own parts. */
  parts = [
    ({ runs, shell, store }) => {
      this.#reopen = () => runs.change({}, { keepPlace: true });
      store.on(["run"], () => {
        shell.root.dataset.source = this.#head ? "recorded" : "live";
      });
    },
    (kit) => this.needs.live || !kit.host.page || menu(kit, this.needs.runs, linkOf),
  ];

  /** @param {string} ability */
  can(ability) {
    const { live, replies } = this.needs;
    if (live?.installed) return true;
    if (ability === "export") return false;
    if (ability === "change") return !!live;
    if (ability === "zoom") return !!live?.ready; // a sharper ground is not worth Python's download
    return ability !== "titles" || !!replies;
  }

  /** @param {string} kind @param {any} args @returns {Promise<any>} */
  async ask(kind, args = {}) {
    if (kind === "open" && "state" in args) return this.#open(args.state);
    const [head, state] = [this.#head, this.#state];
    const { live, replies, shelf } = this.needs;
    const recorded =
      (head && (await this.#lookUp(head, kind, args))) ??
      (replies && (!state || kind === "titles") ? (await shelf.open(replies)).exactly(kind, args) : null);
    if (recorded) return recorded;
    if (!live && head && kind === "why") return { untold: UNTOLD };
    if (!live && head && kind === "slow" && args.key === "rank" && !args.follow) return this.#nearestUpdate(head, args);
    if (!live) throw new Error(RECORDED_ONLY);
    if (state && (head || this.#computing?.state !== state || this.#computing.life !== live.life)) {
      const turn = this.#catchingUp.then(() => this.#catchUp(live, state, head, args));
      this.#catchingUp = turn.catch(() => {});
      await turn;
    }
    return live.ask(kind, args);
  }

  close() {
    this.needs.live?.close();
  }

  /** @param {string} link */
  async #open(link) {
    const { shelf, runs, rules, live } = this.needs;
    const found = findRecorded(link, runs, rules);
    const head =
      found &&
      (await shelf.open(found.run.head).catch((error) => {
        if (!live) throw error;
      }));
    if (!head && !live) throw new Error(RECORDED_ONLY);
    const run = head ? head.any("open") : await live?.ask("open", { state: link });
    this.#head = head ?? null;
    this.#state = linkOf(run.fields);
    if (!head) this.#computing = { state: this.#state, life: live?.life, known: [] };
    return { ...run, view: (head && found?.view) || run.view };
  }

  /** @param {Replies} head @param {string} kind @param {any} args */
  async #lookUp(head, kind, args) {
    if (kind === "advance") return head.any(kind);
    if (kind === "ground") return `${args.window}` === "0,1,0,1" ? head.any(kind) : null;
    const frame = kind === "frames" ? args.indices[0] : args.frame;
    /** @type {[number, string][]} */
    const chunks = head.any("index")[kind === "frames" ? kind : "asides"][args.lane] ?? [];
    const chunk = chunks.findLast(([first]) => first <= frame);
    if (!chunk) return null;
    try {
      const replies = await this.needs.shelf.open(chunk[1]);
      if (kind !== "frames") return replies.exactly(kind, args);
      return replies.first(({ reply }) => reply.frames.at(-1).index >= frame);
    } catch (error) {
      if (!this.needs.live) throw error;
      return null; // with no network, Python may still be at hand
    }
  }

  /** @param {Replies} head @param {{lane: number, frame: number}} args */
  async #nearestUpdate(head, { lane, frame }) {
    /** @type {[number, string][]} */
    const chunks = head.any("index").asides[lane];
    const chunk = chunks.findLast(([first]) => first <= frame) ?? chunks[0];
    const replies = await this.needs.shelf.open(chunk[1]);
    const gap = (/** @type {any} */ entry) => Math.abs(entry.arguments.frame - frame);
    const [nearest] = replies.entries.filter(({ kind }) => kind === "slow").sort((a, b) => gap(a) - gap(b));
    if (!nearest) throw new Error(RECORDED_ONLY);
    return { ...replies.first((entry) => entry === nearest), note: NEAREST };
  }

  /** Have Python repeat the run on show, as far as a request needs it.
   * @param {Live} live @param {string} state @param {Replies | null} head @param {any} args */
  async #catchUp(live, state, head, { lane = 0, indices, frame = indices?.[0], known }) {
    const { notices } = this.needs;
    const stillShown = () => {
      if (state !== this.#state) throw new Error(""); // nobody is waiting, so there is nothing to say
    };
    stillShown();
    if (this.#computing?.state !== state || this.#computing.life !== live.life) {
      await live.ask("open", { state });
      this.#computing = { state, life: live.life, known: [] };
    }
    const computing = this.#computing;
    /** @type {number[]} */
    const needed = known ? known.map((/** @type {number[]} */ [frames]) => frames) : [];
    if (frame !== undefined) needed[lane] = frame + AHEAD;
    const share = () => Math.min(1, ...needed.flatMap((n, i) => (n ? (computing.known[i]?.[0] ?? 0) / n : [])));
    try {
      for (let finished = false; !finished && share() < 1; stillShown()) {
        notices.wait("catch-up", { label: "Repeating the run", share: share() });
        /** @type {{lanes: import("../../player/js/model/protocol.js").News[]}} */
        const { lanes } = await live.ask("advance", { known: computing.known });
        computing.known = lanes.map(({ evaluations, milestones }, i) => [
          (computing.known[i]?.[0] ?? 0) + evaluations.length,
          (computing.known[i]?.[1] ?? 0) + milestones.length,
        ]);
        finished = lanes.every((each) => each.finished);
      }
    } finally {
      notices.wait("catch-up", null);
    }
    if (head && frame !== undefined && !indices) await this.#compare(live, head, lane, frame);
  }

  /** An answer about another run than the one on show would be a false one.
   * @param {Live} live @param {Replies} head @param {number} lane @param {number} frame */
  async #compare(live, head, lane, frame) {
    const args = { lane, indices: [frame] };
    const theirs = await this.#lookUp(head, "frames", args);
    const ours = await live.ask("frames", args).catch(() => null); // it may have ended sooner
    if (!theirs || (ours && alike(pointsOf(theirs, frame), pointsOf(ours, frame)))) return;
    this.needs.runs = this.needs.runs.filter(({ fields }) => linkOf(fields) !== this.#state);
    await this.#reopen();
    throw new Error(PARTED);
  }
}

/** @param {Record<string, string>} fields */
function linkOf(fields) {
  return `${new URLSearchParams(Object.entries(fields).sort())}`;
}

/** The coordinates of a frame's points. Outlines are left out: rounding decides their corners.
 * @param {any} reply @param {number} index @returns {number[]} */
function pointsOf({ frames, styles, bytes }, index) {
  /** @type {number[][]} */
  const marks = frames.find((/** @type {any} */ frame) => frame.index === index).marks;
  return marks
    .filter(([style]) => !["region", "line", "arrow"].includes(styles[style].shape))
    .flatMap(([, offset, length]) => [...new Float32Array(bytes, 4 * offset, length)].filter((_, i) => i % 4 < 2));
}

/** @param {number[]} these @param {number[]} those */
function alike(these, those) {
  return these.length === those.length && these.every((each, i) => !(Math.abs(each - those[i]) > SAME));
}
