import { Type } from "@sinclair/typebox";
import { digestOf } from "../../engine/model/documents/digest.ts";
import { choice, closed } from "../../engine/model/schema/fields.ts";
import { parseWith } from "../../engine/model/schema/validate.ts";
import { mapConcurrently } from "../../store/batches.ts";
import { type Comment, withComment } from "../../store/decisions.ts";
import type { Summary } from "../../store/filing-item.ts";
import { changeFiling } from "../../store/filings.ts";
import { unpack } from "../../store/packed.ts";
import { type FilingRecord, latestRecord, listRecords, recordCount } from "../../store/records.ts";
import type { Services } from "../../store/services.ts";
import { type Caller, requireOwner, requireRole } from "../http/caller.ts";
import { pageOf, pageQuery, paging } from "../http/paging.ts";
import { json, route } from "../http/route.ts";
import { prose } from "../resources/decision-views.ts";
import { keyParam, requireOnRecord, requireVisible, visibleFiling } from "../resources/filing-views.ts";
import { timestamp } from "../resources/schemas.ts";

const SIDES = ["filer", "reviewer"] as const;

const bodySchema = closed({
  text: prose("Text", 10_000),
  role: Type.Optional(choice("Role", SIDES, "For someone who both files and reviews: the side that they speak for.")),
});

const commentSchema = closed({
  number: Type.Integer({ description: "Its place among the filing's comments, from 1." }),
  text: Type.String(),
  author: Type.String(),
  role: choice("Role", SIDES),
  createdAt: timestamp,
  revision: Type.Integer({ description: "The filing's revision at the time." }),
  decisionNumber: Type.Integer({ description: "The filing's latest decision at the time, or 0." }),
});

/** Someone with both roles speaks as the filer of their own organisation's filing, unless the last decision on it was theirs. */
function sideOf(
  caller: Caller,
  { organisation, decision }: Summary,
  asked: Comment["role"] | undefined,
): Comment["role"] {
  const files = caller.roles.includes("filer") && caller.organisation === organisation;
  const decided = caller.roles.includes("reviewer") && decision?.decidedBy === caller.name;
  const side = asked ?? (files && !decided ? "filer" : "reviewer");
  requireRole(caller, [side]);
  if (side === "filer") requireOwner(caller, organisation);
  return side;
}

async function commentView(services: Services, { number, body }: FilingRecord): Promise<object> {
  return { number, ...(await unpack<Comment>(services, body)) };
}

/** As when a request is sent again after its answer was lost. */
async function isRepeat(services: Services, latest: FilingRecord | undefined, comment: Comment): Promise<boolean> {
  const gist = (each: Comment): string => digestOf({ ...each, createdAt: null });
  return latest !== undefined && gist(await unpack<Comment>(services, latest.body)) === gist(comment);
}

export const routes = [
  route({
    method: "POST",
    path: "/v1/filings/{key}/comments",
    name: "addComment",
    summary:
      "Comment on a filing. The filer's comment puts a returned filing back in the queue. A repeat of the latest gets 200.",
    roles: SIDES,
    body: bodySchema,
    responses: { 200: commentSchema, 201: commentSchema },
    async handle(call) {
      const { services, caller } = call;
      const key = keyParam(call);
      const { text, role } = parseWith(bodySchema, await call.json());
      let isNew = false;
      const item = await changeFiling(services, key, async (stored) => {
        const before = requireOnRecord(requireVisible(caller, stored));
        const comment: Comment = {
          text,
          author: caller.name,
          role: sideOf(caller, before.summary, role),
          createdAt: new Date().toISOString(),
          revision: before.summary.revision,
          decisionNumber: recordCount(before, "decision"),
        };
        isNew = !(await isRepeat(services, latestRecord(before, "comment"), comment));
        return isNew ? withComment(services, before, comment) : before;
      });
      return json(await commentView(services, latestRecord(item, "comment") as FilingRecord), isNew ? 201 : 200);
    },
  }),
  route({
    method: "GET",
    path: "/v1/filings/{key}/comments",
    name: "listComments",
    summary: "List a filing's comments, oldest first.",
    roles: SIDES,
    query: pageQuery,
    responses: { 200: pageOf(commentSchema) },
    async handle(call) {
      const { services } = call;
      const item = await visibleFiling(call);
      const { limit, after, cursorAfter } = paging(call, `comments/${item.sk}`);
      const page = await listRecords(services.table, item, "comment", { limit, after, descending: false });
      const items = await mapConcurrently(page.items, (record) => commentView(services, record));
      return json({ items, nextCursor: cursorAfter(page.after) });
    },
  }),
];
