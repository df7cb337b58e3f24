import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { api, type Query, readAll } from "../../lib/api.ts";
import { useRole } from "../../lib/context.ts";
import { link } from "../../lib/router.ts";
import { useAction, useAnswer } from "../../lib/use-answer.ts";
import type { ListedFiling } from "../../lib/views.ts";
import { count, counted } from "../../lib/words.ts";
import { DialogButton, TextArea } from "../../ui/controls.tsx";
import { marginOf } from "../../ui/report.tsx";
import { Failure, Loading } from "../../ui/states.tsx";
import { Table } from "../../ui/table.tsx";
import { cautionsOf } from "../register/filing-table.tsx";
import { linesOf } from "./ruling.ts";

/** The most that the service decides in one request. */
const BATCH = 100;
const MAX_NAMED = 5;

interface Result {
  key: string;
  /** Why it was not decided, if it was not. */
  detail: string | null;
}

/** The passes under these filters that await review, with the least margin first. */
async function readPasses(
  filters: Query,
  signal: AbortSignal,
  onProgress: (count: number) => void,
): Promise<ListedFiling[]> {
  const query = { ...filters, decision: filters.decision || "awaiting", verdict: "pass", order: "worst" };
  const listed = await readAll<ListedFiling>("/v1/filings", { query, signal }, onProgress);
  // One that is rechecked while the list is read can be in it twice.
  return [...new Map(listed.map((filing) => [filing.key, filing])).values()];
}

function Outcome({ passes, results }: { passes: readonly ListedFiling[]; results: readonly Result[] }): VNode {
  const left = results.filter(({ detail }) => detail !== null);
  return (
    <div role="status">
      <p>
        <b>
          {count(results.length - left.length)} of {counted(passes.length, "filing")} approved.
        </b>{" "}
        {left.length > 0 &&
          `${count(left.length)} changed meanwhile and ${left.length === 1 ? "was" : "were"} left out:`}
      </p>
      {left.slice(0, MAX_NAMED).map(({ key, detail }) => (
        <p class="notice">
          <a href={link(["register", key])}>{passes.find((each) => each.key === key)?.id}</a>: {detail}
        </p>
      ))}
    </div>
  );
}

function Approval({ found, close }: { found: readonly ListedFiling[]; close(): void }): VNode {
  const [takesAll, setTakesAll] = useState(false);
  const plain = found.filter((filing) => cautionsOf(filing).length === 0);
  const passes = takesAll ? found : plain;
  const [reason, setReason] = useState("");
  const [conditions, setConditions] = useState("");
  const [results, setResults] = useState<Result[]>([]);
  const { busy, error, run } = useAction();
  const stop = useRef(new AbortController());
  useEffect(() => () => stop.current.abort(), []);
  const isDone = results.length === passes.length;

  // After a failure, this goes on from the first batch that has no answer.
  async function approve(): Promise<void> {
    let sofar = results;
    while (sofar.length < passes.length && !stop.current.signal.aborted) {
      const filings = passes.slice(sofar.length, sofar.length + BATCH).map(({ key, etag }) => ({ key, etag }));
      const body = { outcome: "approved", reason, conditions: linesOf(conditions), filings };
      const answer = await api<{ results: Result[] }>("/v1/decisions", { body });
      sofar = sofar.concat(answer.results.map(({ key, detail }) => ({ key, detail })));
      setResults(sofar);
    }
  }

  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    run(approve);
  };
  const closest = passes.slice(0, MAX_NAMED);
  return (
    <form class="stack" onSubmit={submit}>
      {found.length === 0 && <p>No filing here both passes and awaits review.</p>}
      {plain.length < found.length && results.length === 0 && (
        <label class="notice">
          <input type="checkbox" checked={takesAll} disabled={busy} onChange={() => setTakesAll(!takesAll)} /> Include{" "}
          {counted(found.length - plain.length, "filing")} with a warning, or with a later rule that it would not pass
        </label>
      )}
      {passes.length > 0 && results.length === 0 && (
        <>
          <p>
            <b>
              {counted(passes.length, "filing")} here {passes.length === 1 ? "passes and awaits" : "pass and await"}{" "}
              review.
            </b>
          </p>
          <Table
            label="Closest to a limit"
            rows={closest}
            columns={[
              ["Closest to a limit", ({ id }) => id, "name"],
              ["Organisation", ({ organisation }) => organisation, "extra"],
              ["Margin", ({ marginDb }) => marginOf(marginDb), "number"],
            ]}
          />
          <TextArea label="Reason" required value={reason} onChange={setReason} />
          <TextArea label="Conditions, if any, one to a line" value={conditions} onChange={setConditions} />
        </>
      )}
      {busy && <progress aria-label="Filings decided" value={results.length} max={passes.length} />}
      {results.length > 0 && <Outcome passes={passes} results={results} />}
      <Failure error={error} />
      <div class="toolbar">
        <button type="button" onClick={close}>
          {busy ? "Stop" : isDone || results.length > 0 ? "Close" : "Cancel"}
        </button>
        {!isDone && (
          <button type="submit" class="primary" aria-busy={busy}>
            Approve {counted(passes.length - results.length, "filing")}
          </button>
        )}
      </div>
    </form>
  );
}

function Passes({ filters, close }: { filters: Query; close(): void }): VNode {
  const [found, setFound] = useState(0);
  const { value, error, reload } = useAnswer("passes", (signal) => readPasses(filters, signal, setFound));
  if (value) return <Approval found={value} close={close} />;
  return (
    <>
      {error ? (
        <Failure error={error} retry={reload} />
      ) : (
        <Loading>Finding the passes… {found > 0 && count(found)}</Loading>
      )}
      <div class="toolbar">
        <button type="button" onClick={close}>
          Cancel
        </button>
      </div>
    </>
  );
}

interface ApprovePassesProps {
  /** As the list of filings takes them. */
  filters: Query;
  isPlain?: boolean;
  onDone?(): void;
}

/** For a reviewer, where the filters can hold a pass that awaits review: approves them all with one reason. */
export function ApprovePasses({ filters, isPlain, onDone }: ApprovePassesProps): VNode | null {
  const { verdict, status, decision } = filters;
  const isOpen = !decision || ["awaiting", "none", "stale"].includes(String(decision));
  if (!useRole("reviewer") || !isOpen || status || (verdict && verdict !== "pass")) return null;
  return (
    <DialogButton name="Approve the passes" primary={!isPlain} onClose={onDone}>
      {(close) => (
        <>
          <h2>Approve the passes</h2>
          <Passes filters={filters} close={close} />
        </>
      )}
    </DialogButton>
  );
}
