import { expect, test } from "vitest";
import { InputError } from "../../../src/core/input-error.js";
import { simulate } from "../../../src/tasks/simulate.js";
import { scratch, spectrocomp } from "../../command.js";

const { write } = scratch();
const run = (waveform, simulation = {}) =>
  simulate({ numerology: "802.11a", waveforms: [waveform], simulation: { ebN0: [60], maxBits: 1e4, ...simulation } });
const small = { type: "ofdm-im", n: 4, k: 2 };
const three = [
  [0, 1],
  [1, 2],
  [2, 3],
];

test.each([
  [{ name: "Mine", bits: "D", tx: { ifft: "N" }, rx: { fft: "N" } }, {}, /"Mine" has no transceiver/],
  [{ type: "noma" }, {}, /has no transceiver.*ofdm, dft-s-ofdm, otfs, afdm, ofdm-im, dm-ofdm, mm-ofdm-im/s],
  [{ type: "otfs" }, {}, /mp, which has a cost but no link.*one-tap, banded, rake/s],
  [{ type: "ofdm", codeRate: 0.5 }, {}, /codeRate, which names no code.*type: ldpc/s],
  [{ type: "ofdm", M: 8 }, {}, /M = 8, which is neither BPSK nor square QAM/],
  [{ type: "ofdm", M: "32-QAM" }, {}, /M = 32, which is neither BPSK nor square QAM/],
  [{ type: "ofdm", M: "16-APSK" }, {}, /16-APSK, and no link has/],
  [{ type: "ofdm", M: "512-PSK" }, {}, /up to 256-PSK/],
  [{ type: "dm-ofdm", MA: "8-PSK", MB: "16-QAM" }, {}, /pairs PSK with QAM/],
  [{ type: "dm-ofdm", constellations: "mao" }, {}, /Mao's constellations.*Set M: 4/s],
  [{ type: "mm-ofdm-im", n: 13 }, {}, /too many modes.*up to 12/s],
  [{ type: "ofdm-im", detector: "ml" }, {}, /2\^44 patterns/],
  [{ type: "dm-ofdm", MB: 16384 }, {}, /MB = 16384/],
  [{ type: "ofdm", bits: "D + 1" }, {}, /counts 49 bits in a symbol, but its transceiver sends 48/],
  [{ type: "ofdm-im" }, { detector: "ml" }, /2\^44 patterns.*detector: llr/s],
  [{ type: "ofdm" }, { channel: { taps: 65 } }, /fewer than the channel's 65 taps/],
  [{ ...small, patterns: three }, {}, /has 3 patterns.*Give 4/s],
  [{ ...small, patterns: three.slice(1) }, {}, /has 2 patterns.*Give 4 patterns/s],
  [{ ...small, patterns: [...three, [1, 0]] }, {}, /\[1, 0\].*repeats pattern 1/],
  [{ ...small, patterns: [...three, [0, 4]] }, {}, /goes past n = 4/],
  [{ ...small, patterns: [...three, [3, 3]] }, {}, /does not pick k = 2/],
  [{ ...small, patterns: [...three, [0, 1, 3]] }, {}, /does not pick k = 2/],
])("refuses %j with %j", async (waveform, simulation, message) => {
  const error = await run(waveform, simulation).catch((error) => error);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

test.each([
  [{ type: "ofdm", M: 4096 }, 576],
  [{ type: "ofdm-im" }, 68],
  [{ type: "ofdm-im", M: "8-PSK", detector: "top-k" }, 116],
  [{ ...small, patterns: [...three, [3, 0]], detector: "top-k" }, 48],
  [{ type: "dm-ofdm", n: 4, MA: "16-PSK", MB: 4 }, 168],
  [{ type: "mm-ofdm-im", M: 16 }, 240],
  [{ type: "mm-ofdm-im", M: "8-PSK", n: 5 }, 198],
  [{ type: "mm-ofdm-im", M: 4, n: 12 }, 208],
  [{ type: "mm-ofdm-im", n: 1 }, 48],
  [{ type: "dm-ofdm", selector: "optimized" }, 92],
  [{ type: "dm-ofdm", n: 4, k: 4 }, 48],
  [{ ...small, patterns: [...three, [3, 0]] }, 48],
  [{ ...small, patterns: three.slice(1), bits: "36" }, 36],
])("%j sends %i bits in a symbol, with none wrong at 60 dB", async (waveform, bits) => {
  const [row] = (await run(waveform)).rows;
  expect([row.bits / row.packets, row.bitErrors]).toEqual([bits, 0]);
});

test("modes that would not fit in memory are refused", async () => {
  const numerology = { subcarriers: 65536, subcarrierSpacing: "15 kHz", cyclicPrefix: "1 us" };
  const waveforms = [{ type: "mm-ofdm-im", n: 12, M: 256 }];
  await expect(simulate({ numerology, waveforms })).rejects.toThrow(/12 modes of 256 points on 65536/);
});

test.each(["simulate", "measure"])("%s names the line at fault, and exits with 2", (command) => {
  const study = write("coded.yaml", "numerology: 802.11a\nwaveforms:\n  - type: ofdm\n    codeRate: 0.75\n");
  const { status, stdout, stderr } = spectrocomp([command, study]);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(/coded\.yaml.*4.*uncoded/s);
});
