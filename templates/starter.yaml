# yaml-language-server: $schema=study.schema.json
#
#   spectrocomp compare FILE    prints the costs and the rates, without noise
#   spectrocomp verdict FILE    ranks the waveforms at each SNR
#   spectrocomp report FILE     writes a report as HTML and PDF
#   spectrocomp list            shows the built-in waveforms, codes, processors and standards
title: My waveform against OFDM

numerology: 802.11a # or nr-100-30, lte-20, …, or the grid itself:
# numerology:
#   subcarriers: 64 # N
#   dataSubcarriers: 48 # D
#   subcarrierSpacing: 312.5 kHz
#   symbolDuration: 4 us # with the prefix

waveforms: # the first is the baseline
  - { type: ofdm, M: QPSK } # with modes: all in place of M, a verdict picks the best constellation and code
  - { type: ofdm-im, M: QPSK, n: 4, k: 3, selector: optimized }
  - name: Mine
    params: { M: 16, taps: 3 }
    bits: D log2(M) # in one symbol
    tx: { ifft: N log2(N) } # instructions of each stage
    rx: { fft: N log2(N), equalizer: taps^2 N, detector: N M }
    requiredSnr: 17 dB # or curve: FILE.csv, for spectrocomp verdict

processors:
  - equitable # all get the processing power that the most complex waveform requires
  # - Cortex-A15
  # - { name: DSP, txPower: 2 GIPS, rxPower: 2.5 GIPS }

# sweep: { subcarriers: { from: 16, to: 1024, factor: 2 } }
# packetBytes: 1500
# code: { type: ldpc, rate: 3/4 } # or convolutional or polar; its decoder takes computing time too
# weights: { fft: 2, ifft: 2 }
# energy: { perInstruction: 10 pJ, radioPower: 100 mW }
