// The one state that the player's parts share. What only one part needs stays in that part.
/** @import { Ground } from "../picture/ground.js" */
/** @import { Pen } from "../picture/pen.js" */
/** @import { Tool } from "../picture/renderer.js" */
/** @import { Place } from "./places.js" */
/** @import { Frame, Mark, Run, Source, Window } from "./protocol.js" */
/** @import { Store } from "./store.js" */
import { WHOLE } from "./camera.js";
import { placeOf } from "./places.js";
import { Timeline } from "./timeline.js";

export const USUAL_SPEED = 15; // frames a second

/**
 * @typedef {object} Selection A point of the frame on show.
 * @property {number} lane
 * @property {string} layer Its layer's key.
 * @property {number} index Among that layer's points.
 * @property {boolean} [clicked] Rather than reached by key or from Python.
 *
 * @typedef {object} Overlay What a part lays over one pane, until another frame is shown.
 * @property {number} lane
 * @property {Mark[]} marks
 * @property {Mark[]} [instead] Drawn, and clicked, in place of the frame's own marks.
 * @property {number} [dim] How far the frame's own marks recede, from 0 to 1.
 * @property {number} [line] The one line of pseudo-code to light, in place of the frame's.
 *
 * @typedef {object} State
 * @property {Run} run
 * @property {Timeline} timeline It grows in place, and then `slices` changes.
 * @property {number} slices How many slices of the recording have come.
 * @property {Place | null} place Where to go once the recording has reached it.
 * @property {number} wanted The tick to show, as soon as its frames are here.
 * @property {{tick: number, frames: Frame[]} | null} shown
 * @property {boolean} playing
 * @property {number} speed
 * @property {number} horizon Charts give away nothing past this many evaluations.
 * @property {Window} window The camera. Set it to move every pane.
 * @property {Ground[]} grounds The whole landscape, then a sharper one of the window.
 * @property {Record<string, boolean>} layers Whether each is switched on.
 * @property {Selection | null} selected
 * @property {Record<string, Overlay>} overlays By the part that owns each; see `setOverlay`.
 * @property {Tool | null} tool It takes the clicks and drags on the picture.
 * @property {string} renderer The name of the renderer that draws the panes.
 * @property {Pen} pen A new one for each theme.
 */

/** The part of the state that starts afresh with each run. @param {Run} run @param {Source} source */
export function opened(run, source, speed = USUAL_SPEED) {
  const { view } = run;
  const usual = Object.entries(usualLayers(run));
  return {
    run,
    timeline: new Timeline(source, run),
    slices: 0,
    place: placeOf(view),
    wanted: 0,
    shown: null,
    playing: false,
    speed: view.speed ?? speed,
    horizon: view.hide.includes("future") ? 0 : Infinity,
    window: view.zoom ?? WHOLE,
    layers: Object.fromEntries(
      usual.map(([key, on]) => [key, view.on.includes(key) || (on && !view.off.includes(key))]),
    ),
    selected: null,
    overlays: {},
  };
}

/** Racers that share a layer's key share its switch. @param {Run} run */
export function usualLayers({ lanes }) {
  const all = lanes.flatMap((lane) => lane.layers.toReversed());
  return Object.fromEntries(all.map(({ key }) => [key, all.some((layer) => layer.key === key && layer.on)]));
}

/** @param {Store<State>} store @param {string} owner @param {Overlay | null} overlay */
export function setOverlay(store, owner, overlay) {
  const { [owner]: before, ...others } = store.state.overlays;
  if (before || overlay) store.set({ overlays: overlay ? { ...others, [owner]: overlay } : others });
}

/** The marks of a pane whose layers are on. @param {State} state @param {number} lane */
export function marksOf({ shown, layers }, lane) {
  return shown?.frames[lane]?.marks.filter(({ style }) => layers[style.key]) ?? [];
}

/** All that lies over a pane, and the lines of pseudo-code to light. @param {State} state @param {number} lane */
export function emphasisOf({ shown, overlays }, lane) {
  const own = Object.values(overlays).filter((overlay) => overlay.lane === lane);
  const line = own.findLast((overlay) => overlay.line !== undefined)?.line;
  return {
    overlay: own.flatMap((overlay) => overlay.marks),
    dim: Math.max(0, ...own.map((overlay) => overlay.dim ?? 0)),
    lit: line === undefined ? (shown?.frames[lane]?.lit ?? []) : [line],
  };
}
