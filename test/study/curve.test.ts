import { expect, test } from "vitest";
import { coveredSnrs, isBeyondData } from "../../src/core/error-rates.js";
import { suggest } from "../../src/core/names.js";
import { readCurve } from "../../src/study/waveforms/curve.js";
import { scratch } from "../command.js";

const { write } = scratch();
const read = (csv, choice?) => readCurve(write("curve.csv", csv), choice);

const POINTS = [
  [-2, 1],
  [2.5, 0.25],
  [5, 0.001],
];

test.each([
  ["MATLAB's writetable", "snr", "SNRdB,PER\n-2,1\n2.5,0.25\n5,0.001\n"],
  ["MATLAB's names", "ebN0", "EbNoVec,berEst,blerEst\n-2,0.2,1\n2.5,0.01,0.25\n5,1e-05,0.001\n"],
  [
    "pandas, with its index",
    "snr",
    ",snr_db,ber,bler,bits per symbol\n0,-2.0,.1,1.0,2\n1,2.5,.1,0.25,2\n2,5.0,0,1e-3,2\n",
  ],
  ["NumPy's savetxt", "ebN0", "# ebno_db fer\n-2.000e+00 1.000e+00\n2.500e+00 2.500e-01\n5.000e+00 1.000e-03\n"],
  ["columns lined up by spaces", "snr", "  SNR (dB)    PER\n   -2.000  1.000\n    2.500  0.250\n    5.000  0.001\n"],
  ["German Excel", "snr", "sep=;\r\nEs/N0 [dB];FER;\r\n-2,000;1,000;\r\n2,500;0,25;\r\n5;1,00E-03;\r\n;;\r\n"],
  ["a title that names the columns", "snr", "SNR sweep, PER of QPSK\n\nSNR,PER\n-2,1\n2.5,0.25\n5,0.001"],
  ["percent in the header", "ebN0", "$E_b/N_0$ (dB)\tPacket error rate (%)\n−2\t100\n2.5\t25\n5\t0.1\n"],
  ["percent in the cells", "snr", "SNR;BLER\n-2 dB;100%\n2,5 dB;25 %\n5 dB;0,10%\n"],
  ["units below the header", "snr", "SNR,PER\ndB,%\n-2,100\n2.5,25\n5,0.1\n"],
  ["rows out of order, one twice", "snr", "PER,SNR\n0.001,5\n1,-2\n0.25,2.5\n1,-2\n"],
  ["both axes, and an interval", "snr", "ebN0,snr,perLow,per,perHigh\n1,-2,0,1,1\n2,2.5,0,0.25,1\n3,5,0,10⁻³,1\n"],
  ["a row for each quantity", "snr", "SNR,-2,2.5,5\nPER,1,0.25,0.001\n"],
  ["tabs in some rows and spaces in others", "snr", "SNR\tPER\n-2\t1\n2.5   0.25\n5 0.001\n"],
  ["tabs with an empty cell", "snr", "SNR\tBER\tPER\n-2\t0.1\t1\n2.5\t\t0.25\n5\t\t0.001\n"],
  ["headings of several words", "snr", "bad bits   SNR [dB]  frame error rate\n9 -2 1\n5   2.5   0.25\n1  5  1e-3\n"],
  [
    "a simulator's log, with a long preamble",
    "snr",
    `${"#  ** SNR step = 1\n".repeat(150)}# Es/N0 | Eb/N0 || FRA | FE | FER\n#  (dB) | (dB) || | |\n# ---|---\n` +
      "  -2 | 1 || 4 | 4 | 1.0e+00\n  2.5 | 5.5 || 16 | 4 | 2.5e-01\n  5 | 8 || 4000 | 4 | 1.0e-03\n# The end.\n",
  ],
  ["errors and trials", "snr", "SNR;errors;trials\n-2;50;50\n2,5;50;200\n5;2;2000\n"],
  ["counts in grouped thousands", "snr", "SNR;errors;trials\n-2;50;50\n2,5;500;2.000\n5;2;2.000\n"],
  ["typed JSON", "snr", '// QPSK\n{ "snr": [-2, 2.5, 5], "per": [1, 0.25, 0.001], }'],
  ["counts beside a BER", "snr", "snr,ber,numFrames,frameErrors\n-2,.1,50,50\n2.5,.1,200,50\n5,0,2000,2\n"],
  ["a PER beside its BLER", "snr", "SNR,BLER,PER\n-2,0.9,1\n2.5,0.1,0.25\n5,0,0.001\n"],
  ["a setting that does not change", "snr", "MCS,SNR,PER\n4,-2,1\n4,2.5,0.25\n4,5,0.001\n"],
  ["JSON lists", "snr", '{ "seed": 1, "results": { "snr_db": [-2, 2.5, 5], "bler": [1, 0.25, 1e-3] } }'],
  ["JSON records", "ebN0", '[{"EbNo": -2, "PER": 1}, {"EbNo": 2.5, "PER": 0.25}, {"PER": 0.001, "EbNo": 5}]'],
  ["pandas' JSON", "snr", '{"snr":{"0":-2,"1":2.5,"2":5},"per":{"0":1,"1":0.25,"2":0.001}}'],
  ["UTF-16", "snr", Buffer.from("\ufeffSNR\tPER\r\n-2\t1\r\n2.5\t0.25\r\n5\t0.001\r\n", "utf16le")],
])("a curve from %s", (_, axis, csv) => expect(read(csv)).toEqual({ axis, points: POINTS, warnings: [] }));

