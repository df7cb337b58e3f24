import type { Upcoming } from "../../engine/model/report.ts";
import { firstUpcoming } from "../../engine/model/verdict.ts";
import { type Headline, headlineOf, type Judged } from "../headline.ts";
import { clausePhrase } from "../phrases.ts";
import { fieldPhrase, knownField } from "./field-title.ts";
import { ownNamesOf, plainWords } from "./plain-words.ts";

export interface Lead extends Headline {
  /** Empty where no limit applies. */
  clause: string;
  /** How many more limits are not met, as a sentence, or nothing. */
  others: string;
  /** What a rule that binds from a later day would make of it, as a sentence, or nothing. */
  later: string;
}

export const neededName = (field: string): string => `${knownField(field)?.quoted ? "" : "the "}${fieldPhrase(field)}`;

const OUTLOOK = { fail: "would fail", coordinate: "would need coordination", incomplete: "could not be decided" };

export function outlookPhrase({ from, verdict }: Upcoming): string {
  return `From ${from} it ${OUTLOOK[verdict]}.`;
}

/** The headline as a page or an HTML report shows it, with no field's JSON name. */
export function leadOf(report: Judged): Lead {
  const { sentence, finding } = headlineOf(report, neededName);
  const more = report.findings.filter(({ verdict }) => verdict === "fail" || verdict === "coordinate").length - 1;
  const upcoming = firstUpcoming(report);
  return {
    finding,
    later: upcoming ? outlookPhrase(upcoming) : "",
    sentence: plainWords(sentence, finding && ownNamesOf(finding)),
    clause: finding ? clausePhrase(finding) : "",
    others: more > 0 ? `${more === 1 ? "One more limit is" : `${more} more limits are`} not met.` : "",
  };
}
