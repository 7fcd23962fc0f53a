"""Sionna's LDPC and polar decoders and its coded OFDM links, on one CPU thread, for codes.bench.ts and coded-links.bench.ts."""
import base64
import functools
import json
import sys
import time

import numpy as np
import sionna
import torch
from sionna.phy import config
from sionna.phy.channel import AWGN
from sionna.phy.fec.conv import ConvEncoder, ViterbiDecoder
from sionna.phy.fec.crc import CRCEncoder
from sionna.phy.fec.interleaving import Deinterleaver, RandomInterleaver
from sionna.phy.fec.ldpc import LDPC5GDecoder, LDPC5GEncoder
from sionna.phy.fec.polar import Polar5GDecoder, Polar5GEncoder
from sionna.phy.mapping import BinarySource, Demapper, Mapper
from sionna.phy.ofdm import OFDMDemodulator, OFDMModulator

config.device = "cpu"
config.seed = 1
torch.set_num_threads(1)
torch.set_grad_enabled(False)


@functools.cache
def ldpc(bits, label_bits=None):
    """Rate 1/2, and 20 iterations of flooding belief propagation."""
    encoder = LDPC5GEncoder(bits, 2 * bits, label_bits)
    return encoder, LDPC5GDecoder(encoder)


@functools.cache
def polar(bits):
    """Twice as many coded bits as the payload has, and a list of 8."""
    encoder = Polar5GEncoder(bits, 2 * bits)
    return encoder, Polar5GDecoder(encoder, dec_type="SCL", list_size=8)


def decode(type, blockBits, llrs):
    """Our own LLRs, whose sign is the opposite of Sionna's."""
    given = -torch.tensor(np.frombuffer(base64.b64decode(llrs), np.float32)).reshape(-1, 2 * blockBits)
    decoder = {"ldpc": ldpc, "polar": polar}[type](blockBits)[1]
    start = time.process_time()
    found = decoder(given)
    seconds = time.process_time() - start
    return {"seconds": seconds, "bits": base64.b64encode(found.to(torch.uint8).numpy().tobytes()).decode()}


@functools.cache
def codec(code, bits):
    if code == "ldpc":
        crc, (encoder, decoder) = CRCEncoder("CRC16"), ldpc(bits + 16, 4)
        return lambda sent: encoder(crc(sent)), lambda llrs: decoder(llrs)[:, :bits]
    encoder = ConvEncoder(gen_poly=("1011011", "1111001"), terminate=True)
    decoder, interleaver = ViterbiDecoder(encoder=encoder), RandomInterleaver(seed=1)
    deinterleaver = Deinterleaver(interleaver)
    return lambda sent: interleaver(encoder(sent)), lambda llrs: decoder(deinterleaver(llrs))


source, mapper, channel, demapper = BinarySource(), Mapper("qam", 4), AWGN(), Demapper("maxlog", "qam", 4)
modulator, demodulator = OFDMModulator(16), OFDMDemodulator(64, 0, 16)


def send(code, bits, snr, packets):
    """16-QAM on 64 subcarriers with a prefix of 16, in white noise."""
    encode, decode_packets = codec(code, bits)
    noise = torch.tensor(10 ** (-snr / 10))
    start = time.process_time()
    sent = source([packets, bits])
    coded = encode(sent)
    length = coded.shape[-1]
    points = mapper(torch.cat([coded, source([packets, -length % 256])], -1)).reshape(packets, -1, 64)
    llrs = demapper(demodulator(channel(modulator(points), noise)), noise).reshape(packets, -1)
    lost = int((decode_packets(llrs[:, :length]) != sent).any(-1).sum())
    return {"seconds": time.process_time() - start, "lost": lost}


print(json.dumps({"version": f"Sionna {sionna.__version__}, PyTorch {torch.__version__}"}), flush=True)
for line in sys.stdin:
    question = json.loads(line)
    print(json.dumps({"decode": decode, "send": send}[question.pop("do")](**question)), flush=True)
