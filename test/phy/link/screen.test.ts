import { expect, test } from "vitest";
import { noiseAtSnr, openScreen } from "../../../src/phy/index.js";
import { bpskInformation, integral } from "../closed-forms.js";
import { gridOf, linkFor, mean, TRAIN } from "../moving.js";

function information(waveform, channel, snr, lengths, packets) {
  const link = linkFor(waveform, gridOf(64, 6, 48), channel);
  const screen = openScreen(link, lengths);
  screen.tune(noiseAtSnr(link, snr), "test");
  const found = Array.from(screen.measure(3, packets));
  screen.close();
  return found;
}

test.each([-10, 0, 5, 9])("QPSK in AWGN at %i dB has the mutual information of two BPSK channels", (snr) => {
  const lack = 1 - mean(information({ type: "ofdm", M: 4 }, "awgn", snr, 100_001, 10));
  expect(lack / (1 - bpskInformation(10 ** (snr / 10) / 2))).toBeCloseTo(1, 1.2);
});

test("BPSK in Rayleigh fading has the mean of that over the fades", () => {
  const wanted = integral((share) => bpskInformation(-Math.log(share)), 0, 1, 100);
  expect(mean(information("ofdm", "rayleigh", 0, 10_000, 20))).toBeCloseTo(wanted, 2);
});

test("a link without errors lacks next to nothing", () => {
  expect(1 - Math.min(...information({ type: "dm-ofdm", n: 4 }, "awgn", 40, 1000, 4))).toBeLessThan(1e-6);
});

test("each of several lengths gives what a packet of that length would", () => {
  const [waveform, lengths] = [{ type: "ofdm", M: 16 }, [5, 192, 700]];
  const together = information(waveform, TRAIN, 8, lengths, 6);
  lengths.forEach((length, at) => {
    const alone = information(waveform, TRAIN, 8, length, 6);
    expect(together.filter((_, index) => index % 3 === at)).toEqual(alone.map((value) => expect.closeTo(value, 5)));
  });
});

test("a packet meets the same fade whatever its waveform, constellation and length", () => {
  const channel = { profile: "TDLA30", doppler: "20 Hz" };
  const [a, b] = [
    information("ofdm", channel, 0, 500, 60),
    information({ type: "otfs", detector: "one-tap", L: 4, M: 4 }, channel, 3, 3000, 60),
  ];
  expect(Math.max(...a) - Math.min(...a)).toBeGreaterThan(0.7);
  expect(mean(a.map((value, at) => Math.abs(value - b[at])))).toBeLessThan(0.04);
});
