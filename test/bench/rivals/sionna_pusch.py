"""The conformance case G-FR1-A4-8 from Sionna's own PUSCH blocks, with their default LS estimator and decoder."""
import sionna
import torch
from packets import serve_packets
from sionna.phy import config
from sionna.phy.channel import OFDMChannel, TimeChannel
from sionna.phy.channel.tr38901 import TDL
from sionna.phy.nr import PUSCHConfig, PUSCHReceiver, PUSCHTransmitter

config.device = "cpu"
config.seed = 1
torch.set_num_threads(1)
torch.set_grad_enabled(False)

CARRIER = 2e9


def make_links(case):
    pusch = PUSCHConfig()
    pusch.carrier.n_size_grid = 25
    pusch.dmrs.additional_position = 1
    pusch.tb.mcs_index = 16
    assert (pusch.tb_size, pusch.num_coded_bits) == (9224, 14400)
    transmitter = PUSCHTransmitter(pusch, output_domain=case["domain"])
    grid, speed = transmitter.resource_grid, 100 * 299792458 / CARRIER
    model = TDL("C300", 300e-9, CARRIER, min_speed=speed, max_speed=speed, num_rx_ant=2)
    if case["domain"] == "time":
        channel = TimeChannel(model, grid.bandwidth, grid.num_time_samples, 2.6e-6)
        receiver = PUSCHReceiver(transmitter, input_domain="time", l_min=channel.l_min)
    else:
        channel, receiver = OFDMChannel(model, grid), PUSCHReceiver(transmitter)
    noise = torch.tensor(10 ** (-case["snr"] / 10))

    def send(packets):
        sent, bits = transmitter(packets)
        return (bits != receiver(channel(sent, noise), noise)).flatten(1).any(1)

    return [send]


serve_packets(f"Sionna {sionna.__version__}, PyTorch {torch.__version__}", make_links)
