import { Type } from "@sinclair/typebox";
import { FILING_KINDS } from "../../engine/model/filings/filing.ts";
import { reportSchema, upcomingSchema } from "../../engine/model/report.ts";
import { choice, closed, nullable } from "../../engine/model/schema/fields.ts";
import {
  type Content,
  FILING_STATUSES,
  type FilingItem,
  itemKey,
  type ListedFiling,
  type Summary,
  statusUnder,
} from "../../store/filing-item.ts";
import { awaitsReview } from "../../store/filing-list.ts";
import { isHashKey } from "../../store/keys.ts";
import { unpack } from "../../store/packed.ts";
import { latestRecord } from "../../store/records.ts";
import type { CurrentRules } from "../../store/rule-store.ts";
import type { Services } from "../../store/services.ts";
import { NO_BAND } from "../../store/tally.ts";
import { type Caller, canSee } from "../http/caller.ts";
import { HttpError, notFound } from "../http/problem.ts";
import { entityTag } from "../http/request.ts";
import type { Call } from "../http/route.ts";
import { decisionSchema, decisionView, listedDecisionSchema, listedDecisionView } from "./decision-views.ts";
import { filingSchema, timestamp, verdictSchema } from "./schemas.ts";

export const statusSchema = choice("Status", [...FILING_STATUSES, "withdrawn"]);
export const kindSchema = choice("Kind", FILING_KINDS);
const figure = nullable(Type.Number());

const listedFields = {
  key: Type.String({ description: "The service's name for the filing, made from its organisation and id." }),
  location: Type.String(),
  id: Type.String({ description: "The filer's own name for it." }),
  organisation: Type.String(),
  kind: kindSchema,
  frequencyMHz: Type.Number(),
  bandwidthMHz: figure,
  ruleBand: Type.String({ description: `The band that it is counted under, as in 25250-27500; or ${NO_BAND}.` }),
  latitudeDeg: figure,
  longitudeDeg: figure,
  azimuthDeg: figure,
  farEndLatitudeDeg: figure,
  farEndLongitudeDeg: figure,
  revision: Type.Integer(),
  etag: Type.String({ description: "Names this revision and report. Send it back with a decision." }),
  status: statusSchema,
  verdict: nullable(verdictSchema),
  marginDb: figure,
  rule: nullable(Type.String({ description: "With clause and marginDb, the finding that decides the verdict." })),
  clause: nullable(Type.String()),
  upcoming: nullable(upcomingSchema),
  warningCount: Type.Integer({ description: "How many warnings its report has." }),
  decision: nullable(listedDecisionSchema),
  awaitingReview: Type.Boolean({ description: "It has a current report, and no decision or a stale one." }),
  commentCount: Type.Integer(),
  createdAt: timestamp,
  updatedAt: timestamp,
};
export const listedFilingSchema = closed(listedFields);
export const storedFilingSchema = closed({
  ...listedFields,
  decision: nullable(decisionSchema),
  filing: filingSchema,
  report: nullable(reportSchema),
});

export const locationOf = (key: string): string => `/v1/filings/${key}`;

/** The revision, and once that has been rechecked also the report's number: `2`, or `2.5`. */
export function versionOf({ revision, checked }: Summary): string {
  return checked?.recheck ? `${revision}.${checked.recheck}` : String(revision);
}

export function listedView(
  { sk: key, summary }: ListedFiling,
  rules: CurrentRules,
): Record<keyof typeof listedFields, unknown> {
  const {
    id,
    organisation,
    kind,
    frequencyMHz,
    bandwidthMHz = null,
    latitudeDeg = null,
    longitudeDeg = null,
    azimuthDeg = null,
    farEndLatitudeDeg = null,
    farEndLongitudeDeg = null,
    revision,
    createdAt,
    updatedAt,
  } = summary;
  const status = statusUnder(summary, rules);
  const {
    verdict = null,
    marginDb = null,
    rule = null,
    clause = null,
    upcoming = null,
    warningCount = 0,
  } = (status === "checked" ? summary.checked : undefined) ?? {};
  return {
    key,
    location: locationOf(key),
    id,
    organisation,
    kind,
    frequencyMHz,
    bandwidthMHz,
    ruleBand: summary.ruleBand ?? NO_BAND,
    latitudeDeg,
    longitudeDeg,
    azimuthDeg,
    farEndLatitudeDeg,
    farEndLongitudeDeg,
    revision,
    etag: entityTag(versionOf(summary)),
    status,
    verdict,
    marginDb,
    rule,
    clause,
    upcoming,
    warningCount,
    decision: summary.decision ? listedDecisionView(summary.decision) : null,
    awaitingReview: awaitsReview(summary, rules),
    commentCount: summary.commentCount ?? 0,
    createdAt,
    updatedAt,
  };
}

export async function storedView(services: Services, item: FilingItem): Promise<object> {
  const listed = listedView(item, await services.rules.current());
  const { filing } = await unpack<Content>(services, item.content);
  const decision = latestRecord(item, "decision");
  return {
    ...listed,
    decision: decision ? await decisionView(services, decision) : null,
    filing,
    report: listed.status === "checked" && item.result ? await unpack(services, item.result.report) : null,
  };
}

/** Another organisation's filing is answered exactly as one that does not exist. */
export function requireVisible(caller: Caller, item: FilingItem | undefined): FilingItem {
  if (!item || !canSee(caller, item.summary.organisation)) throw notFound("filing");
  return item;
}

export function requireOnRecord(item: FilingItem): FilingItem {
  if (item.summary.status !== "withdrawn") return item;
  throw new HttpError(
    410,
    `The filing was withdrawn at ${item.summary.updatedAt}. Its history is at ${locationOf(item.sk)}/reports.`,
  );
}

export function keyParam({ param }: Call<unknown>): string {
  if (!isHashKey(param("key"))) throw notFound("filing");
  return param("key");
}

export async function visibleFiling(call: Call<unknown>): Promise<FilingItem> {
  return requireVisible(call.caller, await call.services.table.get<FilingItem>(itemKey(keyParam(call))));
}
