import { digestOf } from "../../engine/model/documents/digest.ts";
import { closed } from "../../engine/model/schema/fields.ts";
import { InputError, quote } from "../../engine/model/schema/problem.ts";
import { parseWith } from "../../engine/model/schema/validate.ts";
import { ownFindings } from "../../engine/protection/common/own-findings.ts";
import { type ProtectedReceiver, protectedReceiverSchema } from "../../engine/protection/common/receiver.ts";
import { parseReceiver } from "../../engine/protection/parse.ts";
import { untilSettled } from "../../store/batches.ts";
import { publishReceiver } from "../../store/publish.ts";
import { readReceiver, receiverEntry } from "../../store/receivers.ts";
import type { CurrentRules, ReceiverEntry } from "../../store/rule-store.ts";
import { currentTerrain, overTerrain } from "../../store/stored-terrain.ts";
import { ROLES } from "../http/caller.ts";
import { pageOf, pageQuery, paging } from "../http/paging.ts";
import { HttpError, notFound } from "../http/problem.ts";
import { bodyAndReason, orWithReason, reasonSchema } from "../http/reason.ts";
import { entityTag, matches } from "../http/request.ts";
import { type Answer, type Call, json, NO_CONTENT, route } from "../http/route.ts";
import { listedReceiverSchema, storedReceiverSchema } from "../resources/receiver-schemas.ts";

/** A function that checks a filing against one receiver holds them all in memory. */
const MAX_RECEIVERS = 5000;
const IF_MATCH = { "If-Match": "The ETag that was read. If the receiver has changed since, the answer is 412." };
const reasonQuery = reasonSchema(2000);
const NO_FIELDS = closed({});

type Change = Call<{ reason?: string }>;

const locationOf = (id: string): string => `/v1/receivers/${encodeURIComponent(id)}`;

function listedView({ latitudeDeg, longitudeDeg, ...entry }: ReceiverEntry): object {
  return {
    ...entry,
    location: locationOf(entry.id),
    latitudeDeg: latitudeDeg ?? null,
    longitudeDeg: longitudeDeg ?? null,
  };
}

function stored({ ruleSet }: CurrentRules, entry: ReceiverEntry, receiver: ProtectedReceiver, status = 200): Answer {
  const body = { ...listedView(entry), receiver, findings: ownFindings(ruleSet, receiver) };
  return json(body, status, { etag: entityTag(entry.digest), location: locationOf(entry.id) });
}

function changeable({ param, header }: Change, rules: CurrentRules): ReceiverEntry {
  const entry = receiverEntry(rules, param("id"));
  if (!entry) throw notFound("receiver");
  const ifMatch = header("if-match");
  if (ifMatch !== undefined && !matches(ifMatch, entry.digest))
    throw new HttpError(412, "The receiver has changed since you read it. Read it again.");
  return entry;
}

/**
 * An address is made from the id. A browser folds dots away, and API Gateway decodes the path before it passes it on,
 * so that `a%2Fb` would be two segments and `a%3Fb` the receiver `a`.
 */
