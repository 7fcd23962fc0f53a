import { expect, test } from "vitest";
import { channelsOf, describeChannel } from "../../src/core/channel.js";
import { defineStudy } from "../../src/index.js";
import { channelField } from "../../src/study/channel.js";

const TDL = { profile: "TDL-C", delaySpread: "300 ns" };
const read = (channel) => channelsOf(channelField.parse(channel));

test.each([
  ["awgn", "additive white Gaussian noise (AWGN)"],
  [{ taps: 4 }, "a Rayleigh channel of 4 taps"],
  ["eva", "the EVA channel at rest"],
  [{ profile: "ETU", doppler: "70 Hz" }, "the ETU channel under Doppler shifts of up to 70 Hz"],
  [
    { Profile: "tdl c", delay_spread: "0.3 µs", speed: "500 km/h", carrier: "4 GHz" },
    "the TDL-C channel with a delay spread of 300 ns at 500 km/h and 4 GHz (Doppler shifts of up to 1.85 kHz)",
  ],
  [{ paths: [{}, { delay: 1, doppler: "-2 kHz" }] }, "a channel of 2 fixed paths with Doppler shifts of up to 2 kHz"],
  [{ profile: "TDL-A30", correlation: "low" }, "the TDLA30 channel at rest"],
  [{ profile: "rayleigh", correlation: "high" }, "independent Rayleigh fading with high antenna correlation"],
  [{ taps: 1, correlation: "medium" }, "a Rayleigh channel of 1 tap with medium antenna correlation"],
  [
    { ...TDL, kFactor: "-3 dB", dopplerCompensation: true },
    "the TDL-C channel with a delay spread of 300 ns, a K-factor of −3 dB and the common Doppler shift removed at rest",
  ],
])("%o is %s", (given, words) => expect(read(given).map(({ channel }) => describeChannel(channel))).toEqual([words]));

test("a list or a range of speeds gives a channel for each", () => {
  const listed = read({ ...TDL, speed: ["36 km/h", "20 m/s"], carrier: "2997.92458 MHz" });
  expect(listed.map(({ doppler }) => Number(doppler.toFixed(9)))).toEqual([100, 200]);
  const ranged = read({ profile: "EPA", doppler: { from: "0 Hz", to: "1 kHz", count: 3 } });
  expect(ranged.map(({ channel }) => channel.doppler)).toEqual([0, 500, 1000]);
});

test("a path's delay is in samples unless it has a unit, and its shift has a sign", () => {
  const paths = [
    { delay: 1.5, gain: 0.5, phase: "-90°", doppler: "−3.75 kHz" },
    { delay: "2 samples", gain: "−20 dB", doppler: 0 },
    { delay: "250 ns", phase: "45 deg", doppler: "+6 kHz" },
  ];
  expect(read({ paths })[0].channel.paths).toEqual([
    { delay: { samples: 1.5 }, gain: 0.5, phase: -90, doppler: -3750 },
    { delay: { samples: 2 }, gain: 0.1, phase: 0, doppler: 0 },
    { delay: { seconds: 250e-9 }, gain: 1, phase: 45, doppler: 6000 },
  ]);
});

test.each([
  [{ ...TDL, speed: "500 km/h" }, "a speed needs a carrier frequency"],
  [{ ...TDL, carrier: "4 GHz" }, "a carrier but no speed"],
  [{ ...TDL, speed: "5 m/s", carrier: "4 GHz", doppler: "5 Hz" }, "both speed and doppler"],
  [{ ...TDL, speed: 500, carrier: "4 GHz" }, "500 has no unit"],
  [{ ...TDL, doppler: ["1 kHz", "1000 Hz"] }, "listed twice"],
  [{ ...TDL, doppler: { from: "1 kHz", to: "2 kHz" } }, "has no step"],
  ["TDL-A", "TDL-A has no delaySpread"],
  [{ profile: "EVA", delaySpread: "1 us" }, "EVA has fixed delays"],
  [{ profile: "TDL-F" }, '"TDL-F" is not a known profile'],
  [{ speed: "5 m/s", carrier: "4 GHz" }, "profile is missing"],
  [{ tap: 4 }, 'Did you mean "taps"?'],
  [{ taps: 4, doppler: "5 Hz" }, "taps and doppler do not go together"],
  [{ profile: "EPA", paths: [{}] }, "profile and paths do not go together"],
  [{ paths: [] }, "this list is empty"],
  [{ paths: [{ delay: -1 }] }, '"-1" is negative'],
  [{ paths: [{ delay: 3e-7 }] }, "looks like a time"],
  [{ paths: [{ gain: -3 }] }, "write it with its unit, like -6 dB"],
  [{ paths: [{}], correlation: "high" }, "paths and correlation do not go together"],
  [{ taps: 2, dopplerCompensation: true }, "taps and dopplerCompensation do not go together"],
  [{ profile: "rayleigh", doppler: "5 Hz" }, "takes no doppler"],
  [{ profile: "EPA", correlation: "some" }, "Choose from low, medium, high"],
  [{ profile: "EPA", kFactor: 10 }, "with its unit, like 10 dB"],
  [{ profile: "EPA", dopplerCompensation: true }, "EPA has no line of sight"],
  [{ profile: "TDLA30", delaySpread: "30 ns" }, "TDLA30 has fixed delays"],
  [{ paths: [{ doppler: 0.1 }] }, "0.1 has no unit"],
  [{ paths: [{ doppler: "--1 Hz" }] }, "does not start with a number"],
])("%j is refused: %s", (channel, message) => {
  expect(() => defineStudy({ numerology: "lte-5", waveforms: ["ofdm"], simulation: { channel } })).toThrow(message);
});
