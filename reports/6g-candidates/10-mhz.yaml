# The strongest lead of ../6g-candidates.yaml at twice the bandwidth, where the equalizers have more taps to undo.
title: 10 MHz bandwidth
numerology: nr-10-15
pilots: all
estimator: lmmse # which every waveform chose at 5 MHz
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
  - { type: afdm, pilots: embedded, modes: all } # these two keep the pilots that they chose at 5 MHz
  - { type: otfs, pilots: embedded, modes: all }
results: [10-mhz.json]
report:
  abstract: Packets keep their size. All use the LMMSE estimator, and AFDM and OTFS keep their embedded pilots.
