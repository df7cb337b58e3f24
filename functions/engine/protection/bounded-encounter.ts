import { groundDistanceKm } from "../../radio/great-circle.ts";
import { SILENCE } from "../../radio/statistics/curve.ts";
import type { Judged, Question } from "../bounds/bound.ts";
import { boundOver, worstOver } from "../bounds/bound.ts";
import { completionsOf } from "../bounds/completions.ts";
import type { Station, Unknowns } from "../bounds/unknowns.ts";
import { lacksPower } from "../bounds/unknowns.ts";
import type { Filing, GroundStation } from "../model/filings/filing.ts";
import { rangesOf } from "../model/filings/ranges.ts";
import { distinct } from "../model/lists.ts";
import type { Problem } from "../model/schema/problem.ts";
import type { RuleSet } from "../rules/rule-set.ts";
import { worseSpread } from "../studies/curves.ts";
import type { GroundReceiver } from "./common/receiver.ts";
import type { Contribution, Share } from "./common/share.ts";
import { SAME_WEATHER } from "./common/share.ts";
import type { SharedWork, SourcedFinding } from "./encounter.ts";
import { Encounter, meetOnGround } from "./encounter.ts";
import type { PreparedReceiver } from "./prepared-receiver.ts";

function read({ finding: { verdict, force, marginDb, missing } }: SourcedFinding): Judged {
  // Advice neither earns a pass nor holds one up.
  if (force === "advice") return { met: true };
  return { met: verdict === "incomplete" ? "undecided" : verdict === "pass", marginDb: marginDb ?? undefined, missing };
}

/** One carrier against one receiver, over the ranges of whatever the filing leaves out. */
export class BoundedEncounter {
  private readonly filed: Encounter;
  private readonly made: Encounter[];
  private missing: string[] = [];
  private readonly encounterOf: (completed: Station) => Encounter;

  constructor(
    private readonly ruleSet: RuleSet,
    private readonly filing: Filing,
    private readonly prepared: PreparedReceiver,
    shared: SharedWork,
  ) {
    this.filed = new Encounter(ruleSet, filing, prepared, shared);
    this.made = [this.filed];
    this.encounterOf = (completed) => {
      this.made.push(new Encounter(ruleSet, completed, prepared, shared));
      return this.made.at(-1) as Encounter;
    };
  }

  /** The longest attempt that its simulations have needed. */
  get attempt(): number {
    return Math.max(...this.made.map(({ attempt }) => attempt));
  }

  get warnings(): Problem[] {
    return this.made.map(({ warnings }) => warnings).find((each) => each.length > 0) ?? [];
  }

  judge(explained: boolean): SourcedFinding[] {
    const found = this.filed.judge(explained);
    this.missing = [...new Set(found.flatMap(({ finding }) => finding.missing))];
    const bound = this.missing.length > 0 && boundOver(this.question(explained), this.missing);
    if (!bound) return found;
    const { decided, open, assumptions } = bound;
    return (decided ?? found).map(({ finding, provision }) => ({
      provision,
      finding: {
        ...finding,
        ...(open && { ...open, missing: distinct([], open.missing) }),
        assumptions: distinct(assumptions, finding.assumptions),
      },
    }));
  }

  /** Over a range, a share lies between nothing, or its least, and its worst. Call `judge` first. */
  contribution(): Contribution {
    if (this.missing.length === 0) return this.filed.contribution();
    const question = this.question(false);
    const { unknowns } = worstOver(question, this.missing) ?? {};
    if (!unknowns || lacksPower(unknowns)) return this.filed.contribution();
    const [first = {}, ...rest] = completionsOf(question.filing, unknowns, "most", question).map((each) =>
      this.encounterOf(each).contribution(),
    );
    const least = this.leastContribution(question, unknowns);
    const bounded = (key: string, share: Share): Share => {
      const floor = least[key]?.[0]?.levels;
      const spreads = [share, ...rest.flatMap((each) => each[key] ?? [])].map(({ levels }) => levels);
      const worst = spreads.reduce((a, b) => a && b && worseSpread(a, b));
      // A completion must not be simulated as if it were the filing, so it rises and falls with the others.
      const { moving, mayBeApart, ...steady } = share;
      return {
        ...steady,
        levels: worst && { ...worst, atLeast: floor ? (floor.atLeast ?? floor.estimate) : SILENCE },
        ...(moving && { together: SAME_WEATHER }),
        missing: [...Object.keys(unknowns), ...(share.missing ?? [])],
      };
    };
    return Object.fromEntries(
      Object.entries(first).map(([key, shares]) => [key, shares.map((share) => bounded(key, share))]),
    );
  }

  /** Worked out only for a ground path whose one unknown is a stated range of elevation, which is usually narrow. */
  private leastContribution(question: Question<SourcedFinding>, unknowns: Unknowns): Contribution {
    const { filing, receiver } = question;
    if (receiver === "in-orbit" || !rangesOf(filing)?.elevationDeg || Object.keys(unknowns).join() !== "elevationDeg")
      return {};
    const [best] = completionsOf(filing, unknowns, "least", question);
    return best ? this.encounterOf(best).contribution() : {};
  }

  private question(explained: boolean): Question<SourcedFinding> {
    const { filing, prepared } = this;
    const { latitudeDeg = 0, longitudeDeg = 0 } = filing as GroundStation;
    const onGround = meetOnGround(filing, prepared);
    return {
      filing: filing as Station,
      defaults: this.ruleSet.defaults,
      judge: (completed) => this.encounterOf(completed).judge(explained),
      read,
      receiver: onGround
        ? { distanceKm: groundDistanceKm({ latitudeDeg, longitudeDeg }, prepared.receiver as GroundReceiver) }
        : "in-orbit",
    };
  }
}
