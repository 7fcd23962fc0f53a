# What do lower peaks earn on the uplink, behind a real power amplifier?
# The report shows saved results. To make those of this study again:
#   spectrocomp verdict reports/6g-uplink.yaml --out reports/6g-uplink.json
title: OFDM and DFT-s-OFDM behind a power amplifier
numerology: nr-5-15
packetBytes: 444
antennas: { rx: 2 }
pilots: all
costs: counted
target: { bler: 10%, leastSnr: false }
processors:
  - { name: phone to base station, txPower: Cortex-A15, rxPower: 16 × Core i7-2600 }
  - { name: sensor to base station, txPower: Cortex-M7, rxPower: 16 × Core i7-2600 }
simulation:
  channel: { profile: TDL-C, delaySpread: 300 ns, carrier: 4 GHz, speed: [3 km/h, 120 km/h] }
  amplifier: { model: rapp, smoothness: 2, aclr: 30 dB, evm: nr }
  snr: [2, 12, 22] # of the saturated output
  precision: 5%
waveforms:
  - { type: ofdm, modes: all }
  - { type: dft-s-ofdm, modes: all }
results: [6g-uplink.json]
report:
  cases: [6g-uplink/net-gain.yaml]
  sections: [verdict, net-gain, amplifier]
  figure: verdict
  abstract: |
    A signal with lower peaks can drive a power amplifier harder, but it may need a higher signal-to-noise ratio (SNR) and
    more computing. What is left of the gain? OFDM and DFT-s-OFDM send at 5 MHz through the same amplifier. Each backs off
    just enough for the limits on adjacent channel leakage and on error vector magnitude. The base station has two antennas,
    and estimates the channel from pilots. Each waveform chooses its constellation, code, pilots and receiver. OFDM may clip
    its peaks, and DFT-s-OFDM may use π/2-BPSK, spectral shaping and spectrum extension. Every operation is counted.

    A second simulation gives the net gain of each method at a fixed information rate, with two pilot symbols in a slot and
    the one-tap equalizer. The amplifier has no memory. No limit on spectral flatness and no emission mask is applied, which
    favours spectral shaping. There is one layer and no retransmission.
