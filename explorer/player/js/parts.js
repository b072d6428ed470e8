// The parts of every player. Those that share a slot of the shell appear in this order.
import { charts } from "./cards/charts.js";
import { code } from "./cards/code.js";
import { legend } from "./cards/legend.js";
import { roots } from "./cards/roots.js";
import { why } from "./cards/why.js";
import { loop } from "./controls/loop.js";
import { scrubber } from "./controls/scrubber.js";
import { setup } from "./controls/setup.js";
import { share } from "./controls/share.js";
import { transport } from "./controls/transport.js";
import { progress } from "./page/notices.js";
import { relief } from "./relief/relief.js";
import { slowMotion } from "./slow/slow.js";
import { landscape } from "./stage/landscape.js";
import { projection } from "./stage/projection.js";
import { reading } from "./stage/reading.js";
import { scale } from "./stage/scale.js";
import { stage } from "./stage/stage.js";
import { zoom } from "./stage/zoom.js";

/** @type {import("./mount.js").Part[]} */
export const PARTS = [
  progress,

  landscape,
  reading,
  projection,
  relief,
  stage,
  zoom,
  scale,

  scrubber,
  transport,
  slowMotion,

  setup,
  legend,
  roots,
  charts,
  code,
  why,

  loop,
  share,
];
