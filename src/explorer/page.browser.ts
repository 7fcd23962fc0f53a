// The explorer's page: reads its controls, runs the same core as the library, and fills templates/explorer.hbs in.
import { best } from "../analysis/focus.js";
import { scenarioAt, type Point } from "../analysis/sweep.js";
import type { Loss } from "../analysis/verdict/loss.js";
import { deliveryOf, type Row, type Scenario } from "../core/compare.js";
import { InputError } from "../core/input-error.js";
import { between, decibels } from "../views/findings/stretches.js";
import { looksOf } from "../views/parts/looks.js";
import { listNames } from "../views/parts/names.js";
import { percent, significant } from "../views/parts/numbers.js";
import { bytes } from "../views/parts/quantities.js";
import { amount, scaleFor } from "../views/parts/units.js";
import { ORDER_NAMES, reviveSetup, type Noise } from "./setup.js";
import { standingsOf, type Standing } from "./standings.js";

/** The power slider holds the logarithm of so many millions of instructions a second. */
const MEGA = 1e6;

function find<Found extends Element = HTMLElement>(selector: string, within: ParentNode = document): Found {
  return within.querySelector(selector) as Found;
}

const form = find<HTMLFormElement>("form");
const setup = reviveSetup(form.dataset.setup as string);
const { noise, units } = setup;
const control = (name: string): HTMLInputElement => form.elements.namedItem(name) as HTMLInputElement;
const STOPS = { subcarriers: setup.subcarriers, order: setup.orders, packetBytes: setup.packetBytes };
const stop = (name: keyof typeof STOPS): number => STOPS[name][control(name).valueAsNumber] as number;
const noiseIfCounted = (): Noise | undefined => (control("noisy")?.checked ? noise : undefined);

function label(name: string, words: string): void {
  if (!control(name)) return;
  find(`output[for=${name}]`).textContent = words;
  control(name).setAttribute("aria-valuetext", words);
}

function onChosenProcessor(scenario: Scenario): Scenario {
  if (control("own").checked) return scenario;
  const position = control("power").valueAsNumber;
  const power = noiseIfCounted()?.powers?.[position] ?? Number((10 ** position).toPrecision(3)) * MEGA;
  return { ...scenario, processors: [{ name: "slider", kind: "power", power: { tx: power, rx: power } }] };
}

/** With the study's own processor, the slider follows it. */
function showPower(rows: Row[]): void {
  const powers = rows.flatMap((row) => [row.txInstructions / row.txRuntime, row.rxInstructions / row.rxRuntime]);
  const known = powers.filter((power) => power > 0 && power < Infinity);
  if (known.length === 0) return label("power", "no computing time");
  const [low, high] = [Math.min(...known), Math.max(...known)];
  const ladder = noiseIfCounted()?.powers;
  const nearest = ladder?.indexOf(best(ladder, (power) => -Math.abs(Math.log(power / high))));
  if (control("own").checked) control("power").valueAsNumber = nearest ?? Math.log10(high / MEGA);
  label("power", between(amount("power", low, units), amount("power", high, units)).replace(/^\w+ /, ""));
}

function showCards(standings: Standing[], noisy: boolean): void {
  const rows = standings.map(({ row }) => row);
  const looks = looksOf(setup.scenario.waveforms);
  const fastest = best(rows, (row) => row.bitRate).bitRate;
  const longest = Math.max(...rows.map((row) => row.bits / row.scBitRate));
  const [rate, time] = [scaleFor("rate", [fastest], units), scaleFor("time", [longest], units)];
  const cards = standings.map(({ row, goodput, per, leads }, index) => {
    const card = find<HTMLTemplateElement>("#card").content.firstElementChild?.cloneNode(true) as HTMLElement;
    card.style.setProperty("--color", looks[index]?.color ?? "");
    find(".name", card).textContent = row.waveform;
    find(".mode", card).textContent = row.mode ?? "";
    const fact = noisy ? `${percent(per)} of packets lost` : `SC SE ${significant(row.scSpectralEfficiency)} b/s/Hz`;
    find(".facts", card).textContent = `${significant(row.bits)} bits, ${fact}`;
    find(".late", card).hidden = row.realTime;
    const { bitRate, scBitRate, packetBitRate } = row;
    const rates = { bitRate, scBitRate, packetBitRate, goodput: noisy ? goodput : undefined };
    for (const [key, value] of Object.entries(rates)) {
      const line = find(`[data-field=${key}]`, card);
      line.hidden = value === undefined;
      find(".bar", line).style.width = `${(100 * (value ?? 0)) / fastest}%`;
      find(".value", line).textContent = `${significant(rate.of(value ?? 0))} ${rate.unit}`;
      line.classList.toggle("leads", leads && rows.length > 1 && key === (noisy ? "goodput" : "packetBitRate"));
    }
    const times = { tx: row.txRuntime, air: deliveryOf(row).duration, rx: row.rxRuntime };
    for (const [phase, spent] of Object.entries(times))
      find(`.${phase}`, card).style.width = `${(100 * spent) / longest}%`;
    find("[data-field=time] .value", card).textContent =
      `${significant(time.of(row.bits / row.scBitRate))} ${time.unit}`;
    return card;
  });
  find("#cards").replaceChildren(...cards);
}

