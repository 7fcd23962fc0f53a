# One case of ../nr-conformance.yaml. To make its saved results again:
#   spectrocomp simulate reports/nr-conformance/a4-22.yaml --out reports/nr-conformance/a4-22.json
title: PUSCH conformance case G-FR1-A4-22
numerology: nr-5-15
packetBytes: 2304
antennas: { tx: 2, rx: 2 }
pilots: dmrs-2
estimator: lmmse
harq: { transmissions: 4, delay: 7 ms }
processors: [ideal]
waveforms: # the rate is the transport block and its CRC, over the coded bits of 12 data symbols
  - { name: G-FR1-A4-22, type: ofdm, M: 16-QAM, layers: 2, code: { type: ldpc, rate: 18456/28800 } }
simulation:
  channel: { profile: TDLC300, doppler: 100 Hz }
  snr: { from: 13, to: 19, step: 1 }
  minPacketErrors: 500 # so that each point sends all of its 500 packets
  maxBits: 9216000
results: [a4-22.json]
report:
  requirement: { snr: 18.2 dB, throughput: 70% }