test.each([
  ["-2,1\n2.5,0.25\n5,0.001\n", /line 1: no line names the columns, so they are read as SNR in dB and PER/],
  ["-2;1\n2,5;0,25\n5;0,001\n", /read as SNR in dB and PER/],
  ["Var1,Var2\n-2,1\n2.5,0.25\n5,0.001\n", /read as SNR in dB and PER/],
  ["-2,2.5,5\n1,0.25,0.001\n", /read as SNR in dB and PER/],
  ["-2\t1\n2.5    0.25\n5    0.001\n", /read as SNR in dB and PER/],
  ["sep=,\nMy results,,\n-2,1,\n2.5,0.25,\n5,0.001,\n", /line 3: .* read as SNR in dB and PER/],
  ["[[-2, 1], [2.5, 0.25], [5, 0.001]]", /csv: no line names the columns/],
  ["SNR,PER\n-2,1.004\n2.5,0.25\n5,0.001\n", /line 2: the rate 1.004 .* is read as 1/],
  ["SNR,PER\n-2,1\n#0,0.6\n2.5,0.25\n5,0.001\n", /line 3: "#0" is left out as a comment/],
  ['{"snr": [-2, 2.5, 4, 5], "per": [1, 0.25, NaN, 0.001]}', /csv: this row has no "per"/],
  ["SNR,PER\n-2,1\n2.5,0.25\n5,0.001\n7,NaN\n", /line 5: this row has no "PER"/],
  ["SNR,PER\n-2,1\n2.5,0.25\n5,0.001\nAverage,0.417\n", /line 5: "Average" is left out/],
  ["SNR,PER\n-2,1\n2.5,0.25\n5,0.001\n\nSimulated on Monday\n", /line 6: .* is left out as a note/],
])("%j is read, with a warning", (csv, warning) => {
  expect(read(csv)).toEqual({ axis: "snr", points: POINTS, warnings: [expect.stringMatching(warning)] });
});

test("a rate of 0 is kept, a linear SNR becomes dB, and a curve that rises is questioned", () => {
  expect(read("SNR (linear),PER\n10,0.5\n100,0\n").points).toEqual([
    [10, 0.5],
    [20, 0],
  ]);
  expect(read("SNR,PER\n0,0.1\n5,0.9\n").warnings).toEqual([expect.stringMatching(/"PER" rises from 0.1/)]);
});

test.each([
  ["EbN0,BER\n0,0.1\n", /line 1: "BER" does not tell how many packets are lost/],
  ["SNR,Throughput\n0,0.1\n", /none of the columns "SNR" and "Throughput" is PER, BLER or FER/],
  ["distance,PER\n0,0.1\n", /is SNR, Es\/N0 or Eb\/N0/],
  ["distance,loss\n0,0.1\n", /no line names an SNR column/],
  ["0,0.1,0.9\n1,0.1,0.8\n2,0,0\n", /no line names an SNR column/],
  ["", /no line names an SNR column/],
  ["SNR,PER_QPSK,PER_16QAM\n0,0.1,0.9\n", /"PER_QPSK" and "PER_16QAM" could each be/],
  ["SNR,BLER_proposed,PER_baseline\n0,0.1,0.9\n", /could each be the curve.*column: "BLER_proposed"/],
  ["SNR,BLER_proposed,BLER_baseline\n0,0.1,0.9\n", /could each be the curve/],
  ["SNR,PER_min_sum,PER_BP\n0,0.1,0.9\n", /could each be the curve/],
  ["SNR,PER_low_speed,PER\n0,0.1,0.9\n", /could each be the curve/],
  ["SNR in,gain,SNR out,PER\n0,3,3,0.9\n", /"SNR in" and "SNR out" could each be the SNR/],
  ["mcs,snr,bler\n2,1,0.1\n7,8,0.09\n", /a curve for each "mcs": 2, 7.*where: { mcs: 2 }/],
  ["L,time,snr,per\n1,9,0,0.9\n1,8,2,0.5\n8,7,0,0.5\n8,6,2,0.1\n", /a curve for each "L": 1, 8/],
  ["SNR,errors,frames\n0,300,100\n", /line 2: 300 errors in 100 trials is not a packet error rate/],
  ["SNR,errors,bits\n0,3,100\n", /"errors" needs one column that says how many packets were sent/],
  ["SNR,BER,errors,frames\n0,0.01,3,100\n", /"BER" does not tell/],
  ["SNR,PER\n0,0.9\n2,0.5\n4;0.1\n", /line 4: this row is not separated as the others are/],
  ["0;0.9\n2,0.5\n4,0.1\n", /line 1: this row is not separated as the others are/],
  ['{"snr": [0, 1], "per": [0.5, }', /this JSON cannot be read/],
  ["SNR,PER\n0,1.2\n", /"1.2" is not an error rate/],
  ["SNR,PER\n0,90\n", /line 2: "90" is not an error rate.*PER \(%\)/],
  ["SNR,PER\n0,0.9\n0,0.5\n", /line 3: there are two rates at 0 dB/],
  ["SNR,PER\n0,0,9\n", /line 2: this row has more cells/],
  ["SNR,PER\n0,<1e-5\n", /line 2: "<1e-5" is not a number/],
  ["SNR,PER\n", /no point below the header/],
])("%j is refused", (csv, cause) => expect(() => read(csv)).toThrow(cause));

