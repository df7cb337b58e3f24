import { type Static, Type } from "@sinclair/typebox";
import { digestOf } from "../../engine/model/documents/digest.ts";
import type { Finding, Report } from "../../engine/model/report.ts";
import { closed, optional } from "../../engine/model/schema/fields.ts";
import { quote } from "../../engine/model/schema/problem.ts";
import { refuseProblems, refuseUnused } from "../../engine/model/schema/refusal.ts";
import { type Decision, withDecision } from "../../store/decisions.ts";
import { type FilingItem, type Result, statusUnder } from "../../store/filing-item.ts";
import { unpack } from "../../store/packed.ts";
import { latestRecord, recordCount } from "../../store/records.ts";
import type { CurrentRules } from "../../store/rule-store.ts";
import { asWaived, findingsToWaive, type Waiver } from "../../store/waivers.ts";
import { HttpError } from "../http/problem.ts";
import { matches } from "../http/request.ts";
import type { Call } from "../http/route.ts";
import { outcomeSchema, prose, waiverSchema } from "./decision-views.ts";
import { requireOnRecord, versionOf } from "./filing-views.ts";

const condition = prose("Condition", 2000);

export const rulingFields = {
  outcome: outcomeSchema,
  reason: prose("Reason", 2000),
  conditions: Type.Optional(Type.Array(condition, { maxItems: 50, description: "For an approval." })),
};

export const rulingSchema = closed({
  ...rulingFields,
  ...optional({
    waivers: Type.Array(waiverSchema, {
      maxItems: 100,
      description: "For an approval: one for each clause with a finding that does not pass.",
    }),
    lastDecision: Type.Integer({
      minimum: 0,
      description: "The number of the latest decision that was read, or 0. If there is a later one, the answer is 412.",
    }),
  }),
});
/** A decision as a reviewer sends it. */
export type Ruling = Static<typeof rulingSchema>;

export function requireCoherent({ outcome, conditions, waivers }: Ruling): void {
  const given = { conditions: conditions?.[0], waivers: waivers?.[0] };
  if (outcome !== "approved") refuseUnused(given, ["conditions", "waivers"], `when a filing is ${outcome}`);
}

/** The filing's result, if it is current and is the one that the reviewer saw. */
function seenResult({ summary, result }: FilingItem, rules: CurrentRules, etag: string | undefined): Result {
  const status = statusUnder(summary, rules);
  if (etag !== undefined && !matches(etag, versionOf(summary)))
    throw new HttpError(
      412,
      "The filing or its report has changed since you read it. Read it again before you decide.",
    );
  if (etag !== undefined && status !== "checked" && result)
    throw new HttpError(
      412,
      `The report that you read is out of date, and the filing is ${status}. Wait for its new one.`,
    );
  if (status !== "checked" || !result)
    throw new HttpError(409, `There is no current report to decide on: the filing is ${status}.`);
  if (etag === undefined && (summary.revision > 1 || result.number > 1))
    throw new HttpError(
      428,
      "The filing has been amended or rechecked. Send the etag that you read, to say which report you saw.",
    );
  return result;
}

function covers({ rule, clause, receiverId }: Waiver, finding: Finding): boolean {
  return (
    rule === finding.rule && clause === finding.clause && (receiverId ?? finding.receiverId) === finding.receiverId
  );
}

function requireWaivers(unmet: readonly Finding[], waivers: readonly Waiver[]): void {
  const nameOf = ({ rule, clause, receiverId }: Omit<Waiver, "reason">): string =>
    `rule ${quote(rule)}, clause ${quote(clause)}${receiverId === undefined ? "" : `, for ${quote(receiverId)}`}`;
  const unwaived = unmet
    .filter((finding) => !waivers.some((waiver) => covers(waiver, finding)))
    .map((finding) => `needs one for ${nameOf(finding)}, whose verdict is ${finding.verdict}.`);
  refuseProblems([
    ...[...new Set(unwaived)].map((message) => ({ field: "waivers", message })),
    ...waivers.flatMap((waiver, index) =>
      unmet.some((finding) => covers(waiver, finding))
        ? []
        : [{ field: `waivers[${index}]`, message: `no finding under ${nameOf(waiver)} needs a waiver. Remove it.` }],
    ),
  ]);
}

/** Whether the filing's standing decision is this very one, as when a request is sent again after its answer was lost. */
async function isRepeat({ services, caller }: Call<unknown>, item: FilingItem, ruling: Ruling): Promise<boolean> {
  const record = latestRecord(item, "decision");
  if (!record || record.staleBecause) return false;
  const standing = await unpack<Decision>(services, record.body);
  const gist = ({ outcome, reason, conditions = [], waivers = [] }: Ruling): string =>
    digestOf([outcome, reason, conditions, waivers]);
  return (
    standing.decidedBy === caller.name &&
    standing.reportNumber === item.result?.number &&
    gist(standing) === gist(ruling)
  );
}

/**
 * The filing with the decision; or, for a repeat, the filing itself. `etag` is the version that the reviewer read.
 * `requireFit` may add a route's own refusals. Throws `HttpError` and `InputError`.
 */
export async function decide(
  call: Call<unknown>,
  item: FilingItem,
  rules: CurrentRules,
  ruling: Ruling,
  etag: string | undefined,
  requireFit?: (item: FilingItem) => void,
): Promise<FilingItem> {
  const { services, caller } = call;
  const { outcome, reason, conditions = [], waivers = [], lastDecision } = ruling;
  const result = seenResult(requireOnRecord(item), rules, etag);
  if (await isRepeat(call, item, ruling)) return item;
  if (lastDecision !== undefined && lastDecision !== recordCount(item, "decision"))
    throw new HttpError(
      412,
      "The filing's latest decision is not the one that you read. Read it again before you decide.",
    );
  requireFit?.(item);

  const unmet = outcome === "approved" ? findingsToWaive(await unpack<Report>(services, result.report)) : [];
  requireWaivers(unmet, waivers);
  return withDecision(services, item, {
    outcome,
    decidedBy: caller.name,
    decidedAt: new Date().toISOString(),
    revision: result.revision,
    reportNumber: result.number,
    verdict: result.verdict,
    reason,
    conditions,
    waivers,
    waived: unmet.map(asWaived),
  });
}
