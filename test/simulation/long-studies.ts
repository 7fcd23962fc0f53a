/** One batch of this link takes many seconds. */
export const SLOW_LINK = `numerology: nr-100-30
packetBytes: 60000
waveforms: [{ type: ofdm, M: QPSK, equalizer: banded }]
simulation: { channel: { profile: TDL-C, delaySpread: 300 ns, doppler: 400 Hz }, snr: [20] }`;

/** 10,000 modes at 1000 SNRs, with no link. */
export const MANY_MODES = `numerology: 802.11a
processors: [{ name: DSP, power: 1 GIPS }]
packetBytes: 200
simulation: { snr: { from: 0, to: 24.975, step: 0.025 } }
waveforms: [{ name: Own, bits: 4 D, rx: { search: effort N }, requiredSnr: 12 dB, modes: { effort: "1:10000" } }]`;
