import { digestOf } from "../model/documents/digest.ts";
import type { Filing } from "../model/filings/filing.ts";
import { type Journal, NO_JOURNAL } from "../model/journal.ts";
import type { Finding } from "../model/report.ts";
import type { Problem } from "../model/schema/problem.ts";
import type { PathTerrain, Terrain } from "../model/terrain.ts";
import type { TrialFinding } from "../remedies/trial.ts";
import type { CompiledProvision, RuleSet } from "../rules/rule-set.ts";
import { provisionsFor } from "../rules/unknown-type.ts";
import { budgetFinding, budgetProvisionOf, powerCutDb } from "./budget/budget-finding.ts";
import type { Ledger, Standing } from "./budget/ledger.ts";
import { type BudgetPosition, budgetPositionOf } from "./budget/standing.ts";
import { assessmentOf } from "./common/own-findings.ts";
import type { Contribution } from "./common/share.ts";
import { meetOnGround, type SharedWork, type SourcedFinding } from "./encounter.ts";
import { Route } from "./ground/route.ts";
import { nextChannelWarning } from "./next-channel.ts";
import type { PreparedReceiver } from "./prepared-receiver.ts";
import type { RunQuota } from "./space-exposure.ts";
import { StationEncounter } from "./station-encounter.ts";

/** Once trials of remedies have used these up, a remedy that only a run could confirm is not offered. */
const MAX_TRIAL_RUNS = 4;

/** One filing's result against one receiver: its own findings, and its place in the budget if there is a ledger. */
export interface Outcomes {
  prepared: PreparedReceiver;
  onGround: boolean;
  found: SourcedFinding[];
  contribution?: Contribution;
  warnings: Problem[];
  budget?: { standing: Standing; provision: CompiledProvision };
}

/** A provision as plain data: its place in the rule set, or -1 for the stand-in of an unknown receiver type. */
interface Citation {
  index: number;
  ofBudget?: true;
}

interface Judged {
  found: (Citation & { finding: Finding })[];
  contribution?: Contribution;
  /** The longest attempt that its simulations needed. */
  attempt: number;
  warnings: Problem[];
}

interface Placed {
  standing: Standing;
  citation: Citation;
  finding?: Finding;
}

interface SourcedTrialFinding {
  finding: TrialFinding;
  provision: CompiledProvision;
}

/** Routes are not plain data, so they are kept beside a journal for as long as that is in memory. */
const routesBeside = new WeakMap<Journal, Map<string, Route>>();

/** All the costly work of checking one filing against receivers, in steps of one receiver each. */
export class ReceiverSteps {
  private readonly routes: Map<string, Route>;
  private readonly terrain: PathTerrain | undefined;
  private readonly attempts = new Map<string, number>();
  private readonly trials = new Map<string, SourcedTrialFinding[]>();
  private trialRuns = 0;
  /** Trials share one quota of runs, so what each finds depends on which receivers there are. */
  private reachedDigest = "";

  constructor(
    private readonly ruleSet: RuleSet,
    private readonly filing: Filing,
    private readonly ledger: Ledger | undefined,
    private readonly journal: Journal = NO_JOURNAL,
    terrain?: Terrain,
  ) {
    // A range of altitudes is tried in steps, which a near hill could slip between. Without one, the Earth stays smooth.
    this.terrain = "antennaAltitudeM" in filing ? terrain : { climateMaps: terrain?.climateMaps };
    this.routes = routesBeside.get(journal) ?? new Map();
    if (journal !== NO_JOURNAL) routesBeside.set(journal, this.routes);
  }

  /** Budgets come after every simulation, so that a check that is made in parts reads the ledger as late as it can. */
  outcomes(reached: readonly PreparedReceiver[], explained: boolean): Outcomes[] {
    const { filing, journal } = this;
    if (journal !== NO_JOURNAL) this.reachedDigest = digestOf(reached.map(({ digest }) => digest)).slice(-16);
    const judgedAll = reached.map((prepared) =>
      journal.step(`judge ${prepared.digest}`, () =>
        this.judge(filing, prepared, { mayRun: () => true }, explained, true),
      ),
    );
    return reached.map((prepared, index) => {
      const judged = judgedAll[index] as Judged;
      const placed = journal.step(`place ${prepared.digest}`, () => this.place(prepared, judged, explained));
      this.attempts.set(prepared.digest, judged.attempt);
      return {
        prepared,
        onGround: meetOnGround(filing, prepared),
        found: withBudgetFinding(judged, placed).map((each) => this.sourced(prepared, each)),
        contribution: judged.contribution,
        warnings: judged.warnings,
        budget: placed && { standing: placed.standing, provision: this.cited(prepared, placed.citation) },
      };
    });
  }

