import { checkFiling } from "../../engine/check/check.ts";
import { type Filing, parseFiling } from "../../engine/model/filings/filing.ts";
import type { Report } from "../../engine/model/report.ts";
import type { RuleSet } from "../../engine/rules/rule-set.ts";
import { selectRules } from "../../engine/rules/select.ts";
import { filingKey } from "../../store/filing-item.ts";
import { LAST } from "../../store/keys.ts";
import { receiversFor } from "../../store/receivers.ts";
import { overTerrain, terrainFor } from "../../store/stored-terrain.ts";
import type { Call } from "../http/route.ts";

export interface Checked {
  ruleSet: RuleSet;
  filing: Filing;
  report: Report;
}

/** Checks the filing in a request's body. Every route that does so comes here, so that they give one verdict. */
export async function checkBody(call: Call<{ rule?: string[]; asOf?: string }>): Promise<Checked> {
  const { services, caller, query } = call;
  const filing = parseFiling(await call.json());
  const rules = await services.rules.current();
  const ruleSet = selectRules(rules.ruleSet, { rules: query.rule, asOf: query.asOf });
  const receivers = await receiversFor(services, rules, filing);
  const terrain = await terrainFor(services, rules, filing);
  if (!receivers && !terrain) return { ruleSet, filing, report: checkFiling(ruleSet, filing) };

  // As if it were filed now: behind all that is on record, but for the revision that it would replace.
  const { Ledgers } = await import("../../store/ledgers.ts");
  const { TIME_LIMIT_MS, withinOneTimeLimit } = await import("../http/time-limit.ts");
  const reached = receivers?.withinReach(ruleSet, filing).map(({ receiver }) => receiver.id);
  const key = caller.organisation === null ? "" : filingKey(caller.organisation, filing.id);
  const ledger = reached && (await new Ledgers(services, rules).seenBy(key, LAST, reached));
  const what = `Checking the filing ${receivers ? "against the protected receivers" : "over the terrain"}`;
  const report = await overTerrain(
    terrain,
    withinOneTimeLimit(
      what,
      (survey) => checkFiling(ruleSet, filing, { receivers, ledger, survey }),
      2 * TIME_LIMIT_MS,
    ),
  );
  return { ruleSet, filing, report };
}
