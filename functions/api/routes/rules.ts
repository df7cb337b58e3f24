import { Type } from "@sinclair/typebox";
import { digestOf } from "../../engine/model/documents/digest.ts";
import type { RuleDocument } from "../../engine/model/documents/document.ts";
import { receiverTypesSchema } from "../../engine/model/documents/receiver-types.ts";
import { forceSchema } from "../../engine/model/report.ts";
import { band, closed, nullable } from "../../engine/model/schema/fields.ts";
import { parseWith } from "../../engine/model/schema/validate.ts";
import { diffDocuments, differenceSchema } from "../../engine/rules/diff.ts";
import { documentSchema } from "../../engine/rules/document-schema.ts";
import { untilSettled } from "../../store/batches.ts";
import { publish } from "../../store/publish.ts";
import type { CurrentRules } from "../../store/rule-store.ts";
import type { Services } from "../../store/services.ts";
import { ROLES } from "../http/caller.ts";
import { pageOf, pageQuery, paging } from "../http/paging.ts";
import { HttpError, notFound } from "../http/problem.ts";
import { bodyAndReason, orWithReason, reasonSchema } from "../http/reason.ts";
import { entityTag, matches } from "../http/request.ts";
import { type Answer, type Call, json, route } from "../http/route.ts";
import { kindSchema } from "../resources/filing-views.ts";
import { parseDocumentFor, tryChange } from "../resources/rule-change.ts";
import { errorsSchema, publicationSchema } from "../resources/schemas.ts";

const IF_MATCH = { "If-Match": "The document's ETag. Needed unless the id is new." };
const reasonQuery = reasonSchema(1000);
const MAX_LISTED_PROBLEMS = 20;
const rollbackSchema = closed({
  revision: Type.Integer({ minimum: 1, maximum: 1e9, description: "The number of one of its revisions." }),
});

const { id, title, status, effectiveFrom, effectiveUntil } = documentSchema.properties;
const listedSchema = closed({
  id,
  title,
  status,
  effectiveFrom,
  effectiveUntil,
  inForce: Type.Boolean({ description: "Whether it binds today, by its status and dates and those of any successor." }),
  digest: Type.String(),
  provisions: Type.Array(
    closed({
      clause: Type.String(),
      summary: Type.String(),
      kind: kindSchema,
      bandsMHz: Type.Array(band),
      force: forceSchema,
    }),
  ),
  receiverTypes: Type.Array(receiverTypesSchema.items),
  problems: Type.Optional({
    ...errorsSchema,
    description: "Why this release cannot apply the document, if it cannot.",
  }),
});

const storedDocumentSchema = Type.Union([
  documentSchema,
  Type.Object({ id }, { description: "A document that a newer release published, and that this one does not accept." }),
]);

const publishedSchema = closed({
  ruleSetDigest: Type.String(),
  publication: nullable(publicationSchema),
  differences: Type.Array(differenceSchema),
});

function listedView(document: RuleDocument, { manifest, ruleSet }: CurrentRules): object {
  const { id, title, status, effectiveFrom, effectiveUntil } = document;
  const { receiverTypes = [] } = ruleSet.documents.get(id) ?? {};
  const provisions = ruleSet.allProvisions.filter((each) => each.document.id === id).map(({ provision }) => provision);
  const reach = provisions.map(({ clause, summary, force = "limit", appliesTo: { kind, bandsMHz } }) => ({
    clause,
    summary,
    kind,
    bandsMHz,
    force,
  }));
  return {
    id,
    title,
    status,
    effectiveFrom,
    effectiveUntil,
    inForce: ruleSet.inForce.has(id),
    digest: manifest.documents[id],
    provisions: reach,
    receiverTypes,
    problems: ruleSet.unusable?.get(id)?.slice(0, MAX_LISTED_PROBLEMS),
  };
}

function requireUnchanged(ifMatch: string | undefined, existing: RuleDocument | undefined, raced: boolean): void {
  if (ifMatch === undefined ? !existing : existing && matches(ifMatch, digestOf(existing))) return;
  if (ifMatch === undefined && !raced)
    throw new HttpError(428, "The document exists. Send its ETag as If-Match, so that no other edit is lost.");
  throw new HttpError(
    412,
    existing
      ? "The document has changed since you read it. Read it again and redo your edit."
      : "There is no such document to match. Leave out If-Match to add it.",
  );
}

