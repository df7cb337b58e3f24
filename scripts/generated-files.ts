import { orSingleItems } from "../functions/engine/model/schema/lists-in.ts";
import { documentSchema } from "../functions/engine/rules/document-schema.ts";
import { loadRuleSet } from "../functions/store/rule-files.ts";
import { fieldTitles } from "./field-titles.ts";
import { layerRules } from "./layers.ts";
import { cataloguePage } from "./pages/catalogue.ts";
import { filingFieldsPage, ruleMethodsPage } from "./pages/fields.ts";
import { glossaryPage } from "./pages/glossary.ts";

/** The files that are made from the schemas, the rules and the list of layers, by path. A test fails when one is out of date. */
export function generatedFiles(): Record<string, string> {
  return {
    "rules/rule.schema.json": `${JSON.stringify({ $schema: "http://json-schema.org/draft-07/schema#", ...(orSingleItems(documentSchema) as object) }, null, 2)}\n`,
    "biome.layers.json": layerRules(),
    "functions/report/words/field-titles.json": fieldTitles(),
    "docs/glossary.md": glossaryPage(),
    "docs/reference/rule-catalogue.md": cataloguePage([...loadRuleSet().documents.values()]),
    "docs/reference/rule-methods.md": ruleMethodsPage(),
    "docs/reference/filing-fields.md": filingFieldsPage(),
  };
}
