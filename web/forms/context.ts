import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Problem } from "../../functions/engine/model/schema/problem.ts";
import { capitalised } from "../../functions/report/words/field-title.ts";
import { plainWords } from "../../functions/report/words/plain-words.ts";
import type { Schema } from "./schema.ts";

export interface FormState {
  problems: readonly Problem[];
  /** Paths that a finding needs before it can be decided. */
  wanted?: readonly string[] | undefined;
  /** Values to offer for a text field, by its name. */
  suggestions?: Record<string, readonly { value: string; label: string }[]>;
  /** What an empty field takes from elsewhere, by its path. */
  inherited?: Record<string, unknown> | undefined;
  /** Whether every field's description is shown in full. */
  explains?: boolean;
}
export const FormContext = createContext<FormState>({ problems: [] });

export interface FieldProps {
  schema: Schema;
  value: unknown;
  path: string;
  label: string;
  required?: boolean;
  onChange(value: unknown): void;
}

export const fieldId = (path: string): string => `field-${path}`;

export const isWithin = (path: string, outer: string): boolean =>
  path === outer || path.startsWith(`${outer}.`) || path.startsWith(`${outer}[`);

export function useProblem(path: string): string {
  const here = useContext(FormContext).problems.filter(({ field }) => field === path);
  return here.map(({ message }) => capitalised(plainWords(message))).join(" ");
}

export function useControl({ path, required, value }: FieldProps): {
  id: string;
  "aria-invalid": boolean;
  "aria-required": boolean | undefined;
  "aria-describedby": string;
} {
  const id = fieldId(path);
  // A field that has yet to be filled in is not marked as wrong.
  const isInvalid = useProblem(path) !== "" && value !== undefined;
  return { id, "aria-invalid": isInvalid, "aria-required": required, "aria-describedby": `${id}-help` };
}