async function publishDocument(
  call: Call<unknown>,
  value: unknown,
  reason: string | null,
  restores?: number,
): Promise<Answer> {
  const { services, caller } = call;
  const document = parseDocumentFor(call.param("id"), value);
  const etag = entityTag(digestOf(document));
  return untilSettled("publishing rules", async (attempt) => {
    const before = await services.rules.current();
    const existing = before.documents.get(document.id);
    requireUnchanged(call.header("if-match"), existing, attempt > 0);
    const differences = diffDocuments(existing, document);
    if (differences.length === 0)
      return json({ ruleSetDigest: before.ruleSet.digest, publication: null, differences }, 200, { etag });

    const record = { publishedBy: caller.name, reason, restores };
    const publication = await publish(services, before, {
      ...tryChange(before, document),
      documents: [document],
      ...record,
    });
    return (
      publication &&
      json({ ruleSetDigest: publication.ruleSetDigest, publication, differences }, existing ? 200 : 201, { etag })
    );
  });
}

async function revisionOf({ rules }: Services, ruleId: string, number: number): Promise<RuleDocument> {
  const entry = (await rules.publication(number))?.documents.find((each) => each.id === ruleId);
  const [document] = entry ? await rules.values<RuleDocument>([entry.digest]) : [];
  if (!document) throw notFound("revision of this document");
  return document;
}

async function currentDocument({ services, param }: Call<unknown>): Promise<RuleDocument> {
  const document = (await services.rules.current()).documents.get(param("id"));
  if (!document) throw notFound("rule document");
  return document;
}

export const routes = [
  route({
    method: "GET",
    path: "/v1/rules",
    name: "listRules",
    summary: "List the rule documents, with the bands of their provisions.",
    roles: ROLES,
    responses: {
      200: closed({ ruleSetDigest: Type.String(), publication: Type.Integer(), items: Type.Array(listedSchema) }),
    },
    async handle({ services }) {
      const rules = await services.rules.current();
      const items = [...rules.documents.values()].map((document) => listedView(document, rules));
      return json({ ruleSetDigest: rules.ruleSet.digest, publication: rules.head.publication.number, items });
    },
  }),
  route({
    method: "GET",
    path: "/v1/rules/{id}",
    name: "getRule",
    summary: "Get a rule document, with its ETag.",
    roles: ROLES,
    responses: { 200: storedDocumentSchema },
    async handle(call) {
      const document = await currentDocument(call);
      return json(document, 200, { etag: entityTag(digestOf(document)) });
    },
  }),
  route({
    method: "PUT",
    path: "/v1/rules/{id}",
    name: "publishRule",
    summary: "Validate a document, run its examples and publish it. If nothing differs, publication is null.",
    roles: ["rule-editor"],
    query: reasonQuery,
    headers: IF_MATCH,
    body: orWithReason(documentSchema, reasonQuery),
    responses: { 200: publishedSchema, 201: publishedSchema },
    async handle(call) {
      const { body, reason } = await bodyAndReason(call, reasonQuery);
      return publishDocument(call, body, reason);
    },
  }),
  route({
    method: "GET",
    path: "/v1/rules/{id}/revisions",
    name: "listRevisions",
    summary: "List the publications that changed a document, newest first. A revision has its publication's number.",
    roles: ROLES,
    query: pageQuery,
    responses: { 200: pageOf(publicationSchema) },
    async handle(call) {
      const { id: ruleId } = await currentDocument(call);
      const { limit, after, page } = paging(call, `revisions/${ruleId}`);
      return json(page(await call.services.rules.publications({ limit, after, ruleId }), (each) => each));
    },
  }),
  route({
    method: "GET",
    path: "/v1/rules/{id}/revisions/{number}",
    name: "getRevision",
    summary: "Get a document as a publication left it.",
    roles: ROLES,
    responses: { 200: storedDocumentSchema },
    handle: async ({ services, param }) => json(await revisionOf(services, param("id"), Number(param("number")))),
  }),
  route({
    method: "POST",
    path: "/v1/rules/{id}/rollback",
    name: "rollBackRule",
    summary: "Publish an earlier revision again, through the same checks.",
    roles: ["rule-editor"],
    query: reasonQuery,
    headers: IF_MATCH,
    body: closed({ ...rollbackSchema.properties, ...reasonQuery.properties }),
    responses: { 200: publishedSchema },
    async handle(call) {
      const { body, reason } = await bodyAndReason(call, reasonQuery);
      const { revision } = parseWith(rollbackSchema, body);
      return publishDocument(call, await revisionOf(call.services, call.param("id"), revision), reason, revision);
    },
  }),
];
