import type { Problem } from "../../functions/engine/model/schema/problem.ts";
import { Refusal } from "../lib/api.ts";
import type { Fields } from "../lib/views.ts";
import { quantityName, whyUnread } from "./reading.ts";
import { childPath, isFields, isNumeric, isRequired, memberFor, type Schema } from "./schema.ts";

// A draft is the request's JSON, except that a number which cannot be read is held as its text.

export const NEEDED = "This is needed.";

function numberFault(schema: Schema, value: unknown, path: string): string {
  const { type, minimum = -Infinity, maximum = Infinity } = schema;
  if (typeof value !== "number") return whyUnread(String(value), schema, path);
  if (type === "integer" && !Number.isInteger(value)) return "Give a whole number.";
  if (value >= minimum && value <= maximum) return "";
  return value < minimum
    ? `The least is ${quantityName(minimum, schema)}.`
    : `The most is ${quantityName(maximum, schema)}.`;
}

/** What the form can tell by itself. The service has the last word on the rest. */
export function draftProblems(schema: Schema, value: unknown, field = ""): Problem[] {
  if (value === undefined || value === null) return [{ field, message: NEEDED }];
  if (isNumeric(schema)) {
    const message = numberFault(schema, value, field);
    return message ? [{ field, message }] : [];
  }
  const member = memberFor(schema, value);
  if (member) return draftProblems(member, value, field);
  if (Array.isArray(value))
    return value.flatMap((item, index) => draftProblems(schema.items ?? {}, item, childPath(field, index)));
  if (!isFields(value)) return [];
  return Object.entries(schema.properties ?? {})
    .filter(([name]) => (value[name] ?? undefined) !== undefined || isRequired(schema, name, value))
    .flatMap(([name, each]) => draftProblems(each, value[name], childPath(field, name)));
}

/** `undefined` is JSON text that does not parse. */
export function readyDraft(draft: Fields | undefined): Fields {
  if (!draft) throw new Refusal("The JSON is not finished. Mend it, or go back to the form.");
  return draft;
}

export function refuseProblems(problems: readonly Problem[]): void {
  if (problems.length > 0) throw new Refusal("Some values need attention.", problems);
}

/** The draft as a request's body. Throws if it is not fit to send. */
export function bodyOf(schema: Schema, draft: Fields | undefined): Fields {
  const fields = readyDraft(draft);
  refuseProblems(draftProblems(schema, fields));
  return fields;
}
