import type { VNode } from "preact";
import { useContext, useState } from "preact/hooks";
import { entryName, uncapitalised } from "../../functions/report/words/field-title.ts";
import { type FieldProps, FormContext, fieldId, isWithin } from "./context.ts";
import { withField } from "./edits.ts";
import { Group, Notes, RemoveButton, refocus } from "./frames.tsx";
import { JsonInput, MemberChoice, PlainField } from "./inputs.tsx";
import { isFirst, orderedNamesOf } from "./layout.ts";
import { type Entry, isTabular, NumberTable } from "./number-table.tsx";
import { blankOf, childPath, isFields, isNested, isRequired, memberFor, titleOf } from "./schema.ts";

/** A longer list, such as a measured pattern, is edited as JSON. */
export const MAX_ROWS = 40;
/** The entries of a longer list start closed. */
const MAX_OPEN_ENTRIES = 3;

interface MembersProps extends FieldProps {
  /** For one section of a form. Default: all the object's fields. */
  names?: readonly string[];
  /** Starts with only the fields that each entry of a list is likely to have. */
  brief?: boolean;
}

/** An object's fields: first those that matter most, have a value or need one, and the rest when they are asked for. */
export function Members({ schema, value, path, label, onChange, names: some, brief = false }: MembersProps): VNode {
  const { problems, wanted = [] } = useContext(FormContext);
  const [showsAll, setShowsAll] = useState(false);
  // A field must not vanish from under the hand that has just emptied or mended it.
  const [edited, setEdited] = useState<string[]>([]);
  const fields = isFields(value) ? value : {};
  const names = some ?? orderedNamesOf(schema);
  const needed = [...problems.map(({ field }) => field), ...wanted];
  const isShown = (name: string): boolean =>
    isFirst(schema, name, fields, brief) ||
    fields[name] !== undefined ||
    edited.includes(name) ||
    needed.some((each) => isWithin(each, childPath(path, name)));
  const folded = names.filter((name) => !isShown(name));
  const titleAt = (name: string): string => titleOf(schema.properties?.[name] ?? {}, name);
  const toggle = (): void => {
    setShowsAll(!showsAll);
    if (!showsAll) refocus(childPath(path, folded[0] ?? ""));
  };
  return (
    <div class="members">
      {(showsAll ? names : names.filter(isShown)).map((name) => (
        <Field
          key={name}
          schema={schema.properties?.[name] ?? {}}
          value={fields[name] ?? undefined}
          path={childPath(path, name)}
          label={titleAt(name)}
          required={isRequired(schema, name, value)}
          onChange={(next) => {
            if (!edited.includes(name)) setEdited([...edited, name]);
            onChange(withField(value, name, next));
          }}
        />
      ))}
      {folded.length > 0 && (
        <button type="button" class="quiet-action more" aria-expanded={showsAll} onClick={toggle}>
          {showsAll ? "Fewer" : "More"}
          <span class="unseen"> for {label}</span>
          {!showsAll && <span class="quiet">{folded.map((name) => uncapitalised(titleAt(name))).join(", ")}</span>}
        </button>
      )}
    </div>
  );
}

function Union(props: FieldProps): VNode {
  const member = memberFor(props.schema, props.value);
  return (
    <>
      <MemberChoice {...props} />
      {member && member.const === undefined && (
        <div class={props.path ? "member" : "wide"}>
          {member.properties ? (
            <Members {...props} schema={member} />
          ) : (
            <Field {...props} schema={member} path={`${props.path}.value`} required />
          )}
        </div>
      )}
    </>
  );
}

/** What tells one carrier or interferer from the next while it is closed. */
function gistOf(value: unknown): string {
  const { id, frequencyMHz } = isFields(value) ? value : {};
  return [id, typeof frequencyMHz === "number" && `${frequencyMHz} MHz`].filter(Boolean).join(" · ");
}

