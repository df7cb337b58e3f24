/** A value that the reader of a file put in an empty field, on the word of `--set` or of a profile. */
export interface SuppliedValue {
  field: string;
  /** As it is written, without its unit. A range is "38 to 46". */
  value: string;
  isRange: boolean;
  origin: string;
}

/** A report holds these only as assumptions, so the sentence and its reader are kept together. */
export function suppliedAssumption({ field, value, isRange, origin }: SuppliedValue): string {
  return `No ${field} is filed: taken as ${isRange ? "anywhere from " : ""}${value} from ${origin}.`;
}

const SUPPLIED = /^No (\S+) is filed: taken as (anywhere from )?(.*) from (--set|the \S+ profile)\.$/s;

export function suppliedValueIn(assumption: string): SuppliedValue | undefined {
  const [, field, range, value = "", origin = ""] = SUPPLIED.exec(assumption) ?? [];
  return field === undefined ? undefined : { field, value, isRange: range !== undefined, origin };
}
