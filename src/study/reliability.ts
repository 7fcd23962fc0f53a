// The keys `harq` and `target`.
import type * as z from "zod";
import type { Harq, Target } from "../core/harq.js";
import { InputError } from "../core/input-error.js";
import { parseQuantity } from "../core/units.js";
import { asText, field, flag, quantity, section, wholeNumber } from "./reading/fields.js";
import { andThen, shareWhere } from "./fields.js";

export const MAX_TRANSMISSIONS = 16;

export const harqField: z.ZodType<Harq> = section(
  {
    transmissions: wholeNumber(1, MAX_TRANSMISSIONS)
      .default(4)
      .describe(`The most transmissions of one packet, the first included, up to ${MAX_TRANSMISSIONS}; default 4.`),
    delay: quantity("time")
      .optional()
      .describe("The time between two transmissions, such as 7 ms. Without it, the channel is drawn anew for each."),
  },
  { retransmissions: "Write transmissions, which counts the first one too.", rtt: "Write delay." },
);

const latency = field({ type: "string" }, (value) => {
  const time = parseQuantity(asText(value), "time");
  if (time > 0) return time;
  throw new InputError("no packet arrives in no time", "Give a deadline above 0, such as 1 ms.");
});

export const targetField = andThen<Target, Target>(
  section(
    {
      bler: shareWhere((bler) => bler > 0 && bler < 1, "a block error rate above 0 and below 1, such as 1e-3 or 10%")
        .optional()
        .describe("The largest share of packets that may be lost after the last transmission, such as 1e-3 or 10%."),
      latency: latency.optional().describe("The deadline of a packet, with its computing time, such as 1 ms."),
      leastSnr: flag
        .optional()
        .describe("With false, a verdict does not search for the least SNR that meets bler, and so takes less time."),
    },
    { per: "Write bler.", deadline: "Write latency.", reliability: "Write bler, which is 1 − the reliability." },
  ),
  (target) => {
    if (target.leastSnr !== undefined && target.bler === undefined)
      throw new InputError("leastSnr changes nothing without bler", "Add bler: 10%, or leave leastSnr out.");
    if (target.bler !== undefined || target.latency !== undefined) return target;
    throw new InputError("the target is empty", "Give bler, latency or both, as in { bler: 1e-3, latency: 1 ms }.");
  },
);
