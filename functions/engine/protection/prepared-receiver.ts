import { edgesOf } from "../model/bands.ts";
import { digestOf } from "../model/documents/digest.ts";
import type { Filing } from "../model/filings/filing.ts";
import { hasInterference } from "../model/filings/filing.ts";
import type { Finding } from "../model/report.ts";
import type { Band } from "../model/schema/fields.ts";
import type { AppliedCriterion } from "../rules/criteria-for.ts";
import type { RuleSet } from "../rules/rule-set.ts";
import { criteriaOf } from "../studies/criteria.ts";
import { aggregateCriteria } from "./budget/budget-limits.ts";
import { BudgetModel } from "./budget/usage.ts";
import { interfererOf } from "./common/as-study.ts";
import { ownFindings } from "./common/own-findings.ts";
import type { ProtectedReceiver } from "./common/receiver.ts";
import { isOnGround, needsOrbit } from "./common/receiver.ts";
import { Reach } from "./ground/reach.ts";

export interface Criteria {
  single: AppliedCriterion[];
  aggregate: AppliedCriterion[];
}

interface RuleSetCache {
  /** For stations on the ground, by frequency and bandwidth. */
  forGround: Map<string, Criteria>;
  model?: BudgetModel;
  findings?: Finding[];
  reach?: Reach;
}

const MAX_CACHED_CHANNELS = 1000;

/** A receiver, with what need be worked out only once for all filings. */
export class PreparedReceiver {
  readonly bandMHz: Band;
  readonly digest: string;
  private readonly known = new WeakMap<RuleSet, RuleSetCache>();

  constructor(readonly receiver: ProtectedReceiver) {
    this.bandMHz = edgesOf(receiver);
    this.digest = digestOf(receiver);
  }

  /** Throws `InputError` if the rules no longer define the receiver's type. */
  criteria(ruleSet: RuleSet, filing: Filing): Criteria {
    const find = (): Criteria => ({
      single: criteriaOf(ruleSet, this.receiver, interfererOf(filing), "single"),
      aggregate: aggregateCriteria(ruleSet, this.receiver, interfererOf(filing)),
    });
    if (!hasInterference(filing, "ground")) return find();
    const { forGround } = this.cacheFor(ruleSet);
    const key = `${filing.frequencyMHz} ${filing.bandwidthMHz}`;
    const criteria = forGround.get(key) ?? find();
    if (forGround.size < MAX_CACHED_CHANNELS) forGround.set(key, criteria);
    return criteria;
  }

  budgetModel(ruleSet: RuleSet): BudgetModel {
    const known = this.cacheFor(ruleSet);
    known.model ??= new BudgetModel(ruleSet, this.receiver);
    return known.model;
  }

  ownFindings(ruleSet: RuleSet): Finding[] {
    const known = this.cacheFor(ruleSet);
    known.findings ??= ownFindings(ruleSet, this.receiver);
    return known.findings;
  }

  isOutOfReach(ruleSet: RuleSet, filing: Filing): boolean {
    const { receiver } = this;
    if (
      !hasInterference(filing, "ground") ||
      !isOnGround(receiver) ||
      !ruleSet.receiverTypes.has(receiver.receiverType)
    )
      return false;
    if (needsOrbit(ruleSet, this.receiver)) return false;
    const { single, aggregate } = this.criteria(ruleSet, filing);
    const known = this.cacheFor(ruleSet);
    known.reach ??= new Reach(receiver, ruleSet.defaults);
    return single.length + aggregate.length > 0 && known.reach.excludes(filing, [...single, ...aggregate]);
  }

  private cacheFor(ruleSet: RuleSet): RuleSetCache {
    const cache = this.known.get(ruleSet) ?? { forGround: new Map() };
    this.known.set(ruleSet, cache);
    return cache;
  }
}
