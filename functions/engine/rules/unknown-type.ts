import type { Evaluator } from "../methods/method.ts";
import type { RuleDocument } from "../model/documents/document.ts";
import type { Filing } from "../model/filings/filing.ts";
import { hasInterference } from "../model/filings/filing.ts";
import { undecided } from "../model/outcome.ts";
import { nearestName, quote } from "../model/schema/problem.ts";
import { onlyProvisions, unusableOver } from "./band-index.ts";
import type { CompiledProvision, RuleSet } from "./rule-set.ts";
import { whyUncovered } from "./uncovered.ts";

/**
 * The provisions to put a filing through. If none covers the receiver type that it names, one stand-in takes their place.
 * A misspelt type, which would otherwise read as not covered, is incomplete and cites the document that defines the
 * nearest name. A real type gets notes that say why it is not covered.
 */
export function provisionsFor(ruleSet: RuleSet, filing: Filing): Pick<RuleSet, "provisions" | "defaults"> {
  const standIn = unusableOver(ruleSet, filing).length === 0 && standInFor(ruleSet, filing);
  return standIn ? onlyProvisions(ruleSet, [standIn]) : ruleSet;
}

function standInFor(ruleSet: RuleSet, filing: Filing): CompiledProvision | undefined {
  const {
    provisions: [first],
    receiverTypes: known,
  } = ruleSet;
  if (!hasInterference(filing, "declared") || filing.receiverType === undefined || !first) return undefined;
  const standIn = (document: RuleDocument, evaluate: Evaluator): CompiledProvision => ({
    document,
    provision: {
      clause: "receiverTypes",
      summary: "Name a receiver type that the rules define.",
      appliesTo: { kind: filing.kind, bandsMHz: [[0, Number.POSITIVE_INFINITY]] },
      check: { method: "none" },
    },
    dependsOn: [],
    applies: () => [],
    evaluate,
  });

  const type = known.get(filing.receiverType);
  if (type) {
    const notes = whyUncovered(filing, type.name, type.document, ruleSet);
    if (notes.length === 0) return undefined;
    return standIn(type.document, (_filing, evaluation) => {
      for (const note of notes) evaluation.note(note);
      return [];
    });
  }
  const nearest = known.get(nearestName(filing.receiverType, [...known.keys()]) ?? "");
  const message = `No rule document defines the receiver type ${quote(filing.receiverType)}.${nearest ? ` Did you mean "${nearest.name}"?` : ""}`;
  return standIn(nearest?.document ?? first.document, () => undecided(["receiverType"], message));
}
