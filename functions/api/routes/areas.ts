import { Type } from "@sinclair/typebox";
import { parseFiling } from "../../engine/model/filings/filing.ts";
import { closed } from "../../engine/model/schema/fields.ts";
import { refuse } from "../../engine/model/schema/refusal.ts";
import { areaOptionFields, areaSchema } from "../../engine/protection/area/area-schema.ts";
import { readReceiver, receiverEntry } from "../../store/receivers.ts";
import { currentTerrain, overTerrain } from "../../store/stored-terrain.ts";
import { ROLES } from "../http/caller.ts";
import { notFound } from "../http/problem.ts";
import { json, route } from "../http/route.ts";
import { TIME_LIMIT_MS, withinOneTimeLimit } from "../http/time-limit.ts";
import { filingSchema } from "../resources/schemas.ts";

/** A request starts no new row after this long. */
const BUDGET_MS = 1500;

export const routes = [
  route({
    method: "POST",
    path: "/v1/receivers/{id}/area",
    name: "drawArea",
    summary:
      "Find where a transmitter would exceed a receiver's criteria. Each answer has some rows: ask again from the next, until all are in.",
    roles: ROLES,
    query: closed({
      ...areaOptionFields,
      firstRow: Type.Optional(Type.Integer({ minimum: 0, description: "Counted from the north. Default 0." })),
    }),
    body: filingSchema,
    responses: { 200: areaSchema },
    async handle(call) {
      const { services } = call;
      const { firstRow = 0, ...options } = call.query;
      const rules = await services.rules.current();
      const entry = receiverEntry(rules, call.param("id"));
      if (!entry) throw notFound("receiver");
      const filing = parseFiling(await call.json());
      const { AreaPlan } = await import("../../engine/protection/area/area.ts");
      const plan = new AreaPlan(rules.ruleSet, await readReceiver(services, entry.digest), filing, options);
      if (firstRow >= plan.grid.rows) refuse("firstRow", `is past the last row, ${plan.grid.rows - 1}.`);
      const terrain = await currentTerrain(services, rules);
      const endMs = services.clock.now() + BUDGET_MS;
      const work = plan.rows(firstRow, (row) => row === firstRow || services.clock.now() < endMs);
      return json(
        await overTerrain(
          terrain,
          withinOneTimeLimit("A row of the area", (survey) => work(survey?.terrain), 2 * TIME_LIMIT_MS),
        ),
      );
    },
  }),
];
