// The keys for antennas, pilots and peak reduction → one mode's Radio, with its defaults and with nothing idle.
import { ESTIMATORS } from "../../catalog/estimators.js";
import { MIMO_DETECTORS } from "../../catalog/mimo.js";
import { EMBEDDED_GUARDS } from "../../catalog/pilots.js";
import { describeChannel, isTimeVarying, type Channel } from "../../core/channel.js";
import { InputError, warning, type Place } from "../../core/input-error.js";
import { quote } from "../../core/names.js";
import type { Radio } from "../../core/radio.js";
import { modesOf, placeOf, type Waveform } from "../../core/waveform.js";
import { radioKeysOf, STANDARD_PILOTS, type RadioEntry, type RadioKey } from "./radio-fields.js";

type Refuse = (key: RadioKey, problem: string, fix: string) => never;

function layersOf(
  type: string | undefined,
  { layers = 1, mimoDetector, candidates }: RadioEntry,
  antennas: Radio["antennas"],
  refuse: Refuse,
): Radio {
  if (layers === 1) return {};
  const { tx = 1, rx = 1 } = antennas ?? {};
  if (layers > Math.min(tx, rx)) {
    const fix = `Give the study antennas: { tx: ${Math.max(tx, layers)}, rx: ${Math.max(rx, layers)} }, or use fewer layers.`;
    refuse("layers", `has ${layers} layers, but there are only ${tx} transmit and ${rx} receive antennas`, fix);
  }
  const detector = MIMO_DETECTORS.find(({ name }) => name === (mimoDetector ?? name));
  if (!detector?.linear && type !== "ofdm") {
    const linear = MIMO_DETECTORS.filter((one) => one.linear).map(({ name }) => name);
    const problem = `spreads its symbols over all subcarriers, so the ${mimoDetector} detector cannot search them one by one`;
    refuse("mimoDetector", problem, `Choose ${linear.join(" or ")}.`);
  }
  return {
    layers,
    mimoDetector: detector?.name,
    ...(detector?.candidates && { candidates: candidates ?? detector.candidates.default }),
  };
}

const hasEmbedded = ({ type = "", link }: Waveform): boolean => Object.hasOwn(EMBEDDED_GUARDS, type) && !link;

function pilotsOf(waveform: Waveform, { pilots, pilotShare, estimator }: RadioEntry, refuse: Refuse): Radio {
  if (pilots === undefined || pilots === "none" || pilots === "all") return {};
  if (pilots === "embedded" && !hasEmbedded(waveform)) {
    const fix = `Only ${Object.keys(EMBEDDED_GUARDS).join(" and ")} have one. Give this waveform its own pilots, such as pilots: dmrs-2.`;
    refuse("pilots", "has no embedded pilot", fix);
  }
  if (pilots !== "embedded" && waveform.prefixes !== undefined) {
    refuse(
      "pilots",
      "sets its number of prefixes, so pilot symbols have no place in its blocks",
      "Give it pilots: none.",
    );
  }
  return {
    pilots,
    ...(pilots === "embedded" && pilotShare && { pilotShare }),
    estimator: estimator ?? ESTIMATORS[0]?.name,
  };
}

export function radioOf(waveform: Waveform, entry: RadioEntry, antennas: Radio["antennas"]): Radio {
  const refuse: Refuse = (key, problem, fix) => {
    throw new InputError(`${quote(waveform.name)} ${problem}`, fix, placeOf(waveform, key));
  };
  const { shaping, extension, clipping, clippingPasses = 1 } = entry;
  const radio = {
    ...(antennas && { antennas }),
    ...layersOf(waveform.type, entry, antennas, refuse),
    ...pilotsOf(waveform, entry, refuse),
    ...(shaping && { shaping }),
    ...(extension && { extension }),
    ...(typeof clipping === "number" && { clipping, clippingPasses }),
  };
  const builtInOnly =
    waveform.link && (Object.keys(radio) as RadioKey[]).find((key) => key in entry && !radioKeysOf().includes(key));
  if (builtInOnly) refuse(builtInOnly, `has a link of your own, which cannot take ${builtInOnly}`, "Leave it out.");
  return radio;
}

/** What `pilots: all` stands for. */
export function allPilots(waveform: Waveform): NonNullable<Radio["pilots"]>[] {
  return [...STANDARD_PILOTS, ...(hasEmbedded(waveform) ? (["embedded"] as const) : [])];
}

export const REAL_ESTIMATORS = ESTIMATORS.filter(({ ideal }) => !ideal).map(({ name }) => name);

/** For each key that acts only beside another: what it needs. A detector is harmless with one layer, so it only warns. */
const NEEDS: Partial<Record<RadioKey, { needs: string; example: string; harmless?: true }>> = {
  mimoDetector: { needs: "several layers", example: "layers: 2", harmless: true },
  candidates: { needs: "the K-best detector", example: "layers: 2 and mimoDetector: k-best", harmless: true },
  pilotShare: { needs: "an embedded pilot", example: "pilots: embedded" },
  estimator: { needs: "pilots", example: "pilots: dmrs-2" },
  clippingPasses: { needs: "clipping", example: "clipping: 4 dB" },
};

/** Refuses, or warns of, a key that acts on none of the modes that it was given for. */
export function checkRadioActs(
  given: RadioEntry[],
  waveforms: Waveform[],
  placeOfKey: (key: string) => Place,
): string[] {
  const modes = waveforms.flatMap((waveform) => waveform.space?.links ?? modesOf(waveform));
  // Without pilots a receiver is told the channel anyway.
  const asks = (key: string): boolean =>
    given.some((entry) => key in entry && (key !== "estimator" || REAL_ESTIMATORS.includes(entry.estimator as string)));
  return Object.entries(NEEDS).flatMap(([key, { needs, example, harmless }]) => {
    if (!asks(key) || modes.some(({ radio }) => radio && key in radio)) return [];
    const [problem, fix] = [`${key} changes nothing without ${needs}`, `Add ${example}, or leave ${key} out.`];
    if (harmless) return warning(problem, fix, placeOfKey(key));
    throw new InputError(problem, fix, placeOfKey(key));
  });
}

/** Pilots tell of the channel in other symbols, so they need one that lasts. */
export function checkPilotsLast(waveforms: Waveform[], channel: Channel): void {
  if (channel === "awgn" || isTimeVarying(channel)) return;
  const mode = waveforms.flatMap(modesOf).find(({ radio, errorRates }) => radio?.pilots && !errorRates);
  if (!mode) return;
  throw new InputError(
    `${quote(mode.name)} has pilots, but ${describeChannel(channel)} is drawn anew for each symbol`,
    "Use a channel that lasts through a packet, such as { profile: TDLC300, doppler: 100 Hz }, or leave pilots out.",
    placeOf(mode, "pilots"),
  );
}
