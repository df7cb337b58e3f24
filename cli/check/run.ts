import { once } from "node:events";
import { basename } from "node:path";
import { setImmediate } from "node:timers/promises";
import { describeProblem, InputError, type Problem } from "../../functions/engine/model/schema/problem.ts";
import { VERDICTS } from "../../functions/engine/model/verdict.ts";
import { ENGINE_VERSION } from "../../functions/engine/model/version.ts";
import type { IntakeOptions } from "../../functions/intake/core/options.ts";
import { type IntakeItem, type ReadFiling, type Refusal, readFilings } from "../../functions/intake/read.ts";
import { RefusalTally } from "../../functions/intake/refusal-tally.ts";
import { budgetLines } from "../../functions/report/budget.ts";
import { addGaps } from "../../functions/report/gaps.ts";
import { emptySummary, type Summary, summaryLines } from "../../functions/report/summary.ts";
import type { TerrainStore } from "../../functions/store/terrain/terrain-store.ts";
import { layoutLines, loaderBeside, openInput, talliedProblems } from "../input-files.ts";
import { EXIT, warn } from "../io.ts";
import { type CheckedBlock, type Checker, checkBlock, utf8 } from "./block.ts";
import type { CheckPool } from "./pool.ts";

/** Beyond this many, warnings are only counted. */
const MAX_WARNINGS_SHOWN = 100;
const BLOCK_FILINGS = 64;
/** The most results that wait in memory behind one that another thread has not finished. */
const MAX_WAITING = 32;
const FLUSH_BYTES = 2 ** 16;

function tell(file: string, row: number | undefined, { field, message }: Problem, label = ""): void {
  warn(`${label}${file}${row === undefined ? "" : ` row ${row}`}${field && `, ${field}`}: ${message}`);
}

/** A result in its place in the file. One from another thread is a promise until it has come. */
interface Waiting {
  result: Refusal | CheckedBlock | Promise<CheckedBlock>;
}

/** One run of `bandcheck check`: results go to stdout in the order of the rows, and the rest to stderr. */
export class CheckRun {
  private readonly summary: Summary;
  private readonly waiting: Waiting[] = [];
  private readonly unprinted: Uint8Array[] = [];
  private unprintedBytes = 0;
  private filesRefused = 0;
  private file = "";
  private refusals = new RefusalTally();

  constructor(
    private readonly checker: Checker,
    private readonly terrain?: TerrainStore,
    private readonly pool?: CheckPool,
  ) {
    const { ruleSet, writer } = checker;
    this.summary = emptySummary(ruleSet.digest, ENGINE_VERSION, ruleSet.day);
    this.print(writer.start);
  }

  /** A file that is refused does not stop the others. */
  async checkFile(path: string, options: IntakeOptions): Promise<void> {
    const file = path === "-" ? "standard input" : path;
    const refusals = new RefusalTally();
    this.file = file;
    this.refusals = refusals;
    try {
      const batches = readFilings(await openInput(path), {
        ...options,
        source: path === "-" ? undefined : basename(path),
        loadFile: loaderBeside(path),
        onLayout: (layout) => layoutLines(file, layout).forEach(warn),
      });
      for await (const items of batches) await this.take(items);
      await this.record(0);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      await this.record(0);
      this.filesRefused++;
      for (const problem of error.problems) tell(file, undefined, problem);
      this.print(this.checker.writer.rejected?.({ file, errors: error.problems }));
    }
    talliedProblems(file, refusals.rare(), refusals.common()).map(describeProblem).forEach(warn);
  }

  /** Ends the output, and gives the exit code. */
  async finish({ summaryToStderr }: { summaryToStderr: boolean }): Promise<number> {
    const { summary } = this;
    if (summary.warnings > MAX_WARNINGS_SHOWN) {
      warn(`${summary.warnings - MAX_WARNINGS_SHOWN} more warnings are not shown. --format csv has them all.`);
    }
    summary.rows = summary.reports + summary.rejected + summary.filtered;
    const budgets = this.checker.receivers?.budgets();
    for (const text of this.checker.writer.end?.(summary, budgets) ?? []) {
      this.print(text);
      if (this.unprintedBytes > FLUSH_BYTES) await this.flush();
    }
    await this.flush();
    if (summaryToStderr && budgets) budgetLines(budgets).forEach(warn);
    if (summaryToStderr && summary.rows > 1) summaryLines(summary).forEach(warn);
    if (summary.rejected + this.filesRefused > 0) return EXIT.refused;
    const { pass, "not-covered": notCovered } = summary.verdicts;
    return pass + notCovered === summary.reports ? EXIT.ok : EXIT.notPassed;
  }

