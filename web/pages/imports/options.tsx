import type { VNode } from "preact";
import { fieldTitle } from "../../../functions/report/words/field-title.ts";
import { FormContext } from "../../forms/context.ts";
import { Field } from "../../forms/fields.tsx";
import { Refusal } from "../../lib/api.ts";
import { useBodySchema, useFilingSchema } from "../../lib/context.ts";
import type { Fields } from "../../lib/views.ts";
import { ActionButton, Panel } from "../../ui/controls.tsx";
import { meaningInWords } from "./wording.ts";

/** An import's options as the form holds them. */
export interface Reading {
  conventions: Fields;
  /** For rows that do not say. It is sent among `set`. */
  kind?: unknown;
  ignore: string[];
  columns: { header?: string; meaning?: string | undefined }[];
  set: { field?: string; value?: string }[];
}

const text = (title: string, description?: string): object => ({ type: "string", title, description });
const LISTS = {
  columns: {
    type: "array",
    title: "Column meanings",
    description: "For a header that was not understood, or was understood wrongly.",
    items: {
      type: "object",
      title: "Column",
      properties: { header: text("Header"), meaning: text("Meaning", "A field and its unit, as in EIRP [dBm].") },
    },
  },
  set: {
    type: "array",
    title: "Values for empty fields",
    description: "Each is listed as an assumption in the reports.",
    items: {
      type: "object",
      title: "Value",
      properties: { field: text("Field", "As a form names it, such as Antenna altitude."), value: text("Value") },
    },
  },
};

type FieldNames = readonly { name: string; title: string }[];

/** The fields of every kind of filing, so that one can be given by its title. */
export function useFieldNames(): FieldNames {
  const names = (useFilingSchema().oneOf ?? []).flatMap(({ properties = {} }) => Object.keys(properties));
  return names.map((name) => ({ name, title: fieldTitle(name) }));
}

function nameOf(typed: string | undefined, names: FieldNames): string | undefined {
  return names.find(({ title }) => title.toLowerCase() === typed?.trim().toLowerCase())?.name ?? typed;
}

export function readingOf({ ignore = [], columns, set, ...conventions }: Fields, names: FieldNames): Reading {
  const titleOf = (name: string): string => (nameOf(fieldTitle(name), names) === name ? fieldTitle(name) : name);
  const { kind, ...values } = (set ?? {}) as Fields;
  return {
    conventions,
    kind,
    ignore: ignore as string[],
    columns: Object.entries(columns ?? {}).map(([header, meaning]) => ({ header, meaning: String(meaning) })),
    set: Object.entries(values).map(([field, value]) => ({ field: titleOf(field), value: String(value) })),
  };
}

export function optionsOf({ conventions, kind, ignore, columns, set }: Reading, names: FieldNames): Fields {
  const meanings = columns.map(({ header, meaning }) => [header, meaning]);
  const values = set.map(({ field, value }) => [nameOf(field, names), value]);
  if ([...meanings, ...values].flat().includes(undefined))
    throw new Refusal("Fill in both halves of each column meaning and value, or remove it.");
  return {
    ...conventions,
    ...(ignore.length > 0 && { ignore }),
    ...(meanings.length > 0 && { columns: Object.fromEntries(meanings) }),
    set: { kind, ...Object.fromEntries(values) },
  };
}

interface OptionsProps {
  reading: Reading;
  onChange(reading: Reading): void;
  reread: (() => Promise<void>) | undefined;
}

export function Options({ reading, onChange, reread }: OptionsProps): VNode {
  const { ignore, columns, set, profile, ...conventions } =
    useBodySchema("/v1/imports/{id}/options", "put").properties ?? {};
  const kinds = useFilingSchema().oneOf?.map((member) => member.properties?.kind?.const);
  const names = [...new Map(useFieldNames().map(({ name, title }) => [name, title]))];
  const suggestions = {
    meaning: names.map(([name, label]) => ({ value: meaningInWords(name), label })),
    field: names.map(([, title]) => ({ value: title, label: title })),
  };
  const properties = { ...conventions, profile: text("Profile", 'A shipped profile\'s name, or "none".') };
  return (
    <Panel title="Read it another way">
      <FormContext.Provider value={{ problems: [], suggestions }}>
        <div class="members">
          <Field
            schema={{ enum: kinds, description: "For rows that do not say." }}
            value={reading.kind}
            path="kind"
            label="Kind of filing"
            onChange={(kind) => onChange({ ...reading, kind })}
          />
          {(["columns", "set"] as const).map((name) => (
            <Field
              schema={LISTS[name]}
              value={reading[name].length > 0 ? reading[name] : undefined}
              path={name}
              label={LISTS[name].title}
              onChange={(value) => onChange({ ...reading, [name]: value ?? [] })}
            />
          ))}
          <Field
            schema={{ type: "object", properties }}
            value={reading.conventions}
            path=""
            label=""
            onChange={(value) => onChange({ ...reading, conventions: value as Fields })}
          />
        </div>
      </FormContext.Provider>
      <ActionButton disabled={!reread} work={async () => reread?.()}>
        Apply and read again
      </ActionButton>
    </Panel>
  );
}
