# Real links on the 802.11a grid: what gets through a fading channel, once computing time is counted.
# Its report shows saved results. After a change here, make them again:
#   spectrocomp simulate reports/links.yaml --out reports/links.json
title: Index modulation in Rayleigh fading
numerology: 802.11a
waveforms:
  - { name: BPSK OFDM, type: ofdm, M: 2 }
  - { name: OFDM-IM, type: ofdm-im, M: 4, n: 4, k: 1 }
  - { name: DM-OFDM, type: dm-ofdm, M: 2, n: 4, k: 2 }
  - { name: QPSK OFDM, type: ofdm, M: 4 } # the next order: more bits than either, for less work
  - name: Coded QPSK OFDM # the bits of OFDM-IM, with diversity from the shortest code
    type: ofdm
    M: 4
    code: &short { type: convolutional, rate: 1/2, constraintLength: 3 }
  - { name: Coded OFDM-IM, type: ofdm-im, M: 4, n: 4, k: 1, code: *short }
packetBytes: 100
simulation:
  channel: rayleigh
  ebN0: { from: 10, to: 50, step: 5 }
  minErrors: 5000
  maxBits: 3e7
results: [links.json]
report:
  sections: [simulation, complexity]
  abstract: |
    This study shows the error rates of six fixed links, and how they turn into goodput. Without a code, index
    modulation has the lowest bit error rate, because its index bits have a diversity order of two. But the shortest
    convolutional code gives OFDM more diversity at the same information rate. Which link leads at each Eb/N0 depends on
    this list of six: a real radio would also choose larger constellations and other code rates. The spare-instructions
    studies compare waveforms with that choice. The fading is independent on each subcarrier, and the receiver knows it.
