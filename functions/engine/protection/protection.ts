import type { Filing } from "../model/filings/filing.ts";
import { isPlaced } from "../model/filings/filing.ts";
import type { Journal } from "../model/journal.ts";
import { distinct } from "../model/lists.ts";
import type { Proposal } from "../model/outcome.ts";
import type { Finding, Report } from "../model/report.ts";
import type { Problem } from "../model/schema/problem.ts";
import { quote } from "../model/schema/problem.ts";
import type { Terrain } from "../model/terrain.ts";
import { isUnmet, worstFirst } from "../model/verdict.ts";
import { leadCarrier } from "../remedies/carriers.ts";
import type { Assessment, Reassess } from "../remedies/trial.ts";
import type { Evaluated, FindingSource } from "../rules/evaluate.ts";
import type { CompiledProvision, RuleSet } from "../rules/rule-set.ts";
import type { Ledger } from "./budget/ledger.ts";
import type { PreparedReceiver } from "./prepared-receiver.ts";
import { clearBand, lowerPowerBy, lowerSimulatedPower } from "./proposals.ts";
import { type Outcomes, ReceiverSteps } from "./receiver-steps.ts";
import type { Receivers } from "./receivers.ts";
import { whyWanted } from "./wanted.ts";

/** Each remedy is tried against every receiver, so only the worst findings get them. */
const MAX_REMEDIED = 6;
/** A path's section takes a few kilobytes, so only the worst finding of this many receivers keeps it. */
const MAX_DRAWN = 3;
const MAX_NAMED = 5;
const NOT_THE_FILERS = "This is about the receiver's own antenna, and does not count against the filing.";

function names(list: readonly PreparedReceiver[]): string {
  const more = list.length > MAX_NAMED ? ` and ${list.length - MAX_NAMED} more` : "";
  return (
    list
      .slice(0, MAX_NAMED)
      .map(({ receiver }) => quote(receiver.id))
      .join(", ") + more
  );
}

function asAdvice(finding: Finding, explained: boolean): Finding {
  const met = finding.verdict === "pass";
  const message = met ? finding.message : [finding.message, NOT_THE_FILERS].filter(Boolean).join(" ");
  return {
    ...finding,
    force: "advice",
    verdict: met ? "pass" : "advisory",
    message,
    steps: explained ? finding.steps : [],
    remedies: [],
  };
}

/** The part of one filing's check that concerns the receivers in and next to its band. */
export class Protection {
  readonly receivers: NonNullable<Report["receivers"]>;
  private readonly sharing: PreparedReceiver[];
  private readonly steps: ReceiverSteps;
  private outcomes: Outcomes[] = [];

  constructor(
    private readonly ruleSet: RuleSet,
    private readonly filing: Filing,
    private readonly register: Receivers,
    private readonly ledger?: Ledger,
    journal?: Journal,
    terrain?: Terrain,
  ) {
    this.sharing = register.sharingBand(ruleSet, filing);
    this.receivers = this.sharing.map(({ receiver, digest }) => ({ id: receiver.id, digest }));
    this.steps = new ReceiverSteps(ruleSet, filing, ledger, journal, terrain);
  }

  /** `supplied` are the assumptions made outside the filing, which every finding lists. */
  addFindings(evaluated: Evaluated, supplied: readonly string[], explained: boolean): void {
    const { ruleSet, filing } = this;
    this.outcomes = this.steps.outcomes(this.register.withinReach(ruleSet, filing), explained);
    const unmet = this.outcomes.flatMap(({ found }) => found.map(({ finding }) => finding)).filter(isUnmet);
    const remedied = unmet.sort(worstFirst).slice(0, MAX_REMEDIED);
    const drawn = this.outcomes
      .flatMap(({ found }) => found.flatMap(({ finding }) => (finding.path ? [finding] : [])).sort(worstFirst)[0] ?? [])
      .sort(worstFirst)
      .slice(0, MAX_DRAWN);
    for (const outcomes of this.outcomes) {
      for (const { finding, provision } of outcomes.found) {
        // Remedies are added to this copy, and not to the journal's own finding.
        const remedies = [...finding.remedies];
        const copy = { ...finding, assumptions: distinct(supplied, finding.assumptions), remedies };
        if (copy.path && !drawn.includes(finding)) delete copy.path;
        evaluated.findings.push(copy);
        evaluated.sources.push(
          remedied.includes(finding)
            ? this.sourceFor(outcomes, finding, provision)
            : { provision, costly: true, outcome: {} },
        );
      }
    }
    // Findings from here on have no source, and so get no remedies.
    for (const { prepared } of this.outcomes)
      evaluated.findings.push(...prepared.ownFindings(ruleSet).map((each) => asAdvice(each, explained)));
    evaluated.notes.push(...this.notes());
  }

