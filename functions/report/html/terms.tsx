import { type ComponentChildren, createContext, type VNode } from "preact";
import { useContext } from "preact/hooks";
import { TERMS } from "../words/glossary.ts";

export const termAnchor = (id: string): string => `term-${id}`;

/** Where a term is explained. A report has the glossary at its foot, and the console has a page. */
export const TermAddress = createContext((id: string): string => `#${termAnchor(id)}`);

export function TermLink({ id, children }: { id: string; children: ComponentChildren }): VNode {
  return (
    <a class="term" href={useContext(TermAddress)(id)} title={TERMS.find((term) => term.id === id)?.meaning}>
      {children}
    </a>
  );
}

/** Text in which the first use of each term links to the glossary. */
export function WithTerms({ text }: { text: string }): VNode {
  const uses = TERMS.flatMap(({ id, written }) => {
    const match = written?.exec(text);
    return match ? [{ id, start: match.index, end: match.index + match[0].length }] : [];
  }).sort((a, b) => a.start - b.start);
  return (
    <>
      {uses.flatMap(({ id, start, end }, index) => [
        text.slice(uses[index - 1]?.end ?? 0, start),
        <TermLink id={id}>{text.slice(start, end)}</TermLink>,
      ])}
      {text.slice(uses.at(-1)?.end ?? 0)}
    </>
  );
}

export function Glossary(): VNode {
  return (
    <section class="glossary">
      <h2>Glossary</h2>
      <dl>
        {TERMS.map(({ id, name, meaning }) => (
          <div id={termAnchor(id)}>
            <dt>{name}</dt> <dd>{meaning}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}
