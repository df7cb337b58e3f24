import { checkFiling } from "../engine/check/check.ts";
import type { Gaps } from "../engine/model/gaps.ts";
import type { Report } from "../engine/model/report.ts";
import type { Verdict } from "../engine/model/verdict.ts";
import type { ReadFiling } from "../intake/core/items.ts";
import { refusalCsvRow, reportCsvRow } from "../report/csv.ts";
import { addGaps, gapsOf, noGaps } from "../report/gaps.ts";
import { inGroups, untilSettled } from "../store/batches.ts";
import {
  contentDigest,
  type FilingItem,
  filingKey,
  nextRevision,
  placeInLine,
  statusUnder,
  withImport,
  withReport,
} from "../store/filing-item.ts";
import { getFilings, MAX_BATCH, saveFilings } from "../store/filings.ts";
import { changeImport, type ImportItem, type ImportSummary, moved } from "../store/imports.ts";
import { unpack } from "../store/packed.ts";
import { meetsReceivers } from "../store/receivers.ts";
import type { CurrentRules } from "../store/rule-store.ts";
import type { Services } from "../store/services.ts";
import { meetsTerrain } from "../store/stored-terrain.ts";
import { checkStale } from "./check.ts";
import type { Deadline } from "./deadline.ts";
import { type ChunkRow, chunkKey } from "./import-read.ts";
import { journalKey, StoredJournal } from "./stored-journal.ts";

const UNCHECKED = [{ field: "", message: "was stored, but could not be checked. See the filing's status." }];

interface Filed {
  item: FilingItem;
  /** Absent where the engine threw, or where the check follows the write. */
  report?: Report;
}

/** What is kept of a row once it is filed and checked. */
interface RowOutcome {
  line: string;
  filed?: { counted: "created" | "amended" | "unchanged"; verdict?: Verdict; gaps?: Gaps };
}

export const partKey = (folder: string, chunk: number): string => `${folder}/results/${chunk}.csv`;

async function tryCheck(
  services: Services,
  { filing, assumptions, warnings, row }: ReadFiling,
  rules: CurrentRules,
): Promise<Report | undefined> {
  try {
    return await services.clock.compute(() => checkFiling(rules.ruleSet, filing, { assumptions, warnings }));
  } catch (error) {
    services.log("warn", "An imported filing could not be checked.", { row, error });
    return undefined;
  }
}

async function fileRow(
  services: Services,
  { id, organisation }: ImportSummary,
  row: ReadFiling,
  before: FilingItem | undefined,
  rules: CurrentRules,
  deadline: Deadline,
): Promise<Filed> {
  const content = {
    filing: row.filing,
    assumptions: row.assumptions,
    warnings: row.warnings.length > 0 ? row.warnings : undefined,
  };
  const isStored = before?.contentDigest === contentDigest(content) && before.summary.status !== "withdrawn";
  // A filing that may draw on a budget needs its place in line first, so it is stored and then checked. So is a row that
  // there is no time for now; and one that an earlier message of this import stored has its report there.
  // Terrain may have to be fetched, which only that later check has the means to wait for.
  const later =
    meetsReceivers(rules, row.filing) ||
    meetsTerrain(rules, row.filing) ||
    deadline.turnIsOver() ||
    (isStored && before.importId === id);
  const report = later ? undefined : await tryCheck(services, row, rules);
  // A chunk that is delivered again must not undo what the filer has done since.
  if (before?.summary.imports.includes(id)) return { item: before, report };
  if (isStored) return { item: withImport(before, id), report };
  const item = withImport(
    { ...(await nextRevision(services, before, organisation, content, rules)), importId: id },
    id,
  );
  return { item: report ? { ...(await withReport(services, item, report, rules)), draws: undefined } : item, report };
}

/** Stores each row already checked, which takes one write a filing. */
async function fileRows(
  services: Services,
  summary: ImportSummary,
  rows: readonly ReadFiling[],
  deadline: Deadline,
): Promise<Map<ChunkRow, Filed>> {
  const filed = new Map<ChunkRow, Filed>();
  let left = rows;
  await untilSettled("storing imported filings", async () => {
    const stored = await getFilings(
      services,
      left.map(({ filing }) => filingKey(summary.organisation, filing.id)),
    );
    const rules = await services.rules.current();
    const changes = [];
    for (const [index, row] of left.entries()) {
      const before = stored[index];
      const outcome = await fileRow(services, summary, row, before, rules, deadline);
      filed.set(row, outcome);
      if (outcome.item !== before) changes.push({ row, before, after: outcome.item });
    }
    const written = await saveFilings(services, changes);
    left = changes.filter((_, index) => !written[index]).map(({ row }) => row);
    return left.length === 0 || undefined;
  });
  return filed;
}

