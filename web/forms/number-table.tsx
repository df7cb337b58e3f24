import type { VNode } from "preact";
import { uncapitalised } from "../../functions/report/words/field-title.ts";
import type { FieldProps } from "./context.ts";
import { withField } from "./edits.ts";
import { RemoveButton } from "./frames.tsx";
import { NumberField } from "./inputs.tsx";
import { childPath, isFields, isNumeric, type Schema, titleOf } from "./schema.ts";

const MAX_COLUMNS = 4;

/** Whether a list of these is a few columns of numbers, as a mask or a skyline is. */
export function isTabular({ properties = {} }: Schema): boolean {
  const columns = Object.values(properties);
  return columns.length > 0 && columns.length <= MAX_COLUMNS && columns.every(isNumeric);
}

export interface Entry extends FieldProps {
  onRemove(): void;
}

export function NumberTable({ schema, entries }: { schema: Schema; entries: readonly Entry[] }): VNode {
  const columns = Object.entries(schema.properties ?? {});
  return (
    <div class={`number-table columns-${columns.length}`}>
      {columns.map(([name, column]) => (
        <span aria-hidden="true">{titleOf(column, name)}</span>
      ))}
      <span />
      {entries.map(({ value, path, label, onChange, onRemove }) => (
        <div id={`group-${path}`}>
          {columns.map(([name, column]) => (
            <NumberField
              terse
              schema={column}
              value={isFields(value) ? value[name] : undefined}
              path={childPath(path, name)}
              label={`${label}: ${uncapitalised(titleOf(column, name))}`}
              required={schema.required?.includes(name)}
              onChange={(next) => onChange(withField(value, name, next))}
            />
          ))}
          <RemoveButton path={path} label={label} onRemove={onRemove}>
            ✕
          </RemoveButton>
        </div>
      ))}
    </div>
  );
}
