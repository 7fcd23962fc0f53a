import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { PROFILES } from "../../../src/catalog/channels/profiles.js";
import { raysOf } from "../../../src/catalog/channels/rays.js";
import { linkSchema, linkWarnings } from "../../../src/phy/index.js";
import { Graph } from "../../../src/phy/runtime/graph.js";
import { newTensor, toDomain } from "../../../src/phy/runtime/tensor.js";
import { specOf } from "../../../src/phy/spec/saved.js";
import { integral } from "../closed-forms.js";
import { conjugate, gridOf, linkFor, mean, minus, phasor, plus, power, times, TRAIN } from "../moving.js";
import { carry, complexAt, laneOf, LANES, range, sum } from "../probe.js";

/** The channel without noise. `send` takes one symbol's samples or subcarriers, the same in every lane. */
function open(channel, numerology, { domain = "time", packetSymbols = 1 } = {}) {
  const link = linkFor("ofdm", numerology, channel);
  const { subcarriers: N, prefix } = link;
  const graph = new Graph(specOf(link));
  const frame = newTensor(graph, domain, { antennas: 1, symbols: 1 });
  const [{ address }, { received, csi }] = [frame, carry(graph, frame, packetSymbols)];
  const skip = domain === "time" ? 32 * prefix : 0;
  const output = (domain === "time" ? received : toDomain(graph, received, "frequency")).address + skip;
  graph.tune(0, "test");
  graph.startStream(0);
  function send(values) {
    const floats = graph.floats(address + skip, 8 * N);
    values.forEach(([re, im], at) => floats.fill(re, 8 * at, 8 * at + 4).fill(im, 8 * at + 4, 8 * at + 8));
    graph.run("frame");
    return LANES.map((lane) => complexAt(graph, output, N, lane));
  }
  return { graph, csi, send, draw: () => graph.run("packet") };
}

const ones = (length) => range(length).map(() => [1, 0]);

/** J₀ from its power series. */
function besselJ0(x) {
  let [term, total] = [1, 1];
  for (let k = 1; k < 60; k++) total += term *= -((x / 2 / k) ** 2);
  return total;
}

describe("fixed paths", () => {
  // The second has so many taps and so few knots that FFTs do the convolution.
  test.each([
    [32, 12, 100],
    [64, 60, 2000],
  ])("give y[t] = Σ g·exp(j2πνt/N)·x[t − delay] at N = %i, past the prefix too", (N, longest, steps) => {
    const prefix = 4;
    const path = fc.record({
      delay: fc.nat(longest),
      gain: fc.integer({ min: 1, max: 9 }),
      phase: fc.nat(359),
      shift: fc.nat(200),
    });
    const property = fc.property(fc.array(path, { minLength: 1, maxLength: 4 }), (given) => {
      const paths = given.map(({ shift, ...rest }) => ({ ...rest, doppler: `${(15e3 / steps) * (shift - 100)} Hz` }));
      const norm = Math.hypot(...paths.map(({ gain }) => gain));
      const symbols = range(3).map((symbol) => range(N).map((t) => phasor(Math.sqrt(2 + symbol) * t * t)));
      const stream = symbols.flatMap((body) => [...body.slice(-prefix), ...body]);
      // The next lane's first symbol stands for the packet before, and all lanes send the same.
      const expected = (t) =>
        given
          .map(({ delay, gain, phase, shift }) =>
            times(
              phasor(phase / 360 + (((shift - 100) / steps) * t) / N, gain / norm),
              stream[t - delay] ?? symbols[0].at(t - delay),
            ),
          )
          .reduce(plus);
      const { draw, send } = open({ paths }, gridOf(N, prefix));
      for (let packet = 0; packet < 2; packet++) {
        draw();
        const errors = symbols.flatMap((body, symbol) =>
          send(body)[3].map((heard, t) => power(minus(heard, expected(symbol * (N + prefix) + prefix + t)))),
        );
        expect(Math.sqrt(Math.max(...errors))).toBeLessThan(0.004);
      }
    });
    fc.assert(property, { numRuns: 20 });
  });

  test.each([
    [36, 0.3],
    [48, 2.5],
    [52, 3.9],
  ])("turn each of %i subcarriers by its share of a delay of %f samples, and leak nothing", (D, delay) => {
    const { draw, send } = open({ paths: [{ delay }] }, gridOf(64, 4, D), { domain: "frequency" });
    const sent = range(D).map((k) => phasor(Math.SQRT2 * k * k, 1 / 64));
    draw();
    const [[before], [after]] = [send(ones(D).map(() => [0.1, 0])), send(sent)];
    const errors = sent.map((value, k) => power(minus(after[k], times(value, phasor((-k * delay) / 64, 64)))));
    expect(mean(errors)).toBeLessThan(1e-3);
    expect(mean(before.slice(0, D).map(power))).toBeCloseTo(6.4 ** 2, 3);
    expect(sum(after.slice(D).map(power))).toBeLessThan(1e-9);
  });
});

