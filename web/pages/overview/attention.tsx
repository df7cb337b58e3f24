import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { type Query, readList, withQuery } from "../../lib/api.ts";
import { useRole, useService } from "../../lib/context.ts";
import { link } from "../../lib/router.ts";
import { useAnswer } from "../../lib/use-answer.ts";
import type { ListedFiling, Summary } from "../../lib/views.ts";
import { count, counted, inWords, timeName } from "../../lib/words.ts";
import { Panel } from "../../ui/controls.tsx";
import { Change } from "../../ui/report.tsx";
import { Failure, Loading } from "../../ui/states.tsx";
import { Table } from "../../ui/table.tsx";
import { Tallies } from "../../ui/tallies.tsx";
import { FilingTable } from "../register/filing-table.tsx";
import { ApprovePasses } from "../review/approve-passes.tsx";

// The parts of the overview that ask someone to act.

const SHOWN = 6;

/** The head of a list, read again whenever `version` changes. */
function Worst({ filters, version }: { filters: Query; version: unknown }): VNode {
  const query = { ...filters, order: "worst" };
  const { last, error, reload } = useAnswer(withQuery(JSON.stringify(version), query), (signal) =>
    readList<ListedFiling>("/v1/filings", SHOWN, { query, signal }),
  );
  if (error) return <Failure error={error} retry={reload} />;
  return last ? <FilingTable filings={last.items} isBrief /> : <Loading />;
}

export function Queue({ summary: { awaitingReview }, reload }: { summary: Summary; reload(): void }): VNode {
  const { total, byVerdict } = awaitingReview;
  const filters = { decision: "awaiting" };
  const actions = total > 0 && (
    <>
      <a class="button" href={link(["register"], filters)}>
        List all {count(total)}
      </a>
      {byVerdict.pass > 0 && <ApprovePasses filters={filters} onDone={reload} />}
    </>
  );
  return (
    <Panel title="Awaiting review" actions={actions}>
      {total === 0 ? (
        <p class="quiet">Every checked filing has a decision that still holds.</p>
      ) : (
        <>
          <Tallies counts={byVerdict} filters={filters} />
          <Worst filters={filters} version={awaitingReview} />
        </>
      )}
    </Panel>
  );
}

/** For a filer who is not a reviewer, whose summary is of their own filings. */
export function Returned({ summary: { byDecision } }: { summary: Summary }): VNode | null {
  const { organisation } = useService().caller;
  if (useRole("reviewer") || byDecision.returned === 0) return null;
  return (
    <Panel title="Returned to you">
      <p>Open each one to read why. Amend it or answer, and it goes back for review.</p>
      <Worst filters={{ decision: "returned", organisation }} version={byDecision.returned} />
    </Panel>
  );
}

export function Budgets({ summary: { overdrawnBudgets } }: { summary: Summary }): VNode {
  return (
    <Panel title="Overdrawn budgets">
      {overdrawnBudgets.length === 0 ? (
        <p class="quiet">No receiver's budget holds up a filing.</p>
      ) : (
        <div class="short">
          <Table
            label="Overdrawn budgets"
            rows={overdrawnBudgets}
            columns={[
              ["Receiver", ({ receiverId: id }) => <a href={link(["receivers"], { id })}>{id}</a>, "name"],
              ["Has no room for", ({ filingCount }) => counted(filingCount, "filing"), "number"],
            ]}
          />
        </div>
      )}
    </Panel>
  );
}

export function Flips({ summary: { recentFlips } }: { summary: Summary }): VNode {
  const [showsAll, setShowsAll] = useState(false);
  const more = !showsAll && recentFlips.length > SHOWN && (
    <button type="button" class="plain" onClick={() => setShowsAll(true)}>
      Show the last {recentFlips.length}
    </button>
  );
  return (
    <Panel title="Verdicts that a recheck changed" actions={more}>
      {recentFlips.length === 0 ? (
        <p class="quiet">None so far. A change to a rule, a receiver or a budget can cause one.</p>
      ) : (
        <Table
          label="Recent flips"
          rows={showsAll ? recentFlips : recentFlips.slice(0, SHOWN)}
          columns={[
            ["Filing", ({ key, id }) => <a href={link(["register", key])}>{id}</a>, "name"],
            ["Verdict", ({ before, after }) => <Change before={before} after={after} />],
            [
              "Cause",
              ({ cause, publication }) =>
                publication ? <a href={link(["rules"], { publication })}>{inWords(cause)}</a> : inWords(cause),
              "extra",
            ],
            ["When", ({ checkedAt }) => timeName(checkedAt), "extra"],
          ]}
        />
      )}
    </Panel>
  );
}
