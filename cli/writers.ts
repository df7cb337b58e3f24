import type { RuleSet } from "../functions/engine/rules/rule-set.ts";
import { CSV_HEADER, refusalCsvRow, reportCsvRow } from "../functions/report/csv.ts";
import { jsonLine, jsonWriter, laterJsonReport } from "../functions/report/json.ts";
import { registerTextWriter } from "../functions/report/register-text.ts";
import type { Writer, WriterOptions } from "../functions/report/writer.ts";
import { today } from "../functions/store/clock.ts";

/** The formats that write every filing but the first in the same way, whatever came before. Other threads can share that work. */
export const LATER_FILINGS = {
  csv: (checked) => reportCsvRow(checked.check("limits"), checked),
  json: laterJsonReport,
  jsonl: jsonLine,
} satisfies Record<string, Writer["filing"]>;
export type ThreadedFormat = keyof typeof LATER_FILINGS;

export function isThreaded(format: string): format is ThreadedFormat {
  return format in LATER_FILINGS;
}

export const WRITERS = {
  text: registerTextWriter,
  json: jsonWriter,
  jsonl: () => ({ filing: jsonLine }),
  csv: () => ({ start: CSV_HEADER, filing: LATER_FILINGS.csv, rejected: refusalCsvRow }),
  html: async (options, ruleSet) => {
    const { parseParticulars } = await import("../functions/report/particulars.ts");
    const { HtmlWriter } = await import("../functions/report/html/writer.tsx");
    return new HtmlWriter(ruleSet, { date: today(), ...parseParticulars(options) });
  },
  annex: async (_options, ruleSet) => (await import("../functions/report/annex/csv.ts")).annexWriter(ruleSet),
} satisfies Record<string, (options: WriterOptions, ruleSet: RuleSet) => Writer | Promise<Writer>>;
