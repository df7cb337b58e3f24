import { type TObject, Type } from "@sinclair/typebox";
import { groupBy } from "../../engine/model/lists.ts";
import { choice, closed, nullable, optional, text } from "../../engine/model/schema/fields.ts";
import { VERDICTS } from "../../engine/model/verdict.ts";
import { mapConcurrently } from "../../store/batches.ts";
import { DECISION_STATES, isUndecided } from "../../store/decisions.ts";
import { CAUSES, FILING_STATUSES } from "../../store/filing-item.ts";
import { recentFlips } from "../../store/flips.ts";
import { SHARDS } from "../../store/keys.ts";
import { unfinishedShards } from "../../store/recheck-progress.ts";
import type { CurrentRules } from "../../store/rule-store.ts";
import { type Services, sendOrLeave } from "../../store/services.ts";
import { type Cell, cellOf, NO_BAND, overdrawnCounter, WITHDRAWN_COUNTER } from "../../store/tally.ts";
import { type Counts, countNoted, readNotes, readTotals } from "../../store/totals.ts";
import { visibleOrganisation } from "../http/caller.ts";
import { json, route } from "../http/route.ts";
import { flipSchema, timestamp } from "../resources/schemas.ts";

/** A request counts up to about this many changed filings of each shard itself, and leaves more to the queue. */
const MAX_COUNTED_AT_ONCE = 100;
const RECENT_FLIPS = 20;

const countsOf = (names: readonly string[], description?: string): TObject =>
  closed(Object.fromEntries(names.map((name) => [name, Type.Integer()])), { description });
const byVerdict = countsOf(VERDICTS, "The checked filings.");

const summarySchema = closed({
  status: choice(
    "Status",
    ["current", "updating"],
    "updating while a recheck runs or changes are still being counted.",
  ),
  total: Type.Integer({ description: "The filings on record, which leaves out the withdrawn." }),
  withdrawn: Type.Integer(),
  byStatus: countsOf(FILING_STATUSES),
  byVerdict,
  byDecision: countsOf(DECISION_STATES),
  byBand: Type.Array(
    closed({
      ruleBand: Type.String({ description: `As the list's filter takes it: the edges in MHz, or ${NO_BAND}.` }),
      bandMHz: nullable(Type.Array(Type.Number())),
      total: Type.Integer(),
      byVerdict,
    }),
    { description: "Each filing is in one of these. They are in order of frequency." },
  ),
  awaitingReview: closed({ total: Type.Integer(), stale: Type.Integer(), byVerdict }),
  overdrawnBudgets: Type.Array(closed({ receiverId: Type.String(), filingCount: Type.Integer() }), {
    description:
      "The receivers whose budgets have no room for some of these filings, with how many. The most come first.",
  }),
  recentFlips: Type.Array(
    closed({
      ...flipSchema.properties,
      checkedAt: timestamp,
      cause: choice("Cause", CAUSES),
      publication: nullable(Type.Integer()),
    }),
    { description: `The last ${RECENT_FLIPS} verdicts that a recheck changed, newest first.` },
  ),
});

type Counted = Cell & { count: number };

const sumOf = (cells: readonly Counted[]): number => cells.reduce((sum, { count }) => sum + count, 0);

function totalsBy(cells: readonly Counted[], names: readonly string[], nameOf: (cell: Cell) => string): Counts {
  return Object.fromEntries(names.map((name) => [name, sumOf(cells.filter((cell) => nameOf(cell) === name))]));
}

const statusOf = ({ rank }: Cell): string => (rank === "pending" || rank === "failed" ? rank : "checked");
const verdictsIn = (cells: readonly Counted[]): Counts => totalsBy(cells, VERDICTS, ({ rank }) => rank);

function bandsIn(cells: readonly Counted[]): object[] {
  const edge = (bandMHz: number[] | null, at: number): number => bandMHz?.[at] ?? Number.MAX_VALUE;
  return [...groupBy(cells, ({ ruleBand }) => ruleBand)]
    .map(([ruleBand, own]) => ({
      ruleBand,
      bandMHz: ruleBand === NO_BAND ? null : ruleBand.split("-").map(Number),
      total: sumOf(own),
      byVerdict: verdictsIn(own),
    }))
    .sort((a, b) => edge(a.bandMHz, 0) - edge(b.bandMHz, 0) || edge(a.bandMHz, 1) - edge(b.bandMHz, 1));
}

function totalsView(counts: Counts, { manifest }: CurrentRules): object {
  const cells = Object.entries(counts).flatMap(([counter, count]) => {
    const cell = cellOf(counter);
    return cell ? [{ ...cell, count }] : [];
  });
  const awaiting = cells.filter((cell) => statusOf(cell) === "checked" && isUndecided(cell.decision));
  return {
    total: sumOf(cells),
    withdrawn: counts[WITHDRAWN_COUNTER] ?? 0,
    byStatus: totalsBy(cells, FILING_STATUSES, statusOf),
    byVerdict: verdictsIn(cells),
    byDecision: totalsBy(cells, DECISION_STATES, ({ decision }) => decision),
    byBand: bandsIn(cells),
    awaitingReview: {
      total: sumOf(awaiting),
      stale: sumOf(awaiting.filter(({ decision }) => decision === "stale")),
      byVerdict: verdictsIn(awaiting),
    },
    overdrawnBudgets: (manifest.receivers ?? [])
      .map(({ id }) => ({ receiverId: id, filingCount: counts[overdrawnCounter(id)] ?? 0 }))
      .filter(({ filingCount }) => filingCount > 0)
      .sort((a, b) => b.filingCount - a.filingCount),
  };
}

/** Counts the latest changes, so that a caller finds its own in the totals. Says whether that was all of them. */
async function catchUp(services: Services): Promise<boolean> {
  const behind = await mapConcurrently(SHARDS, async (shard) => {
    // The second try is for when another reader was counting the same changes.
    for (let tries = 0; tries < 2; tries++) {
      const { notes, after } = await readNotes(services, shard, MAX_COUNTED_AT_ONCE);
      if (after) break;
      if (await countNoted(services, shard, notes)) return [];
    }
    return [{ count: shard }];
  });
  await sendOrLeave(services, "recheck", behind.flat());
  return behind.flat().length === 0;
}

export const routes = [
  route({
    method: "GET",
    path: "/v1/summary",
    name: "getSummary",
    summary:
      "Get the totals of the filings that the caller may see, what awaits review, overdrawn budgets and recent flips.",
    roles: ["filer", "reviewer"],
    query: closed(optional({ organisation: text("Organisation", 200, "For a reviewer: one organisation's filings.") })),
    responses: { 200: summarySchema },
    async handle({ services, caller, query }) {
      const organisation = visibleOrganisation(caller) ?? query.organisation;
      const rules = await services.rules.current();
      if (organisation !== (query.organisation ?? organisation))
        return json({ status: "current", ...totalsView({}, rules), recentFlips: [] });
      // Asked first: a recheck that ends while the totals are read may have changed them.
      const rechecking = (await unfinishedShards(services.table, rules.head.publication.number)).length > 0;
      const isCounted = await catchUp(services);
      return json({
        status: isCounted && !rechecking ? "current" : "updating",
        ...totalsView(await readTotals(services, organisation), rules),
        recentFlips: await recentFlips(services.table, organisation, RECENT_FLIPS),
      });
    },
  }),
];
