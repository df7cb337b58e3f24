import type { VNode } from "preact";
import { undrawnCarriers } from "../../../functions/report/carriers.ts";
import { choiceName } from "../../../functions/report/words/field-title.ts";
import { send } from "../../lib/api.ts";
import { useFilingSchema, useOwns } from "../../lib/context.ts";
import { saveAnswer, saveJson } from "../../lib/download.ts";
import { go, link } from "../../lib/router.ts";
import { useGet } from "../../lib/use-answer.ts";
import { keep } from "../../lib/use-kept.ts";
import { useWatch } from "../../lib/use-watch.ts";
import type { Illustrated, StoredFiling } from "../../lib/views.ts";
import { timeName } from "../../lib/words.ts";
import { AnnexPanel } from "../../ui/annex.tsx";
import { ActionButton, ConfirmButton, Heading, Panel } from "../../ui/controls.tsx";
import { Figures } from "../../ui/figures.tsx";
import { Findings, Lead, ReportButton, Standing } from "../../ui/report.tsx";
import { SiteMap } from "../../ui/site-map.tsx";
import { Await } from "../../ui/states.tsx";
import { Values } from "../../ui/values.tsx";
import { DecisionPanel, type FilingProps } from "../review/decide.tsx";
import { DecisionBadge } from "../review/decision.tsx";
import { Thread } from "../review/thread.tsx";
import { STATUS_NAMES } from "./filing-table.tsx";
import { History } from "./history.tsx";

const UP: [string, string] = ["Register", link(["register"])];

function StoredFigures({ path, stored: { id, filing } }: { path: string; stored: StoredFiling }): VNode {
  return (
    <Await answer={useGet<Illustrated>(`${path}/figures`)}>
      {({ figures, annex, report }) => (
        <>
          <Figures figures={figures} note={undrawnCarriers(filing)} />
          {annex && (
            <AnnexPanel
              annex={annex}
              download={() => saveAnswer(`${id}-annex.csv`, `${path}/annex.csv`)}
              checked={{ filing, report }}
            />
          )}
        </>
      )}
    </Await>
  );
}

/** What a reader may act on: the revision and its report, whether that is current, and the decision. */
const stateOf = ({ etag, status, decision }: StoredFiling): string =>
  [etag, status, decision?.number, decision?.stale].join();

/** The page does not change by itself, or a reviewer could decide on a report that they had not read. */
function Outdated({ stored, path, reload }: FilingProps): VNode | null {
  const now = useWatch<StoredFiling>(`${path}?include=withdrawn`, stateOf(stored));
  if (!now || stored.status === "pending" || stateOf(now) === stateOf(stored)) return null;
  return (
    <div class="notice bad outdated" role="alert">
      <b>This page is out of date.</b> The filing is now{" "}
      <Standing verdict={now.verdict} otherwise={STATUS_NAMES[now.status]} />{" "}
      {now.decision && <DecisionBadge decision={now.decision} />}{" "}
      <button type="button" onClick={reload}>
        Bring it up to date
      </button>
    </div>
  );
}

function Filing({ stored, path, reload }: FilingProps): VNode {
  const { key, id, kind, organisation, revision, updatedAt, status, verdict, filing, report } = stored;
  const owns = useOwns(organisation);
  const tryChanges = (): void => {
    keep("check", { fields: filing });
    go(link(["check"]));
  };
  const withdraw = (): Promise<void> => send(path, { method: "DELETE", ifMatch: `"${revision}"` }).then(reload);
  // A question and its answer are read together, ahead of the findings.
  const wasReturned = stored.decision?.outcome === "returned";
  const thread = <Thread stored={stored} path={path} reload={reload} />;
  return (
    <>
      <Heading title={id} up={UP}>
        <ReportButton subjects={[{ id }]} path={`${path}/report.html`} decision={stored.decision} disabled={!report} />
        <button type="button" onClick={() => saveJson(id, filing)}>
          Download JSON
        </button>
        {owns && status !== "withdrawn" ? (
          <>
            <ConfirmButton name="Withdraw" work={withdraw}>
              {id} leaves the register and is no longer rechecked. Its history is kept.
            </ConfirmButton>
            <a class="button primary" href={link(["check"], { amend: key })}>
              Amend
            </a>
          </>
        ) : (
          <button type="button" onClick={tryChanges}>
            Open a copy in Check
          </button>
        )}
      </Heading>
      <Outdated stored={stored} path={path} reload={reload} />
      <section class="panel headline" aria-label="Verdict">
        <Lead verdict={verdict} report={report} otherwise={STATUS_NAMES[status]}>
          {status === "pending" && "It is waiting for its check."}
          {status === "withdrawn" && "It is no longer on the register. Filing its id again continues this history."}
          {status === "failed" && "The check could not be finished, so there is no verdict."}
        </Lead>
        {status === "failed" && (
          <ActionButton work={() => send(`${path}/retry`, { method: "POST" }).then(reload)}>Check again</ActionButton>
        )}
        <span class="quiet">
          {[choiceName(kind), organisation, `revision ${revision}`, timeName(updatedAt)].join(" · ")}
        </span>
      </section>
      <div class="columns">
        <div class="stack">
          <DecisionPanel stored={stored} path={path} reload={reload} />
          {wasReturned && thread}
          {report && <Findings report={report} />}
          {!wasReturned && thread}
          {report && <StoredFigures key={stored.etag} path={path} stored={stored} />}
          <History key={`${status} ${stored.etag}`} path={path} />
        </div>
        <Panel title="As filed">
          <SiteMap filings={filing} verdict={verdict} />
          <Values schema={useFilingSchema()} fields={filing} />
        </Panel>
      </div>
    </>
  );
}

export function FilingPage({ filingKey }: { filingKey: string }): VNode {
  const path = `/v1/filings/${filingKey}`;
  const answer = useGet<StoredFiling>(`${path}?include=withdrawn`, { pollWhile: ({ status }) => status === "pending" });
  return (
    <>
      {!answer.value && <Heading title="Filing" up={UP} />}
      <Await answer={answer}>{(stored) => <Filing stored={stored} path={path} reload={answer.reload} />}</Await>
    </>
  );
}
