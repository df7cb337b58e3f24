import type { Report } from "../engine/model/report.ts";
import { VERDICTS } from "../engine/model/verdict.ts";
import { AssumptionTally } from "./assumption-tally.ts";
import { budgetLines } from "./budget.ts";
import { summaryLines } from "./summary.ts";
import { wrapped } from "./terminal.ts";
import { reportText } from "./text.ts";
import type { Writer, WriterOptions } from "./writer.ts";

/** Up to this many filings are each shown in full. */
const FEW = 10;
/** The most lines held back for the end. A register with more has the rest in its own order. */
const MAX_HELD = 10_000;

/** A few filings in full; or a line each, with those that need attention last, where a terminal leaves them in view. */
export function registerTextWriter({ explain }: WriterOptions): Writer {
  let isRegister = false;
  const unmet: { rank: number; line: string }[] = [];
  const assumed = new AssumptionTally();
  const lineOf = (report: Report): string => {
    assumed.add(report);
    const line = reportText(report, "line");
    if (report.verdict === "pass" || report.verdict === "not-covered" || unmet.length >= MAX_HELD) return line;
    unmet.push({ rank: VERDICTS.indexOf(report.verdict), line });
    return "";
  };
  const held: Report[] = [];

  return {
    filing(checked) {
      if (explain) return reportText(checked.check("full"), "all");
      if (isRegister) return lineOf(checked.check("limits"));
      if (held.push(checked.check("full")) <= FEW) return "";
      isRegister = true;
      return held.splice(0).map(lineOf).join("");
    },
    *end(summary, budgets = []) {
      for (const report of held) yield reportText(report, "normal");
      const sentences = assumed.sentences();
      if (sentences.length > 0)
        yield `\nThe passes assume:\n${sentences.flatMap((each) => wrapped("  ", each)).join("\n")}\n`;
      if (unmet.length > 0 && unmet.length < summary.reports) yield "\n";
      for (const { line } of unmet.sort((a, b) => b.rank - a.rank)) yield line;
      const balances = budgetLines(budgets);
      if (balances.length > 0) yield `${isRegister ? "\n" : ""}${balances.join("\n")}\n`;
      if (isRegister) yield "\nAdd --explain for the working, assumptions and remedies.\n";
      if (summary.rows > 0) yield `${summaryLines(summary).join("\n")}\n`;
    },
  };
}
