import type { VNode } from "preact";
import { inputRows } from "../../functions/report/html/inputs.tsx";
import { memberFor, type Schema } from "../forms/schema.ts";
import type { Fields } from "../lib/views.ts";

const SHORT_VALUE = 40;

interface ValuesProps {
  schema: Schema;
  fields: Fields;
  /** For values that are the product's own prose, and not a user's. */
  worded?(value: string): string;
}

/** Stored values with their titles and units, as the HTML report lists them. */
export function Values({ schema, fields, worded = (value) => value }: ValuesProps): VNode {
  const { kind, id, ...rest } = fields;
  return (
    <dl class="values">
      {inputRows(rest, memberFor(schema, fields) ?? schema).map(([label, value]) => (
        <div class={value.length > SHORT_VALUE ? "long" : undefined}>
          <dt>{label}</dt>
          <dd>{worded(value)}</dd>
        </div>
      ))}
    </dl>
  );
}
