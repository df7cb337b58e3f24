import type { Static, TObject } from "@sinclair/typebox";
import { closed, date, optional, text } from "../engine/model/schema/fields.ts";
import { parseWith } from "../engine/model/schema/validate.ts";

/** What an application asks to see at the head of a report. None of it moves a verdict. */
export const particularsFields = optional({
  applicant: text("Applicant", 200, "Whom the report is for."),
  reference: text("Reference", 200, "The application's or the file's number."),
  date: date("Date", "The date printed on the report. Default today. It does not choose the rules."),
});
export type Particulars = Static<TObject<typeof particularsFields>>;

export const particularsSchema = closed(particularsFields);

/** Picks them out of a larger set of options. Throws `InputError`. */
export function parseParticulars({ applicant, reference, date }: Particulars): Particulars {
  const given = Object.entries({ applicant, reference, date }).filter(([, value]) => value !== undefined);
  return parseWith(particularsSchema, Object.fromEntries(given));
}
