import { carriersOf, emissionsOf } from "../model/filings/emissions.ts";
import type { Filing } from "../model/filings/filing.ts";
import { carrierNames } from "../model/format.ts";
import type { Journal } from "../model/journal.ts";
import type { Finding, Report } from "../model/report.ts";
import { type Problem, quote } from "../model/schema/problem.ts";
import { verdictOf } from "../model/verdict.ts";
import { ENGINE_VERSION } from "../model/version.ts";
import type { Ledger } from "../protection/budget/ledger.ts";
import type { Receivers } from "../protection/receivers.ts";
import { findRemedies } from "../remedies/remedies.ts";
import type { Reassess } from "../remedies/trial.ts";
import { onlyProvision, withoutAdvice } from "../rules/band-index.ts";
import { evaluateProvisions } from "../rules/evaluate.ts";
import type { RuleSet } from "../rules/rule-set.ts";
import { provisionsFor } from "../rules/unknown-type.ts";
import { implausibilities, wrongFrequencyUnit } from "./plausibility.ts";
import type { Survey } from "./survey.ts";
import { adviceOnUpcoming } from "./upcoming.ts";

export interface CheckOptions {
  /** `verdicts` leaves out steps and remedies, and `steps` leaves out remedies. Default `full`. */
  detail?: "verdicts" | "steps" | "full";
  /** For output that shows none. Advice about a limit that binds from a later day is still given. */
  skipsAdvice?: boolean | undefined;
  /** Values that did not come from the filer, such as those of `--set`. The report and each finding list them. */
  assumptions?: readonly string[];
  /** What the reader of a file warned of. It takes the place of the engine's own plausibility warnings, which it includes. */
  warnings?: readonly Problem[];
  /** The receivers to protect. They bring their own code, so that a check without them loads none of it. */
  receivers?: Receivers;
  /** What earlier filings take of those receivers' budgets. This filing is entered in it. */
  ledger?: Ledger;
  /** Lets a check against many receivers stop and go on later. It serves one filing, under one rule set and one `detail`. */
  journal?: Journal;
  /** The tiles and climate maps, which also bring their own code. With them, the check may throw `TilesNotLoaded`. */
  survey?: Survey;
}

const NOT_COVERED = "No limit in this rule set applies to the filing. That is not a pass: other rules may govern it.";

function uncoveredCarriers(filing: Filing, findings: readonly Finding[]): string[] {
  if (!emissionsOf(filing)) return [];
  const covered = new Set(findings.flatMap(({ force, emissionIds = [] }) => (force === "advice" ? [] : emissionIds)));
  return carriersOf(filing).flatMap(({ id = "" }) => (covered.has(id) ? [] : id));
}

/** Checks a filing that `parseFiling` has accepted. */
export function checkFiling(ruleSet: RuleSet, filed: Filing, options: CheckOptions = {}): Report {
  const { detail = "full", survey } = options;
  const site = survey?.siteOf(ruleSet, filed);
  const filing = site?.filing ?? filed;
  const supplied = [...(options.assumptions ?? []), ...(site?.assumptions ?? [])];
  const rules = provisionsFor(ruleSet, filing);
  const evaluate = site?.evaluate ?? evaluateProvisions;
  const evaluated = evaluate(
    options.skipsAdvice ? withoutAdvice(rules) : rules,
    filing,
    supplied,
    detail !== "verdicts",
  );
  const aimed = site?.withElevationRange(filing) ?? filing;
  const protection = options.receivers?.protect(ruleSet, aimed, options.ledger, options.journal, survey?.terrain);
  protection?.addFindings(evaluated, supplied, detail !== "verdicts");
  const reassess: Reassess = (changed, only) => {
    const again = evaluate(only ? onlyProvision(ruleSet, only.provision) : withoutAdvice(ruleSet), changed);
    return protection?.reassess(again, site?.withElevationRange(changed) ?? changed, only) ?? again;
  };
  const remedies = detail === "full" ? findRemedies(filing, evaluated, ruleSet.defaults, reassess) : [];
  const { findings, assumptions, notes } = evaluated;
  const verdict = verdictOf(findings);
  if (ruleSet.upcoming) {
    // What other filings will take of a budget under later criteria is not known, so there is no ledger.
    const advice = adviceOnUpcoming(ruleSet, filing, findings, options.journal, (later, withReceivers, journal) =>
      checkFiling(later, filed, {
        ...options,
        detail: detail === "verdicts" ? detail : "steps",
        receivers: withReceivers ? options.receivers : undefined,
        ledger: undefined,
        journal,
      }),
    );
    findings.push(...advice);
  }
  if (verdict === "not-covered") notes.push(NOT_COVERED);
  if (ruleSet.selection) notes.push(ruleSet.selection);
  const warnings = [...(options.warnings ?? implausibilities(filing)), ...(protection?.warnings() ?? [])];
  if (verdict === "not-covered" && !warnings.some(({ field }) => field === "frequencyMHz"))
    warnings.push(...wrongFrequencyUnit(ruleSet, filing));
  const uncovered = verdict === "not-covered" ? [] : uncoveredCarriers(filing, findings);
  if (uncovered.length > 0) {
    const names = carrierNames(uncovered.map(quote));
    const message = `No limit in this rule set applies to ${names}. That is not a pass, so check the frequency and any other rules.`;
    warnings.push({ field: "emissions", message });
  }
  const report: Report = {
    filingId: filing.id,
    verdict,
    ruleSetDigest: ruleSet.digest,
    engineVersion: ENGINE_VERSION,
    asOf: ruleSet.day,
    findings,
    assumptions,
    notes,
    warnings,
    remedies,
  };
  if (uncovered.length > 0) report.uncoveredEmissionIds = uncovered;
  if (protection?.receivers.length) report.receivers = protection.receivers;
  site?.addTo(report);
  protection?.enterInBudgets();
  return report;
}
