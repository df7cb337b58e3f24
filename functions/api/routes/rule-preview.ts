import { Type } from "@sinclair/typebox";
import { checkFiling } from "../../engine/check/check.ts";
import { closed, date, nullable } from "../../engine/model/schema/fields.ts";
import { decidingFinding } from "../../engine/model/verdict.ts";
import { onDay } from "../../engine/rules/calendar.ts";
import { touches } from "../../engine/rules/changes.ts";
import { diffDocuments, differenceSchema } from "../../engine/rules/diff.ts";
import { documentSchema } from "../../engine/rules/document-schema.ts";
import type { RuleSet } from "../../engine/rules/rule-set.ts";
import { type Content, statusUnder } from "../../store/filing-item.ts";
import { batchSizeUnder, getFilings, readShard } from "../../store/filings.ts";
import type { Flip } from "../../store/flips.ts";
import { SHARDS } from "../../store/keys.ts";
import { unpack } from "../../store/packed.ts";
import { scopesOfChange } from "../../store/publish.ts";
import { receiversFor } from "../../store/receivers.ts";
import type { CurrentRules } from "../../store/rule-store.ts";
import type { Services } from "../../store/services.ts";
import { currentTerrain, overTerrain } from "../../store/stored-terrain.ts";
import { cursorField, paging } from "../http/paging.ts";
import { json, route } from "../http/route.ts";
import { withinOneTimeLimit } from "../http/time-limit.ts";
import { parseDocumentFor, tryChange } from "../resources/rule-change.ts";
import { flipSchema } from "../resources/schemas.ts";

/** A request starts no new batch after this long or this many flips, and returns a cursor instead. */
const BUDGET_MS = 5000;
const MAX_FLIPS = 1000;

const previewSchema = closed({
  ruleSetDigest: Type.String({ description: "What the digest would be." }),
  differences: Type.Array(differenceSchema),
  touched: Type.Integer({ description: "How many filings this request rechecked." }),
  flips: Type.Array(flipSchema),
  nextCursor: nullable(
    Type.String({ description: "Send the same document with it to go on. Null once every filing has been looked at." }),
  ),
});

async function flipsAmong(
  services: Services,
  keys: readonly string[],
  current: CurrentRules,
  unchanged: RuleSet,
  proposed: RuleSet,
): Promise<Flip[]> {
  if (keys.length === 0) return [];
  const items = (await getFilings(services, keys)).filter((item) => item !== undefined);
  const read = await Promise.all(
    items.map(async (item) => {
      const { filing } = await unpack<Content>(services, item.content);
      return { ...item, filing, receivers: await receiversFor(services, current, filing) };
    }),
  );
  const terrain = await currentTerrain(services, current);
  const flips: Flip[] = [];
  // Started again after a tile has been loaded, it goes on from the filing at which it stopped.
  const work = withinOneTimeLimit("Checking the stored filings against the document", (survey) => {
    for (let next = read[0]; next; read.shift(), next = read[0]) {
      const { sk: key, summary, filing, receivers } = next;
      // A stored verdict may rest on a budget, which a preview leaves out on both sides.
      const isUsable = !receivers && unchanged === current.ruleSet && statusUnder(summary, current) === "checked";
      const stored = isUsable ? summary.checked : undefined;
      const options = { detail: "verdicts", receivers, survey } as const;
      const before = (stored ?? checkFiling(unchanged, filing, options)).verdict;
      const report = checkFiling(proposed, filing, options);
      if (report.verdict === before) continue;
      const marginDb = decidingFinding(report)?.marginDb ?? null;
      flips.push({ key, id: summary.id, organisation: summary.organisation, before, after: report.verdict, marginDb });
    }
  });
  await overTerrain(terrain, work);
  return flips;
}

export const routes = [
  route({
    method: "POST",
    path: "/v1/rules/{id}/preview",
    name: "previewRule",
    summary: "Show what a document would change and which verdicts would flip. Nothing is published.",
    roles: ["rule-editor"],
    query: closed({
      ...cursorField,
      asOf: Type.Optional(date("As of", "Compare the verdicts on this day, such as its effectiveFrom. Default today.")),
    }),
    body: documentSchema,
    responses: { 200: previewSchema },
    async handle(call) {
      const { services } = call;
      const document = parseDocumentFor(call.param("id"), await call.json());
      const current = await services.rules.current();
      const { asOf = current.ruleSet.day as string } = call.query;
      const unchanged = onDay(current.ruleSet, asOf);
      const ruleSet = onDay(tryChange(current, document).ruleSet, asOf);
      const versions = [current.documents.get(document.id), document];
      const scopes = scopesOfChange({ ...current, ruleSet: unchanged }, ruleSet, versions);
      const { after, cursorAfter } = paging(call, `preview/${ruleSet.digest}`);

      const deadline = Date.now() + BUDGET_MS;
      const flips: Flip[] = [];
      let touched = 0;
      // A key starts with its shard, so one position runs through them all.
      let position = scopes.length === 0 ? undefined : (after ?? SHARDS[0]);
      while (position !== undefined && Date.now() < deadline && flips.length < MAX_FLIPS) {
        const shard = position.charAt(0);
        const page = await readShard(services, shard, position, batchSizeUnder(current));
        const keys = page.items
          .filter(
            ({ summary }) =>
              (summary.status === "checked" || summary.status === "pending") &&
              touches(scopes, summary, current.ruleSet.defaults),
          )
          .map(({ sk }) => sk);
        touched += keys.length;
        flips.push(...(await flipsAmong(services, keys, current, unchanged, ruleSet)));
        position = page.after ?? SHARDS.find((each) => each > shard);
      }
      const differences = diffDocuments(current.documents.get(document.id), document);
      return json({ ruleSetDigest: ruleSet.digest, differences, touched, flips, nextCursor: cursorAfter(position) });
    },
  }),
];