function describeLead(standings: Standing[]): string {
  const names = standings.flatMap(({ row, leads }) => (leads ? row.waveform : []));
  if (names.length === 0) return "nothing is delivered";
  if (standings.length === 1) return amount("rate", standings[0]?.goodput ?? 0, units);
  return `${listNames(names)} ${names.length > 1 ? "tie" : "leads"}`;
}

interface Outcome {
  standings: Standing[];
  finding: string;
  conditions: string;
}

function withoutNoise(): Outcome {
  label("subcarriers", String(stop("subcarriers")));
  label("order", stop("order") > 0 ? String(stop("order")) : "as in the study");
  label("packetBytes", bytes(stop("packetBytes")));
  const point: Point = { subcarriers: stop("subcarriers"), packetBytes: stop("packetBytes") };
  if (stop("order") > 0) for (const name of ORDER_NAMES) point[name] = stop("order");
  if (control("selector")?.value) point.selector = control("selector").value;
  const scenario = onChosenProcessor(scenarioAt(setup.scenario, point));
  const [standings, single] = [standingsOf(scenario), standingsOf({ ...scenario, packetBytes: undefined })];
  return {
    standings,
    finding: `One symbol: ${describeLead(single)}. A packet of ${bytes(stop("packetBytes"))}: ${describeLead(standings)}.`,
    conditions: "Noise is ignored, so nothing charges for the higher SNR that more bits need." + setup.limits,
  };
}

function withNoise({ axis, levels, channels, packetBytes, precision, target }: Noise): Outcome {
  const index = control("level").valueAsNumber;
  const { speed, words, modes } = channels[control("speed")?.valueAsNumber ?? 0] as Noise["channels"][number];
  const level = decibels(levels[index] as number);
  label("level", level);
  label("speed", speed);
  const scenario = onChosenProcessor({ ...setup.scenario, packetBytes, waveforms: modes.map(({ model }) => model) });
  const standings = standingsOf(
    scenario,
    modes.map(({ losses }) => losses[index] as Loss),
    precision,
    target,
  );
  return {
    standings,
    finding: `At an ${axis} of ${level}: ${describeLead(standings)}.`,
    conditions: `Each waveform is in its best mode, ${words}.${standings.length > 1 ? " Waveforms tie if their 95% confidence intervals overlap." : ""}`,
  };
}

function redraw(): void {
  const counted = noiseIfCounted();
  try {
    const { standings, finding, conditions } = counted ? withNoise(counted) : withoutNoise();
    showPower(standings.map(({ row }) => row));
    showCards(standings, counted !== undefined);
    find("#finding").textContent = finding;
    find("#conditions").textContent = conditions;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    find("#cards").replaceChildren();
    find("#finding").textContent = `This setting is not possible: ${error.problem}.`;
  }
}

/** A verdict has tried the modes that matter at the powers of its ladder, so the slider keeps to those. */
function arrange(): void {
  const counted = noiseIfCounted();
  for (const part of form.querySelectorAll<HTMLElement>(".noiseless")) part.hidden = counted !== undefined;
  if (noise) find("#noisy").hidden = counted === undefined;
  const range = counted?.powers ? { min: 0, max: counted.powers.length - 1, step: 1 } : { min: 0, max: 8, step: 0.05 };
  Object.assign(control("power"), range);
  control("own").checked = true;
}

function setStops(name: string, count: number, start: number): void {
  if (control(name)) Object.assign(control(name), { max: count - 1, disabled: count < 2, valueAsNumber: start });
}

for (const name of ["subcarriers", "order", "packetBytes"] as const) {
  setStops(name, STOPS[name].length, STOPS[name].indexOf(setup.start[name]));
}
if (noise) {
  setStops("level", noise.levels.length, noise.levels.length >> 1);
  setStops("speed", noise.channels.length, 0);
}
form.addEventListener("input", ({ target }) => {
  if (target === control("power")) control("own").checked = false;
  if (target === control("noisy")) arrange();
  redraw();
});
arrange();
redraw();
