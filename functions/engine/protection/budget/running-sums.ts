import type { Side } from "../../../radio/simulation/exceedance.ts";
import type { Group, Member } from "./related.ts";

/** One for each limit, side and window that begins with the same share. */
const MAX_KEPT = 48;

interface PartialSum {
  percentTimes: readonly number[];
  side: Side;
  members: Member[];
  sum: Float64Array;
}

function isStartOf(start: readonly Member[], group: Group): boolean {
  if (start.length > group.length) return false;
  for (let at = start.length - 1; at >= 0; at--) {
    const { share, widthMHz } = start[at] as Member;
    if (share !== group[at]?.share || widthMHz !== group[at]?.widthMHz) return false;
  }
  return true;
}

/**
 * Adds up a group's powers at each percentage. It keeps the sum of all but the last member, with which the group of the
 * next filing, or of the next trial of a remedy, begins. The members are always added in order, so the result is the same.
 */
export class RunningSums {
  private readonly byFirstShare = new WeakMap<object, PartialSum[]>();

  sum(
    group: Group,
    percentTimes: readonly number[],
    side: Side,
    add: (sum: Float64Array, member: Member) => void,
  ): Float64Array {
    const kept = this.byFirstShare.get(group[0].share) ?? [];
    this.byFirstShare.set(group[0].share, kept);
    let partial = kept.find(
      (each) => each.percentTimes === percentTimes && each.side === side && isStartOf(each.members, group),
    );
    if (!partial) {
      partial = { percentTimes, side, members: [], sum: new Float64Array(percentTimes.length) };
      if (kept.unshift(partial) > MAX_KEPT) kept.pop();
    }
    for (const member of group.slice(partial.members.length, -1)) {
      add(partial.sum, member);
      partial.members.push(member);
    }
    const sum = partial.sum.slice();
    for (const member of group.slice(partial.members.length)) add(sum, member);
    return sum;
  }
}
