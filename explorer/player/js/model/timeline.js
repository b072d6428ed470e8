// What is known of the runs so far, and the order in which their frames are shown.
/** @import { Frame, News, Racer, Run, Source } from "./protocol.js" */
import { lastAtMost } from "./numbers.js";
import { unpackMarks } from "./protocol.js";

const KEPT_BYTES = 60e6; // of frames, for each run
const KEPT_FRAMES = 4000;

/** One run: its scores frame by frame, and the frames that have been fetched. */
export class Lane {
  /** @type {number[]} */
  evaluations = [];
  /** @type {number[]} */
  found = [];
  /** @type {(number | null)[]} */
  best = [];
  /** @type {{frame: number, kind: string, label: string, optimum: number}[]} */
  milestones = [];
  /** @type {Map<number, Frame>} */
  frames = new Map();
  bytes = 0;
  finished = false;
  fetching = false;
  skipped = 0;
  /** @type {string | null} */
  failure = null;

  /** @param {Racer} racer */
  constructor({ title }) {
    this.title = title;
  }

  /** @param {News} news */
  extend(news) {
    this.evaluations = this.evaluations.concat(news.evaluations);
    this.found = this.found.concat(news.found);
    this.best = this.best.concat(news.best);
    for (const [frame, kind, label, optimum] of news.milestones) {
      this.milestones.push({ frame, kind, label, optimum });
    }
    Object.assign(this, { finished: news.finished, skipped: news.skipped, failure: news.failure });
  }

  /** @param {any} reply */
  keep(reply) {
    for (const frame of reply.frames) {
      if (this.frames.has(frame.index)) continue;
      const marks = unpackMarks(reply, frame.marks);
      const parallel = frame.parallel && new Float32Array(reply.bytes, 4 * frame.parallel[0], frame.parallel[1]);
      const bytes = marks.reduce((sum, mark) => sum + 4 * mark.rows.length, 0);
      this.frames.set(frame.index, { ...frame, marks, parallel, bytes });
      this.bytes += bytes;
    }
    for (const [index, frame] of this.frames) {
      // oldest first
      if (this.frames.size <= 200 || (this.bytes < KEPT_BYTES && this.frames.size < KEPT_FRAMES)) break;
      this.frames.delete(index);
      this.bytes -= frame.bytes;
    }
  }
}

/** Ticks in order of evaluations. At each, every lane shows its last frame that used no more. */
export class Timeline {
  /** @type {number[]} */
  clock = []; // evaluations at each tick
  /** @type {number[][]} */
  stops = []; // each lane's frame at each tick
  broken = false; // a request for frames failed, and none is sent until the viewer moves
  onArrival = () => {};
  /** @type {(error: unknown) => void} */
  onError = () => {};

  /** @param {Source} source @param {Run} description */
  constructor(source, description) {
    this.source = source;
    this.budget = description.budget;
    this.lanes = description.lanes.map((lane) => new Lane(lane));
    /** @type {number[][]} */
    this.firstTicks = this.lanes.map(() => []); // for each lane, the tick of each frame
  }

  get length() {
    return this.clock.length;
  }
  get reached() {
    return this.clock.at(-1) ?? 0;
  }
  get finished() {
    return this.lanes.every((lane) => lane.finished);
  }

  /** @param {News[]} news */
  extend(news) {
    for (const [i, lane] of this.lanes.entries()) lane.extend(news[i]);
    if (this.lanes.some((lane) => !lane.evaluations.length)) return;
    if (!this.length) {
      const start = Math.max(...this.lanes.map((lane) => lane.evaluations[0]));
      if (this.lanes.some((lane) => !lane.finished && lane.evaluations[lane.evaluations.length - 1] < start)) return;
      const frameOf = (/** @type {Lane} */ { evaluations }) =>
        evaluations[0] < start ? lastAtMost(evaluations, start) : 0;
      this.add(start, this.lanes.map(frameOf));
    }
    for (;;) {
      const stop = this.stops[this.length - 1];
      const coming = this.lanes.map((lane, i) => lane.evaluations[stop[i] + 1] ?? (lane.finished ? Infinity : NaN));
      const next = Math.min(...coming);
      if (!Number.isFinite(next)) return;
      this.add(
        next,
        stop.map((frame, i) => frame + Number(coming[i] === next)),
      );
    }
  }

  /** @param {number} evaluations @param {number[]} stop */
  add(evaluations, stop) {
    stop.forEach((frame, i) => {
      while (this.firstTicks[i].length <= frame) this.firstTicks[i].push(this.length);
    });
    this.clock.push(evaluations);
    this.stops.push(stop);
  }

  /** @param {number} evaluations */
  tickAt(evaluations) {
    return lastAtMost(this.clock, evaluations);
  }

  /** The nearest tick before (−1) or after (+1) this one that has a milestone.
   * @param {number} tick @param {number} direction */
  event(tick, direction) {
    const marked = this.lanes.flatMap((lane, i) => lane.milestones.map((m) => this.firstTicks[i][m.frame]));
    const ahead = marked.filter((each) => (each - tick) * direction > 0);
    return ahead.reduce((a, b) => ((a - b) * direction < 0 ? a : b), direction > 0 ? this.length - 1 : 0);
  }

  /** Every lane's frame at a tick, or null while any has yet to arrive.
   * @param {number} tick */
  frames(tick) {
    const frames = this.stops[tick]?.map((frame, i) => this.lanes[i].frames.get(frame));
    return frames?.every((frame) => frame !== undefined) ? frames : null;
  }

  /** Ask for the frames of these ticks if the first few are missing: one request a lane at a time.
   * @param {number[]} coming */
  fetch(coming) {
    this.lanes.forEach((lane, i) => {
      const wanted = [...new Set(coming.map((tick) => this.stops[tick]?.[i]).filter((frame) => frame >= 0))];
      const soon = wanted.slice(0, Math.ceil(wanted.length / 2));
      if (lane.fetching || this.broken || soon.every((frame) => lane.frames.has(frame))) return;
      lane.fetching = true;
      this.source.ask("frames", { lane: i, indices: wanted.filter((frame) => !lane.frames.has(frame)) }).then(
        (reply) => {
          lane.fetching = false;
          lane.keep(reply);
          this.onArrival();
        },
        (error) => {
          lane.fetching = false;
          this.broken = true;
          this.onError(error);
        },
      );
    });
  }
}
