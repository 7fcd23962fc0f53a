// A plain channel for trying codecs by themselves: Gray QAM, one axis at a time, with exact max-log LLRs.

/** Seeded numbers: `uniform` in (0, 1), and `normal`. */
export function randomSource(seed = 1) {
  let state = seed;
  const uniform = () => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return (((mixed ^ (mixed >>> 16)) >>> 0) + 0.5) / 2 ** 32;
  };
  const table = Float32Array.from(
    { length: 2 ** 16 },
    (_, index) =>
      Math.sqrt(-2 * Math.log((index + 0.5) / 2 ** 16)) * Math.cos(2 * Math.PI * ((index * 0.6180339887498949) % 1)),
  );
  return { uniform, normal: () => table[(uniform() * table.length) | 0] };
}

export function drawPackets(codec, { uniform }) {
  for (let at = 0; at < codec.sent.length; at++) codec.sent[at] = uniform() < 0.5 ? 1 : 0;
  codec.encode(codec.batch);
}

/** The places of a label that has the bits of I and then those of Q, from the most reliable to the least. */
export function labelOf(M) {
  const bits = Math.log2(M);
  return Array.from({ length: bits }, (_, rank) => (rank >> 1) + ((rank & 1) * bits) / 2);
}

/** Fills `llrs` from `coded`. `snr` is Es/N0 in dB, `fading` draws each axis's power, and `gain` falsifies the LLRs. */
export function transmit({ coded, llrs, codedBits, batch }, random, { snr, M = 2, fading = () => 1, gain = 1 }) {
  const bits = Math.max(1, Math.log2(M) / 2);
  const levels = 2 ** bits;
  const variance = ((M === 2 ? 1 : 2) * (levels ** 2 - 1)) / 3 / 2 / 10 ** (snr / 10);
  const distances = new Float64Array(2 * bits);
  for (let end = codedBits; end <= batch * codedBits; end += codedBits) {
    for (let at = end - codedBits; at < end; at += bits) {
      const width = Math.min(bits, end - at);
      let level = 0;
      for (let bit = 0; bit < bits; bit++) level = 2 * level + ((level & 1) ^ (bit < width ? coded[at + bit] : 0));
      const noise = variance / fading(random, at - end + codedBits);
      const received = 2 * level + Math.sqrt(noise) * random.normal();
      for (let index = 0; index < 2 * bits; index++) distances[index] = Infinity;
      for (let other = 0; other < levels; other++) {
        const distance = (received - 2 * other) ** 2;
        for (let bit = 0; bit < width; bit++) {
          const index = 2 * bit + (((other ^ (other >> 1)) >> (bits - 1 - bit)) & 1);
          if (distance < distances[index]) distances[index] = distance;
        }
      }
      for (let bit = 0; bit < width; bit++)
        llrs[at + bit] = (gain * (distances[2 * bit + 1] - distances[2 * bit])) / (2 * noise);
    }
  }
}

export const rayleigh = ({ uniform }) => -Math.log(uniform());

/** The wrong bits of each packet of the batch. */
export function wrongBits({ sent, decoded, packetBits, batch }) {
  return Array.from({ length: batch }, (_, packet) => {
    let wrong = 0;
    for (let at = packet * packetBits; at < (packet + 1) * packetBits; at++) wrong += sent[at] ^ decoded[at];
    return wrong;
  });
}

/** Each packet gets all of `channel.transmissions`, by default one. */
export function errorRates(codec, packets, channel, random = randomSource()) {
  let [count, lost, wrong, iterations] = [0, 0, 0, 0];
  for (; count < packets; count += codec.batch) {
    drawPackets(codec, random);
    for (let transmission = 0; transmission < (channel.transmissions ?? 1); transmission++) {
      if (transmission > 0) codec.encode(codec.batch, transmission);
      transmit(codec, random, channel);
      iterations += codec.decode(codec.batch, transmission);
    }
    for (const bits of wrongBits(codec)) [lost, wrong] = [lost + Math.sign(bits), wrong + bits];
  }
  return { per: lost / count, ber: wrong / count / codec.packetBits, iterations: iterations / count };
}

/** The bits and their CRC, by long division. `terms` are the polynomial's exponents, from the highest. */
export function withCrc(bits, terms) {
  const rest = [...bits, ...Array(terms[0]).fill(0)];
  for (let at = 0; at < bits.length; at++) if (rest[at]) for (const term of terms) rest[at + terms[0] - term] ^= 1;
  return [...bits, ...rest.slice(bits.length)];
}
