// Prints packets and their codewords, for codes.proof.py to encode again.
import { RATE_LADDER } from "../../../src/catalog/codes/code-type.js";
import { LIFTINGS } from "../../../src/catalog/codes/transport-block.js";
import { openCodec } from "../../../src/phy/fec/codec.js";
import { drawPackets, randomSource } from "./channel.js";

const random = randomSource();

/** The last packet of a batch, and the coded bits of each of its transmissions. Labels are in NR's order. */
function encoded(judge, code, packetBits, labelBits) {
  const label = Array.from({ length: labelBits }, (_, place) => place);
  const codec = openCodec(code, packetBits, { label });
  drawPackets(codec, random);
  const last = (bits, length) => bits.slice(-length).join("");
  const coded = Array.from({ length: ["block", "py3gpp"].includes(judge) ? 4 : 1 }, (_, transmission) => {
    codec.encode(codec.batch, transmission);
    return last(codec.coded, codec.codedBits);
  });
  return {
    judge,
    rate: code.rate,
    labelBits,
    sent: last(codec.sent, packetBits),
    coded: coded.join(""),
    length: codec.codedBits,
  };
}

/** The nearest lower rate at which the coded bits fill whole labels, as they do in NR. */
const filling = (judge, packetBits, rate, labelBits) => {
  const bits = packetBits + (packetBits > 3824 ? 24 : 16);
  const lower = bits / (labelBits * Math.ceil(bits / rate / labelBits));
  return encoded(judge, { type: "ldpc", rate: lower, iterations: 1 }, packetBits, labelBits);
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
  // The PUSCH reference channels with one layer: G-FR1-A3-8, A4-8 and A5-8.
  [1352, 1368 / 7200, 2],
  [9224, 9248 / 14400, 4],
  [12040, 12064 / 21600, 6],
].map((one) => filling("py3gpp", ...one));

// Every mother code, with repetition, puncturing and shortening, in one block and in two.
const polarCodes = [24, 32, 57, 64, 100, 160, 256, 359, 360, 501, 800, 1012, 1013, 1400, 1704]
  .flatMap((bits) => RATE_LADDER.filter((_, index) => (index + bits) % 3 === 0).map((rate) => ({ bits, rate })))
  .filter(({ bits, rate }) => (bits + 11) / rate <= (bits < 360 ? 1088 : 2 * 1088))
  .map(({ bits, rate }) => encoded("polar", { type: "polar", rate, list: 1 }, bits, 2));

console.log(JSON.stringify([...blocks, ...transportBlocks, ...others, ...polarCodes]));
