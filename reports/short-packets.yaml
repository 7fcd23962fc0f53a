# Which waveform and code carry 32 bytes within 1 ms, and lose at most one packet in a thousand?
# Its report shows saved results. After a change here, bring them up to date:
#   spectrocomp verdict reports/short-packets.yaml --out reports/short-packets.json
title: 32 bytes in 1 ms, from a microcontroller to a desktop
numerology: lte-1.4 # 14 symbols of 72 subcarriers in 1 ms: small enough for a microcontroller to have a chance
packetBytes: 32
costs: counted
pilots: dmrs-1
harq: { transmissions: 3, delay: 0.1 ms }
target: { bler: 1e-3, latency: 1 ms }
processors: [Cortex-M4F, Cortex-M7, Cortex-A9, Cortex-A15, Core i7-2600]
waveforms:
  - { type: ofdm, modes: all }
  - { type: dft-s-ofdm, modes: all }
simulation:
  channel: { profile: TDLC300, doppler: 100 Hz }
  snr: [20] # for the goodput. The least SNR is found by a search
report:
  abstract: >-
    This report finds the least signal-to-noise ratio (SNR) at which orthogonal frequency-division multiplexing (OFDM) and
    DFT-spread OFDM (DFT-s-OFDM) can deliver a short packet reliably and in time. The amplifier is ideal, so DFT-s-OFDM
    gains nothing from its lower peaks. In this fading channel, a difference of about 0.5 dB can be sampling error.
  sections: [reliability]
results: [short-packets.json]
