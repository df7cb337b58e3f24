import examples from "built:examples";
import type { VNode } from "preact";
import type { Derived } from "../../../functions/engine/derivations/derivation.ts";
import { withUnit } from "../../../functions/report/phrases.ts";
import { nameInWords } from "../../../functions/report/words/field-title.ts";
import { plainWords } from "../../../functions/report/words/plain-words.ts";
import { bodyOf } from "../../forms/draft.ts";
import { Editor } from "../../forms/editor.tsx";
import type { Schema } from "../../forms/schema.ts";
import { useDraft } from "../../forms/use-draft.ts";
import { api, problemsOf } from "../../lib/api.ts";
import { useRole } from "../../lib/context.ts";
import { saveJson } from "../../lib/download.ts";
import { go, link, type Place } from "../../lib/router.ts";
import { useAnswer, useGet } from "../../lib/use-answer.ts";
import { Heading, Panel } from "../../ui/controls.tsx";
import { Working } from "../../ui/report.tsx";
import { Await, Live } from "../../ui/states.tsx";
import { proposeDocument } from "../rules/editor.tsx";

interface Method {
  name: string;
  description: string;
  schema: Schema;
}

const TYPING_PAUSE_MS = 250;

function Results({ derived }: { derived: Derived }): VNode {
  const mayEdit = useRole("rule-editor");
  const propose = (): void => {
    proposeDocument(derived.document);
    go(link(["rules"], { view: "new" }));
  };
  return (
    <Panel title="Results">
      <dl class="values results">
        {Object.entries(derived.results).map(([name, { value, unit }]) => (
          <div>
            <dt>{nameInWords(name)}</dt>
            <dd>{withUnit(value, unit)}</dd>
          </div>
        ))}
      </dl>
      <div class="toolbar">
        <button type="button" onClick={() => saveJson(`${derived.method}-result`, derived)}>
          Download JSON
        </button>
        {derived.document !== undefined && mayEdit && (
          <button type="button" onClick={propose}>
            Open as a new rule document
          </button>
        )}
      </div>
    </Panel>
  );
}

function Derivation({ name, description, schema }: Method): VNode {
  const example = examples.derivations[name];
  const draft = useDraft(`derivation.${name}`, example ?? {});
  const answer = useAnswer(
    draft.key,
    async (signal) => api<Derived>(`/v1/derivations/${name}`, { body: bodyOf(schema, draft.value), signal }),
    { pauseMs: TYPING_PAUSE_MS },
  );
  return (
    <>
      <Heading title={nameInWords(name)} up={["Derivations", link(["derivations"])]} />
      <p class="quiet">{plainWords(description)}</p>
      <div class="workbench">
        <Editor
          name="Inputs"
          schema={schema}
          draft={draft}
          examples={example && { [name]: example }}
          problems={problemsOf(answer.error)}
        />
        <Live answer={answer}>
          {(derived) => (
            <>
              <Results derived={derived} />
              <Working {...derived} />
            </>
          )}
        </Live>
      </div>
    </>
  );
}

function Methods({ methods }: { methods: readonly Method[] }): VNode {
  return (
    <>
      <Heading title="Derivations" />
      <p class="quiet">The calculations behind the limits, to run with your own figures. Nothing is stored.</p>
      <ul class="cards">
        {methods.map(({ name, description }) => (
          <li class="panel">
            <h2>
              <a href={link(["derivations", name])}>{nameInWords(name)}</a>
            </h2>
            <p>{plainWords(description)}</p>
          </li>
        ))}
      </ul>
    </>
  );
}

export function DerivationsPage({ segments: [name] }: Place): VNode {
  return (
    <Await answer={useGet<{ items: Method[] }>("/v1/derivations")}>
      {({ items }) => {
        const method = items.find((each) => each.name === name);
        return method ? <Derivation {...method} /> : <Methods methods={items} />;
      }}
    </Await>
  );
}
