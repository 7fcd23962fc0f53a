"""The packet error rates that convolutional.test.ts expects: a Viterbi decoder in floating point, on BPSK in AWGN."""
import numpy as np

GENERATORS = {3: (0o7, 0o5), 5: (0o23, 0o35), 7: (0o133, 0o171)}
BITS, PACKETS = 1000, 12000


def packet_error_rate(K, snr, random):
    """The code is linear, so the packet is all zeros. It is lost if any other path ever wins in state 0."""
    states = 2 ** (K - 1)
    signs = np.array([[1 - 2 * (bin(register & g).count("1") % 2) for register in range(2 * states)] for g in GENERATORS[K]])
    metrics = np.full((PACKETS, states), -np.inf)
    metrics[:, 0] = 0
    lost = np.zeros(PACKETS, bool)
    for _ in range(BITS + K - 1):
        received = 1 + random.normal(0, np.sqrt(0.5 / 10 ** (snr / 10)), (PACKETS, 2))
        branches = (np.tile(metrics, 2) + received @ signs).reshape(PACKETS, states, 2)
        lost |= branches[:, 0, 1] > branches[:, 0, 0]
        metrics = np.maximum(branches[:, :, 0], branches[:, :, 1])
    return lost.mean()


for K, snr in [(3, 1), (5, 0), (7, -1), (7, 0)]:
    print(f"K = {K}, {snr} dB: {packet_error_rate(K, snr, np.random.default_rng(1)):.3f}")
