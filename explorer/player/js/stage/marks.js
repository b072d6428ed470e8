// From the state to the marks of one pane, whichever renderer draws them.
/** @import { State } from "../model/state.js" */
/** @import { Store } from "../model/store.js" */
/** @import { Renderer } from "../picture/renderer.js" */
import { emphasisOf, marksOf } from "../model/state.js";

/** Returns a function that stops it. @param {Store<State>} store @param {number} lane @param {Renderer} renderer */
export function showMarks(store, lane, renderer) {
  return store.on(["shown", "layers", "overlays"], (state) => {
    const { overlay, dim } = emphasisOf(state, lane);
    renderer.show({ marks: marksOf(state, lane), overlay, dim });
  });
}