async function fetchReports(services: Services, unreported: readonly Filed[]): Promise<void> {
  const items = await getFilings(
    services,
    unreported.map(({ item }) => item.sk),
  );
  for (const [index, filed] of unreported.entries()) {
    const { result, summary } = items[index] ?? {};
    if (result && summary?.status !== "failed") filed.report = await unpack<Report>(services, result.report);
  }
}

function outcomeOf({ id, name }: ImportSummary, row: ChunkRow, filed: Filed | undefined): RowOutcome {
  const file = name ?? undefined;
  if (row.type === "refused") return { line: refusalCsvRow({ ...row, file }) };
  const { item, report } = filed as Filed;
  const line = report
    ? reportCsvRow(report, { ...row, file })
    : refusalCsvRow({ id: row.filing.id, row: row.row, file, errors: UNCHECKED });
  const revised = item.summary.revision === 1 ? "created" : "amended";
  return {
    line,
    filed: {
      counted: item.importId === id ? revised : "unchanged",
      verdict: report?.verdict,
      gaps: report && gapsOf(report, row.filing),
    },
  };
}

/** Gives nothing if the time ran out. The rows are stored by then, and each finished check with them. */
async function importRows(
  services: Services,
  summary: ImportSummary,
  rows: readonly ChunkRow[],
  deadline: Deadline,
): Promise<RowOutcome[] | undefined> {
  const filed = await fileRows(
    services,
    summary,
    rows.filter((row) => row.type === "filing"),
    deadline,
  );
  // A publication since the rules were read may have finished its recheck before these filings were there to find.
  const rules = await services.rules.current();
  const stale = [...filed.values()]
    .map(({ item }) => item)
    .filter((item) => statusUnder(item.summary, rules) === "pending")
    .sort((a, b) => (placeInLine(a) < placeInLine(b) ? -1 : 1));
  const unfinished = await checkStale(
    services,
    stale.map(({ sk }) => sk),
    rules,
    deadline,
  );
  if (unfinished.length > 0) return undefined;
  await fetchReports(
    services,
    [...filed.values()].filter(({ report }) => !report),
  );
  services.count("FilingsChecked", filed.size);
  return rows.map((row) => outcomeOf(summary, row, filed.get(row)));
}

function withChunk(item: ImportItem, chunk: number, outcomes: readonly RowOutcome[]): ImportItem {
  if (item.doneChunks.includes(chunk)) return item;
  const counts = { ...item.summary.counts };
  const verdicts = { ...item.summary.verdicts };
  const gaps = structuredClone(item.summary.gaps ?? noGaps());
  for (const { counted, verdict, gaps: own } of outcomes.flatMap(({ filed }) => filed ?? [])) {
    counts.processed++;
    counts[counted]++;
    if (verdict) verdicts[verdict]++;
    addGaps(gaps, own);
  }
  const summary = { ...item.summary, counts, verdicts, gaps };
  return moved({ ...item, summary, doneChunks: [...item.doneChunks, chunk] }, summary.status, summary.errors);
}

/** Files and checks one chunk of rows, and counts it once. Gives nothing if the time ran out. */
export async function importChunk(
  services: Services,
  { summary }: ImportItem,
  folder: string,
  chunk: number,
  deadline: Deadline,
): Promise<ImportItem | undefined> {
  const objects = await services.objects();
  const rows = await objects.getJson<ChunkRow[]>(chunkKey(folder, chunk));
  const journal = await StoredJournal.open(services, journalKey(folder, chunk));
  const outcomes = journal.get<RowOutcome[]>("outcomes") ?? [];
  for (const [index, group] of inGroups(rows.slice(outcomes.length), MAX_BATCH).entries()) {
    const done = index > 0 && deadline.turnIsOver() ? undefined : await importRows(services, summary, group, deadline);
    if (!done) {
      journal.set("outcomes", outcomes);
      await journal.save();
      return undefined;
    }
    outcomes.push(...done);
  }
  await objects.put(partKey(folder, chunk), outcomes.map(({ line }) => line).join(""));
  return changeImport(services.table, summary.id, (now) => withChunk(now, chunk, outcomes));
}