function Card({ startsOpen, ...entry }: Entry & { startsOpen: boolean }): VNode {
  const { schema, value, path, label } = entry;
  const [isOpen, setIsOpen] = useState(startsOpen);
  const hasProblem = useContext(FormContext).problems.some(({ field }) => isWithin(field, path));
  return (
    <div class="entry" id={`group-${path}`} tabIndex={-1}>
      <details open={isOpen || hasProblem} onToggle={({ currentTarget }) => setIsOpen(currentTarget.open)}>
        <summary>
          <b>{label}</b> <span class="quiet">{gistOf(value)}</span>
        </summary>
        {!schema.oneOf && <Notes {...entry} />}
        {schema.oneOf ? (
          <div class="members">
            <Union {...entry} label="Type" />
          </div>
        ) : (
          <Members {...entry} brief={path.startsWith("emissions")} />
        )}
      </details>
      <RemoveButton {...entry}>Remove</RemoveButton>
    </div>
  );
}

function Items(props: FieldProps): VNode {
  const { schema, value, path, label, onChange } = props;
  const { items: itemSchema = {}, minItems = 0, maxItems = Infinity } = schema;
  const items: unknown[] = Array.isArray(value) ? value : [];
  const [addedAt, setAddedAt] = useState<number>();
  if (items.length > MAX_ROWS || typeof value === "string") return <JsonInput {...props} />;
  const noun = entryName(path.split(".").at(-1) ?? "") ?? itemSchema.title ?? "Entry";
  const entries = items.map(
    (item, index): Entry => ({
      schema: itemSchema,
      value: item ?? undefined,
      path: childPath(path, index),
      label: `${noun} ${index + 1}`,
      required: true,
      onChange: (next) => onChange(items.with(index, next)),
      onRemove: () => onChange(items.length > 1 ? items.toSpliced(index, 1) : undefined),
    }),
  );
  const add = (): void => {
    setAddedAt(items.length);
    onChange([...items, blankOf(itemSchema)]);
    refocus(childPath(path, items.length));
  };
  const isCard = itemSchema.properties !== undefined || itemSchema.oneOf !== undefined;
  return (
    <>
      {isTabular(itemSchema) ? (
        <NumberTable schema={itemSchema} entries={entries} />
      ) : (
        <div class="members">
          {entries.map((entry, index) => {
            if (isCard) return <Card {...entry} startsOpen={items.length <= MAX_OPEN_ENTRIES || index === addedAt} />;
            if (minItems === maxItems) return <Field {...entry} />;
            return (
              <div class="listed-value">
                <Field {...entry} />
                <RemoveButton {...entry}>✕</RemoveButton>
              </div>
            );
          })}
        </div>
      )}
      {items.length < maxItems && (
        <button type="button" class="quiet-action" onClick={add}>
          <span aria-hidden="true">+ </span>Add another {uncapitalised(noun)}
          <span class="unseen"> to {label}</span>
        </button>
      )}
    </>
  );
}

function AddButton(props: FieldProps): VNode {
  const { schema, path, label, onChange } = props;
  const add = (): void => {
    onChange(blankOf(schema));
    refocus(path);
  };
  return (
    <div class="wide addition">
      <button
        type="button"
        class="quiet-action"
        id={fieldId(path)}
        aria-describedby={`${fieldId(path)}-help`}
        onClick={add}
      >
        <span aria-hidden="true">+ </span>Add {uncapitalised(label)}
      </button>
      <Notes {...props} />
    </div>
  );
}

/** The controls for any value, chosen by its schema. */
export function Field(props: FieldProps): VNode {
  const { schema, value, path, required, onChange } = props;
  if (!isNested(schema)) return <PlainField {...props} />;
  if (schema.oneOf || schema.anyOf) return <Union {...props} />;
  if (path === "") return <Members {...props} />;
  if (value === undefined && !required) return <AddButton {...props} />;
  const Contents =
    schema.type === "array" ? Items : Object.keys(schema.properties ?? {}).length > 0 ? Members : JsonInput;
  return (
    <Group {...props} onRemove={required ? undefined : () => onChange(undefined)}>
      <Notes {...props} />
      <Contents {...props} />
    </Group>
  );
}
