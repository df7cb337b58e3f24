import { firstIndexWhere } from "../../radio/minimise.ts";
import { overlaps } from "../model/bands.ts";
import { leakageEdgesMHz, neighbourhoodMHz } from "../model/documents/emission-edges.ts";
import { carriersOf } from "../model/filings/emissions.ts";
import type { Filing } from "../model/filings/filing.ts";
import { hasInterference, isPlaced } from "../model/filings/filing.ts";
import type { Journal } from "../model/journal.ts";
import type { Band } from "../model/schema/fields.ts";
import type { Terrain } from "../model/terrain.ts";
import type { RuleSet } from "../rules/rule-set.ts";
import { budgetOf } from "./budget/budget.ts";
import type { Budget } from "./budget/budget-schema.ts";
import type { Ledger } from "./budget/ledger.ts";
import type { ProtectedReceiver } from "./common/receiver.ts";
import { PreparedReceiver } from "./prepared-receiver.ts";
import { Protection } from "./protection.ts";
import { whyWanted } from "./wanted.ts";

/** The receivers to protect, found by band and then by distance. Give it to `checkFiling`. */
export class Receivers {
  /** By lower band edge. */
  private readonly inOrder: PreparedReceiver[];
  /** The highest upper edge among the receivers up to each one, which tells a search downward where to stop. */
  private readonly highestMHz: number[] = [];

  /** Each has been accepted by `parseReceiver`, and has an id of its own. */
  constructor(readonly all: readonly ProtectedReceiver[]) {
    const byId = (a: PreparedReceiver, b: PreparedReceiver): number => (a.receiver.id < b.receiver.id ? -1 : 1);
    this.inOrder = all
      .map((each) => new PreparedReceiver(each))
      .sort((a, b) => a.bandMHz[0] - b.bandMHz[0] || byId(a, b));
    for (const { bandMHz } of this.inOrder) this.highestMHz.push(Math.max(bandMHz[1], this.highestMHz.at(-1) ?? 0));
  }

  /** The budget of each, in the order given, over the filings that a ledger has on record. */
  budgets(ruleSet: RuleSet, ledger: Ledger): Budget[] {
    const byId = new Map(this.inOrder.map((each) => [each.receiver.id, each]));
    return this.all.map(({ id }) =>
      budgetOf((byId.get(id) as PreparedReceiver).budgetModel(ruleSet), ledger.ahead(id)),
    );
  }

  /** Those that a carrier overlaps or leaks into. An assessment declares its own interference, and so meets no receiver. */
  sharingBand({ defaults }: RuleSet, filing: Filing): PreparedReceiver[] {
    if (hasInterference(filing, "declared")) return [];
    return [...new Set(carriersOf(filing).flatMap((each) => this.overlapping(leakageEdgesMHz(each.filing, defaults))))];
  }

  /** Those that no carrier of a placed filing reaches, but that are in the next channel to one. Each comes with that carrier. */
  nextToBand(ruleSet: RuleSet, filing: Filing): Map<PreparedReceiver, Filing> {
    const sharing = new Set(this.sharingBand(ruleSet, filing));
    const near = (isPlaced(filing) ? carriersOf(filing) : []).flatMap(({ filing: carrier }) =>
      this.overlapping(neighbourhoodMHz(carrier, ruleSet.defaults)).map((prepared) => [prepared, carrier] as const),
    );
    return new Map(near.filter(([prepared]) => !sharing.has(prepared)));
  }

  private overlapping(edgesMHz: Band): PreparedReceiver[] {
    const above = firstIndexWhere(
      this.inOrder.length,
      (index) => (this.inOrder[index] as PreparedReceiver).bandMHz[0] >= edgesMHz[1],
    );
    let below = above;
    while (below > 0 && (this.highestMHz[below - 1] as number) > edgesMHz[0]) below--;
    return this.inOrder.slice(below, above).filter(({ bandMHz }) => overlaps(edgesMHz, bandMHz));
  }

  /** Those that the filing's interference is worked out for. With `onlyId`, no other receiver is considered. */
  withinReach(ruleSet: RuleSet, filing: Filing, onlyId?: string): PreparedReceiver[] {
    if (!isPlaced(filing)) return [];
    const carriers = carriersOf(filing);
    return this.sharingBand(ruleSet, filing).filter(
      (prepared) =>
        (onlyId === undefined || prepared.receiver.id === onlyId) &&
        !whyWanted(prepared.receiver, filing) &&
        !carriers.every((each) => prepared.isOutOfReach(ruleSet, each.filing)),
    );
  }

  /** Nothing where no receiver is in or next to the filing's band. */
  protect(
    ruleSet: RuleSet,
    filing: Filing,
    ledger?: Ledger,
    journal?: Journal,
    terrain?: Terrain,
  ): Protection | undefined {
    const any = this.sharingBand(ruleSet, filing).length + this.nextToBand(ruleSet, filing).size > 0;
    return any ? new Protection(ruleSet, filing, this, ledger, journal, terrain) : undefined;
  }
}
