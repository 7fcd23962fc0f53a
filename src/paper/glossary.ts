// Tables I and II.
import { text, type Text } from "../views/parts/text.js";
import type { TableView } from "../views/parts/view.js";

const ACRONYMS: [string, string][] = [
  ["AWGN", "additive white Gaussian noise"],
  ["b/s", "bits in a second"],
  ["b/s/Hz", "b/s for each hertz of bandwidth"],
  ["CP", "cyclic prefix"],
  ["DM", "dual mode"],
  ["DM-OFDM", "dual-mode OFDM-IM"],
  ["FFT", "fast Fourier transform"],
  ["Hz", "hertz"],
  ["IFFT", "inverse FFT"],
  ["IM", "index modulation"],
  ["inst", "instructions of an algorithm"],
  ["inst/s", "instructions in a second"],
  ["IxS", "index selector"],
  ["LDPC", "low-density parity check"],
  ["LLR", "log-likelihood ratio"],
  ["LMMSE", "linear minimum mean square error"],
  ["LS", "least squares"],
  ["MTU", "maximum transmission unit"],
  ["NOMA", "non-orthogonal multiple access"],
  ["OFDM", "orthogonal frequency-division multiplexing"],
  ["OFDM-IM", "OFDM with index modulation"],
  ["OTFS", "orthogonal time frequency space"],
  ["PER", "packet error rate"],
  ["PHY", "physical layer"],
  ["Rx", "receiver"],
  ["SC", "spectro-computational"],
  ["SE", "spectral efficiency"],
  ["SNR", "signal-to-noise ratio"],
  ["THz", "terahertz"],
  ["Tx", "transmitter"],
];

const SYMBOLS: [string, Text][] = [
  ["B", "bits that a symbol carries"],
  ["C(n,k)", text`ways to pick $k$ of $n$: $n!/(k!\,(n-k)!)$`],
  ["D", "subcarriers that carry data (our symbol)"],
  ["g", "subblocks in a symbol"],
  ["n", "subcarriers in a subblock"],
  ["k", "subcarriers picked in a subblock"],
  ["M", "points in the constellation"],
  ["M_A, M_B", "points in DM-OFDM’s two constellations"],
  ["N", "subcarriers, the size of the transform"],
  ["N_\\text{cp}", "samples in the cyclic prefix"],
  ["\\Delta f", "distance between subcarriers"],
  ["W", "bandwidth"],
  ["T_\\text{sym}", "air time of a symbol, with its prefix"],
  ["T_\\text{tx}(N)", "instructions to send a symbol"],
  ["T_\\text{rx}(N)", "instructions to receive a symbol"],
  ["\\mathcal{I}_\\text{tx}, \\mathcal{I}_\\text{rx}", "processing power at each end (inst/s)"],
  ["T_\\text{comp-tx}", "time that the transmitter computes"],
  ["T_\\text{comp-rx}", "time that the receiver computes"],
  ["R", "classic bit rate"],
  ["\\mathsf{SE}", "classic spectral efficiency"],
  ["\\mathsf{SC_R}", "bit rate with computing time counted"],
  ["\\mathsf{SC_{SE}}", "SE with computing time counted"],
];

/** A list of terms, set in two halves side by side. */
function glossary(id: string, caption: string, heading: string, entries: Text[][]): TableView {
  const half = Math.ceil(entries.length / 2);
  const rows = entries.slice(0, half).map((entry, index) => [...entry, ...(entries[index + half] ?? ["", ""])]);
  return {
    kind: "table",
    id,
    caption,
    columns: [heading, "Meaning", heading, "Meaning"].map((label) => ({ label })),
    rows,
  };
}

export function acronymTable(): TableView {
  return glossary("acronyms", "Acronyms and abbreviations.", "Short", ACRONYMS);
}

export function symbolTable(): TableView {
  const entries = SYMBOLS.map(([tex, meaning]) => [[{ tex }], meaning]);
  const note = text`A further subscript names the waveform: ofdm, im or dm, and im2 or dm2 with the optimized selector.
    So $T_\text{rxdm2}(N)$ is the cost of the optimized DM-OFDM receiver, and $\mathsf{SC}_\text{R-im}$ is OFDM-IM’s SC rate.`;
  return { ...glossary("symbols", "Symbols.", "Symbol", entries), note };
}
