import type { ComponentChildren, VNode } from "preact";
import { useContext } from "preact/hooks";
import { entryName } from "../../functions/report/words/field-title.ts";
import { withField } from "./draft.ts";
import { type FieldProps, FormContext, fieldId, Input, JsonInput, useControl, useProblem } from "./inputs.tsx";
import {
  alternativesOf,
  blankOf,
  childPath,
  isFields,
  isNested,
  isNumeric,
  isRequired,
  memberFor,
  switchTo,
  titleOf,
} from "./schema.ts";

/** A longer list, such as a measured pattern, is edited as JSON. */
const MAX_ROWS = 40;

/** Adding or removing takes away the button that was pressed, so the focus is moved to what stands there next. */
function refocus(...paths: string[]): void {
  setTimeout(() => {
    const places = paths.map(
      (path) => document.getElementById(`group-${path}`) ?? document.getElementById(fieldId(path)),
    );
    const place = places.find(Boolean);
    (place?.querySelector<HTMLElement>("input, select, textarea") ?? place)?.focus();
  });
}

function Help({ schema, path, value }: FieldProps): VNode {
  const problem = useProblem(path);
  const wanted = useContext(FormContext).wanted?.includes(path) && value === undefined;
  return (
    <div class="help" id={`${fieldId(path)}-help`}>
      {problem && <p class="problem">{problem}</p>}
      {wanted && !problem && <p class="wanted">A finding is waiting for this.</p>}
      {schema.description && <p>{schema.description}</p>}
    </div>
  );
}

function Row({ children, ...props }: FieldProps & { children: ComponentChildren }): VNode {
  const { schema, path, label, required } = props;
  const unit = schema["x-unit"];
  return (
    <div class={isNumeric(schema) ? "field" : "field wide"}>
      <label for={fieldId(path)}>
        {label}
        {unit && <span class="unseen"> ({unit})</span>}
        {required && <span class="required" aria-hidden="true" title="Required" />}
      </label>
      {children}
      {isNumeric(schema) && (
        <span class="unit" aria-hidden="true">
          {unit}
        </span>
      )}
      <Help {...props} />
    </div>
  );
}

function Group({
  children,
  onRemove,
  ...props
}: FieldProps & { children: ComponentChildren; onRemove?(): void }): VNode {
  return (
    <fieldset id={`group-${props.path}`} tabIndex={-1}>
      <legend>{props.label}</legend>
      {onRemove && (
        <button
          type="button"
          class="plain remove"
          aria-label={`Remove ${props.label}`}
          onClick={() => {
            onRemove();
            const list = props.path.replace(/\[\d+\]$/, "");
            refocus(props.path, list);
          }}
        >
          Remove
        </button>
      )}
      {children}
    </fieldset>
  );
}

function Members({ schema, value, path, onChange }: FieldProps): VNode {
  const rank = (name: string): number =>
    name === "id" ? 0 : schema.required?.includes(name) ? 1 : name === "notes" ? 3 : 2;
  const fields = Object.entries(schema.properties ?? {})
    .filter(([, field]) => field.const === undefined)
    .sort(([a], [b]) => rank(a) - rank(b));
  return (
    <>
      {fields.map(([name, field]) => (
        <Field
          key={name}
          schema={field}
          value={isFields(value) ? value[name] : undefined}
          path={childPath(path, name)}
          label={titleOf(field, name)}
          required={isRequired(schema, name, value)}
          onChange={(next) => onChange(withField(value, name, next))}
        />
      ))}
    </>
  );
}

function Union(props: FieldProps): VNode {
  const { schema, value, required, onChange } = props;
  const alternatives = alternativesOf(schema);
  const member = memberFor(schema, value);
  const chosen = alternatives.findIndex((each) => each.schema === member || each.schema.const === (value ?? null));
  const choose = (index: number): void => {
    const next = alternatives[index]?.schema;
    onChange(next && (switchTo(next, value) ?? ""));
  };
  return (
    <>
      <Row {...props}>
        <select
          {...useControl(props)}
          value={String(chosen)}
          onChange={({ currentTarget }) => choose(Number(currentTarget.value))}
        >
          <option value="-1" disabled={required}>
            {value !== undefined && chosen < 0 ? "Not one of these" : required ? "Choose…" : "Not given"}
          </option>
          {alternatives.map(({ label }, index) => (
            <option value={String(index)}>{label}</option>
          ))}
        </select>
      </Row>
      {member?.properties && (
        <div class={props.path ? "member" : undefined}>
          <Members {...props} schema={member} />
        </div>
      )}
      {member && !member.properties && member.const === undefined && (
        <div class="member">
          <Field {...props} schema={member} path={`${props.path}.value`} required />
        </div>
      )}
    </>
  );
}

function Items(props: FieldProps): VNode {
  const { schema, value, path, label, onChange } = props;
  const { items: itemSchema = {}, minItems = 0, maxItems = Infinity } = schema;
  const items: unknown[] = Array.isArray(value) ? value : [];
  if (items.length > MAX_ROWS || typeof value === "string") return <JsonInput {...props} />;
  return (
    <>
      {items.map((item, index) => {
        const entry = {
          schema: itemSchema,
          value: item ?? undefined,
          path: childPath(path, index),
          label: `${itemSchema.title ?? entryName(path) ?? "Entry"} ${index + 1}`,
          required: true,
          onChange: (next: unknown) => onChange(items.with(index, next)),
        };
        const remove = (): void => onChange(items.length > 1 ? items.toSpliced(index, 1) : undefined);
        if (minItems === maxItems) return <Field {...entry} />;
        return (
          <Group {...entry} onRemove={remove}>
            {itemSchema.properties ? (
              <Contents {...entry} />
            ) : (
              <Field {...entry} label={itemSchema.oneOf ? "Type" : "Value"} />
            )}
          </Group>
        );
      })}
      {items.length < maxItems && (
        <button
          type="button"
          class="plain"
          aria-label={`Add an entry to ${label}`}
          onClick={() => {
            onChange([...items, blankOf(itemSchema)]);
            refocus(childPath(path, items.length));
          }}
        >
          + Add an entry
        </button>
      )}
    </>
  );
}

function Contents(props: FieldProps): VNode {
  const { type, properties = {} } = props.schema;
  const Editor = type === "array" ? Items : Object.keys(properties).length > 0 ? Members : JsonInput;
  return (
    <>
      <Help {...props} />
      <Editor {...props} />
    </>
  );
}

/** The controls for any value, chosen by its schema. */
export function Field(props: FieldProps): VNode {
  const { schema, value, path, label, required, onChange } = props;
  if (!isNested(schema)) {
    // A value that may be a number or text, as in an orbit's elements, is read as either by the service.
    return (
      <Row {...props}>
        <Input {...props} />
      </Row>
    );
  }
  if (schema.oneOf || schema.anyOf) return <Union {...props} />;
  if (path === "") return <Members {...props} />;
  if (value === undefined && !required) {
    return (
      <Row {...props}>
        <button
          type="button"
          id={fieldId(path)}
          aria-label={`Add ${label}`}
          onClick={() => {
            onChange(blankOf(schema));
            refocus(path);
          }}
        >
          Add
        </button>
      </Row>
    );
  }
  return (
    <Group {...props} onRemove={required ? undefined : () => onChange(undefined)}>
      <Contents {...props} />
    </Group>
  );
}
