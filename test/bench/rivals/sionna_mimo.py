"""Sionna's soft K-best detector on one CPU thread, for mimo.bench.ts."""
import json
import sys
import time

import sionna
import torch
from sionna.phy import config
from sionna.phy.mapping import BinarySource, Mapper
from sionna.phy.mimo import KBestDetector
from sionna.phy.utils import complex_normal

config.device = "cpu"
config.seed = 1
torch.set_num_threads(1)
torch.set_grad_enabled(False)


def detect(snr, batch, batches):
    """4 × 4 and 16-QAM in Rayleigh fading, with 16 candidates. Only the detector is timed."""
    detector = KBestDetector("bit", 4, 16, "qam", 4)
    noise = 4 * 10 ** (-snr / 10)
    covariance = (noise * torch.eye(4, dtype=torch.complex64)).expand(batch, 4, 4)
    seconds, errors = 0, 0
    for _ in range(batches):
        bits, channel = BinarySource()([batch, 4, 4]), complex_normal([batch, 4, 4])
        received = (channel @ Mapper("qam", 4)(bits))[..., 0] + noise**0.5 * complex_normal([batch, 4])
        start = time.process_time()
        llrs = detector(received, channel, covariance)
        seconds += time.process_time() - start
        errors += int(((llrs > 0) != (bits > 0)).sum())
    return {"seconds": seconds / batch / batches, "ber": errors / 16 / batch / batches}


print(json.dumps({"version": f"Sionna {sionna.__version__}, PyTorch {torch.__version__}"}), flush=True)
for line in sys.stdin:
    print(json.dumps(detect(**json.loads(line))), flush=True)
