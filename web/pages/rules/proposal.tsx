import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Difference } from "../../../functions/engine/rules/diff.ts";
import { isFields } from "../../forms/schema.ts";
import { api, Refusal, statusOf } from "../../lib/api.ts";
import { layOut } from "../../lib/json-text.ts";
import { go, link } from "../../lib/router.ts";
import { type Answer, useAction, useAnswer } from "../../lib/use-answer.ts";
import type { Flip, Publication } from "../../lib/views.ts";
import { count, counted, today } from "../../lib/words.ts";
import { ActionButton, Panel, TextField } from "../../ui/controls.tsx";
import { Await, Failure } from "../../ui/states.tsx";
import { FlipTable } from "./publications.tsx";

interface PreviewPage {
  differences: Difference[];
  touched: number;
  flips: Flip[];
  nextCursor: string | null;
}

interface Preview extends PreviewPage {
  id: string;
  document: unknown;
}

const MAX_FLIPS_SHOWN = 200;
const MAX_LINES_OPEN = 10;

/** Goes on through the register, one request after another, for as long as `key` holds. */
export function usePreview(key: string | null, read: () => unknown, knownId?: string, asOf?: string): Answer<Preview> {
  let soFar: Preview | undefined;
  return useAnswer(
    key,
    async (signal) => {
      const document = read();
      const id = knownId ?? (isFields(document) ? document.id : undefined);
      if (typeof id !== "string" || !/^\w/.test(id))
        throw new Refusal("The document needs an id.", [{ field: "id", message: "Start it with a letter or digit." }]);
      const query = { cursor: soFar?.nextCursor ?? undefined, asOf };
      const page = await api<PreviewPage>(`/v1/rules/${encodeURIComponent(id)}/preview`, {
        body: document,
        query,
        signal,
      });
      const { touched = 0, flips = [] } = soFar ?? {};
      soFar = { ...page, id, document, touched: touched + page.touched, flips: flips.concat(page.flips) };
      return soFar;
    },
    { pollWhile: ({ nextCursor }) => nextCursor !== null },
  );
}

function Differences({ differences }: { differences: readonly Difference[] }): VNode {
  return (
    <div class="differences">
      {differences.map(({ path, change, before, after }) => {
        const [was, is] = [before, after].map((value) => (value === undefined ? "" : layOut(value, " ")));
        return (
          <details open={`${was}${is}`.split("\n").length <= MAX_LINES_OPEN}>
            <summary>
              <code>{path || "The whole document"}</code> <span class="quiet">{change}</span>
            </summary>
            {was && <del>{was}</del>}
            {is && <ins>{is}</ins>}
          </details>
        );
      })}
    </div>
  );
}

function Flips({ preview: { flips, touched, nextCursor }, when = "" }: { preview: Preview; when?: string }): VNode {
  return (
    <>
      <p role="status">
        <b>
          {counted(flips.length, "verdict")} would flip{when}
        </b>
        , among {counted(touched, "filing")} that the change touches
        {nextCursor === null ? "." : " so far. The rest are still being checked."}
      </p>
      {nextCursor !== null && <progress aria-label="Checking the register" />}
      {flips.length > 0 && (
        <div class="short">
          <FlipTable flips={flips.slice(0, MAX_FLIPS_SHOWN)} />
        </div>
      )}
      {flips.length > MAX_FLIPS_SHOWN && <p class="quiet">The first {count(MAX_FLIPS_SHOWN)} are listed.</p>}
    </>
  );
}

/** For a document that starts later: what it does on that day, and that it does nothing until then. */
function FromItsDay({ preview: { id, document, differences }, day }: { preview: Preview; day: string }): VNode {
  const later = usePreview(day, () => document, id, day);
  const putsOff = differences.some(({ path, before }) => path === "effectiveFrom" && String(before ?? "") <= today());
  return (
    <>
      {putsOff && (
        <p class="notice bad" role="alert">
          <b>
            No limit of {id} would bind until {day}.
          </b>{" "}
          To keep today's limits until then, leave this document as it is, and publish a new one that supersedes it.
        </p>
      )}
      <Await answer={later}>{(value) => <Flips preview={value} when={` on ${day}`} />}</Await>
    </>
  );
}

function Effects({ preview }: { preview: Preview }): VNode {
  const { effectiveFrom } = preview.document as { effectiveFrom?: string };
  const day = effectiveFrom && effectiveFrom > today() ? effectiveFrom : undefined;
  return (
    <>
      <Flips preview={preview} when={day && " today"} />
      {day && <FromItsDay preview={preview} day={day} />}
      {preview.touched > 0 && (
        <p class="quiet">
          A decision goes stale if its verdict flips. So does an approval whose waived excess grows, which is not listed
          here.
        </p>
      )}
    </>
  );
}

interface ProposalProps {
  preview: Answer<Preview>;
  etag: string | undefined;
  /** For a roll-back, the revision that would come back. */
  restores?: number;
  /** Asked to start from the revision that someone else has just published. */
  onOvertaken(id: string): void | Promise<void>;
  onPublished?(): void;
}

/** What a document would change, and the only way to publish it. */
export function Proposal({ preview, etag, restores, onOvertaken, onPublished }: ProposalProps): VNode {
  const [reason, setReason] = useState("");
  const { busy, error, run } = useAction(etag);
  const overtaken = [412, 428].includes(statusOf(error));

  async function publish({ id, document }: Preview): Promise<void> {
    const record = { reason: reason.trim() || undefined };
    const { publication } = await api<{ publication: Publication | null }>(
      restores === undefined ? `/v1/rules/${id}` : `/v1/rules/${id}/rollback`,
      restores === undefined
        ? { method: "PUT", body: { ...(document as object), ...record }, ifMatch: etag }
        : { body: { revision: restores, ...record }, ifMatch: etag },
    );
    onPublished?.();
    go(publication ? link(["rules"], { publication: publication.number }) : link(["rules", id]));
  }

  const details = (value: Preview): VNode => (
    <form
      class="stack"
      onSubmit={(event) => {
        event.preventDefault();
        run(() => publish(value));
      }}
    >
      <Effects preview={value} />
      <Differences differences={value.differences} />
      <TextField label="Reason, for the record" required value={reason} onChange={setReason} />
      {overtaken ? (
        <div class="notice bad" role="alert">
          <p>
            <b>Not published.</b> The service has a revision of {value.id} that this one did not start from. Publishing
            would undo whatever differs in it.
          </p>
          <ActionButton work={async () => onOvertaken(value.id)}>Compare with that revision</ActionButton>
        </div>
      ) : (
        <div class="toolbar">
          <button type="submit" class="primary" aria-busy={busy}>
            {restores === undefined ? "Publish" : `Roll back to revision ${restores}`}
          </button>
          <Failure error={error} />
        </div>
      )}
    </form>
  );

  return (
    <Panel title={restores === undefined ? "What would change" : "What rolling back would change"}>
      <Await answer={preview}>
        {(value) =>
          value.differences.length > 0 ? details(value) : <p>Nothing differs from the published document.</p>
        }
      </Await>
    </Panel>
  );
}
