import type { ComponentChildren, VNode } from "preact";
import type { Problem } from "../../functions/engine/model/schema/problem.ts";
import { fieldTitle } from "../../functions/report/words/field-title.ts";
import { plainWords, problemTitle } from "../../functions/report/words/plain-words.ts";
import { fieldId } from "../forms/context.ts";
import { problemsOf, statusOf } from "../lib/api.ts";
import type { Answer } from "../lib/use-answer.ts";

export function Loading({ children = "Loading…" }: { children?: ComponentChildren }): VNode {
  return (
    <p class="loading" role="status">
      {children}
    </p>
  );
}

export function Empty({ children }: { children: ComponentChildren }): VNode {
  return <p class="empty">{children}</p>;
}

/** The form's control for a path, or else for the nearest thing that holds it. */
function controlFor(path: string): HTMLElement | null {
  const control = document.getElementById(fieldId(path)) ?? document.getElementById(`group-${path}`);
  const parent = path.replace(/(\.[^.[]*|\[\d+\])$/, "");
  return control ?? (parent === path ? null : controlFor(parent));
}

function FieldName({ problem }: { problem: Problem }): VNode {
  const path = problem.field;
  const control = controlFor(path);
  const title = problemTitle(problem);
  if (!control)
    return title === path && /[.[]/.test(path) && !path.includes(" ") ? (
      <code class="path">{path}</code>
    ) : (
      <b>{title}</b>
    );
  const label = /[.[]/.test(path) ? undefined : (control as HTMLInputElement).labels?.[0]?.firstChild?.textContent;
  return (
    <button type="button" class="plain" onClick={() => controlFor(path)?.focus()}>
      {label ?? fieldTitle(path)}
    </button>
  );
}

export function Failure({ error, retry }: { error: Error | undefined; retry?(): void }): VNode | null {
  if (!error) return null;
  const problems = problemsOf(error);
  const status = statusOf(error);
  const mayPass = problems.length === 0 && (status === 0 || status === 429 || status >= 500);
  const repeats = problems.some(({ message }) => error.message.includes(message));
  return (
    <div class="notice bad" role="alert">
      <p>
        <b>{repeats ? "This was refused." : plainWords(error.message)}</b>{" "}
        {retry && mayPass && (
          <button type="button" onClick={retry}>
            Try again
          </button>
        )}
      </p>
      {problems.length > 0 && (
        <ul>
          {problems.map(({ field, message }) => (
            <li>
              {field && <FieldName problem={{ field, message }} />}
              {field && ": "}
              {plainWords(message)}
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}

/** An answer's content once it is there, and until then why it is not. */
export function Await<T>({
  answer,
  children,
}: {
  answer: Answer<T>;
  children(value: T): ComponentChildren;
}): ComponentChildren {
  if (answer.error) return <Failure error={answer.error} retry={answer.reload} />;
  return answer.value === undefined ? <Loading /> : children(answer.value);
}

/** For values that are being typed: the last result stays, faded and out of reach, so that the page does not jump. */
export function Live<T>({ answer, children }: { answer: Answer<T>; children(value: T): ComponentChildren }): VNode {
  const { value, error, last, reload } = answer;
  if (error) return <Failure error={error} retry={reload} />;
  if (last === undefined) return <Loading>Working…</Loading>;
  return (
    <div class={value === undefined ? "stack stale" : "stack"} inert={value === undefined}>
      {children(last)}
    </div>
  );
}
