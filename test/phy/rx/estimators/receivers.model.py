"""Gives the reference values of estimators.test.ts and ../equalizers.test.ts, from dense matrices.

It shares no code with the links. Run it with any Python that has NumPy and SciPy; it takes under half a minute.
"""
import numpy as np
from scipy.special import j0

rng = np.random.default_rng(1)
PREFIX = 4
DMRS = {"dmrs-1": [2], "dmrs-2": [2, 11], "dmrs-3": [2, 7, 11], "dmrs-4": [2, 5, 8, 11]}


def qpsk(*shape):
    return (rng.choice([-1, 1], shape) + 1j * rng.choice([-1, 1], shape)) / np.sqrt(2)


def noise(shape, variance):
    return (rng.normal(size=shape) + 1j * rng.normal(size=shape)) * np.sqrt(variance / 2)


def ber(sent, got):
    return (np.mean(sent.real * got.real < 0) + np.mean(sent.imag * got.imag < 0)) / 2


def dft(n):
    return np.fft.fft(np.eye(n), norm="ortho")


def three_paths(n, symbols, shifts):
    """For each symbol, the matrix that takes its n samples to those received. Shifts are in Hz, at 15 kHz spacing."""
    gains = np.array([0.7, 0.5j, 0.5 * np.exp(2j * np.pi / 3)]) / np.sqrt(0.99)
    time = np.arange(symbols)[:, None] * (n + PREFIX) + PREFIX + np.arange(n)
    return sum(
        gain * np.exp(2j * np.pi * shift / 15e3 * time / n)[:, :, None] * np.roll(np.eye(n), delay, axis=0)
        for gain, delay, shift in zip(gains, [0, 1, 3], shifts)
    )


def lines(places, length):
    """The weights of straight lines between these places, which hold the first and the last value."""
    return np.array([np.interp(np.arange(length), places, unit) for unit in np.eye(len(places))]).T


def propagated(matrix, received, level, rounds=10):
    """Expectation propagation for QPSK, with an exact LMMSE step and one variance for the whole block."""
    left, sizes, right = np.linalg.svd(matrix)
    sizes, seen = sizes[:, None], left.conj().T @ received
    prior, variance = np.zeros_like(received), np.ones(received.shape[1])
    for done in range(rounds + 1):
        gains = sizes / (sizes**2 + level / variance)
        kept = np.mean(sizes * gains, axis=0)
        estimate = prior + right.conj().T @ (gains * (seen - sizes * (right @ prior))) / kept
        error = variance * (1 / kept - 1)
        decided = (np.tanh(np.sqrt(2) * estimate.real / error) + 1j * np.tanh(np.sqrt(2) * estimate.imag / error)) / np.sqrt(2)
        share = np.clip(np.mean(1 - abs(decided) ** 2, axis=0) / error, 0.001, 0.95)
        fresh = 0.7 if done else 1
        prior = fresh * (decided - share * estimate) / (1 - share) + (1 - fresh) * prior
        variance = fresh * error * share / (1 - share) + (1 - fresh) * variance
    return estimate


