// The charts in docs/ are drawn by the product. After a change, redraw them: npx vitest run docs-figures -u
import { expect, test } from "vitest";
import { packetTimeline, verdict, verdictChart } from "../../src/index.js";
import { standaloneSvg } from "../../src/report/export.js";
import { savedResults } from "../../src/report/saved-results.js";
import { loadStudy } from "../../src/study/study.js";

const expectDrawn = async (chart, file) => expect(await standaloneSvg(chart)).toMatchFileSnapshot(`../../docs/${file}`);

test("the README's picture is that of its saved verdict", async () => {
  const [saved] = savedResults(loadStudy("reports/spare-instructions-rayleigh.yaml")).verdicts;
  await expectDrawn(verdictChart(saved), "verdict.svg");
});

test("the packet's timeline is that of one polar-coded mode on three processors", async () => {
  const result = await verdict({
    numerology: "lte-1.4",
    packetBytes: 32,
    costs: "counted",
    processors: ["Cortex-A9", "Cortex-A15", "Core i7-2600"],
    harq: { transmissions: 4, delay: "0.1 ms" },
    target: { latency: "1 ms" },
    simulation: { snr: [10] },
    waveforms: [{ type: "ofdm", M: 16, code: { type: "polar", rate: "1/2", list: 8 }, requiredSnr: "10 dB" }],
  });
  expect(result.rows.map((row) => row.maxTransmissions)).toEqual([1, 3, 4]);
  await expectDrawn(packetTimeline(result), "packet-timeline.svg");
});
