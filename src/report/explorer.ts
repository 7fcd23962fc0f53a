import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { calibrated } from "../analysis/calibrated.js";
import { pick } from "../analysis/focus.js";
import { countedLoss } from "../analysis/verdict/loss.js";
import { channelsOf } from "../core/channel.js";
import { modesOf } from "../core/waveform.js";
import { explorerSetup, setupJson, type Noise } from "../explorer/setup.js";
import { studiesByChannel, type Study } from "../study/study.js";
import { packagePath } from "../system/package.js";
import type { Simulation } from "../tasks/simulate.js";
import type { Verdict } from "../tasks/verdict-result.js";
import { describeLink, scenarioOf } from "../views/findings/conditions.js";
import type { Saved } from "../views/findings/finding.js";
import { describeMotion, sameMotion } from "../views/findings/motion.js";
import { describeProcessor } from "../views/parts/setting.js";
import { sameSubject } from "../views/simulation/series.js";
import { levelName, levelOf } from "../views/simulation/setting.js";
import { renderHtml, templatePath } from "./html.js";

function noiseOfVerdict(verdict: Verdict): Noise {
  const { snr, precision, powers, channels, modes } = verdict;
  const { numerology, packetBytes } = scenarioOf(verdict);
  return {
    ...{ axis: "SNR", levels: snr, packetBytes, precision, powers },
    target: verdict.study.target,
    channels: channels.map((one) => ({
      speed: describeMotion(one),
      words: describeLink(verdict, one.channel),
      modes: modes
        .filter((mode) => sameMotion(mode, one))
        .map(({ model, losses }) => ({ model: calibrated(model, numerology), losses })),
    })),
  };
}

function noiseOfSimulation({ study, plan, rows }: Simulation): Noise {
  const levels = [...new Set(plan.snr ?? plan.ebN0)].sort((a, b) => a - b);
  const { numerology } = scenarioOf({ study });
  const studies = studiesByChannel(study);
  const channels = channelsOf(study.simulation?.channel ?? "awgn").map(({ channel, ...motion }, index) => ({
    speed: describeMotion(motion),
    words: describeLink({ study }, channel),
    modes: scenarioOf({ study: studies[index] as Study })
      .waveforms.flatMap(modesOf)
      .map((model) => {
        const own = rows.filter((row) => sameSubject(row, { waveform: model.name, mode: model.mode, ...motion }));
        const counted = levels.map((level) => own.find((row) => levelOf(plan, row) === level));
        return {
          model: calibrated(model, numerology),
          losses: counted.map((row) => ({
            ...countedLoss(row?.packetErrors ?? 0, row?.packets ?? 0),
            transmissions: row?.transmissions,
          })),
        };
      }),
  }));
  return { axis: levelName(plan), levels, packetBytes: plan.packetBytes, precision: 0, target: study.target, channels };
}

/** One offline page with sliders, which runs the core in the browser. Saved error rates add a slider for the SNR. */
export function explorerHtml(study: Study, saved: Partial<Saved> = {}): Promise<string> {
  const [verdict, simulation] = [saved.verdicts?.[0], saved.simulations?.[0]];
  // With HARQ and a deadline, another processor allows other transmissions than those whose error rates were saved.
  const reusable = !(study.harq && study.target?.latency);
  const noise = !reusable ? undefined : verdict ? noiseOfVerdict(verdict) : simulation && noiseOfSimulation(simulation);
  const setup = explorerSetup(study, noise);
  const script = readFileSync(packagePath("dist", "explorer", "page.browser.js"), "utf8");
  return renderHtml(templatePath("explorer.hbs"), {
    title: study.title,
    setup: setupJson(setup),
    selectors: setup.selectors,
    noise: noise ? { axis: noise.axis, moving: noise.channels.length > 1 } : null,
    processor: describeProcessor(pick(study.processors, "processor")),
    style: readFileSync(templatePath("explorer.css"), "utf8"),
    script,
    scriptHash: createHash("sha256").update(script).digest("base64"),
  });
}
