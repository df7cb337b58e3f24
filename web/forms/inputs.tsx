import type { VNode } from "preact";
import { useContext, useState } from "preact/hooks";
import { choiceName } from "../../functions/report/words/field-title.ts";
import { layOut, syntaxFault } from "../lib/json-text.ts";
import { type FieldProps, FormContext, fieldId, useControl } from "./context.ts";
import { Row } from "./frames.tsx";
import { isPlainNumber, quantityName, readTyped } from "./reading.ts";
import { alternativesOf, isNumeric, memberFor, switchTo } from "./schema.ts";

/** A longer choice, or text that may be longer, takes the form's whole width. */
const MAX_NARROW_LENGTH = 20;
const MAX_NARROW_TEXT = 40;

function useInherited(path: string): unknown {
  return useContext(FormContext).inherited?.[path];
}

/** What an empty choice is called. */
function useBlankName({ path, required }: FieldProps): string {
  const inherited = useInherited(path);
  if (inherited !== undefined) return typeof inherited === "object" ? "The same" : `The same: ${choiceName(inherited)}`;
  return required ? "Choose…" : "Not given";
}

/** Keeps the text as it was typed ("25 dBm", "1.50") for as long as it still stands for the value. */
export function NumberField(props: FieldProps & { terse?: boolean }): VNode {
  const { schema, value, path, onChange } = props;
  const [typed, setTyped] = useState("");
  const inherited = useInherited(path);
  const text = readTyped(typed, schema, path) === value ? typed : String(value ?? "");
  const isPlain = text.trim() === "" || isPlainNumber(text);
  const reading = !isPlain && typeof value === "number" ? quantityName(value, schema) : undefined;
  return (
    <Row {...props} reading={reading === text.trim() ? undefined : reading}>
      <div class="quantity">
        <input
          {...useControl(props)}
          type="text"
          autocomplete="off"
          autocapitalize="off"
          spellcheck={false}
          placeholder={inherited === undefined ? "" : `The same: ${inherited}`}
          value={text}
          onInput={({ currentTarget }) => {
            setTyped(currentTarget.value);
            onChange(readTyped(currentTarget.value, schema, path));
          }}
        />
        {isPlain && schema["x-unit"] && (
          <span class="unit" aria-hidden="true">
            {schema["x-unit"]}
          </span>
        )}
      </div>
    </Row>
  );
}

/** Chooses among the members of a union. */
export function MemberChoice(props: FieldProps): VNode {
  const { schema, value, required, onChange } = props;
  const alternatives = alternativesOf(schema);
  const member = memberFor(schema, value);
  const chosen = alternatives.findIndex((each) => each.schema === member || each.schema.const === (value ?? null));
  const blankName = useBlankName(props);
  const choose = (index: number): void => {
    const next = alternatives[index]?.schema;
    onChange(next && (switchTo(next, value) ?? ""));
  };
  return (
    <Row {...props} wide>
      <select
        {...useControl(props)}
        value={String(chosen)}
        onChange={({ currentTarget }) => choose(Number(currentTarget.value))}
      >
        <option value="-1" disabled={required}>
          {value !== undefined && chosen < 0 ? "Not one of these" : blankName}
        </option>
        {alternatives.map(({ label }, index) => (
          <option value={String(index)}>{label}</option>
        ))}
      </select>
    </Row>
  );
}

function Choice(props: FieldProps & { values: readonly unknown[] }): VNode {
  const { value, onChange } = props;
  // A value from a file that is not among the choices is still shown, since it would be sent.
  const values = value === undefined || props.values.includes(value) ? props.values : [...props.values, value];
  return (
    <select
      {...useControl(props)}
      value={String(values.indexOf(value))}
      onChange={({ currentTarget }) => onChange(values[Number(currentTarget.value)])}
    >
      <option value="-1">{useBlankName(props)}</option>
      {values.map((each, index) => (
        <option value={String(index)}>{choiceName(each)}</option>
      ))}
    </select>
  );
}

function TextInput(props: FieldProps): VNode {
  const { schema, value, path, onChange } = props;
  const offered = useContext(FormContext).suggestions?.[path.split(".").at(-1) ?? ""];
  const list = offered && `${fieldId(path)}-list`;
  const shared = {
    ...useControl(props),
    value: String(value ?? ""),
    onInput: (event: { currentTarget: { value: string } }) => onChange(event.currentTarget.value || undefined),
  };
  const placeholder = String(useInherited(path) ?? (schema.format === "date" ? "YYYY-MM-DD" : ""));
  if (path.endsWith("notes")) return <textarea {...shared} rows={2} />;
  return (
    <>
      {/* A date is text too: a date input reads as empty while it is half typed. */}
      <input {...shared} list={list} autocomplete="off" placeholder={placeholder} />
      {offered && (
        <datalist id={list}>
          {offered.map((each) => (
            <option value={each.value}>{each.label}</option>
          ))}
        </datalist>
      )}
    </>
  );
}

/** For what has no fields to make a form from. Text that is not JSON is held as text, which the service refuses. */
export function JsonInput(props: FieldProps): VNode {
  const { value, onChange } = props;
  const [typed, setTyped] = useState<{ text: string; value: unknown }>();
  const laidOut = (): string => (value === undefined ? "" : typeof value === "string" ? value : layOut(value));
  return (
    <textarea
      {...useControl(props)}
      aria-label={`${props.label}, as JSON`}
      class="code"
      rows={8}
      spellcheck={false}
      value={typed && typed.value === value ? typed.text : laidOut()}
      onInput={({ currentTarget: { value: text } }) => {
        const read = syntaxFault(text) ? text || undefined : JSON.parse(text);
        setTyped({ text, value: read });
        onChange(read);
      }}
    />
  );
}

/** A field that holds one value. One that may be a number or text, as in an orbit's elements, is read as either by the service. */
export function PlainField(props: FieldProps): VNode {
  const { schema } = props;
  if (isNumeric(schema)) return <NumberField {...props} />;
  const values = schema.enum ?? (schema.type === "boolean" ? [true, false] : undefined);
  const wide = values
    ? values.some((each) => choiceName(each).length > MAX_NARROW_LENGTH)
    : (schema.maxLength ?? 0) > MAX_NARROW_TEXT;
  return (
    <Row {...props} wide={wide}>
      {values ? <Choice {...props} values={values} /> : <TextInput {...props} />}
    </Row>
  );
}
