// Prints packets and their codewords, for ldpc.proof.py to encode again.
import { LIFTINGS } from "../../../src/catalog/codes/transport-block.js";
import { openCodec } from "../../../src/phy/fec/codec.js";
import { drawPackets, randomSource } from "./channel.js";

const random = randomSource();

function encoded(judge, packetBits, rate, labelBits) {
  const label = Array.from({ length: labelBits }, (_, place) => place);
  const codec = openCodec({ type: "ldpc", rate, iterations: 1 }, packetBits, { label });
  drawPackets(codec, random);
  const last = (bits, length) => bits.slice(-length).join("");
  return { judge, rate, labelBits, sent: last(codec.sent, packetBits), coded: last(codec.coded, codec.codedBits) };
}

/** The nearest lower rate at which the coded bits fill whole labels, as they do in NR. */
const filling = (judge, packetBits, rate, labelBits) => {
  const bits = packetBits + (packetBits > 3824 ? 24 : 16);
  return encoded(judge, packetBits, bits / (labelBits * Math.ceil(bits / rate / labelBits)), labelBits);
};

// One block for each lifting size that a packet can have on each graph, with a little filler.
const blocks = LIFTINGS.flatMap(({ Z }, index) => {
  const labelBits = [1, 2, 4, 6, 8][index % 5];
  const first = 22 * Z - 27;
  const second = (Z > 64 ? 10 : Z > 24 ? 8 : 6) * Z - 17;
  return [
    ...(first > 292 ? [filling("block", first, first > 3824 ? 0.34 : 0.7 + (index % 3) / 10, labelBits)] : []),
    ...(second > 0 ? [filling("block", second, index % 4 ? 0.21 : 0.6, labelBits)] : []),
  ];
});

// Sizes that NR allows, in several blocks.
const transportBlocks = [
  [8456, 1 / 2, 2],
  [12040, 616 / 1024, 4],
  [25104, 873 / 1024, 6],
  [40976, 916.5 / 1024, 8],
].map((one) => filling("transport block", ...one));

// What Sionna lacks: repetition, many blocks of the second graph, and sizes that the blocks do not share evenly.
const others = [
  [704, 120 / 1024, 2],
  [1000, 30 / 1024, 2],
  [4000, 0.3, 4],
  [12000, 120 / 1024, 2],
  [12000, 0.25, 6],
  [20000, 0.34, 4],
].map((one) => filling("py3gpp", ...one));

console.log(JSON.stringify([...blocks, ...transportBlocks, ...others]));
