import { InputError, type Problem } from "../functions/engine/model/schema/problem.ts";
import type { ProtectedReceiver } from "../functions/engine/protection/common/receiver.ts";
import { parseReceivers } from "../functions/engine/protection/parse.ts";
import type { RuleSet } from "../functions/engine/rules/rule-set.ts";
import type { Layout } from "../functions/intake/core/items.ts";
import type { IntakeOptions } from "../functions/intake/core/options.ts";
import { readReceiverFile, type WrittenReceiver } from "../functions/intake/receivers.ts";
import { RefusalTally } from "../functions/intake/refusal-tally.ts";
import { counted } from "../functions/report/summary.ts";
import type { TerrainStore } from "../functions/store/terrain/terrain-store.ts";
import { layoutLines, loaderBeside, openInput, talliedProblems } from "./input-files.ts";
import { withReceiverFlags } from "./intake-options.ts";
import { warn } from "./io.ts";

/** What a register of stations seldom has, and one value may serve for all of them. */
const OFTEN_SET = ["receiverType", "antennaPattern"];

function withHint(problem: Problem, { values, locate }: WrittenReceiver): Problem {
  const { field, message } = problem;
  return OFTEN_SET.includes(field) && values[field] === undefined
    ? { field, message: `${message} --set ${field}=… gives it for every row.` }
    : (locate?.(problem) ?? problem);
}

/** The receivers, or else each one's problems. A cell that cannot be read is not also told as absent. */
function validated(
  written: readonly WrittenReceiver[],
  ruleSet: RuleSet,
): { receivers: ProtectedReceiver[]; problems: Problem[][] } {
  const problems = written.map(({ errors }) => [...errors]);
  try {
    const values = written.map((each) => each.values);
    return { receivers: parseReceivers(ruleSet, values), problems };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    for (const { field: path, message } of error.problems) {
      const [, index, field = ""] = /^\[(\d+)\]\.?(.*)/s.exec(path) ?? [];
      const receiver = written[Number(index)];
      if (!receiver) throw error;
      if (receiver.errors.length === 0) problems[Number(index)]?.push(withHint({ field, message }, receiver));
    }
    return { receivers: [], problems };
  }
}

function placed(file: string, format: Layout["format"], problems: readonly Problem[][], rows: number[]): Problem[] {
  if (format === "json") {
    const pathOf = (at: number, field: string): string => (rows.length > 1 ? `[${at}]${field && "."}${field}` : field);
    return problems.flatMap((each, at) =>
      each.map(({ field, message }) => ({ field: [file, pathOf(at, field)].filter(Boolean).join(", "), message })),
    );
  }
  const tally = new RefusalTally();
  const untallied = problems.flatMap((each, at) =>
    each.flatMap((problem) => (tally.add(rows[at] ?? 0, problem) ? [] : [{ row: rows[at] ?? 0, ...problem }])),
  );
  return talliedProblems(file, [...tally.rare(), ...untallied], tally.common());
}

function tellAssumptions(file: string, written: readonly WrittenReceiver[], filtered: number): void {
  const counts = new Map<string, number>();
  for (const each of written.flatMap(({ assumptions }) => assumptions)) counts.set(each, (counts.get(each) ?? 0) + 1);
  for (const [assumption, count] of counts)
    warn(`${file}, ${counted(count, "receiver")}: ${withReceiverFlags(assumption)}`);
  if (filtered > 0) warn(`${file}: ${counted(filtered, "row")} filtered out, as a transmitter or a comment.`);
  for (const { row, warnings } of written)
    for (const { message } of warnings) warn(`warning: ${file} row ${row}: ${message}`);
}

async function standOnGround(receiver: WrittenReceiver, ruleSet: RuleSet, terrain: TerrainStore): Promise<void> {
  const { values, assumptions } = receiver;
  receiver.values = (await terrain.read((survey) => survey.receiver(ruleSet, values))) as typeof values;
  if (receiver.values !== values)
    receiver.assumptions = [
      ...assumptions,
      "antennaAltitudeM is antennaHeightM above the ground in the terrain tiles.",
    ];
}

/** Reads and validates a file of receivers, and says on stderr how it was read. Throws `InputError`. */
export async function receiversIn(
  path: string,
  options: IntakeOptions,
  ruleSet: RuleSet,
  terrain?: TerrainStore,
): Promise<ProtectedReceiver[]> {
  const file = path === "-" ? "standard input" : path;
  const refuse = (problems: readonly Problem[]): never => {
    throw new InputError(problems.map(({ field, message }) => ({ field, message: withReceiverFlags(message) })));
  };
  let format: Layout["format"] = "json";
  const onLayout = (layout: Layout): void => {
    format = layout.format;
    layoutLines(file, { ...layout, notes: layout.notes.map(withReceiverFlags) }).forEach(warn);
  };
  const { receivers: written, filtered } = await openInput(path)
    .then((open) => readReceiverFile(open, { ...options, loadFile: loaderBeside(path), onLayout }))
    .catch((error) => {
      if (!(error instanceof InputError)) throw error;
      const inFile = (field: string): string => [file, withReceiverFlags(field)].filter(Boolean).join(", ");
      return refuse(error.problems.map(({ field, message }) => ({ field: inFile(field), message })));
    });
  if (terrain) for (const each of written) await standOnGround(each, ruleSet, terrain);
  const { receivers, problems } = validated(written, ruleSet);
  const rows = written.map(({ row }) => row);
  if (problems.some((each) => each.length > 0)) refuse(placed(file, format, problems, rows));
  tellAssumptions(file, written, filtered);
  return receivers;
}
