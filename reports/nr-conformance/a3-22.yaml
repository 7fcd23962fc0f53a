# One case of ../nr-conformance.yaml. To make its saved results again:
#   spectrocomp simulate reports/nr-conformance/a3-22.yaml --out reports/nr-conformance/a3-22.json
title: PUSCH conformance case G-FR1-A3-22
numerology: nr-5-15
packetBytes: 341
antennas: { tx: 2, rx: 2 }
pilots: dmrs-2
estimator: lmmse
harq: { transmissions: 4, delay: 7 ms }
processors: [ideal]
waveforms: # the rate is the transport block and its CRC, over the coded bits of 12 data symbols
  - { name: G-FR1-A3-22, type: ofdm, M: QPSK, layers: 2, code: { type: ldpc, rate: 2744/14400 } }
simulation:
  channel: { profile: TDLB100, doppler: 400 Hz }
  snr: { from: -4, to: 2, step: 1 }
  minPacketErrors: 500 # so that each point sends all of its 500 packets
  maxBits: 1364000
results: [a3-22.json]
report:
  requirement: { snr: 1.0 dB, throughput: 70% }