  /** The findings of a changed filing. Call `outcomes` first. */
  trial(changed: Filing, reached: readonly PreparedReceiver[], withBudget: boolean): SourcedTrialFinding[] {
    const changedDigest = digestOf([this.reachedDigest, changed]).slice(-16);
    return reached.flatMap((prepared) => {
      // A simulation is too costly to make twice, so its first trial does all that a later one could ask.
      const inFull = withBudget || !meetOnGround(changed, prepared);
      const key = `trial ${prepared.digest.slice(-16)} ${changedDigest} ${inFull}`;
      const known = this.trials.get(key);
      if (known) return known;
      const { found, trialRuns } = this.journal.step(key, () => this.tryOut(changed, prepared, inFull));
      this.trialRuns = Math.max(this.trialRuns, trialRuns);
      const sourced = found.map((each) => this.sourced(prepared, each));
      this.trials.set(key, sourced);
      return sourced;
    });
  }

  /** The least cut in power that would fit the filing into the receiver's budget. */
  budgetCutDb({ prepared, contribution }: Outcomes): number | undefined {
    return this.journal.step(`cut ${prepared.digest}`, () => {
      const position = this.positionOf(prepared, contribution);
      return position && powerCutDb(prepared.budgetModel(this.ruleSet), position);
    });
  }

  nextChannelWarning(prepared: PreparedReceiver, carrier: Filing): Problem[] {
    const shared = this.shared({ mayRun: () => true, onlyAttempt: 0 });
    return this.journal.step(`next channel ${prepared.digest}`, () =>
      nextChannelWarning(this.ruleSet, carrier, prepared, shared),
    );
  }

  private tryOut(
    changed: Filing,
    prepared: PreparedReceiver,
    inFull: boolean,
  ): { found: (Citation & { finding: TrialFinding })[]; trialRuns: number } {
    const quota = {
      mayRun: () => this.trialRuns++ < MAX_TRIAL_RUNS,
      onlyAttempt: this.attempts.get(prepared.digest) ?? 0,
    };
    const judged = this.judge(changed, prepared, quota, false, inFull);
    const found = withBudgetFinding(judged, this.place(prepared, judged, false)).map(
      ({ finding: { verdict, force, percentTime, receiverId, emissionIds }, ...citation }) => ({
        ...citation,
        finding: { verdict, force, percentTime, receiverId, emissionIds },
      }),
    );
    return { found, trialRuns: this.trialRuns };
  }

  private judge(
    filing: Filing,
    prepared: PreparedReceiver,
    quota: RunQuota,
    explained: boolean,
    withBudget: boolean,
  ): Judged {
    const encounter = new StationEncounter(this.ruleSet, filing, prepared, this.shared(quota));
    const found = encounter
      .judge(explained)
      .map(({ finding, provision }) => ({ finding, index: this.ruleSet.allProvisions.indexOf(provision) }));
    const contribution = this.ledger && withBudget ? encounter.contribution() : undefined;
    return { found, contribution, attempt: encounter.attempt, warnings: encounter.warnings };
  }

  private positionOf(prepared: PreparedReceiver, contribution: Contribution | undefined): BudgetPosition | undefined {
    if (!this.ledger || !contribution) return undefined;
    return budgetPositionOf(prepared.budgetModel(this.ruleSet), this.ledger.ahead(prepared.receiver.id), contribution);
  }

  /** The budget's finding is left out where it would only repeat the filing's own. */
  private place(prepared: PreparedReceiver, { found, contribution }: Judged, explained: boolean): Placed | undefined {
    const position = this.positionOf(prepared, contribution);
    if (!position) return undefined;
    const { standing, limit, own } = position;
    const emissionIds = [...new Set(own.flatMap(({ share }) => share.emissionId ?? []))];
    const metAlone = found.every(({ finding }) => finding.verdict === "pass" || finding.force === "advice");
    const isTold = Boolean(this.ledger?.ahead(prepared.receiver.id).length) || (metAlone && standing !== "pass");
    return {
      standing,
      citation: { index: this.ruleSet.allProvisions.indexOf(limit.criterion.provision), ofBudget: true },
      finding: isTold
        ? {
            ...budgetFinding(prepared.budgetModel(this.ruleSet), position, explained),
            ...(emissionIds.length > 0 && { emissionIds }),
          }
        : undefined,
    };
  }

  private cited({ receiver }: PreparedReceiver, { index, ofBudget }: Citation): CompiledProvision {
    const provision =
      this.ruleSet.allProvisions[index] ??
      (provisionsFor(this.ruleSet, assessmentOf(receiver)).provisions[0] as CompiledProvision);
    return ofBudget ? budgetProvisionOf(provision) : provision;
  }

  private sourced<F>(
    prepared: PreparedReceiver,
    cited: Citation & { finding: F },
  ): { finding: F; provision: CompiledProvision } {
    return { finding: cited.finding, provision: this.cited(prepared, cited) };
  }

  private shared(quota: RunQuota): SharedWork {
    return {
      quota,
      routeFrom: (site, receiver) => {
        const key = JSON.stringify([receiver.id, site]);
        const route = this.routes.get(key) ?? new Route(site, receiver, this.ruleSet.defaults, this.terrain);
        this.routes.set(key, route);
        return route;
      },
    };
  }
}

function withBudgetFinding({ found }: Judged, placed: Placed | undefined): Judged["found"] {
  return placed?.finding ? [...found, { ...placed.citation, finding: placed.finding }] : found;
}
