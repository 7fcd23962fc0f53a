# The strongest lead of ../6g-candidates.yaml at twice the subcarrier spacing, which halves the relative Doppler shift.
title: 30 kHz spacing
numerology: nr-5-30
pilots: all
estimator: lmmse # which every waveform chose at 15 kHz
packetBytes: 1500
antennas: { rx: 2 }
costs: counted
target: { bler: 10%, leastSnr: false }
processors: [16 × Core i7-2600]
simulation:
  channel: { profile: TDL-C, delaySpread: 300 ns, carrier: 4 GHz, speed: 500 km/h }
  snr: [30]
  precision: 5%
waveforms:
  - { type: ofdm, modes: all }
  - { type: dft-s-ofdm, modes: all }
  - { type: afdm, modes: all }
  - { type: otfs, modes: all }
results: [30-khz.json]
report:
  abstract: All use the LMMSE estimator. An embedded pilot’s guard takes a larger share of these shorter symbols.