  private async take(items: readonly IntakeItem[]): Promise<void> {
    // A block that needs a tile is started again, which a writer can bear for one filing only.
    const blockSize = this.terrain ? 1 : BLOCK_FILINGS;
    const filings: ReadFiling[] = [];
    for (const item of items) {
      if (item.type === "filtered") this.summary.filtered++;
      else if (item.type === "filing") {
        if (filings.push(item) === blockSize) await this.check(filings.splice(0));
      } else {
        await this.check(filings.splice(0));
        this.waiting.push({ result: item });
      }
    }
    await this.check(filings);
  }

  private async check(filings: ReadFiling[]): Promise<void> {
    const [first] = filings;
    const block = { file: this.file, filings };
    if (first && this.terrain) this.waiting.push({ result: await this.checkOverTerrain(this.terrain, first) });
    else if (first) {
      // The writer itself must see the first filing.
      const offered = this.summary.reports > 0 ? this.pool?.offer(block) : undefined;
      const entry: Waiting = { result: offered ?? checkBlock(this.checker, block) };
      this.waiting.push(entry);
      // A failure is thrown when its turn comes.
      offered?.then((result) => Object.assign(entry, { result })).catch(() => undefined);
      // The other threads' answers come in only while this one is idle.
      if (this.pool && !offered) await setImmediate();
    }
    await this.record(MAX_WAITING);
  }

  /** A filing that needs a damaged tile is refused, and the rest go on. */
  private async checkOverTerrain(terrain: TerrainStore, item: ReadFiling): Promise<CheckedBlock | Refusal> {
    try {
      return await terrain.read((survey) => checkBlock(this.checker, { file: this.file, filings: [item] }, survey));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { type: "refused", row: item.row, id: item.filing.id, errors: [...error.problems] };
    }
  }

  /** Counts and prints the results that are next in order, and waits for more until at most `left` remain. */
  private async record(left: number): Promise<void> {
    for (let [next] = this.waiting; next; [next] = this.waiting) {
      if (next.result instanceof Promise && this.waiting.length <= left) return;
      const result = next.result instanceof Promise ? await next.result : next.result;
      this.waiting.shift();
      if ("errors" in result) this.recordRefusal(result);
      else this.recordBlock(result);
      if (this.unprintedBytes > FLUSH_BYTES) await this.flush();
    }
  }

  private recordRefusal(refusal: Refusal): void {
    const { file } = this;
    this.summary.rejected++;
    for (const problem of refusal.errors)
      if (!this.refusals.add(refusal.row, problem)) tell(file, refusal.row, problem);
    this.print(this.checker.writer.rejected?.({ ...refusal, file }));
  }

  private recordBlock({ output, verdicts, gaps, warnings }: CheckedBlock): void {
    const { summary } = this;
    for (const { row, problem } of warnings)
      if (++summary.warnings <= MAX_WARNINGS_SHOWN) tell(this.file, row, problem, "warning: ");
    for (const verdict of VERDICTS) {
      summary.verdicts[verdict] += verdicts[verdict];
      summary.reports += verdicts[verdict];
    }
    addGaps(summary.gaps, gaps);
    this.print(output);
  }

  private print(output: string | Uint8Array = ""): void {
    const bytes = typeof output === "string" ? utf8([output]) : output;
    if (bytes.length > 0) this.unprinted.push(bytes);
    this.unprintedBytes += bytes.length;
  }

  private async flush(): Promise<void> {
    const parts = this.unprinted.splice(0);
    const bytes = parts.length === 1 ? (parts[0] as Uint8Array) : Buffer.concat(parts);
    this.unprintedBytes = 0;
    if (!process.stdout.write(bytes)) await once(process.stdout, "drain");
  }
}
