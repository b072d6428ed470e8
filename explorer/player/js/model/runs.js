// From a link's text to a recorded run.
/** @import { Fields, Link } from "./link.js" */
/** @import { Notices } from "./notices.js" */
/** @import { Run, Source } from "./protocol.js" */
/** @import { State } from "./state.js" */
/** @import { Store } from "./store.js" */
import { LANDSCAPE_FIELDS } from "./link.js";
import { grouped } from "./numbers.js";
import { opened } from "./state.js";

const OPENING = { label: "Starting the run" };

/** The run that a link names. With `forgiving`, a broken link gives a message and the defaults.
 * @param {Source} source @param {Notices} notices @param {string} text @param {boolean} forgiving @returns {Promise<Run>} */
export async function openLink(source, notices, text, forgiving) {
  notices.wait("open", OPENING);
  try {
    const run = await source.ask("open", { state: text });
    notices.say(null);
    return run;
  } catch (error) {
    if (!(forgiving && text)) throw error;
    const run = await source.ask("open", { state: "" });
    notices.say(`This link cannot be opened, so here are the defaults. ${/** @type {Error} */ (error).message}`);
    return run;
  } finally {
    notices.wait("open", null);
  }
}

export class Runs {
  /** @type {Promise<unknown>} Settles when every request for a new run has been answered. */
  #opening = Promise.resolve();

  /** @param {{store: Store<State>, source: Source, notices: Notices, link: Link, signal: AbortSignal}} needs */
  constructor(needs) {
    this.needs = needs;
  }

  /** Open a link that came from outside. @param {string} text */
  follow(text) {
    return this.#open(() => text, true).catch(this.needs.notices.fail);
  }

  /** Alter some fields. If that is refused, the promise is rejected and the run on show stays. @param {Fields} changes */
  change(changes, { keepPlace = false } = {}) {
    const place = keepPlace ? {} : { frame: "", evaluations: "", loop: "" };
    const zoom = LANDSCAPE_FIELDS.some((key) => key in changes) ? { zoom: "" } : {};
    return this.#open(() => this.needs.link.text({ ...place, ...zoom, ...changes }), false);
  }

  /** One at a time, so that each change builds on the one before. @param {() => string} textOf @param {boolean} forgiving */
  #open(textOf, forgiving) {
    const { store, source, notices } = this.needs;
    const done = this.#opening.then(async () => {
      store.set({ playing: false });
      const run = await openLink(source, notices, textOf(), forgiving);
      store.set(opened(run, source, store.state.speed));
      this.record();
    });
    this.#opening = done.catch(() => {});
    return done;
  }

  /** Record in short slices, for as long as this is the run on show. */
  async record() {
    const { store, source, notices, signal } = this.needs;
    const { timeline } = store.state;
    const current = () => timeline === store.state.timeline && !signal.aborted;
    timeline.onError = (error) => {
      if (!current()) return;
      timeline.broken = true;
      store.set({ slices: store.state.slices + 1, place: null, playing: false, wanted: store.state.shown?.tick ?? 0 });
      notices.fail(error);
    };
    try {
      for (let seconds = 0; !timeline.finished; seconds = 0.05) {
        // the first slice is for the first picture
        await this.#opening;
        if (!current()) return;
        const known = timeline.lanes.map((lane) => [lane.evaluations.length, lane.milestones.length]);
        const news = await source.ask("advance", { seconds, known });
        if (!current()) return;
        timeline.extend(news.lanes);
        store.set({ slices: store.state.slices + 1 });
      }
    } catch (error) {
      return timeline.onError(error);
    }
    for (const { title, failure, skipped } of timeline.lanes) {
      if (failure) notices.say(`${title} had to stop. ${failure}`);
      else if (skipped) notices.say(`To save memory, ${grouped(skipped)} of ${title}'s frames are left out.`, "note");
    }
  }
}