describe("Jakes's spectrum", () => {
  test("has the autocorrelation J₀(2π·doppler·lag) through a packet, Rayleigh's fades, and none between packets", () => {
    const { draw, send } = open({ profile: "TDL-A", delaySpread: "0 s", doppler: "3 kHz" }, gridOf(16, 4), {
      packetSymbols: 10,
    });
    const packets = range(1000).flatMap(() => {
      draw();
      const symbols = range(10).map(() => send(ones(16)));
      return LANES.map((lane) => symbols.map((lanes) => lanes[lane]));
    });
    for (const symbol of range(10)) {
      for (const t of [0, 7, 15]) {
        const correlation = mean(packets.map((gains) => times(gains[symbol][t], conjugate(gains[0][0]))[0]));
        expect(Math.abs(correlation - besselJ0((2 * Math.PI * 0.2 * (20 * symbol + t)) / 16))).toBeLessThan(0.05);
      }
    }
    const firsts = packets.map((gains) => gains[0][0]);
    expect(mean(firsts.map((gain) => Number(power(gain) < 0.1)))).toBeCloseTo(1 - Math.exp(-0.1), 1.5);
    expect(mean(firsts.slice(4).map((gain, at) => times(gain, conjugate(firsts[at]))[0]))).toBeCloseTo(0, 1);
  });

  test.each([0.05, 0.1, 0.2])("has the ICI of its closed form at a shift of %f spacings, as the CSI says", (shift) => {
    // A tone keeps the power of the gain's mean over a symbol, whose autocorrelation is J₀.
    const share = 1 - integral((lag) => 2 * (1 - lag) * besselJ0(2 * Math.PI * shift * lag), 0, 1);
    const channel = { profile: "EVA", doppler: `${15 * shift} kHz` };
    const { graph, csi, draw, send } = open(channel, gridOf(64, 8, 48), { domain: "frequency" });
    const tone = range(64).map((k) => [k === 20 ? 1 / 64 : 0, 0]);
    const [leaked, told] = [[], []];
    for (let packet = 0; packet < 1000; packet++) {
      draw();
      leaked.push(...send(tone).map((heard) => sum(heard.map(power)) - power(heard[20])));
      told.push(...LANES.flatMap((lane) => laneOf(graph.floats(csi.ici, 4), lane)));
    }
    expect(mean(leaked) / share).toBeCloseTo(1, 1);
    expect(mean(told) / share).toBeCloseTo(1, 1);
  });

  test("gives TDL-D a line of sight 13.3 dB above its first path, at 0.7 of the largest shift", () => {
    const [direct, first] = raysOf(
      { profile: "TDL-D", delaySpread: 0, doppler: 1e3 },
      { subcarriers: 16, subcarrierSpacing: 1e4 },
    );
    expect(10 * Math.log10(direct.power / first.power)).toBeCloseTo(13.3, 6);
    const { draw, send } = open({ profile: "TDL-D", delaySpread: "0 s", doppler: "3 kHz" }, gridOf(16, 0));
    const gains = range(1000).flatMap(() => (draw(), send(ones(16))));
    // Only the line of sight has a spectrum that is not even, and only it keeps the power from varying.
    const turned = mean(gains.map((gain) => times(gain[15], conjugate(gain[0]))[1]));
    expect(turned).toBeCloseTo(direct.power * Math.sin((2 * Math.PI * 0.7 * 0.2 * 15) / 16), 1.5);
    expect(mean(gains.map(([gain]) => power(gain) ** 2))).toBeCloseTo(2 - direct.power ** 2, 1);
    expect(mean(gains.map(([gain]) => gain[0]))).toBeCloseTo(0, 1);
  });
});

