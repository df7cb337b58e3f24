import { listed } from "../../../functions/report/headline.ts";
import { fieldPhrase } from "../../../functions/report/words/field-title.ts";
import { neededName } from "../../../functions/report/words/lead.ts";
import { draftProblems, NEEDED, readyDraft, refuseProblems } from "../../forms/draft.ts";
import { memberFor, type Schema } from "../../forms/schema.ts";
import { api, problemsOf, type Query, Refusal } from "../../lib/api.ts";
import type { Fields, Illustrated } from "../../lib/views.ts";
import { filingsOf, hopProblems, isHop, RETURN, returnPath, returnSchemaOf } from "./hop.ts";

/** The filings that the draft stands for. Throws if they are not fit to send. */
export function readyFilings(schema: Schema, draft: Fields | undefined): Fields[] {
  const fields = readyDraft(draft);
  const returnSchema = returnSchemaOf(memberFor(schema, fields) ?? schema);
  refuseProblems([
    ...draftProblems(schema, fields),
    ...hopProblems(fields),
    ...(isHop(fields) ? draftProblems(returnSchema, fields[RETURN], RETURN) : []),
  ]);
  return filingsOf(fields);
}

/** What is still to be filled in, if that is all that is wrong. A form that is only unfinished has no fault to show. */
export function promptFor(error: Error | undefined): string | undefined {
  const problems = problemsOf(error);
  if (problems.length === 0 || problems.some(({ message }) => message !== NEEDED)) return undefined;
  return `Fill in ${listed(problems.map(({ field }) => (/[.[]/.test(field) ? fieldPhrase(field) : neededName(field))))}.`;
}

export function illustrate(filing: Fields | undefined, query: Query, signal: AbortSignal): Promise<Illustrated> {
  return api<Illustrated>("/v1/checks/figures", { body: filing, query, signal });
}

/** Checks each direction. What is refused in the return filing is told at its place in the form. */
export async function illustrateEach(
  filings: readonly Fields[],
  query: Query,
  signal: AbortSignal,
): Promise<Illustrated[]> {
  const [outbound, back] = filings;
  const first = await illustrate(outbound, query, signal);
  if (!back) return [first];
  try {
    return [first, await illustrate(back, query, signal)];
  } catch (error) {
    const problems = problemsOf(error as Error).map(({ field, message }) => ({ field: returnPath(field), message }));
    throw problems.length > 0 ? new Refusal("The return direction was refused.", problems) : error;
  }
}
