// What a report shows of the other studies that it lists under `cases`.
import { hasNetGain, netGainFinding, netGainSection } from "../views/amplifier/net-gain.js";
import type { Section } from "../views/parts/view.js";
import { requirementReport, type RequirementCase, type RequirementReport } from "../views/reliability/requirement.js";
import { variantsReport } from "../views/verdict/variants.js";

interface CasesReport {
  required?: RequirementReport;
  sections: Section[];
  /** Sentences for the headline of the report's finding, and for the rest of it. */
  lead: string[];
  details: string[];
}

/** A case that has no requirement adds its net gain, or its verdict as a variant of the report's own. */
export function casesReport(own: RequirementCase, others: RequirementCase[]): CasesReport {
  const [verdict] = own.saved.verdicts;
  const cases = others.map((one) => {
    const free = !one.study.report.requirement;
    return {
      one,
      variants: free && verdict ? one.saved.verdicts : [],
      gains: free ? one.saved.simulations.filter(hasNetGain) : [],
    };
  });
  const rest = cases.flatMap(({ one, variants, gains }) => (variants.length + gains.length > 0 ? [] : one));
  const [variants, gains] = [cases.flatMap((one) => one.variants), cases.flatMap((one) => one.gains)];
  const requirements = own.study.report.requirement ? [own, ...rest] : rest;
  const varied = verdict && variants.length > 0 ? [variantsReport(verdict, variants)] : [];
  return {
    required: requirements.length > 0 ? requirementReport(requirements, rest.length > 0) : undefined,
    sections: [...gains.map(netGainSection), ...varied.map(({ section }) => section)],
    lead: varied.flatMap(({ lead }) => lead),
    details: gains.flatMap((one) => netGainFinding(one)?.lead ?? []),
  };
}
