"""A separate model of uncoded MIMO links in Rayleigh fading. It prints the error rates that layers.test.ts holds."""
import itertools

import numpy as np

random = np.random.default_rng(1)
VECTORS = 200_000


def gaussian(*shape):
    return (random.normal(size=shape) + 1j * random.normal(size=shape)) / 2**0.5


def bit_error_rates(order, layers, antennas, snr):
    side = int(order**0.5)
    levels = np.zeros(side)
    levels[np.arange(side) ^ (np.arange(side) >> 1)] = np.arange(1 - side, side, 2)
    points = (levels[None] + 1j * levels[:, None]).ravel()
    points /= np.sqrt(np.mean(abs(points) ** 2))
    sent = random.integers(order, size=(VECTORS, layers))
    H = gaussian(VECTORS, antennas, layers) * np.sqrt(10 ** (snr / 10) / layers)
    y = H @ points[sent][..., None] + gaussian(VECTORS, antennas, 1)
    adjoint, found = H.conj().swapaxes(1, 2), {}
    for name, ridge in (("zf", 0), ("lmmse", 1)):
        weights = np.linalg.inv(adjoint @ H + ridge * np.eye(layers)) @ adjoint
        estimates = (weights @ y)[..., 0] / np.einsum("nii->ni", weights @ H)
        found[name] = abs(estimates[..., None] - points).argmin(-1)
    every = np.array(list(itertools.product(range(order), repeat=layers)))
    parts = np.array_split(np.arange(VECTORS), 200)
    found["ml"] = every[np.concatenate([(abs(y[at] - H[at] @ points[every].T) ** 2).sum(1).argmin(1) for at in parts])]
    bits = np.arange(int(np.log2(order)))
    return {name: round(float(((labels ^ sent)[..., None] >> bits & 1).mean()), 5) for name, labels in found.items()}


for case in [(4, 2, 2, 16), (16, 2, 4, 16)]:
    print(case, bit_error_rates(*case))
