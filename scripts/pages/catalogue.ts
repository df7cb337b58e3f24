import type { Provision, RuleDocument } from "../../functions/engine/model/documents/document.ts";
import { bandsPhrase, conditionsPhrase, dataPhrase } from "../../functions/report/rule-text.ts";
import { page, sentence, table } from "./markdown.ts";

function provisionRow({ clause, force, summary, appliesTo, check: { method, ...parameters } }: Provision): string[] {
  const applies = [appliesTo.kind, bandsPhrase(appliesTo), conditionsPhrase(appliesTo)].filter(Boolean).join("; ");
  return [
    force && force !== "limit" ? `${clause} (${force})` : clause,
    applies,
    summary,
    `\`${method}\` ${dataPhrase(parameters)}`.trim(),
  ];
}

function section({
  id,
  title,
  source = "",
  provisions = [],
  notChecked = [],
  departures = [],
  defaults,
}: RuleDocument): string[] {
  return [
    `## ${id}`,
    `${sentence(title)} ${source}`.trim(),
    provisions.length > 0 ? table(["Clause", "Applies to", "Asks", "Check"], provisions.map(provisionRow)) : "",
    defaults
      ? table(
          ["Default", "Value", "Why"],
          Object.entries(defaults).map(([name, { value, why }]) => [`\`${name}\``, dataPhrase(value), why]),
        )
      : "",
    notChecked.length > 0
      ? table(
          ["Not checked", "Why"],
          notChecked.map(({ clause, why }) => [clause, why]),
        )
      : "",
    departures.length > 0
      ? table(
          ["Departure", "Printed", "Used", "Why"],
          departures.map(({ where, printed, used, why }) => [where, printed, used, why]),
        )
      : "",
  ];
}

export function cataloguePage(documents: readonly RuleDocument[]): string {
  const index = documents.map(({ id, title, status, effectiveFrom = "" }) => [
    `[${id}](#${id.toLowerCase().replaceAll(".", "")})`,
    status,
    effectiveFrom,
    title,
  ]);
  return page(
    "Rule catalogue",
    "`current` means the newest edition shipped here; the ITU may have a later one. Where a text gives only its month or year, the date is the first day of it.",
    "Each provision is shown with its [conditions](../writing-a-rule.md#conditions), and with the [method](rule-methods.md) and parameters that check it. Square brackets hold a list, and round ones a set of fields. A departure is a place where bandcheck does not follow the printed text.",
    table(["Document", "Status", "From", "Subject"], index),
    ...documents.flatMap(section),
  );
}
