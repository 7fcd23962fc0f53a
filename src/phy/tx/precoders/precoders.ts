// The list of precoders.
import type { LinkSpec, PrecoderType } from "../../spec/spec.js";
import { afdm } from "./afdm.js";
import { dftSOfdm } from "./dft-s-ofdm.js";
import { ofdm } from "./ofdm.js";
import { otfs } from "./otfs.js";
import type { Precoder } from "./precoder.js";

const PRECODERS: Record<PrecoderType, Precoder> = { ofdm, "dft-s-ofdm": dftSOfdm, otfs, afdm };

export function precoderFor({ modulation }: LinkSpec): Precoder {
  return PRECODERS[modulation.precoder?.type ?? "ofdm"];
}
