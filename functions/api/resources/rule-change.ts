import { describeComparison, runExamples } from "../../engine/check/examples.ts";
import type { RuleDocument } from "../../engine/model/documents/document.ts";
import { RuleError } from "../../engine/model/documents/rule-error.ts";
import { InputError, quote } from "../../engine/model/schema/problem.ts";
import { onDay } from "../../engine/rules/calendar.ts";
import type { Scope } from "../../engine/rules/changes.ts";
import { compileRuleSet, newProblems, type RuleSet } from "../../engine/rules/rule-set.ts";
import { compileUsable } from "../../engine/rules/usable.ts";
import { parseRuleDocument } from "../../engine/rules/validate.ts";
import { scopesOfChange } from "../../store/publish.ts";
import type { CurrentRules } from "../../store/rule-store.ts";
import { withinTimeLimit } from "../http/time-limit.ts";

export function parseDocumentFor(id: string, value: unknown): RuleDocument {
  const document = parseRuleDocument(value, id);
  if (document.id === id) return document;
  throw new InputError([{ field: "id", message: `${quote(document.id)} is not the id in the address, ${quote(id)}.` }]);
}

/** The set with this document in it. Throws `RuleError` if any document stops compiling or one of its examples fails. */
export function tryChange(current: CurrentRules, document: RuleDocument): { ruleSet: RuleSet; scopes: Scope[] } {
  const { ruleSet: before, documents } = current;
  return withinTimeLimit("Compiling the document and running its examples", () => {
    // Documents that are unusable already do not stand in the way, or two of them could never be mended one by one.
    const compile = before.unusable ? compileUsable : compileRuleSet;
    const ruleSet = onDay(compile([...new Map(documents).set(document.id, document).values()]), before.day as string);
    const problems = newProblems(before, ruleSet, [document.id]);
    if (problems.length > 0) throw new RuleError(problems);
    const failures = runExamples(document, ruleSet).flatMap(({ field, title, comparisons }) =>
      comparisons
        .filter(({ passed }) => !passed)
        .map((comparison) => ({
          document: document.id,
          field,
          message: `${quote(title)} fails. ${describeComparison(comparison)}`,
        })),
    );
    if (failures.length > 0) throw new RuleError(failures);
    return { ruleSet, scopes: scopesOfChange(current, ruleSet, [documents.get(document.id), document]) };
  });
}
