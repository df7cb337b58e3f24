import { neighbourhoodMHz } from "../model/documents/emission-edges.ts";
import type { Filing } from "../model/filings/filing.ts";
import { CRITERIA_KIND } from "../model/filings/interference-assessment.ts";
import type { Journal } from "../model/journal.ts";
import type { Finding, Report } from "../model/report.ts";
import { provisionsOver } from "../rules/band-index.ts";
import type { RuleSet } from "../rules/rule-set.ts";

const OUTLOOK = {
  fail: "the filing would fail this",
  coordinate: "the filing would need coordination under this",
  incomplete: "the filing would be incomplete under this",
};

/** Checks the filing under other rules, and against the protected receivers if asked to. */
type Recheck = (later: RuleSet, withReceivers: boolean, journal: Journal | undefined) => Report;

function isSame(a: Finding, b: Finding): boolean {
  return (["rule", "clause", "receiverId", "percentTime", "verdict"] as const).every((name) => a[name] === b[name]);
}

/** Advice, with the date, for each limit that the filing would not pass once it binds. */
export function adviceOnUpcoming(
  { upcoming = [] }: RuleSet,
  filing: Filing,
  today: readonly Finding[],
  journal: Journal | undefined,
  recheck: Recheck,
): Finding[] {
  const told = [...today];
  return upcoming.flatMap((later) => {
    const { day, defaults } = later;
    const { kind, frequencyMHz } = filing;
    const spanMHz = neighbourhoodMHz(filing, defaults);
    const criteria = provisionsOver(later, { kind: CRITERIA_KIND, frequencyMHz, spanMHz });
    const near = [...provisionsOver(later, { kind, frequencyMHz, spanMHz }), ...criteria];
    if (near.length === 0) return [];

    const apart: Journal | undefined = journal && { step: (key, work) => journal.step(`${day} ${key}`, work) };
    return recheck(later, criteria.length > 0, apart).findings.flatMap((finding): Finding[] => {
      const { verdict, force, rule, clause, message } = finding;
      if (verdict === "pass" || verdict === "advisory" || force === "advice") return [];
      if (!near.some(({ document, provision }) => document.id === rule && provision.clause === clause)) return [];
      if (told.some((each) => isSame(each, finding))) return [];
      told.push(finding);
      return [
        {
          ...finding,
          force: "advice",
          verdict: "advisory",
          upcoming: { from: day as string, verdict },
          message: [`From ${day}, ${OUTLOOK[verdict]}.`, message].filter(Boolean).join(" "),
        },
      ];
    });
  });
}