function requireAddressable(id: string): void {
  if (id !== "." && id !== ".." && !/[/\\?#%\p{Cc}\p{Cs}]/u.test(id)) return;
  const message = `${quote(id)} cannot be part of an address. Choose an id with none of / \\ ? # %, and not only dots.`;
  throw new InputError([{ field: "id", message }]);
}

/** One that gives only its height is stored with the altitude that the terrain gives it now. */
async function receiverIn({ services }: Change, rules: CurrentRules, body: unknown): Promise<ProtectedReceiver> {
  const terrain = await currentTerrain(services, rules);
  return parseReceiver(
    rules.ruleSet,
    await overTerrain(terrain, (survey) => survey?.receiver(rules.ruleSet, body) ?? body),
  );
}

/** Gives nothing if the head has moved meanwhile. */
async function save(
  call: Change,
  rules: CurrentRules,
  receiver: ProtectedReceiver,
  reason: string | null,
  status: number,
): Promise<Answer | undefined> {
  const existing = receiverEntry(rules, receiver.id);
  if (existing?.digest === digestOf(receiver)) return stored(rules, existing, receiver);
  const record = { publishedBy: call.caller.name, reason };
  const manifest = await publishReceiver(call.services, rules, receiver.id, receiver, record);
  const entry = manifest?.receivers?.find(({ id }) => id === receiver.id);
  return entry && stored(rules, entry, receiver, status);
}

export const routes = [
  route({
    method: "POST",
    path: "/v1/receivers",
    name: "addReceiver",
    summary:
      "Register a receiver, and recheck the filings in its band. The same again is 200, and other values are 409.",
    roles: ["reviewer"],
    query: reasonQuery,
    body: orWithReason(protectedReceiverSchema, reasonQuery),
    responses: { 200: storedReceiverSchema, 201: storedReceiverSchema },
    async handle(call) {
      const { body, reason } = await bodyAndReason(call, reasonQuery);
      return untilSettled("adding a receiver", async () => {
        const rules = await call.services.rules.current();
        const receiver = await receiverIn(call, rules, body);
        requireAddressable(receiver.id);
        const existing = receiverEntry(rules, receiver.id);
        if (existing && existing.digest !== digestOf(receiver)) {
          const location = locationOf(receiver.id);
          const message = `${quote(receiver.id)} is already registered with other values. Change it with PUT ${location}, or use another id.`;
          throw new HttpError(409, message, [{ field: "id", message }], { location });
        }
        if (!existing && (rules.manifest.receivers?.length ?? 0) >= MAX_RECEIVERS)
          throw new HttpError(409, `The service holds at most ${MAX_RECEIVERS} receivers. Remove one first.`);
        return save(call, rules, receiver, reason, 201);
      });
    },
  }),
  route({
    method: "GET",
    path: "/v1/receivers",
    name: "listReceivers",
    summary: "List the protected receivers, by id.",
    roles: ROLES,
    query: pageQuery,
    responses: { 200: pageOf(listedReceiverSchema) },
    async handle(call) {
      const { limit, after = "0", page } = paging(call, "receivers");
      const { receivers = [] } = (await call.services.rules.current()).manifest;
      const end = Number(after) + limit;
      const items = receivers.slice(Number(after), end);
      return json(page({ items, after: end < receivers.length ? String(end) : undefined }, listedView));
    },
  }),
  route({
    method: "GET",
    path: "/v1/receivers/{id}",
    name: "getReceiver",
    summary: "Get a receiver, with its ETag and what the rules ask of its own antenna.",
    roles: ROLES,
    responses: { 200: storedReceiverSchema },
    async handle({ services, param }) {
      const rules = await services.rules.current();
      const entry = receiverEntry(rules, param("id"));
      if (!entry) throw notFound("receiver");
      return stored(rules, entry, await readReceiver(services, entry.digest));
    },
  }),
  route({
    method: "GET",
    path: "/v1/receivers/{id}/revisions/{digest}",
    name: "getReceiverRevision",
    summary: "Get a receiver as a report saw it, even if it has since been changed or removed.",
    roles: ROLES,
    responses: { 200: protectedReceiverSchema },
    async handle({ services, param }) {
      const digest = param("digest");
      const value = /^sha256:[0-9a-f]{64}$/.test(digest)
        ? await services.rules.value<Partial<ProtectedReceiver>>(digest)
        : undefined;
      if (value?.id !== param("id") || value.receiverType === undefined) throw notFound("revision of this receiver");
      return json(value);
    },
  }),
  route({
    method: "PUT",
    path: "/v1/receivers/{id}",
    name: "changeReceiver",
    summary: "Change a receiver, and recheck the filings in its old and new bands. The body is the whole receiver.",
    roles: ["reviewer"],
    query: reasonQuery,
    headers: IF_MATCH,
    body: orWithReason(protectedReceiverSchema, reasonQuery),
    responses: { 200: storedReceiverSchema },
    async handle(call) {
      const { body, reason } = await bodyAndReason(call, reasonQuery);
      return untilSettled("changing a receiver", async () => {
        const rules = await call.services.rules.current();
        const { id } = changeable(call, rules);
        const receiver = await receiverIn(call, rules, body);
        if (receiver.id !== id)
          throw new InputError([
            { field: "id", message: `must stay ${quote(id)}. To rename a receiver, add it anew and remove this one.` },
          ]);
        return save(call, rules, receiver, reason, 200);
      });
    },
  }),
  route({
    method: "DELETE",
    path: "/v1/receivers/{id}",
    name: "removeReceiver",
    summary: "Stop protecting a receiver, and recheck the filings in its band. Its revisions stay.",
    roles: ["reviewer"],
    query: reasonQuery,
    headers: IF_MATCH,
    body: reasonQuery,
    responses: { 204: null },
    async handle(call) {
      const { body, reason } = await bodyAndReason(call, reasonQuery, {});
      parseWith(NO_FIELDS, body);
      const record = { publishedBy: call.caller.name, reason };
      await untilSettled("removing a receiver", async () => {
        const rules = await call.services.rules.current();
        return publishReceiver(call.services, rules, changeable(call, rules).id, undefined, record);
      });
      return NO_CONTENT;
    },
  }),
];
