import type { CheckOptions } from "../functions/engine/check/check.ts";
import type { Budget } from "../functions/engine/protection/budget/budget-schema.ts";
import { RunningLedger } from "../functions/engine/protection/budget/ledger.ts";
import { Receivers } from "../functions/engine/protection/receivers.ts";
import type { RuleSet } from "../functions/engine/rules/rule-set.ts";
import type { IntakeOptions } from "../functions/intake/core/options.ts";
import type { TerrainStore } from "../functions/store/terrain/terrain-store.ts";
import { receiversIn } from "./receiver-file.ts";

/** The receivers of one run, and their budgets over the filings checked so far. */
export interface RunReceivers {
  options: Pick<CheckOptions, "receivers" | "ledger">;
  budgets(): Budget[];
}

/** One bad receiver refuses the whole file: to go on without it could pass a filing that it would fail. */
export async function readReceivers(
  path: string,
  options: IntakeOptions,
  ruleSet: RuleSet,
  terrain?: TerrainStore,
): Promise<RunReceivers> {
  const receivers = new Receivers(await receiversIn(path, options, ruleSet, terrain));
  const ledger = new RunningLedger();
  return {
    options: { receivers, ledger },
    budgets: () => receivers.budgets(ruleSet, ledger),
  };
}
