import type { Occupancy } from "../../criteria/windows.ts";
import type { Finding } from "../../model/report.ts";
import type { Problem } from "../../model/schema/problem.ts";
import type { AppliedCriterion, Threshold } from "../../rules/criteria-for.ts";
import type { Share } from "./share.ts";

/** The interference from one filing at one receiver. Its methods throw `InputError` or `OutOfRangeError`. */
export interface Exposure {
  readonly warnings?: Problem[];
  findings(criterion: AppliedCriterion, explained: boolean): Finding[];
  /** Its distribution in the frequencies that an aggregate criterion counts, relative to one of the criterion's limits. */
  share(criterion: AppliedCriterion, threshold: Threshold): Omit<Share, keyof Occupancy>;
}
