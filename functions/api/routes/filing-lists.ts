import { Type } from "@sinclair/typebox";
import { reportSchema } from "../../engine/model/report.ts";
import { type Band, choice, closed, nullable, optional, text } from "../../engine/model/schema/fields.ts";
import { DECISION_STATES } from "../../store/decisions.ts";
import { CAUSES, type Content } from "../../store/filing-item.ts";
import { listFilings } from "../../store/filing-list.ts";
import { type HistoryItem, historyOf } from "../../store/history.ts";
import { unpack } from "../../store/packed.ts";
import type { Services } from "../../store/services.ts";
import { visibleOrganisation } from "../http/caller.ts";
import { pageFields, pageOf, pageQuery, paging } from "../http/paging.ts";
import { badQuery } from "../http/request.ts";
import { json, route } from "../http/route.ts";
import { kindSchema, listedFilingSchema, listedView, statusSchema, visibleFiling } from "../resources/filing-views.ts";
import { publicationSchema, timestamp, verdictSchema } from "../resources/schemas.ts";

/** A page of history ends once it is this long, well below the 6 MB that a function may return. */
const MAX_PAGE_CHARACTERS = 2 ** 20;

const listQuery = closed({
  ...pageFields,
  ...optional({
    order: choice("Order", ["newest", "worst"], "By first submission (the default), or by verdict and then margin."),
    verdict: verdictSchema,
    status: statusSchema,
    decision: choice(
      "Decision",
      ["awaiting", ...DECISION_STATES],
      "awaiting is the queue for review: a current report, and no decision or a stale one.",
    ),
    kind: kindSchema,
    ruleBand: Type.String({
      pattern: "^(none|[\\d.]{1,30}-[\\d.]{1,30})$",
      description: "Give one of the summary's bands, as in 25250-27500, or none.",
    }),
    band: Type.String({
      pattern: "^\\d{1,9}(\\.\\d{1,9})?-\\d{1,9}(\\.\\d{1,9})?$",
      description: "Write the edges in MHz, as in 25250-27500.",
    }),
    import: text("Import", 100, "Filings that were in this import."),
    search: text("Search", 200, "Text that the id contains, in any case."),
    organisation: text("Organisation", 200, "For a reviewer: one organisation's filings."),
  }),
});

const entrySchema = closed({
  number: Type.Integer(),
  revision: Type.Integer(),
  checkedAt: timestamp,
  verdict: verdictSchema,
  previousVerdict: nullable(verdictSchema),
  ruleSetDigest: Type.String(),
  cause: choice("Cause", CAUSES),
  publication: nullable(publicationSchema),
  filing: Type.Object({}, { description: "The revision that was judged, as it was filed." }),
  report: reportSchema,
});

function bandOf(written: string | undefined): Band | undefined {
  if (written === undefined) return undefined;
  const [low = 0, high = 0] = written.split("-").map(Number);
  if (low > high) throw badQuery("band", "is reversed. Put the lower edge first.");
  return [low, high];
}

async function entryView(services: Services, { result, content }: HistoryItem): Promise<object> {
  const { id: _id, publication, report, ...facts } = result;
  return {
    ...facts,
    publication: (publication === undefined ? undefined : await services.rules.publication(publication)) ?? null,
    filing: (await unpack<Content>(services, content)).filing,
    report: await unpack(services, report),
  };
}

export const routes = [
  route({
    method: "GET",
    path: "/v1/filings",
    name: "listFilings",
    summary: "List filings, without their reports.",
    roles: ["filer", "reviewer"],
    query: listQuery,
    responses: { 200: pageOf(listedFilingSchema) },
    async handle(call) {
      const { services, query } = call;
      const { limit, after, page } = paging(call, "filings");
      const organisation = visibleOrganisation(call.caller) ?? query.organisation;
      if (organisation !== (query.organisation ?? organisation)) return json({ items: [], nextCursor: null });
      const rules = await services.rules.current();
      const found = await listFilings(services.table, rules, {
        ...query,
        organisation,
        limit,
        after,
        order: query.order ?? "newest",
        bandMHz: bandOf(query.band),
        importId: query.import,
      });
      return json(page(found, (item) => listedView(item, rules)));
    },
  }),
  route({
    method: "GET",
    path: "/v1/filings/{key}/reports",
    name: "listReports",
    summary: "List a filing's reports, newest first, each with what caused it.",
    roles: ["filer", "reviewer"],
    query: pageQuery,
    responses: { 200: pageOf(entrySchema) },
    async handle(call) {
      const item = await visibleFiling(call);
      const { limit, after, cursorAfter } = paging(call, `reports/${item.sk}`);
      const items: object[] = [];
      let characters = 0;
      for await (const entry of historyOf(call.services.table, item, Number(after) || Infinity)) {
        if (items.length === limit || characters > MAX_PAGE_CHARACTERS) {
          return json({ items, nextCursor: cursorAfter(String(entry.result.number)) });
        }
        items.push(await entryView(call.services, entry));
        characters += JSON.stringify(items.at(-1)).length;
      }
      return json({ items, nextCursor: null });
    },
  }),
];
