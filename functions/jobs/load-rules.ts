import { digestOf } from "../engine/model/documents/digest.ts";
import type { RuleDocument } from "../engine/model/documents/document.ts";
import { ENGINE_VERSION } from "../engine/model/version.ts";
import { onDay } from "../engine/rules/calendar.ts";
import { changedScopes } from "../engine/rules/changes.ts";
import { compileRuleSet, newProblems, unusableIds } from "../engine/rules/rule-set.ts";
import { compileUsable } from "../engine/rules/usable.ts";
import { untilSettled } from "../store/batches.ts";
import { publish, type Release, scopesOfChange } from "../store/publish.ts";
import type { CurrentRules } from "../store/rule-store.ts";
import type { Services } from "../store/services.ts";

type Change = Pick<Release, "ruleSet" | "documents" | "withdrawn" | "scopes">;

function firstLoad({ clock }: Services, shipped: readonly RuleDocument[]): Change {
  const ruleSet = onDay(compileRuleSet(shipped), clock.today());
  return { ruleSet, documents: shipped, scopes: changedScopes(compileRuleSet([]), ruleSet) };
}

/** What a deployment changes in the stored rules, if anything. */
function laterLoad(services: Services, before: CurrentRules, shipped: readonly RuleDocument[]): Change | undefined {
  const current = new Map(Object.entries(before.manifest.documents));
  const loaded = new Map(Object.entries(before.manifest.shipped));
  const isUnedited = (id: string): boolean => current.get(id) === loaded.get(id);
  const documents = shipped.filter((each) => isUnedited(each.id) && current.get(each.id) !== digestOf(each));
  // These came with a newer release. Each is replaced by this release's own, or withdrawn if it has none.
  const tooNew = unusableIds(before.ruleSet).filter(isUnedited);
  const withdrawn = tooNew.filter((id) => !shipped.some((each) => each.id === id));
  const replaced = [...withdrawn, ...documents.map(({ id }) => id)];

  if (replaced.length > 0) {
    const kept = [...before.documents.values()].filter(({ id }) => !replaced.includes(id));
    const ruleSet = onDay(compileUsable([...kept, ...documents]), before.ruleSet.day as string);
    const problems = newProblems(before.ruleSet, ruleSet, replaced);
    if (problems.length === 0 || tooNew.some((id) => replaced.includes(id))) {
      const versions = [...replaced.map((id) => before.documents.get(id)), ...documents];
      const scopes = scopesOfChange(before, ruleSet, versions);
      return { ruleSet, documents, scopes, ...(withdrawn.length > 0 && { withdrawn }) };
    }
    services.log("error", "The shipped rules do not fit with an editor's changes, and were not loaded.", { problems });
    services.count("ShippedRulesRefused");
  }
  // With no document changed, a publication still has the filings rechecked under those that can, or cannot, now be used.
  const isOnRecord = unusableIds(before.ruleSet).join() === (before.manifest.unusable ?? []).join();
  return isOnRecord ? undefined : { ruleSet: before.ruleSet, documents: [], scopes: [] };
}

/** The `rules` function, which ends each deployment: publishes the shipped documents that are new or changed, and that no editor has changed. */
export async function loadShippedRules(services: Services, shipped: readonly RuleDocument[]): Promise<void> {
  await untilSettled("loading the shipped rules", async () => {
    const before = (await services.rules.head()) && (await services.rules.current());
    const change = before ? laterLoad(services, before, shipped) : firstLoad(services, shipped);
    const record = { publishedBy: "deployment", reason: `Shipped with bandcheck ${ENGINE_VERSION}.` };
    return !change || publish(services, before, { ...change, ...record, shipped: true });
  });
}