def equalizers(n=32, symbols=8, packets=4000):
    print("Uncoded QPSK over three paths with perfect CSI: BER at an Eb/N0 of 6 and 10 dB")
    size, t = n * symbols, np.arange(n)
    channel = np.zeros((size, size), complex)
    for at, block in zip(range(0, size, n), three_paths(n, symbols, [1500, -3750, 6000])):
        channel[at : at + n, at : at + n] = block
    ofdm = np.kron(np.eye(symbols), dft(n).conj())
    chirps = np.exp(2j * np.pi * (3 * t[:, None] ** 2 / (2 * n) + t**2 / (2 * np.pi * n))) * dft(n).conj()
    precoders = {
        "OFDM": ofdm,
        "DFT-s-OFDM": np.eye(size),
        "OTFS": np.kron(dft(symbols).conj(), np.eye(n)),
        "AFDM": np.kron(np.eye(symbols), chirps),
    }
    spectrum = ofdm.conj().T @ channel @ ofdm
    gains = np.diag(spectrum)
    ici = np.repeat((np.sum(abs(spectrum) ** 2, axis=1) - abs(gains) ** 2).reshape(symbols, n).mean(axis=1), n)
    for name, precoder in precoders.items():
        rates = {"one-tap": [], "banded": [], "iterative": []}
        for level in 0.5 * 10 ** (-np.array([6, 10]) / 10):
            sent = qpsk(size, packets)
            received = channel @ precoder @ sent + noise(sent.shape, level)
            one_tap = ofdm * (gains.conj() / (abs(gains) ** 2 + level + ici)) @ ofdm.conj().T
            banded = np.linalg.solve(channel.conj().T @ channel + level * np.eye(size), channel.conj().T)
            for kind, equalizer in [("one-tap", one_tap), ("banded", banded)]:
                rates[kind].append(f"{ber(sent, precoder.conj().T @ equalizer @ received):.3g}")
            if name != "OFDM":
                whole, length = channel @ precoder, size if name == "OTFS" else n
                blocks = [slice(at, at + length) for at in range(0, size, length)]
                got = np.vstack([propagated(whole[block, block], received[block], level) for block in blocks])
                rates["iterative"].append(f"{ber(sent, got):.3g}")
        print(" ", name, {kind: found for kind, found in rates.items() if found})


def pilot_error_rates(n=64, packets=2000):
    print("Uncoded QPSK OFDM over three paths, one tap, 14 symbols, SNR 20 dB: BER with ls and with perfect CSI")
    channel = dft(n) @ three_paths(n, 14, [150, -375, 600]) @ dft(n).conj()
    for name, places in DMRS.items():
        sent = qpsk(14, n, packets)
        sent[places] *= np.sqrt(2) * (np.arange(n) % 2 == 0)[:, None]
        received = channel @ sent + noise(sent.shape, 0.01)
        divided = received[places, ::2] / sent[places, ::2]
        ls = np.tensordot(lines(places, 14), lines(np.arange(0, n, 2), n) @ divided, 1)
        data = np.setdiff1d(range(14), places)
        estimates = [ls, np.einsum("skk->sk", channel)[:, :, None]]
        print(" ", name, [f"{ber(sent[data], (received * gains.conj())[data]):.3g}" for gains in estimates])


def estimation_errors(n=64, used=48, longest=3, level=0.1):
    """The delays are spread evenly up to the longest, and the shifts as Jakes has them. ICI is left out."""
    print("Mean square error of the gains of 14 symbols at an SNR of 10 dB: ls, and the two-dimensional Wiener filter")
    gap = np.arange(used)[:, None] - np.arange(used)
    in_frequency = np.sinc(gap * longest / n) * np.exp(-1j * np.pi * gap * longest / n)
    for shift in [0, 300]:
        in_time = j0(2 * np.pi * shift / 15e3 * (1 + PREFIX / n) * (np.arange(14)[:, None] - np.arange(14)))
        covariance = np.kron(in_time, in_frequency)
        for name, places in DMRS.items():
            pilots = (np.array(places)[:, None] * used + np.arange(0, used, 2)).ravel()
            data = ~np.isin(np.arange(14 * used) // used, places)
            shared = covariance[:, pilots]
            received = shared[pilots] + level / 2 * np.eye(len(pilots))
            errors = []
            for w in [np.kron(lines(places, 14), lines(np.arange(0, used, 2), used)), shared @ np.linalg.inv(received)]:
                error = 1 - 2 * np.sum(w * shared.conj(), axis=1) + np.sum(w @ received * w.conj(), axis=1)
                errors.append(f"{error.real[data].mean():.3g}")
            print(" ", shift, "Hz", name, errors)


equalizers()
pilot_error_rates()
estimation_errors()
