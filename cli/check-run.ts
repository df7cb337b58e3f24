import { once } from "node:events";
import { basename } from "node:path";
import { checkFiling } from "../functions/engine/check/check.ts";
import type { Survey } from "../functions/engine/check/survey.ts";
import { describeProblem, InputError, type Problem } from "../functions/engine/model/schema/problem.ts";
import { ENGINE_VERSION } from "../functions/engine/model/version.ts";
import type { RuleSet } from "../functions/engine/rules/rule-set.ts";
import type { IntakeOptions } from "../functions/intake/core/options.ts";
import { type IntakeItem, type ReadFiling, readFilings } from "../functions/intake/read.ts";
import { RefusalTally } from "../functions/intake/refusal-tally.ts";
import { budgetLines } from "../functions/report/budget.ts";
import { addGaps, gapsOf } from "../functions/report/gaps.ts";
import { emptySummary, type Summary, summaryLines } from "../functions/report/summary.ts";
import type { Checked, Writer } from "../functions/report/writer.ts";
import type { TerrainStore } from "../functions/store/terrain/terrain-store.ts";
import { layoutLines, loaderBeside, openInput, talliedProblems } from "./input-files.ts";
import { EXIT, warn } from "./io.ts";
import type { RunReceivers } from "./receivers.ts";

/** Beyond this many, warnings are only counted. */
const MAX_WARNINGS_SHOWN = 100;
const FLUSH_CHARACTERS = 2 ** 16;

function tell(file: string, row: number | undefined, { field, message }: Problem, label = ""): void {
  warn(`${label}${file}${row === undefined ? "" : ` row ${row}`}${field && `, ${field}`}: ${message}`);
}

/** One run of `bandcheck check`: results go to stdout as they come, and the rest to stderr. */
export class CheckRun {
  private readonly summary: Summary;
  private unprinted: string;
  private filesRefused = 0;

  constructor(
    private readonly ruleSet: RuleSet,
    private readonly writer: Writer,
    private readonly receivers?: RunReceivers,
    private readonly terrain?: TerrainStore,
  ) {
    this.summary = emptySummary(ruleSet.digest, ENGINE_VERSION, ruleSet.day);
    this.unprinted = writer.start ?? "";
  }

  /** A file that is refused does not stop the others. */
  async checkFile(path: string, options: IntakeOptions): Promise<void> {
    const file = path === "-" ? "standard input" : path;
    const refusals = new RefusalTally();
    try {
      const batches = readFilings(await openInput(path), {
        ...options,
        source: path === "-" ? undefined : basename(path),
        loadFile: loaderBeside(path),
        onLayout: (layout) => layoutLines(file, layout).forEach(warn),
      });
      for await (const items of batches) {
        for (const item of items) {
          if (this.terrain) await this.takeOverTerrain(this.terrain, item, file, refusals);
          else this.take(item, file, refusals);
          if (this.unprinted.length > FLUSH_CHARACTERS) await this.flush();
        }
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.filesRefused++;
      for (const problem of error.problems) tell(file, undefined, problem);
      this.unprinted += this.writer.rejected?.({ file, errors: error.problems }) ?? "";
    }
    talliedProblems(file, refusals.rare(), refusals.common()).map(describeProblem).forEach(warn);
  }

  /** Ends the output, and gives the exit code. */
  async finish({ summaryToStderr }: { summaryToStderr: boolean }): Promise<number> {
    const { summary } = this;
    if (summary.warnings > MAX_WARNINGS_SHOWN) {
      warn(`${summary.warnings - MAX_WARNINGS_SHOWN} more warnings are not shown. --format csv has them all.`);
    }
    const budgets = this.receivers?.budgets();
    for (const text of this.writer.end?.(summary, budgets) ?? []) {
      this.unprinted += text;
      if (this.unprinted.length > FLUSH_CHARACTERS) await this.flush();
    }
    await this.flush();
    if (summaryToStderr && budgets) budgetLines(budgets).forEach(warn);
    if (summaryToStderr && summary.rows > 1) summaryLines(summary).forEach(warn);
    if (summary.rejected + this.filesRefused > 0) return EXIT.refused;
    const { pass, "not-covered": notCovered } = summary.verdicts;
    return pass + notCovered === summary.reports ? EXIT.ok : EXIT.notPassed;
  }

  /** A filing that needs a damaged tile is refused, and the rest go on. */
  private async takeOverTerrain(
    terrain: TerrainStore,
    item: IntakeItem,
    file: string,
    refusals: RefusalTally,
  ): Promise<void> {
    try {
      await terrain.read((survey) => this.take(item, file, refusals, survey));
    } catch (error) {
      if (!(error instanceof InputError) || item.type !== "filing") throw error;
      this.take({ type: "refused", row: item.row, id: item.filing.id, errors: [...error.problems] }, file, refusals);
    }
  }

  private take(item: IntakeItem, file: string, refusals: RefusalTally, survey?: Survey): void {
    const { summary, writer } = this;
    if (item.type === "filtered") summary.filtered++;
    else if (item.type === "refused") {
      summary.rejected++;
      for (const problem of item.errors) if (!refusals.add(item.row, problem)) tell(file, item.row, problem);
      this.unprinted += writer.rejected?.({ ...item, file }) ?? "";
    } else {
      this.unprinted += writer.filing(this.checked(item, file, survey));
    }
    summary.rows++;
  }

  private checked({ filing, row, assumptions, warnings }: ReadFiling, file: string, survey?: Survey): Checked {
    const check: Checked["check"] = (detail) => {
      const report = checkFiling(this.ruleSet, filing, {
        detail,
        assumptions,
        warnings,
        survey,
        ...this.receivers?.options,
      });
      for (const problem of report.warnings ?? []) {
        if (++this.summary.warnings <= MAX_WARNINGS_SHOWN) tell(file, row, problem, "warning: ");
      }
      this.summary.reports++;
      this.summary.verdicts[report.verdict]++;
      addGaps(this.summary.gaps, gapsOf(report, filing));
      return report;
    };
    return { filing, file, row, check };
  }

  private async flush(): Promise<void> {
    const text = this.unprinted;
    this.unprinted = "";
    if (!process.stdout.write(text)) await once(process.stdout, "drain");
  }
}
