# One case of ../nr-conformance.yaml. To make its saved results again:
#   spectrocomp simulate reports/nr-conformance/a5-8.yaml --out reports/nr-conformance/a5-8.json
title: PUSCH conformance case G-FR1-A5-8
numerology: nr-5-15
packetBytes: 1505
antennas: { tx: 1, rx: 2 }
pilots: dmrs-2
estimator: lmmse
harq: { transmissions: 4, delay: 7 ms }
processors: [ideal]
waveforms: # the rate is the transport block and its CRC, over the coded bits of 12 data symbols
  - { name: G-FR1-A5-8, type: ofdm, M: 64-QAM, code: { type: ldpc, rate: 12064/21600 } }
simulation:
  channel: { profile: TDLA30, doppler: 10 Hz }
  snr: { from: 8, to: 14, step: 1 }
  minPacketErrors: 500 # so that each point sends all of its 500 packets
  maxBits: 6020000
results: [a5-8.json]
report:
  requirement: { snr: 12.3 dB, throughput: 70% }