const LONG = "wave,mcs,snr,per\nA,1,0,0.5\nB,1,0,0.4\nB,2.0,-2,1\nB,2.0,2.5,0.25\nB,2.0,5,0.001\nA,2,5,0.3\n";
const WIDE = "SNR,BLER_a,PER_b,BER\n-2,0.9,1,0.1\n2.5,0.1,0.25,0.01\n5,0,0.001,0\n";

test.each([
  ["a heading", WIDE, { column: "per b" }],
  ["a number", WIDE, { column: "3" }],
  ["a heading that names no rate", "SNR,QPSK,16QAM\n-2,0.9,1\n2.5,0.1,0.25\n5,0,0.001\n", { column: "16-QAM" }],
  ["a heading that is a number", "SNR,3,1\n-2,0.9,1\n2.5,0.1,0.25\n5,0,0.001\n", { column: "1" }],
  ["its own SNRs", "SNR,PER A,SNR,PER B\n0,0.9,-2,1\n1,0.5,2.5,0.25\n2,0.1,5,0.001\n3,0,,\n", { column: "PER B" }],
  ["its label", "per_a,snr_a,per_b,snr_b\n1,0,1,-2\n0.5,1,0.25,2.5\n0,2,0.001,5\n", { column: "per_b" }],
  ["a row of a table on its side", "SNR,-2,2.5,5\nA,1,1,0\nB,1,0.25,0.001\n", { column: "B" }],
  ["two values", LONG, { where: { wave: "b", MCS: "2" } }],
  ["a JSON key", '{"a":{"snr":[0],"per":[1]},"b":{"snr":[-2,2.5,5],"per":[1,0.25,0.001]}}', { column: "b.per" }],
  [
    "a value in JSON",
    '[{"mcs":1,"snr":[0,1],"per":[1,0]},{"mcs":2,"snr":[-2,2.5,5],"per":[1,0.25,0.001]}]',
    { where: { mcs: "2" } },
  ],
])("one of several curves is chosen by %s", (_, text, choice) => {
  expect(read(text, choice)).toEqual({ axis: "snr", points: POINTS, warnings: [] });
});

test("a matrix with no header gives the column with that number", () => {
  const { points, warnings } = read("-2,0.9,1\n2.5,0.1,0.25\n5,0,0.001\n", { column: "3" });
  expect([points, warnings]).toEqual([POINTS, [expect.stringMatching(/columns 1 and 3 are read as SNR/)]]);
});

test.each([
  [WIDE, { column: "PER_c" }, /no column is called "PER_c". Did you mean "PER_b"/],
  [WIDE, { column: "9" }, /no column 9/],
  [WIDE, { column: "BER" }, /does not tell how many packets are lost/],
  [WIDE, { column: "1" }, /"SNR" is not an error rate/],
  [LONG, { where: { mcs: "3" } }, /no row has mcs "3". Choose from 1, 2.0, 2\./],
  [LONG, { where: { wave: "B" } }, /for each "mcs".*where: { wave: B, mcs: 1 }/],
  ["mcs,snr,per\n1,0,1\n,2,0.1\n2,4,1\n", { where: { mcs: "1" } }, /line 3 has no "mcs"/],
])("the choice %#, which gives no single curve, is refused", (text, choice, cause) => {
  expect(() => read(text, choice)).toThrow(cause);
});

test("curves that are mixed with no column to show it are questioned", () => {
  const { warnings } = read("SNR,PER\n0,0.9\n1,0.1\n5,0.9\n6,0.05\n");
  expect(warnings).toEqual([expect.stringMatching(/rises from 0.1 at 1 dB to 0.9 at 5 dB/)]);
});

test("a curve covers its own SNRs, and all beyond a rate of 1 or 0", () => {
  const curve = read("EbN0,PER\n1,0.9\n3,0.1\n");
  expect(coveredSnrs(curve, 10)).toEqual([11, 13]);
  expect([10.9, 11, 13, 13.1].map((snr) => isBeyondData(curve, snr, 10))).toEqual([true, false, false, true]);
  expect(coveredSnrs(read("SNR,PER\n1,1\n3,0\n"), 10)).toEqual([-Infinity, Infinity]);
});

test("a name with another number in it is not suggested", () => {
  expect(suggest("TDL-A30", ["TDL-A", "TDLB100"])).toBe("Choose from TDL-A, TDLB100.");
  expect(suggest("TLD-B100", ["TDL-B", "TDLB100"])).toBe('Did you mean "TDLB100"?');
});
