import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { termAnchor } from "../../../functions/report/html/terms.tsx";
import { GLOSSARY } from "../../../functions/report/words/glossary.ts";
import type { Place } from "../../lib/router.ts";
import { Heading, Panel } from "../../ui/controls.tsx";

export function GlossaryPage({ query: { term } }: Place): VNode {
  useEffect(() => {
    // After the shell has gone to the top of the new page.
    const timer = setTimeout(() => document.getElementById(termAnchor(term ?? ""))?.focus());
    return () => clearTimeout(timer);
  }, [term]);
  return (
    <>
      <Heading title="Glossary" />
      <div class="glossary">
        {GLOSSARY.map(({ heading, terms }) => (
          <Panel title={heading}>
            <dl>
              {terms.map(({ id, name, meaning }) => (
                <div id={termAnchor(id)} class={id === term ? "sought" : undefined} tabIndex={-1}>
                  <dt>{name}</dt>
                  <dd>{meaning}</dd>
                </div>
              ))}
            </dl>
          </Panel>
        ))}
      </div>
    </>
  );
}
