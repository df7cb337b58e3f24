import type { Static, TSchema } from "@sinclair/typebox";
import { memoised } from "../../../radio/memoised.ts";
import { compileSchema } from "./compile.ts";
import { explainErrors } from "./explain.ts";
import { plainlyValid } from "./plainly-valid.ts";
import { InputError, type Problem } from "./problem.ts";

const quickTestOf = memoised(plainlyValid);
const validatorOf = memoised(compileSchema);

/** Everything in `value` that the schema does not allow. A schema is compiled when it is first needed. */
export function schemaProblems(schema: TSchema, value: unknown): Problem[] {
  if (quickTestOf(schema)(value)) return [];
  const validate = validatorOf(schema);
  return validate(value) ? [] : explainErrors(validate.errors ?? []);
}

/** The value, typed by its schema. Throws `InputError` where it does not fit. */
export function parseWith<S extends TSchema>(schema: S, value: unknown): Static<S> {
  const problems = schemaProblems(schema, value);
  if (problems.length > 0) throw new InputError(problems);
  return value as Static<S>;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
