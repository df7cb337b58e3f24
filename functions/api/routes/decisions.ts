import { Type } from "@sinclair/typebox";
import { closed, nullable, optional, text } from "../../engine/model/schema/fields.ts";
import { refuseProblems } from "../../engine/model/schema/refusal.ts";
import { isRecord, parseWith } from "../../engine/model/schema/validate.ts";
import { mapConcurrently, untilSettled } from "../../store/batches.ts";
import { decisionStateOf, isUndecided } from "../../store/decisions.ts";
import type { FilingItem } from "../../store/filing-item.ts";
import { changeFiling, type FilingChange, getFilings, MAX_BATCH, saveFilings } from "../../store/filings.ts";
import { isHashKey } from "../../store/keys.ts";
import { type FilingRecord, latestRecord, listRecords } from "../../store/records.ts";
import type { Services } from "../../store/services.ts";
import { pageOf, pageQuery, paging } from "../http/paging.ts";
import { HttpError, notFound } from "../http/problem.ts";
import { type Call, json, route } from "../http/route.ts";
import { decide, type Ruling, requireCoherent, rulingFields, rulingSchema } from "../resources/deciding.ts";
import { decisionSchema, decisionView } from "../resources/decision-views.ts";
import { keyParam, requireVisible, visibleFiling } from "../resources/filing-views.ts";

const batchSchema = closed({
  ...rulingFields,
  filings: Type.Array(
    closed({ key: text("Key", 100), ...optional({ etag: text("ETag", 100, "As the list gave it.") }) }),
    {
      minItems: 1,
      maxItems: MAX_BATCH,
    },
  ),
});

const batchResultSchema = closed({
  key: Type.String(),
  status: Type.Integer({ description: "What a request for this filing alone would get: 201, 200, or a refusal." }),
  decision: nullable(decisionSchema),
  detail: nullable(Type.String({ description: "Why it was not decided." })),
});

/** A single condition may be given as it is, with no list round it. */
async function bodyOf(call: Call<unknown>): Promise<unknown> {
  const body = await call.json();
  return isRecord(body) && typeof body.conditions === "string" ? { ...body, conditions: [body.conditions] } : body;
}

function latestView(services: Services, item: FilingItem): Promise<object> {
  return decisionView(services, latestRecord(item, "decision") as FilingRecord);
}

/** Nobody has read each of a batch, so it overrides no colleague and approves nothing but passes. */
function requireRoutine({ summary }: FilingItem, { outcome }: Ruling): void {
  const state = decisionStateOf(summary);
  if (!isUndecided(state))
    throw new HttpError(409, `The filing has already been ${state}. To change that, decide it on its own.`);
  const verdict = summary.checked?.verdict;
  if (outcome === "approved" && verdict !== "pass")
    throw new HttpError(422, `The verdict is ${verdict}, and only passes are approved together. Decide it on its own.`);
}

/** What became of each filing. One that loses to another writer is read and judged again. */
async function decideEach(
  call: Call<unknown>,
  ruling: Ruling,
  etags: ReadonlyMap<string, string | undefined>,
): Promise<Map<string, HttpError | { status: number; item: FilingItem }>> {
  const { services, caller } = call;
  const outcomes = new Map<string, HttpError | { status: number; item: FilingItem }>();
  let left = [...etags.keys()].filter(isHashKey);
  await untilSettled("deciding filings", async () => {
    const items = await getFilings(services, left);
    const rules = await services.rules.current();
    const changes: FilingChange[] = [];
    for (const [index, key] of left.entries()) {
      try {
        const before = requireVisible(caller, items[index]);
        const after = await decide(call, before, rules, ruling, etags.get(key), (item) => requireRoutine(item, ruling));
        outcomes.set(key, { status: after === before ? 200 : 201, item: after });
        if (after !== before) changes.push({ before, after });
      } catch (error) {
        if (!(error instanceof HttpError)) throw error;
        outcomes.set(key, error);
      }
    }
    const written = await saveFilings(services, changes);
    left = changes.filter((_, index) => !written[index]).map(({ after }) => after.sk);
    return left.length === 0 || undefined;
  });
  return outcomes;
}

export const filingRoutes = [
  route({
    method: "POST",
    path: "/v1/filings/{key}/decisions",
    name: "decideFiling",
    summary: "Approve, refuse or return a filing. A repeat of its standing decision gets 200, and changes nothing.",
    roles: ["reviewer"],
    headers: {
      "If-Match":
        "The ETag that was read. If the filing or its report has changed since, the answer is 412. Needed once the filing has been amended or rechecked.",
    },
    body: rulingSchema,
    responses: { 200: decisionSchema, 201: decisionSchema },
    async handle(call) {
      const { services } = call;
      const key = keyParam(call);
      const ruling = parseWith(rulingSchema, await bodyOf(call));
      requireCoherent(ruling);
      let isNew = false;
      const item = await changeFiling(services, key, async (stored) => {
        const before = requireVisible(call.caller, stored);
        const after = await decide(call, before, await services.rules.current(), ruling, call.header("if-match"));
        isNew = after !== before;
        return after;
      });
      return json(await latestView(services, item), isNew ? 201 : 200);
    },
  }),
  route({
    method: "GET",
    path: "/v1/filings/{key}/decisions",
    name: "listDecisions",
    summary: "List a filing's decisions, newest first. Each replaces the one before it, and none is ever removed.",
    roles: ["filer", "reviewer"],
    query: pageQuery,
    responses: { 200: pageOf(decisionSchema) },
    async handle(call) {
      const { services } = call;
      const item = await visibleFiling(call);
      const { limit, after, cursorAfter } = paging(call, `decisions/${item.sk}`);
      const page = await listRecords(services.table, item, "decision", { limit, after, descending: true });
      const items = await mapConcurrently(page.items, (record) => decisionView(services, record));
      return json({ items, nextCursor: cursorAfter(page.after) });
    },
  }),
];

export const routes = [
  route({
    method: "POST",
    path: "/v1/decisions",
    name: "decideFilings",
    summary: `Give up to ${MAX_BATCH} filings that await review the same decision. Only passes can be approved in this way.`,
    roles: ["reviewer"],
    body: batchSchema,
    responses: { 200: closed({ results: Type.Array(batchResultSchema) }) },
    async handle(call) {
      const { filings, ...ruling } = parseWith(batchSchema, await bodyOf(call));
      requireCoherent(ruling);
      refuseProblems(
        filings.flatMap(({ key }, index) =>
          filings.findIndex((each) => each.key === key) < index
            ? [{ field: `filings[${index}].key`, message: "is in the list twice. Give it once." }]
            : [],
        ),
      );
      const outcomes = await decideEach(call, ruling, new Map(filings.map(({ key, etag }) => [key, etag])));
      const results = await mapConcurrently(filings, async ({ key }) => {
        const outcome = outcomes.get(key) ?? notFound("filing");
        return outcome instanceof HttpError
          ? { key, status: outcome.status, decision: null, detail: outcome.message }
          : { key, status: outcome.status, decision: await latestView(call.services, outcome.item), detail: null };
      });
      return json({ results });
    },
  }),
];
