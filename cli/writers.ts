import type { RuleSet } from "../functions/engine/rules/rule-set.ts";
import { CSV_HEADER, refusalCsvRow, reportCsvRow } from "../functions/report/csv.ts";
import { jsonLinesWriter, jsonWriter } from "../functions/report/json.ts";
import { registerTextWriter } from "../functions/report/register-text.ts";
import type { Writer, WriterOptions } from "../functions/report/writer.ts";
import { today } from "../functions/store/clock.ts";

export const WRITERS = {
  text: registerTextWriter,
  json: jsonWriter,
  jsonl: jsonLinesWriter,
  csv: () => ({
    start: CSV_HEADER,
    filing: (checked) => reportCsvRow(checked.check("verdicts"), checked),
    rejected: refusalCsvRow,
  }),
  html: async (options, ruleSet) => {
    const { parseParticulars } = await import("../functions/report/particulars.ts");
    const { HtmlWriter } = await import("../functions/report/html/writer.tsx");
    return new HtmlWriter(ruleSet, { date: today(), ...parseParticulars(options) });
  },
  annex: async (_options, ruleSet) => (await import("../functions/report/annex/csv.ts")).annexWriter(ruleSet),
} satisfies Record<string, (options: WriterOptions, ruleSet: RuleSet) => Writer | Promise<Writer>>;
