import type { Report } from "../engine/model/report.ts";
import { assumptionsBehind } from "./phrases.ts";

/** Assumptions that quote a filing's own figures are all different, so only this many are counted. */
const MAX_COUNTED = 1000;
const MAX_LISTED = 20;

/** What the passes in a register rest on, for formats that give each filing only one line. */
export class AssumptionTally {
  private readonly counts = new Map<string, number>();

  add(report: Report): void {
    if (report.verdict !== "pass") return;
    for (const assumption of assumptionsBehind(report)) {
      const count = this.counts.get(assumption);
      if (count || this.counts.size < MAX_COUNTED) this.counts.set(assumption, (count ?? 0) + 1);
    }
  }

  /** The commonest first. `worded` gives an assumption as the reader should see it. */
  sentences(worded = (assumption: string): string => assumption): string[] {
    const all = [...this.counts].sort(([, a], [, b]) => b - a);
    const listed = all
      .slice(0, MAX_LISTED)
      .map(([assumption, count]) => `${count} ${count === 1 ? "pass" : "passes"}: ${worded(assumption)}`);
    return all.length > MAX_LISTED ? [...listed, "The CSV and JSON formats list the rest, row by row."] : listed;
  }
}
