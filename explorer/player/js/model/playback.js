// The position in a timeline. A frame that has not arrived is waited for, never passed over.
/** @import { Place } from "./places.js" */
/** @import { State } from "./state.js" */
/** @import { Store } from "./store.js" */
import { clamp } from "./numbers.js";

export const SCREEN_RATE = 60; // faster than this, the viewer has asked to skip frames
const AHEAD = 80;

export class Playback {
  /** @type {number[] | null} The first and last tick to play over and over. */
  loop = null;
  #due = 0;
  #beating = false;

  /** @param {Store<State>} store @param {(beat: (now: number) => void) => unknown} nextBeat As `requestAnimationFrame`. */
  constructor(store, nextBeat) {
    this.store = store;
    this.nextBeat = nextBeat;
    store.on(["timeline"], ({ timeline }) => {
      timeline.onArrival = () => store.state.timeline === timeline && this.#settle(store.state.wanted);
    });
    store.on(["slices", "place"], ({ place, timeline }) => {
      const tick = timeline.length ? place?.find(timeline) : undefined;
      if (tick !== undefined) this.go(tick);
      else if (place && timeline.finished) store.set({ place: null });
    });
  }

  get #stride() {
    return Math.max(1, Math.round(this.store.state.speed / SCREEN_RATE));
  }
  get #last() {
    return this.store.state.timeline.length - 1;
  }

  /** Go to a tick, playing or not. @param {number} tick */
  go(tick) {
    const { wanted, timeline } = this.store.state;
    timeline.broken = false;
    this.#settle(clamp(tick, 0, Math.max(this.#last, 0)), tick < wanted && wanted - tick < 3, true);
  }

  /** Go to a place, as soon as it is recorded. @param {Place} place */
  reach(place) {
    this.store.set({ place });
  }

  /** Go to a tick and rest there. @param {number} tick */
  seek(tick) {
    if (this.#last < 0) return;
    this.pause();
    this.go(tick);
  }

  /** @param {number} direction */
  step(direction) {
    this.pause();
    this.seek(this.store.state.wanted + direction);
  }

  /** To the previous (−1) or next (+1) milestone. @param {number} direction */
  jump(direction) {
    this.seek(this.store.state.timeline.event(this.store.state.wanted, direction));
  }

  play() {
    const { playing, timeline, wanted, place } = this.store.state;
    if (playing || (timeline.finished && !timeline.length)) return;
    this.#due = 0;
    this.store.set({ playing: true });
    if (!place) this.go(timeline.finished && wanted === this.#last ? 0 : wanted);
    if (!this.#beating) this.nextBeat(this.#beat);
    this.#beating = true;
  }

  pause() {
    const { playing, shown, wanted } = this.store.state;
    if (playing) this.store.set({ playing: false, wanted: shown?.tick ?? wanted });
  }

  toggle() {
    if (this.store.state.playing) this.pause();
    else this.play();
  }

  /** Show a tick if it is here, and fetch what will be wanted next. @param {number} wanted */
  #settle(wanted, backwards = false, chosen = false) {
    const { timeline, shown, playing, horizon, place } = this.store.state;
    if (place && !chosen) return;
    const frames = timeline.frames(wanted);
    const fresh = frames &&
      shown?.tick !== wanted && {
        shown: { tick: wanted, frames },
        horizon: Math.max(horizon, timeline.clock[wanted]),
        selected: null,
        overlays: {},
      };
    this.store.set({ wanted, place: null, ...fresh });
    const stride = playing ? this.#stride : backwards ? -1 : 1;
    const length = playing ? AHEAD : frames ? 12 : 1;
    timeline.fetch(Array.from({ length }, (_, k) => Math.min(wanted + k * stride, this.#last)));
  }

  /** @param {number} now */
  #beat = (now) => {
    const { playing, shown, wanted, timeline, speed, place } = this.store.state;
    if (playing && !place && shown?.tick === wanted) {
      const ended = wanted === this.#last && timeline.finished;
      const again = this.loop && (ended || wanted >= this.loop[1]) && this.loop[0] < wanted ? this.loop : null;
      if (ended && !again) this.pause();
      else if (now >= this.#due - 4) {
        // a screen's beat is never exact
        const interval = (1000 * this.#stride) / speed;
        this.#due = Math.max(this.#due + interval, now + interval / 2);
        this.go(again ? again[0] : wanted + this.#stride);
      }
    }
    this.#beating = this.store.state.playing;
    if (this.#beating) this.nextBeat(this.#beat);
  };
}
