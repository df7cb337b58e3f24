import { parseFiling } from "../../engine/model/filings/filing.ts";
import { choice, closed, optional } from "../../engine/model/schema/fields.ts";
import { InputError, quote } from "../../engine/model/schema/problem.ts";
import {
  contentDigest,
  type FilingItem,
  filingKey,
  itemKey,
  nextRevision,
  withStatus,
} from "../../store/filing-item.ts";
import { changeFiling } from "../../store/filings.ts";
import { type Services, sendOrLeave } from "../../store/services.ts";
import { ownOrganisation, requireOwner } from "../http/caller.ts";
import { onceForKey } from "../http/idempotency.ts";
import { fitsInAnswer } from "../http/large-answer.ts";
import { HttpError } from "../http/problem.ts";
import { entityTag, matches } from "../http/request.ts";
import { type Answer, type Call, json, NO_CONTENT, route } from "../http/route.ts";
import {
  keyParam,
  locationOf,
  requireOnRecord,
  requireVisible,
  storedFilingSchema,
  storedView,
  versionOf,
  visibleFiling,
} from "../resources/filing-views.ts";
import { filingSchema } from "../resources/schemas.ts";

const IF_MATCH = { "If-Match": "The ETag that was read. If the filing has been amended since, the answer is 412." };

function requireChangeable({ caller, header }: Call<unknown>, stored: FilingItem | undefined): FilingItem {
  const item = requireVisible(caller, stored);
  requireOwner(caller, item.summary.organisation);
  // A recheck is no reason to refuse an amendment, so the report's part of a tag is dropped.
  const ifMatch = header("if-match")?.replace(/\.\d+/g, "");
  if (ifMatch !== undefined && !matches(ifMatch, item.summary.revision)) {
    throw new HttpError(412, `The filing is now at revision ${item.summary.revision}. Read it again.`);
  }
  return item;
}

async function accepted(services: Services, item: FilingItem): Promise<Answer> {
  if (item.summary.status === "pending")
    await sendOrLeave(services, "check", [{ key: item.sk }], item.summary.organisation);
  const view = await storedView(services, item);
  const headers = { location: locationOf(item.sk), etag: entityTag(versionOf(item.summary)) };
  const whole = json(view, 202, headers);
  // Not redirected as other large answers are, since its status and Location are what the caller needs.
  return fitsInAnswer(whole) ? whole : json({ ...view, report: null }, 202, headers);
}

export const routes = [
  route({
    method: "POST",
    path: "/v1/filings",
    name: "submitFiling",
    summary:
      "File. The check follows as an event. The same id again is accepted if nothing differs, and is otherwise 409.",
    roles: ["filer"],
    headers: { "Idempotency-Key": "Any text. A repeat changes nothing, even after an amendment." },
    body: filingSchema,
    responses: { 202: storedFilingSchema },
    async handle(call) {
      const { services } = call;
      const organisation = ownOrganisation(call.caller);
      const content = { filing: parseFiling(await call.json()), assumptions: [] };
      const digest = contentDigest(content);
      const key = filingKey(organisation, content.filing.id);
      const submit = (before: FilingItem | undefined): FilingItem | Promise<FilingItem> => {
        if (!before || before.summary.status === "withdrawn")
          return nextRevision(services, before, organisation, content);
        if (before.contentDigest === digest) return before;
        const message = `${quote(content.filing.id)} is already filed with other values. Amend it with PUT ${locationOf(key)}, or use another id.`;
        throw new HttpError(409, message, [{ field: "id", message }], { location: locationOf(key) });
      };
      const item = await onceForKey(call, digest, () => changeFiling(services, key, submit));
      return accepted(
        services,
        item ?? requireOnRecord(requireVisible(call.caller, await services.table.get<FilingItem>(itemKey(key)))),
      );
    },
  }),
  route({
    method: "GET",
    path: "/v1/filings/{key}",
    name: "getFiling",
    summary: "Get a filing with its status and, if that is checked, its current report.",
    roles: ["filer", "reviewer"],
    query: closed(
      optional({ include: choice("Include", ["withdrawn"], "Give a withdrawn filing too, in place of 410.") }),
    ),
    responses: { 200: storedFilingSchema },
    async handle(call) {
      const item = await visibleFiling(call);
      if (!call.query.include) requireOnRecord(item);
      return json(await storedView(call.services, item), 200, { etag: entityTag(versionOf(item.summary)) });
    },
  }),
  route({
    method: "PUT",
    path: "/v1/filings/{key}",
    name: "amendFiling",
    summary: "Amend a filing. The body is the whole new revision.",
    roles: ["filer"],
    headers: IF_MATCH,
    body: filingSchema,
    responses: { 202: storedFilingSchema },
    async handle(call) {
      const body = await call.json();
      const item = await changeFiling(call.services, keyParam(call), (stored) => {
        const before = requireOnRecord(requireChangeable(call, stored));
        const { id, organisation } = before.summary;
        const content = { filing: parseFiling(body), assumptions: [] };
        if (filingKey(organisation, content.filing.id) !== before.sk) {
          throw new InputError([
            { field: "id", message: `must stay ${quote(id)}. To rename a filing, withdraw it and file it anew.` },
          ]);
        }
        return before.contentDigest === contentDigest(content)
          ? before
          : nextRevision(call.services, before, organisation, content);
      });
      return accepted(call.services, item);
    },
  }),
  route({
    method: "DELETE",
    path: "/v1/filings/{key}",
    name: "withdrawFiling",
    summary: "Withdraw a filing. Its history stays.",
    roles: ["filer"],
    headers: IF_MATCH,
    responses: { 204: null },
    async handle(call) {
      await changeFiling(call.services, keyParam(call), (stored) => {
        const before = requireChangeable(call, stored);
        return before.summary.status === "withdrawn" ? before : withStatus(before, "withdrawn");
      });
      return NO_CONTENT;
    },
  }),
  route({
    method: "POST",
    path: "/v1/filings/{key}/retry",
    name: "retryFiling",
    summary: "Queue a failed filing's check again. Any other filing is left as it is.",
    roles: ["filer", "reviewer"],
    responses: { 202: storedFilingSchema },
    async handle(call) {
      const item = await changeFiling(call.services, keyParam(call), (stored) => {
        const before = requireOnRecord(requireVisible(call.caller, stored));
        return before.summary.status === "failed" ? withStatus(before, "pending") : before;
      });
      return accepted(call.services, item);
    },
  }),
];
