import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Problem } from "../../../functions/engine/model/schema/problem.ts";
import { gapSentences } from "../../../functions/report/gaps.ts";
import { neededName } from "../../../functions/report/words/lead.ts";
import { api, Refusal, send } from "../../lib/api.ts";
import { useOwns } from "../../lib/context.ts";
import { follow } from "../../lib/download.ts";
import { link } from "../../lib/router.ts";
import { useGet } from "../../lib/use-answer.ts";
import type { Import } from "../../lib/views.ts";
import { count, counted, timeName } from "../../lib/words.ts";
import { ActionButton, Heading, Panel } from "../../ui/controls.tsx";
import { Await, Failure } from "../../ui/states.tsx";
import { List, Table } from "../../ui/table.tsx";
import { Tallies } from "../../ui/tallies.tsx";
import { ApprovePasses } from "../review/approve-passes.tsx";
import { Columns, Doubts, Sample } from "./layout.tsx";
import { Options, optionsOf, type Reading, readingOf, useFieldNames } from "./options.tsx";
import { importProblem, importSentence, importWords } from "./wording.ts";

export const IMPORT_STATUS_NAMES: Record<Import["status"], string> = {
  "awaiting-upload": "Waiting for the file",
  reading: "Reading",
  held: "Waiting for confirmation",
  checking: "Checking",
  done: "Done",
  failed: "Stopped",
};

interface RefusedRow {
  row: number;
  id?: string;
  errors: Problem[];
}

function Refused({ path, item }: { path: string; item: Import }): VNode {
  return (
    <Panel title={`${counted(item.counts.refused, "refused row")}, not checked`}>
      {item.commonCauses?.map(({ count: rows, firstRows, field, message }) => (
        <p class="notice">
          <b>{counted(rows, "row")}</b>, such as row {firstRows[0]}: {importSentence({ field, message })}
        </p>
      ))}
      <List<RefusedRow> path={path} empty="None." read={(cursor, signal) => api(path, { query: { cursor }, signal })}>
        {(rows) => (
          <div class="short">
            <Table
              label="Refused rows"
              rows={rows}
              columns={[
                ["Row", ({ row }) => row, "number"],
                ["Filing", ({ id }) => id, "name"],
                ["Why", ({ errors }) => errors.map((error) => <div>{importSentence(error)}</div>)],
              ]}
            />
          </div>
        )}
      </List>
    </Panel>
  );
}

function Progress({ item: { id, status, counts, verdicts, gaps } }: { item: Import }): VNode {
  return (
    <>
      {status === "checking" && <progress aria-label="Filings checked" value={counts.processed} max={counts.filings} />}
      <p>
        {count(counts.processed)} of {counted(counts.filings, "filing")} checked: {count(counts.created)} new,{" "}
        {count(counts.amended)} amended, {count(counts.unchanged)} unchanged.
      </p>
      <Tallies counts={verdicts} filters={{ import: id }} />
      {gaps && gapSentences(gaps, neededName).map((sentence) => <p>{sentence}</p>)}
    </>
  );
}

function Details({ item, path, reload }: { item: Import; path: string; reload(): void }): VNode {
  const { id, name, status, counts, layout, errors } = item;
  const owns = useOwns(item.organisation);
  const names = useFieldNames();
  const [reading, setReading] = useState<Reading>(() => readingOf(item.options, names));
  const changed = JSON.stringify(reading) !== JSON.stringify(readingOf(item.options, names));
  const editable = owns && (status === "held" || (status === "failed" && !layout));
  const started = status === "checking" || status === "done" || counts.processed > 0;
  const sample = item.sample?.length ? <Sample sample={item.sample} /> : null;
  const start = (): Promise<void> => send(`${path}/start`, { method: "POST" }).then(reload);
  const reread = async (): Promise<void> => {
    const body = optionsOf(reading, names);
    await send(`${path}/options`, { method: "PUT", body }).catch((error) => {
      throw error instanceof Refusal
        ? new Refusal(importWords(error.message), error.problems.map(importProblem), error.status)
        : error;
    });
    setReading(readingOf(body, names));
    reload();
  };
  // The address lasts five minutes, so it is asked for at the click.
  const download = async (): Promise<void> =>
    follow((await api<Import>(path)).resultsUrl ?? "", `${name ?? id}-results.csv`);
  return (
    <>
      <section class="panel stack" aria-label="Progress">
        <div class="headline">
          <p role="status">
            <b>{IMPORT_STATUS_NAMES[status]}</b>{" "}
            <span class="quiet">
              {item.organisation} · {timeName(item.createdAt)}
            </span>
          </p>
          <div class="toolbar">
            {editable && changed && (
              <ActionButton primary work={reread}>
                Read it again
              </ActionButton>
            )}
            {owns && status === "held" && (
              <ActionButton primary={!changed} disabled={changed || counts.filings === 0} work={start}>
                File {counted(counts.filings, "filing")}
              </ActionButton>
            )}
            {owns && status === "failed" && layout && <ActionButton work={start}>Go on</ActionButton>}
            {status === "done" && <ActionButton work={download}>Download results</ActionButton>}
            {status === "done" && item.verdicts.pass > 0 && <ApprovePasses filters={{ import: id }} isPlain />}
            {started && (
              <a class="button primary" href={link(["register"], { import: id })}>
                Show in the register
              </a>
            )}
          </div>
        </div>
        {(status === "reading" || status === "awaiting-upload") && <progress aria-label="Reading the file" />}
        {status === "held" && (
          <p>
            {counted(counts.filings, "filing")} read, {counted(counts.refused, "row")} refused
            {counts.filtered > 0 && `, ${count(counts.filtered)} left out by the profile`}. Nothing is filed yet: check
            each column's meaning and unit first. A row whose id is already on the register amends that filing, and any
            decision on it goes stale if a value differs.
          </p>
        )}
        {status === "failed" && (
          <Failure
            error={
              new Refusal(
                layout ? "The import stopped." : "The file could not be read, and nothing was filed.",
                errors.map(importProblem),
              )
            }
          />
        )}
        {started && <Progress item={item} />}
      </section>
      {layout && counts.refused > 0 && <Refused path={`${path}/refused`} item={item} />}
      <div class="columns even">
        {layout && (
          <div class="stack">
            <Columns layout={layout} reading={reading} onChange={editable ? setReading : undefined} />
            {editable && sample}
          </div>
        )}
        {editable && <Doubts errors={errors} reading={reading} onChange={setReading} />}
        {editable ? <Options reading={reading} onChange={setReading} reread={changed ? reread : undefined} /> : sample}
      </div>
    </>
  );
}

export function ImportPage({ id }: { id: string }): VNode {
  const path = `/v1/imports/${id}`;
  const answer = useGet<Import>(path, { pollWhile: ({ status }) => !["held", "done", "failed"].includes(status) });
  return (
    <>
      <Heading title={answer.value?.name ?? "Import"} up={["Imports", link(["imports"])]} />
      <Await answer={answer}>{(item) => <Details item={item} path={path} reload={answer.reload} />}</Await>
    </>
  );
}
