// Six of 3GPP's conformance cases for the physical uplink shared channel (PUSCH), from TS 38.104, clause 8.2.
//
// `atMost` is the SNR in dB by which the throughput must reach 70% of its peak, as srsran/srsRAN_matlab has it in
// CheckPUSCHConformance.m. `rate` is the transport block and its CRC over the coded bits of 12 data symbols.
// `perfectCsi` is that SNR with perfect CSI in an independent NumPy model of the whole link, good to about 0.2 dB.
const [A30, B100, C300] = [
  { profile: "TDLA30", doppler: "10 Hz" },
  { profile: "TDLB100", doppler: "400 Hz" },
  { profile: "TDLC300", doppler: "100 Hz" },
];

export const CASES = [
  { name: "G-FR1-A3-8", M: 4, bytes: 169, rate: "1368/7200", channel: B100, atMost: -2.3, perfectCsi: -6 },
  { name: "G-FR1-A4-8", M: 16, bytes: 1153, rate: "9248/14400", channel: C300, atMost: 10.1, perfectCsi: 7.2 },
  { name: "G-FR1-A5-8", M: 64, bytes: 1505, rate: "12064/21600", channel: A30, atMost: 12.3, perfectCsi: 10.1 },
  { name: "G-FR1-A3-22", M: 4, layers: 2, bytes: 341, rate: "2744/14400", channel: B100, atMost: 1, perfectCsi: -2.6 },
  { name: "G-FR1-A4-22", M: 16, layers: 2, bytes: 2304, rate: "18456/28800", channel: C300, atMost: 18.2, perfectCsi: 14.2 },
  { name: "G-FR1-A3-31", type: "dft-s-ofdm", M: 4, bytes: 169, rate: "1368/7200", channel: B100, atMost: -2.4, perfectCsi: -5.8 },
];

export const HARQ = { transmissions: 4, delay: "7 ms" };

export function studyOf({ type = "ofdm", M, layers = 1, bytes, rate, channel }, estimator, simulation) {
  return {
    numerology: "nr-5-15",
    packetBytes: bytes,
    antennas: { tx: layers, rx: 2 },
    waveforms: [{ type, M, layers, pilots: "dmrs-2", estimator, code: { type: "ldpc", rate } }],
    simulation: { channel, ...simulation },
  };
}