// LTE's are 45, 357 and 991 ns by TS 36.104; EPA's own table gives 43. NR's are in their names.
const SPREADS = { EPA: 43e-9, EVA: 357e-9, ETU: 991e-9, TDLA30: 30e-9, TDLB100: 100e-9 };

test.each(PROFILES)("$name has a power of 1 and its delay spread, as the subcarriers see them", ({ name, scaled }) => {
  const channel = { profile: name, ...(scaled && { delaySpread: "300 ns" }) };
  const { graph, csi, draw } = open(channel, gridOf(256, 32, 128));
  // Over one spacing, the gain changes by 2π·spacing·delay for each path. Its moments give the delays'.
  let [total, turned, changed] = [0, 0, 0];
  for (let packet = 0; packet < 500; packet++) {
    draw();
    graph.run("frame");
    const gains = graph.floats(csi.gains.address, 8 * 128);
    for (let at = 0; at < 8 * 127; at += at % 4 === 3 ? 5 : 1) {
      const [re, im, nextRe, nextIm] = [gains[at], gains[at + 4], gains[at + 8], gains[at + 12]];
      total += re * re + im * im;
      turned += nextIm * re - nextRe * im;
      changed += (nextRe - re) ** 2 + (nextIm - im) ** 2;
    }
  }
  const spread = Math.sqrt(changed / total - (turned / total) ** 2) / (2 * Math.PI * 15e3);
  expect(total / (2000 * 127)).toBeCloseTo(1, 1);
  expect(spread / (SPREADS[name] ?? 300e-9)).toBeCloseTo(1, 1);
});

describe("on a grid", () => {
  test("a delay beyond the prefix gets a warning, and one within it none", () => {
    expect(linkWarnings(linkFor("ofdm", "lte-1.4", TRAIN))).toEqual([]);
    expect(linkWarnings(linkFor("ofdm", gridOf(32, 4), { paths: [{ delay: 4 }] }))).toEqual([]);
    expect(linkWarnings(linkFor("ofdm", "nr-5-30", "ETU"))).toEqual([
      expect.stringMatching(
        /longest delay of 5 µs \(38.4 samples\) outruns the cyclic prefix of 2.34 µs .* 3.1% of the power/,
      ),
    ]);
  });

  test("a delay or a shift that no symbol can hold is refused", () => {
    expect(() => linkFor("ofdm", "802.11a", "ETU")).toThrow(/fewer than the 10\d taps that delays of up to 5 µs fill/);
    expect(() => linkFor("ofdm", "lte-5", { profile: "EPA", doppler: "4 GHz" })).toThrow(
      "within 16 subcarrier spacings",
    );
  });

  test("a link is saved whole", () => {
    for (const channel of [TRAIN, "EPA", { paths: [{ delay: "1 us", doppler: "-1 kHz" }, { delay: 2 }] }]) {
      const link = linkFor({ type: "otfs", detector: "rake" }, "lte-1.4", channel);
      expect(JSON.stringify(linkSchema.parse(link).channel)).toBe(JSON.stringify(link.channel));
      expect(linkSchema.parse(link)).toEqual(link);
    }
  });
});
