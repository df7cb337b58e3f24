import { choice, closed } from "../../engine/model/schema/fields.ts";
import { type Flip, flipPartition } from "../../store/flips.ts";
import { SHARDS } from "../../store/keys.ts";
import { hasUnlistedFlips } from "../../store/outbox.ts";
import { unfinishedShards } from "../../store/recheck-progress.ts";
import type { Publication } from "../../store/rule-store.ts";
import { queryMerged } from "../../store/shard-merge.ts";
import { ROLES } from "../http/caller.ts";
import { pageOf, pageQuery, paging } from "../http/paging.ts";
import { notFound } from "../http/problem.ts";
import { type Call, json, route } from "../http/route.ts";
import { flipSchema, publicationSchema } from "../resources/schemas.ts";

async function namedPublication({ services, param }: Call<unknown>): Promise<Publication> {
  const publication = await services.rules.publication(Number(param("number")));
  if (!publication) throw notFound("publication");
  return publication;
}

export const routes = [
  route({
    method: "GET",
    path: "/v1/publications",
    name: "listPublications",
    summary: "List every change to the rules or the protected receivers, newest first.",
    roles: ROLES,
    query: pageQuery,
    responses: { 200: pageOf(publicationSchema) },
    async handle(call) {
      const { limit, after, page } = paging(call, "publications");
      return json(page(await call.services.rules.publications({ limit, after }), (each) => each));
    },
  }),
  route({
    method: "GET",
    path: "/v1/publications/{number}",
    name: "getPublication",
    summary: "Get a publication, and whether the filings that it touches have all been rechecked.",
    roles: ROLES,
    responses: { 200: closed({ ...publicationSchema.properties, recheck: choice("Recheck", ["running", "done"]) }) },
    async handle(call) {
      const publication = await namedPublication(call);
      const unfinished = await unfinishedShards(call.services.table, publication.number);
      const running = unfinished.length > 0 || (await hasUnlistedFlips(call.services, publication.number));
      return json({ ...publication, recheck: running ? "running" : "done" });
    },
  }),
  route({
    method: "GET",
    path: "/v1/publications/{number}/flips",
    name: "listFlips",
    summary: "List the filings whose verdict a publication has changed so far.",
    roles: ["rule-editor", "reviewer"],
    query: pageQuery,
    responses: { 200: pageOf(flipSchema) },
    async handle(call) {
      const { number } = await namedPublication(call);
      const { limit, after, page } = paging(call, `flips/${number}`);
      const partitions = SHARDS.map((shard) => flipPartition(number, shard));
      return json(
        page(await queryMerged<{ flip: Flip }>(call.services.table, { partitions, limit, after }), ({ flip }) => flip),
      );
    },
  }),
];
