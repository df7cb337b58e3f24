import { Backlog } from "./backlog.ts";
import { plain } from "./terminal.ts";
import type { Rejected, Writer } from "./writer.ts";

/** JSON escapes the C0 controls but not these, which a terminal may also obey. */
function json(value: unknown): string {
  return JSON.stringify(value).replace(/[\u007F-\u009F\u2028-\u202E\u2066-\u2069]/g, plain);
}

export const laterJsonReport: Writer["filing"] = ({ check }) => `,\n${json(check("full"))}`;

export function jsonWriter(): Writer {
  const rejected = new Backlog();
  let isFirst = true;
  return {
    start: '{"reports":[',
    filing(checked) {
      const text = laterJsonReport(checked).slice(isFirst ? 1 : 0);
      isFirst = false;
      return text;
    },
    rejected({ file, row = null, id, errors }: Omit<Rejected, "row"> & { row?: number | null | undefined }) {
      rejected.add(`${rejected.isEmpty ? "" : ","}\n${json({ file, row, id, errors })}`);
      return "";
    },
    *end(summary, budgets) {
      yield '\n],"rejected":[';
      yield* rejected;
      yield `\n],${budgets ? `"budgets":${json(budgets)},` : ""}"summary":${json(summary)}}\n`;
    },
  };
}

export const jsonLine: Writer["filing"] = ({ check }) => `${json(check("full"))}\n`;
