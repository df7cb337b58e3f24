import { planOptionsSchema, planSchema, planSite } from "../../engine/check/plan.ts";
import { parseFiling } from "../../engine/model/filings/filing.ts";
import { closed } from "../../engine/model/schema/fields.ts";
import { selectRules } from "../../engine/rules/select.ts";
import { overTerrain, terrainFor } from "../../store/stored-terrain.ts";
import { ROLES } from "../http/caller.ts";
import { json, route } from "../http/route.ts";
import { selectionFields } from "../http/selection.ts";
import { withinOneTimeLimit } from "../http/time-limit.ts";
import { filingSchema } from "../resources/schemas.ts";

export const routes = [
  route({
    method: "POST",
    path: "/v1/plans",
    name: "planSite",
    summary: "Find the highest e.i.r.p. that a fixed station may use at each azimuth.",
    roles: ROLES,
    query: closed({ ...selectionFields, ...planOptionsSchema.properties }),
    body: filingSchema,
    responses: { 200: planSchema },
    async handle(call) {
      const site = parseFiling(await call.json());
      const { services, query } = call;
      const rules = await services.rules.current();
      const ruleSet = selectRules(rules.ruleSet, { rules: query.rule, asOf: query.asOf });
      const terrain = await terrainFor(services, rules, site);
      const work = withinOneTimeLimit("The plan", (survey) =>
        planSite(ruleSet, site, { stepDeg: query.stepDeg }, survey),
      );
      return json(await overTerrain(terrain, work));
    },
  }),
];
