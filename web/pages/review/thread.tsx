import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { readAll, send } from "../../lib/api.ts";
import { useOwns, useRole } from "../../lib/context.ts";
import { useAction, useAnswer } from "../../lib/use-answer.ts";
import { useKept } from "../../lib/use-kept.ts";
import type { Comment, Decision } from "../../lib/views.ts";
import { timeName } from "../../lib/words.ts";
import { Panel, SelectFilter, TextArea } from "../../ui/controls.tsx";
import { Failure, Loading } from "../../ui/states.tsx";
import type { FilingProps } from "./decide.tsx";
import { bylineOf, DECISION_NAMES, DecisionTerms, STALE_REASONS } from "./decision.tsx";
import { announceOfficeChange } from "./returned.tsx";

type Entry = Comment | Decision;

const SIDES = [
  ["filer", "The filer"],
  ["reviewer", "A reviewer"],
];

/** Oldest first. A comment names the decision that it followed, which no difference between clocks can upset. */
async function readThread(path: string, signal: AbortSignal): Promise<Entry[]> {
  const [decisions, comments] = await Promise.all([
    readAll<Decision>(`${path}/decisions`, { signal }),
    readAll<Comment>(`${path}/comments`, { signal }),
  ]);
  const placeOf = (entry: Entry): number => ("outcome" in entry ? entry.number : entry.decisionNumber);
  return [...decisions, ...comments].sort((a, b) => placeOf(a) - placeOf(b));
}

function EntryView({ entry }: { entry: Entry }): VNode {
  if ("outcome" in entry) {
    return (
      <li class="thread-decision">
        <p>
          <b>{DECISION_NAMES[entry.outcome]}</b> <span class="quiet">by {bylineOf(entry)}</span>
        </p>
        <DecisionTerms decision={entry} />
        {entry.staleBecause && <p class="quiet">This no longer holds. {STALE_REASONS[entry.staleBecause]}</p>}
      </li>
    );
  }
  return (
    <li>
      <p>
        <b>{entry.author}</b>{" "}
        <span class="quiet">
          as {entry.role} · {timeName(entry.createdAt)}
        </span>
      </p>
      <p class="prose comment">{entry.text}</p>
    </li>
  );
}

function CommentForm({ stored: { key, organisation, decision }, path, reload }: FilingProps): VNode {
  const [owns, reviews] = [useOwns(organisation), useRole("reviewer")];
  const [text, setText] = useKept(`comment.${key}`, "");
  const [role, setRole] = useState(owns ? "filer" : "reviewer");
  const { busy, error, run } = useAction(text);
  const answers = role === "filer" && decision?.outcome === "returned" && !decision.stale;
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    run(async () => {
      await send(`${path}/comments`, { body: { text, role } });
      setText("");
      announceOfficeChange();
      reload();
    });
  };
  return (
    <form class="stack" onSubmit={submit}>
      <TextArea label={answers ? "Your answer" : "Comment"} required value={text} onChange={setText} />
      <div class="toolbar inline-labels">
        <button type="submit" class={answers ? "primary" : undefined} aria-busy={busy}>
          {answers ? "Send the answer" : "Add the comment"}
        </button>
        {owns && reviews && <SelectFilter label="Write as" value={role} options={SIDES} onChange={setRole} />}
        {answers && <span class="quiet small">This puts the filing back in the queue for review.</span>}
        <Failure error={error} />
      </div>
    </form>
  );
}

/** Everything that the office and the filer have said about a filing, and a way to add to it. */
export function Thread(props: FilingProps): VNode {
  const { decision, commentCount, status } = props.stored;
  const version = JSON.stringify([decision?.number, decision?.staleBecause, commentCount]);
  const { last: entries, error, reload } = useAnswer(version, (signal) => readThread(props.path, signal));
  return (
    <Panel title="Decisions and comments">
      <Failure error={error} retry={reload} />
      {!entries && !error && <Loading />}
      {entries?.length === 0 && <p class="quiet">There are none.</p>}
      {!!entries?.length && (
        <ol class="thread">
          {entries.map((entry) => (
            <EntryView entry={entry} />
          ))}
        </ol>
      )}
      {status !== "withdrawn" && <CommentForm {...props} />}
    </Panel>
  );
}
