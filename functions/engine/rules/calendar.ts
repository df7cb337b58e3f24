import { digestOf } from "../model/documents/digest.ts";
import { includesDay } from "../model/documents/periods.ts";
import { provisionsOnlyIn } from "./changes.ts";
import type { RuleSet } from "./rule-set.ts";

// The engine has no clock. Whoever loads a rule set tells it the day.

function inForceOn(ruleSet: RuleSet, day: string): RuleSet {
  const ids = [...ruleSet.periods].filter(([, period]) => includesDay(period, day)).map(([id]) => id);
  return { ...ruleSet.withInForce(new Set(ids)), day };
}

/** For each later day that brings new provisions, or changes what they rest on, the set as it will be with only those. */
function upcomingAfter(today: RuleSet, day: string): RuleSet[] {
  const days = [...today.periods.values()].flatMap(({ from, until }) => [from ?? "", until ?? ""]);
  let before = today;
  return [...new Set(days.filter((each) => each > day))].sort().flatMap((later) => {
    const then = inForceOn(today, later);
    const sameDefaults = digestOf(before.defaults) === digestOf(then.defaults);
    const provisions = (sameDefaults ? provisionsOnlyIn(then, before) : then.provisions).filter(
      ({ provision }) => provision.force !== "advice",
    );
    before = then;
    return provisions.length > 0 ? [{ ...then, provisions }] : [];
  });
}

/** What is worked out for a set is kept by its identity, so the same day must give the same object. */
const lastDated = new WeakMap<RuleSet, RuleSet>();

/** The set as it binds on a day, YYYY-MM-DD, with what is still to come. */
export function onDay(ruleSet: RuleSet, day: string): RuleSet {
  if (ruleSet.day === day) return ruleSet;
  const known = lastDated.get(ruleSet);
  if (known?.day === day) return known;
  const dated = inForceOn(ruleSet, day);
  const upcoming = upcomingAfter(dated, day);
  if (upcoming.length > 0) dated.upcoming = upcoming;
  lastDated.set(ruleSet, dated);
  return dated;
}

/** Whether two datings of one set give every filing the same findings. */
export function judgeAlike(a: RuleSet, b: RuleSet): boolean {
  const stateOf = ({ inForce, upcoming = [] }: RuleSet): string =>
    [...[...inForce].sort(), ...upcoming.map(({ day }) => day)].join();
  return stateOf(a) === stateOf(b);
}
