import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import { nameInWords } from "../../functions/report/words/field-title.ts";
import { Refusal } from "../lib/api.ts";
import { saveJson } from "../lib/download.ts";
import { layOut, syntaxFault } from "../lib/json-text.ts";
import { useAction, useGet } from "../lib/use-answer.ts";
import type { Fields, RuleList } from "../lib/views.ts";
import { CodeEditor } from "../ui/code-editor.tsx";
import { FileButton } from "../ui/controls.tsx";
import { Failure } from "../ui/states.tsx";
import { FormContext, type FormState } from "./context.ts";
import { Field } from "./fields.tsx";
import { isStation } from "./layout.ts";
import { blankOf, isFields, memberFor, type Schema } from "./schema.ts";
import { StationForm } from "./station-form.tsx";
import type { Draft } from "./use-draft.ts";

/** For values that are not saved as they stand in the form. `read` is given whatever is not one object. */
export interface FileFormat {
  read(value: unknown): Fields | undefined;
  write(fields: Fields): unknown;
}

interface EditorProps extends Pick<FormState, "problems" | "wanted" | "inherited"> {
  /** Names the region, and the file that is saved. */
  name: string;
  schema: Schema;
  draft: Draft;
  examples?: Record<string, Fields>;
  files?: FileFormat;
  /** More for a section of the form, by its title. */
  extras?: Record<string, ComponentChildren>;
}

function useSuggestions(): FormState["suggestions"] {
  const rules = useGet<RuleList>("/v1/rules").value?.items ?? [];
  const documents = rules.map(({ id, title }) => ({ value: id, label: title }));
  const types = rules.flatMap(({ receiverTypes = [] }) =>
    receiverTypes.map(({ name, title }) => [name, title] as const),
  );
  const receiverType = [...new Map(types)].map(([value, label]) => ({ value, label }));
  return { document: documents, rule: documents, refraction: documents, receiverType };
}

async function readFields(file: File, files: FileFormat | undefined): Promise<Fields> {
  const text = await file.text();
  const fault = syntaxFault(text);
  const value = fault ? undefined : JSON.parse(text);
  const fields = isFields(value) ? value : files?.read(value);
  if (fields) return fields;
  throw new Refusal(`${file.name} is not one JSON object. ${fault?.message ?? "Take a list to Imports."}`);
}

/** A request's values, as a form made from its schema or as JSON. */
export function Editor({ name, schema, draft, examples = {}, files, extras = {}, ...state }: EditorProps): VNode {
  const [explains, setExplains] = useState(false);
  const opening = useAction(draft.key);
  const suggestions = useSuggestions();
  const { text, fields } = draft;
  const member = memberFor(schema, fields) ?? schema;
  const isFromExample = Object.values(examples).some(({ notes }) => notes !== undefined && notes === fields.notes);
  const clear = (): void => draft.load((blankOf(member) ?? {}) as Fields);
  // Another kind has no place for some of the values, so that change can be undone.
  const change = (value: unknown): void =>
    draft[memberFor(schema, value) === memberFor(schema, fields) ? "edit" : "load"](isFields(value) ? value : {});
  const root = {
    schema,
    value: fields,
    path: "",
    label: schema.oneOf ? "Kind" : name,
    required: true,
    onChange: change,
  };
  return (
    <section class="panel editor" aria-label={name}>
      <div class="toolbar">
        {Object.keys(examples).length > 0 && (
          <select
            aria-label="Load an example"
            value=""
            onChange={({ currentTarget }) => draft.load(examples[currentTarget.value] ?? fields)}
          >
            <option value="">Examples</option>
            {Object.keys(examples).map((each) => (
              <option value={each}>{nameInWords(each)}</option>
            ))}
          </select>
        )}
        <FileButton
          accept=".json"
          onFile={(file) => opening.run(async () => draft.load(await readFields(file, files)))}
        >
          Open
        </FileButton>
        <button
          type="button"
          disabled={!draft.value}
          onClick={() => saveJson(String(fields.id ?? name), files?.write(fields) ?? fields)}
        >
          Save
        </button>
        <button type="button" onClick={clear}>
          Clear
        </button>
        <button
          type="button"
          disabled={!draft.undo}
          onClick={draft.undo}
          title="Take back an example, a remedy, a change of kind or Clear"
        >
          Undo
        </button>
        <button
          type="button"
          aria-pressed={text !== undefined}
          onClick={() => draft.editText(text === undefined ? layOut(fields) : undefined)}
        >
          JSON
        </button>
        <button
          type="button"
          aria-pressed={explains}
          title="Describe every field"
          onClick={() => setExplains(!explains)}
        >
          Help
        </button>
      </div>
      <Failure error={opening.error} />
      {isFromExample && (
        <p class="quiet small form-section">These values began as a made-up example. Choose Clear to enter your own.</p>
      )}
      {text === undefined ? (
        <FormContext.Provider value={{ ...state, suggestions, explains }}>
          {isStation(member) ? (
            <StationForm {...root} member={member} extras={extras} />
          ) : (
            <div class="form-section members">
              <Field {...root} />
            </div>
          )}
        </FormContext.Provider>
      ) : (
        <CodeEditor label={`${name} as JSON`} text={text} problems={state.problems} onInput={draft.editText} />
      )}
    </section>
  );
}
