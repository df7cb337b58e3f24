import { groupBy } from "../engine/model/lists.ts";
import type { Finding, Report } from "../engine/model/report.ts";
import { decidingFinding } from "../engine/model/verdict.ts";
import { clausePhrase, resultPhrase } from "./phrases.ts";

/** What the filing would not pass once later rules bind: the worst finding for each such day. */
export function upcomingPhrases({ findings }: Pick<Report, "findings">): string[] {
  if (!findings.some(({ upcoming }) => upcoming)) return [];
  const later = findings.flatMap((each): Finding[] =>
    each.upcoming ? [{ ...each, force: "limit", verdict: each.upcoming.verdict }] : [],
  );
  return [...groupBy(later, ({ upcoming }) => upcoming?.from)].map(([day, alike]) => {
    const worst = decidingFinding({ findings: alike }) ?? alike[0];
    // The finding's own message gives the day again.
    const result = resultPhrase({ ...worst, message: undefined, turningPoints: undefined });
    const hasResult = worst.value !== null || worst.missing.length > 0;
    return `From ${day}: ${worst.verdict}, ${clausePhrase(worst)}${hasResult ? `: ${result}` : ""}.`;
  });
}
