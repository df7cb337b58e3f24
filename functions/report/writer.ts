import type { CheckOptions } from "../engine/check/check.ts";
import type { Filing } from "../engine/model/filings/filing.ts";
import type { Report } from "../engine/model/report.ts";
import type { Problem } from "../engine/model/schema/problem.ts";
import type { Budget } from "../engine/protection/budget/budget-schema.ts";
import type { Origin } from "./csv.ts";
import type { Particulars } from "./particulars.ts";
import type { Summary } from "./summary.ts";

export interface Checked extends Origin {
  filing: Filing;
  /** Makes the report, in no more detail than the format shows. `limits` is `verdicts` without advice. */
  check(detail: CheckOptions["detail"] | "limits"): Report;
}

/** A row that was refused, or a whole file, which has no `row`. */
export interface Rejected extends Origin {
  id?: string | undefined;
  errors: readonly Problem[];
}

/** One output format. Each call gives the next text to print. `filing` calls `check` once, before it changes anything: if terrain must be loaded first, that throws, and `filing` is called again. */
export interface Writer {
  start?: string;
  filing(checked: Checked): string;
  rejected?(rejected: Rejected): string;
  /** `budgets` are there where the run had protected receivers. */
  end?(summary: Summary, budgets?: readonly Budget[]): Iterable<string>;
}

export interface WriterOptions extends Particulars {
  explain?: boolean | undefined;
}
