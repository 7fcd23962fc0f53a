// A few hundred modes written out, against which the search of `modes: all` is checked.
const RATES = [0.2, 0.25, "1/3", 0.4, 0.45, "1/2", 0.55, 0.6, "2/3", 0.7, "3/4", 0.8, "5/6", 0.88, 0.92];

export const LISTED = {
  M: ["BPSK", "QPSK", "8-PSK", "16-QAM", "64-QAM", "256-QAM"],
  code: [
    "none",
    { type: "convolutional", rate: ["1/2", "2/3", "3/4", "5/6"], constraintLength: [3, 5, 7] },
    { type: "convolutional", rate: ["1/2", "2/3", "3/4", "5/6"], constraintLength: [3, 5, 7], traceback: 96 },
    { type: "ldpc", rate: RATES, iterations: [5, 16] },
  ],
};

export const PROCESSORS = [
  { name: "slow", power: "300 MIPS" },
  { name: "fast", power: "50 GIPS" },
];
