# One case of ../nr-conformance.yaml. To make its saved results again:
#   spectrocomp simulate reports/nr-conformance/a4-8.yaml --out reports/nr-conformance/a4-8.json
title: PUSCH conformance case G-FR1-A4-8
numerology: nr-5-15
packetBytes: 1153
antennas: { tx: 1, rx: 2 }
pilots: dmrs-2
estimator: lmmse
harq: { transmissions: 4, delay: 7 ms }
processors: [ideal]
waveforms: # the rate is the transport block and its CRC, over the coded bits of 12 data symbols
  - { name: G-FR1-A4-8, type: ofdm, M: 16-QAM, code: { type: ldpc, rate: 9248/14400 } }
simulation:
  channel: { profile: TDLC300, doppler: 100 Hz }
  snr: { from: 5, to: 11, step: 1 }
  minPacketErrors: 500 # so that each point sends all of its 500 packets
  maxBits: 4612000
results: [a4-8.json]
report:
  requirement: { snr: 10.1 dB, throughput: 70% }
