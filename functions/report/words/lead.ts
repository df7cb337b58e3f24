import type { Report } from "../../engine/model/report.ts";
import { type Headline, headlineOf } from "../headline.ts";
import { clausePhrase } from "../phrases.ts";
import { fieldPhrase, knownField } from "./field-title.ts";
import { ownNamesOf, plainWords } from "./plain-words.ts";

export interface Lead extends Headline {
  /** Empty where no limit applies. */
  clause: string;
  /** How many more limits are not met, as a sentence, or nothing. */
  others: string;
}

export const neededName = (field: string): string => `${knownField(field)?.quoted ? "" : "the "}${fieldPhrase(field)}`;

/** The headline as a page or an HTML report shows it, with no field's JSON name. */
export function leadOf(report: Pick<Report, "findings">): Lead {
  const { sentence, finding } = headlineOf(report, neededName);
  const more = report.findings.filter(({ verdict }) => verdict === "fail" || verdict === "coordinate").length - 1;
  return {
    finding,
    sentence: plainWords(sentence, finding && ownNamesOf(finding)),
    clause: finding ? clausePhrase(finding) : "",
    others: more > 0 ? `${more === 1 ? "One more limit is" : `${more} more limits are`} not met.` : "",
  };
}
