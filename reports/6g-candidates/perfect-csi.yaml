# ../6g-candidates.yaml with no pilots: each receiver is told the channel for free.
title: Perfect CSI
numerology: nr-5-15
packetBytes: 1500
antennas: { rx: 2 }
costs: counted
target: { bler: 10%, leastSnr: false }
processors: [16 × Core i7-2600, 4 × Cortex-A15]
simulation:
  channel: { profile: TDL-C, delaySpread: 300 ns, carrier: 4 GHz, speed: [3 km/h, 500 km/h] }
  snr: [30]
  precision: 5%
waveforms:
  - { type: ofdm, modes: all }
  - { type: dft-s-ofdm, modes: all }
  - { type: afdm, modes: all }
  - { type: otfs, modes: all }
results: [perfect-csi.json]
report:
  abstract: With perfect CSI no pilots are sent, so the change includes their time and energy as well as the error of the estimate.
