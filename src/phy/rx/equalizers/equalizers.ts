// The list of equalizers.
import type { Carried } from "../../channel/channel.js";
import type { Rig } from "../../runtime/rig.js";
import type { Estimates } from "../../runtime/signal.js";
import { modemFor } from "../../tx/precoders/modems.js";
import { banded } from "./banded.js";
import { oneTap } from "./one-tap.js";
import { rake } from "./rake.js";

const EQUALIZERS = { "one-tap": oneTap, banded, rake };

/** Adds the link's equalizer, and the receiving end of its modem. */
export function recover(rig: Rig, carried: Carried): Estimates {
  return EQUALIZERS[rig.link.equalizer?.type ?? "one-tap"](rig, carried, modemFor(rig.link));
}
