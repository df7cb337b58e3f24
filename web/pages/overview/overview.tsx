import type { VNode } from "preact";
import type { Query } from "../../lib/api.ts";
import { useRole } from "../../lib/context.ts";
import { link } from "../../lib/router.ts";
import { useGet } from "../../lib/use-answer.ts";
import type { Summary } from "../../lib/views.ts";
import { count } from "../../lib/words.ts";
import { Heading, Panel } from "../../ui/controls.tsx";
import { Await } from "../../ui/states.tsx";
import { Budgets, Flips, Queue, Returned } from "./attention.tsx";
import { ByBand, ByDecision, ByVerdict } from "./totals.tsx";

const isUnsettled = ({ status, byStatus }: Summary): boolean => status === "updating" || byStatus.pending > 0;

function Tile({ total, name, note, filters }: { total: number; name: string; note: string; filters?: Query }): VNode {
  return (
    <a class="panel tile" href={link(["register"], filters)}>
      <b>{count(total)}</b> <span>{name}</span> <span class="quiet small">{note}</span>
    </a>
  );
}

function Tiles({ summary: { total, byVerdict, byDecision, awaitingReview } }: { summary: Summary }): VNode {
  return (
    <div class="tiles">
      <Tile total={total} name="On the register" note={`${count(byVerdict.pass)} with a pass`} />
      <Tile
        total={awaitingReview.total}
        name="Awaiting review"
        note={`${count(awaitingReview.stale)} with a stale decision`}
        filters={{ decision: "awaiting" }}
      />
      <Tile
        total={byDecision.returned}
        name="Returned"
        note="Waiting for the filer"
        filters={{ decision: "returned" }}
      />
      <Tile
        total={byDecision.approved}
        name="Approved"
        note="The approval still holds"
        filters={{ decision: "approved" }}
      />
    </div>
  );
}

function FirstSteps(): VNode {
  return (
    <Panel title="Nothing is filed yet">
      {useRole("filer") ? (
        <p>
          <a href={link(["check"])}>Check a station</a> and file it, or{" "}
          <a href={link(["imports"])}>import a register</a>. The totals and what awaits review will be here.
        </p>
      ) : (
        <p>Filings come here for review as soon as they have been checked.</p>
      )}
    </Panel>
  );
}

function Office({ summary, reload }: { summary: Summary; reload(): void }): VNode {
  if (summary.total + summary.withdrawn === 0) return <FirstSteps />;
  return (
    <>
      <Tiles summary={summary} />
      <div class="columns wide-first">
        <div class="stack">
          <Returned summary={summary} />
          <Queue summary={summary} reload={reload} />
          <Budgets summary={summary} />
          <Flips summary={summary} />
        </div>
        <div class="stack">
          <ByVerdict summary={summary} />
          <ByDecision summary={summary} />
          <ByBand summary={summary} />
        </div>
      </div>
    </>
  );
}

export function OverviewPage(): VNode {
  const answer = useGet<Summary>("/v1/summary", { pollWhile: isUnsettled });
  return (
    <>
      <Heading title="Overview">
        <span class="quiet" role="status">
          {answer.value && isUnsettled(answer.value) && "Filings are being checked, so these totals are changing."}
        </span>
        <button type="button" onClick={answer.reload}>
          Refresh
        </button>
      </Heading>
      <Await answer={answer}>{(summary) => <Office summary={summary} reload={answer.reload} />}</Await>
    </>
  );
}
