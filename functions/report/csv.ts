import { carrierNames, printNumber, roundDown } from "../engine/model/format.ts";
import type { Report } from "../engine/model/report.ts";
import { describeProblem, type Problem } from "../engine/model/schema/problem.ts";
import { headlineFinding } from "./headline.ts";
import { assumptionsBehind } from "./phrases.ts";
import { plain } from "./terminal.ts";
import { upcomingPhrases } from "./upcoming.ts";

/** Where a filing came from. */
export interface Origin {
  file?: string | undefined;
  row?: number | undefined;
}

const COLUMNS =
  "id,verdict,rule,clause,marginDb,value,limit,unit,percentTime,receiverId,worstCase,missing,message,assumptions,file,row";
const FINDING_COLUMNS = 10;

/** The first line. Its byte-order mark is what makes Excel read the rest as UTF-8. */
export const CSV_HEADER = `\uFEFF${COLUMNS}\r\n`;

const HARMLESS = /^[\w./][\w ./:=-]*$/;
/** Printable ASCII that starts with a letter or a figure, and has no quotation mark or semicolon. */
const NEEDS_ONLY_QUOTES = /^\w[ !#-:<-~]*$/;

/** Text as a cell that no spreadsheet takes for a formula, even one that splits at semicolons. */
export function csvText(text: string | null | undefined): string {
  if (!text || HARMLESS.test(text)) return text ?? "";
  if (NEEDS_ONLY_QUOTES.test(text)) return `"${text}"`;
  const inert = plain(text).replace(/(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");
  return `"${inert.replaceAll('"', '""')}"`;
}

export function decimals(value: number | null | undefined): string {
  if (typeof value !== "number") return "";
  return printNumber((Math.sign(value) * Math.round(Math.abs(value) * 1000)) / 1000);
}

/** A shortfall never reads as zero. */
export function marginCell(marginDb: number | null | undefined): string {
  return typeof marginDb === "number" && marginDb < 0 && marginDb > -0.001
    ? String(roundDown(marginDb, 3))
    : decimals(marginDb);
}

function worstCaseCell(worstCase: Record<string, number | string> = {}): string {
  let cell = "";
  let hasText = false;
  for (const name in worstCase) {
    const value = worstCase[name];
    hasText ||= typeof value === "string";
    cell += `${cell && " "}${name}=${typeof value === "number" ? decimals(value) : value}`;
  }
  return hasText ? csvText(cell) : cell;
}

/** One line for a filing, with the finding that decides its verdict. */
export function reportCsvRow(report: Report, { file, row }: Origin = {}): string {
  const { warnings = [] } = report;
  const finding = headlineFinding(report);
  const decided = finding
    ? `${csvText(finding.rule)},${csvText(finding.clause)},${marginCell(finding.marginDb)},${decimals(finding.value)},` +
      `${decimals(finding.limit)},${csvText(finding.unit)},${finding.percentTime ?? ""},${csvText(finding.receiverId)},` +
      `${worstCaseCell(finding.worstCase)},${csvText(finding.missing.join(" "))},`
    : ",".repeat(FINDING_COLUMNS);
  const about = finding?.emissionIds
    ? `For ${carrierNames(finding.emissionIds)}. ${finding.message ?? ""}`.trim()
    : finding?.message;
  const later = upcomingPhrases(report);
  const message =
    later.length + warnings.length === 0
      ? about
      : [about ?? "", ...later, ...warnings.map(describeProblem)].join(" ").trim();
  const remarks = `${csvText(message)},${csvText(assumptionsBehind(report).join(" "))}`;
  return `${csvText(report.filingId)},${report.verdict},${decided}${remarks},${csvText(file)},${row ?? ""}\r\n`;
}

/** One line for a row that was not checked, with the verdict `refused`. */
export function refusalCsvRow(refused: Origin & { id?: string | undefined; errors: readonly Problem[] }): string {
  const { id, errors, file, row } = refused;
  const message = csvText(errors.map(describeProblem).join(" "));
  return `${csvText(id)},refused,${",".repeat(FINDING_COLUMNS)}${message},,${csvText(file)},${row ?? ""}\r\n`;
}