  /** Call it last: until then, the trials of remedies must not find the filing itself on record. */
  enterInBudgets(): void {
    for (const { prepared, contribution, budget } of this.outcomes) {
      if (contribution && budget)
        this.ledger?.enter(prepared.receiver.id, { filingId: this.filing.id, contribution }, budget.standing);
    }
  }

  warnings(): Problem[] {
    const { ruleSet, filing } = this;
    const wanted = this.sharing.flatMap(({ receiver }) => {
      const why = whyWanted(receiver, filing);
      return why
        ? [
            {
              field: "orbit",
              message: `This is taken as the wanted signal of ${quote(receiver.id)}, since ${why}, and is not checked against it.`,
            },
          ]
        : [];
    });
    return [
      ...wanted,
      ...this.outcomes.flatMap(({ warnings }) => warnings),
      ...[...this.register.nextToBand(ruleSet, filing)].flatMap(([prepared, carrier]) =>
        this.steps.nextChannelWarning(prepared, carrier),
      ),
    ];
  }

  /** Adds a changed filing's findings: against every receiver, or only as far as one finding needs. */
  reassess(own: Assessment, changed: Filing, only: Parameters<Reassess>[1]): Assessment {
    const receiverId = only?.finding.receiverId;
    if (only && receiverId === undefined) return own;
    const withBudget = !only || this.outcomes.some(({ budget }) => budget?.provision === only.provision);
    const judged = this.steps.trial(changed, this.register.withinReach(this.ruleSet, changed, receiverId), withBudget);
    return {
      findings: [...own.findings, ...judged.map(({ finding }) => finding)],
      sources: [...own.sources, ...judged],
    };
  }

  private sourceFor(outcomes: Outcomes, finding: Finding, provision: CompiledProvision): FindingSource {
    const filing = leadCarrier(this.filing, finding.emissionIds);
    const { onGround, prepared, budget } = outcomes;
    const ofBudget = budget?.provision === provision;
    const lower = (): Proposal[] => {
      if (!ofBudget) return onGround ? [] : lowerSimulatedPower(filing, finding);
      const cutDb = this.steps.budgetCutDb(outcomes);
      return cutDb === undefined ? [] : [lowerPowerBy(filing, cutDb)];
    };
    return {
      provision,
      costly: !onGround || ofBudget,
      outcome: { proposals: () => [...lower(), ...clearBand(filing, prepared.bandMHz)] },
    };
  }

  private notes(): string[] {
    const { filing, outcomes } = this;
    const reached = new Set(outcomes.map(({ prepared }) => prepared));
    const passedOver = this.sharing.filter((each) => !reached.has(each) && !whyWanted(each.receiver, filing));
    const uncovered = outcomes
      .filter(({ found, budget }) => found.length === 0 && !budget)
      .map(({ prepared }) => prepared);
    const why = isPlaced(filing)
      ? `Out of reach, by more than ${this.ruleSet.defaults.negligibleDb} dB on the best ground path: ${names(passedOver)}.`
      : `A ${filing.kind} has no place from which to work out interference, so these receivers in its band are not checked: ${names(passedOver)}. File an interference-assessment for each.`;
    return [
      ...(passedOver.length > 0 ? [why] : []),
      ...(uncovered.length > 0
        ? [`No criterion for this kind of interferer, at these frequencies, applies to ${names(uncovered)}.`]
        : []),
    ];
  }
}
