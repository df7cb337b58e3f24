import { checkFiling } from "../../functions/engine/check/check.ts";
import type { Survey } from "../../functions/engine/check/survey.ts";
import type { Problem } from "../../functions/engine/model/schema/problem.ts";
import type { RuleSet } from "../../functions/engine/rules/rule-set.ts";
import type { ReadFiling } from "../../functions/intake/read.ts";
import { addGaps, gapsOf, noGaps } from "../../functions/report/gaps.ts";
import { noVerdicts, type Summary } from "../../functions/report/summary.ts";
import type { Checked, Writer } from "../../functions/report/writer.ts";
import type { RunReceivers } from "../receivers.ts";

/** What checks and writes filings, in this thread or another. */
export interface Checker {
  ruleSet: RuleSet;
  writer: Writer;
  receivers?: RunReceivers | undefined;
}

/** Filings that follow one another in a file. */
export interface Block {
  file: string;
  filings: ReadFiling[];
}

export interface CheckedBlock extends Pick<Summary, "verdicts" | "gaps"> {
  output: Uint8Array<ArrayBuffer>;
  warnings: { row: number; problem: Problem }[];
}

const encoder = new TextEncoder();
/** A unit of a string takes at most three bytes. */
const MAX_BYTES_PER_UNIT = 3;
let scratch = new Uint8Array(0);

/** In one pass, where `encode` takes two: the first to find the size. */
export function utf8(texts: readonly string[]): Uint8Array<ArrayBuffer> {
  const room = MAX_BYTES_PER_UNIT * texts.reduce((sum, { length }) => sum + length, 0);
  if (scratch.length < room) scratch = new Uint8Array(room);
  let size = 0;
  for (const text of texts) size += encoder.encodeInto(text, scratch.subarray(size)).written;
  return scratch.slice(0, size);
}

export function checkBlock(checker: Checker, { file, filings }: Block, survey?: Survey): CheckedBlock {
  const tally: Tally = { verdicts: noVerdicts(), gaps: noGaps(), warnings: [] };
  const texts = filings.map((each) => checker.writer.filing(toBeChecked(checker, each, file, tally, survey)));
  return { ...tally, output: utf8(texts) };
}

type Tally = Omit<CheckedBlock, "output">;

function toBeChecked(
  { ruleSet, receivers }: Checker,
  { filing, row, assumptions, warnings }: ReadFiling,
  file: string,
  tally: Tally,
  survey: Survey | undefined,
): Checked {
  const check: Checked["check"] = (detail) => {
    const skipsAdvice = detail === "limits";
    const options = { detail: skipsAdvice ? "verdicts" : detail, skipsAdvice, assumptions, warnings, survey };
    const report = checkFiling(ruleSet, filing, receivers ? { ...options, ...receivers.options } : options);
    for (const problem of report.warnings ?? []) tally.warnings.push({ row, problem });
    tally.verdicts[report.verdict]++;
    addGaps(tally.gaps, gapsOf(report, filing));
    return report;
  };
  return { filing, file, row, check };
}
