import type { Finding, Report, Step } from "../engine/model/report.ts";
import { describeProblem } from "../engine/model/schema/problem.ts";
import { worstFirst } from "../engine/model/verdict.ts";
import { worstFindings } from "./carriers.ts";
import { headlineOf } from "./headline.ts";
import { clausePhrase, remediesBeyond, resultPhrase, withUnit } from "./phrases.ts";
import { columns, plain, wrapped } from "./terminal.ts";
import { upcomingPhrases } from "./upcoming.ts";

/** `line` is the verdict alone; `normal` adds each finding, with the working of those not met; `all` shows every working. */
export type TextDetail = "line" | "normal" | "all";

const INDENT = " ".repeat(14);
const MAX_CARRIER_FINDINGS = 30;

export function stepLines(steps: readonly Step[]): string[] {
  const rows = steps.map(({ label, value, unit, source }) => [
    value === undefined ? "" : withUnit(value, unit),
    source ? `${label} [${source}]` : label,
  ]);
  return columns(rows, [0]);
}

export function headline(report: Report): string {
  const { sentence, finding } = headlineOf(report);
  const clause = finding ? ` [${clausePhrase(finding)}]` : "";
  return plain(`${report.verdict.toUpperCase().padEnd(11)} ${report.filingId}  ${sentence}${clause}`);
}

/** `said` is the message of the finding above, which is not repeated. */
function findingLines(finding: Finding, worked: boolean, said: string | undefined, report: Report): string[] {
  const { verdict, summary, message, steps, remedies, force, missing } = finding;
  const lead = `  ${verdict.padEnd(INDENT.length - 2)}`;
  if (force === "advice" && !worked) {
    const detail =
      verdict === "pass"
        ? undefined
        : (message ??
          (missing.length > 0 ? `Not shown without ${missing.join(", ")}.` : `Filed: ${resultPhrase(finding)}.`));
    return wrapped(lead, `${clausePhrase(finding)}: ${summary} ${detail ?? ""}`.trim());
  }
  const result = resultPhrase(finding);
  const lines = wrapped(lead, `${clausePhrase(finding)}: ${result}`);
  if (worked) lines.push(...wrapped(INDENT, summary));
  if (message && message !== said && !result.includes(message)) lines.push(...wrapped(INDENT, message));
  if (worked) lines.push(...stepLines(steps).map((line) => `${INDENT}  ${line}`));
  for (const remedy of remediesBeyond(report, remedies))
    lines.push(...wrapped(`${INDENT}${remedy.patch ? "Remedy" : "Hint"}: `, remedy.summary));
  return worked ? [...lines, ""] : lines;
}

/** A report for a person: the verdict, a plain sentence and the deciding clause come first. */
export function reportText(report: Report, detail: TextDetail = "normal"): string {
  const warnings = [
    ...upcomingPhrases(report).flatMap((each) => wrapped("  later".padEnd(INDENT.length), each)),
    ...(report.warnings ?? []).flatMap((each) => wrapped("  warning".padEnd(INDENT.length), describeProblem(each))),
  ];
  if (detail === "line") return `${[headline(report), ...warnings].join("\n")}\n`;
  const { findings, rest } = worstFindings(report.findings, detail === "all" ? Infinity : MAX_CARRIER_FINDINGS);
  const notes = rest ? [...report.notes, `${rest} --explain shows them all.`] : report.notes;
  const worked = (finding: Finding): boolean =>
    finding.force !== "advice" && (detail === "all" || finding.verdict === "fail" || finding.verdict === "coordinate");
  const assumptions = new Set([
    ...report.assumptions,
    ...report.findings.toSorted(worstFirst).flatMap((finding) => finding.assumptions),
  ]);
  const tiles = report.terrain?.files.map(({ name }) => name) ?? [];
  const lines = [
    headline(report),
    ...warnings,
    ...findings.flatMap((finding, at) => findingLines(finding, worked(finding), findings[at - 1]?.message, report)),
    ...(report.remedies ?? []).flatMap(({ summary }) => wrapped("  to pass".padEnd(INDENT.length), summary)),
    ...[...assumptions].flatMap((assumption) => wrapped("  assumed".padEnd(INDENT.length), assumption)),
    ...notes.flatMap((note) => wrapped("  note".padEnd(INDENT.length), note)),
    ...(tiles.length > 0 ? wrapped("  terrain".padEnd(INDENT.length), tiles.join(", ")) : []),
  ];
  return `${lines.join("\n").trimEnd()}\n\n`;
}
