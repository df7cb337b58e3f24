import type { VNode } from "preact";
import { unitPer } from "../../../functions/engine/model/format.ts";
import type { Average, ResultOf, StudyResult } from "../../../functions/engine/studies/result.ts";
import { plainWords } from "../../../functions/report/words/plain-words.ts";
import { Refusal } from "../../lib/api.ts";
import { useBodySchema, useService } from "../../lib/context.ts";
import { saveJson } from "../../lib/download.ts";
import { go, link } from "../../lib/router.ts";
import { useGet } from "../../lib/use-answer.ts";
import { keep } from "../../lib/use-kept.ts";
import type { StoredStudy } from "../../lib/views.ts";
import { inWords, timeName } from "../../lib/words.ts";
import { Heading, Panel } from "../../ui/controls.tsx";
import { Figures } from "../../ui/figures.tsx";
import { FindingList, Lead, Working } from "../../ui/report.tsx";
import { Await, Failure } from "../../ui/states.tsx";
import { type Column, Table } from "../../ui/table.tsx";
import { Values } from "../../ui/values.tsx";

export const STUDY_DRAFT = "study";
export const STUDY_STATUS_NAMES = { running: "Running", done: "Done", failed: "Stopped" };

const level = (levelDbw: number | null | undefined): string =>
  levelDbw === undefined ? "unbounded" : (levelDbw?.toFixed(2) ?? "none");
const percent = (value: number): string => `${Number(value.toPrecision(4))} %`;

function degradationOf({ fdpPercent, fdpUncertaintyPercent: spread }: Average): string {
  if (fdpPercent === undefined) return "–";
  return `${fdpPercent.toFixed(2)} %${spread === undefined ? ", undecided" : ` ± ${spread.toFixed(2)}`}`;
}

const AVERAGES: Column<Average>[] = [
  ["Mean", ({ meanDbw }) => level(meanDbw), "number"],
  ["Peak", ({ peakDbw }) => level(peakDbw), "number"],
  ["Degradation", degradationOf, "number"],
];

function Distribution({ result }: { result: ResultOf<"time-distribution"> }): VNode {
  const { levels, events, timeBase } = result;
  return (
    <>
      {levels.length > 0 && (
        <Table
          label="Levels"
          rows={levels}
          columns={[
            [`Share of time: ${inWords(timeBase).toLowerCase()}`, ({ percentTime }) => percent(percentTime)],
            ["Level exceeded", ({ decided, levelDbw }) => (decided ? level(levelDbw) : "undecided"), "number"],
            ["At least", ({ atLeastDbw }) => level(atLeastDbw), "number"],
            ["At most", ({ atMostDbw }) => level(atMostDbw), "number"],
          ]}
        />
      )}
      {levels.map(
        ({ percentTime, message }) =>
          message && <p class="quiet">{`${percent(percentTime)}: ${plainWords(message)}`}</p>,
      )}
      {events.length > 0 && (
        <Table
          label="Events"
          rows={events}
          columns={[
            ["Threshold", ({ thresholdDbw }) => level(thresholdDbw)],
            ["Exceeded for", ({ percentTime }) => percent(percentTime), "number"],
            [
              "Longest event",
              ({ longestS }) => (longestS === null ? "unbroken" : `${longestS.toFixed(1)} s`),
              "number",
            ],
          ]}
        />
      )}
      <Table<Average> label="Over the run" rows={[result]} columns={[["Over", () => "The whole run"], ...AVERAGES]} />
    </>
  );
}

function Levels({ result }: { result: StudyResult }): VNode {
  if (result.kind === "time-distribution") return <Distribution result={result} />;
  if (result.kind === "pointing-map") {
    const place = `${result.worst.eastDeg}° east, ${result.worst.northDeg}° north of nadir`;
    return (
      <Table<Average>
        label="The worst pointing"
        rows={[result.worst]}
        columns={[["Worst pointing", () => place], ...AVERAGES]}
      />
    );
  }
  return (
    <div class="short">
      <Table
        label="By azimuth"
        rows={result.azimuths}
        columns={[["Azimuth", ({ azimuthDeg }) => `${azimuthDeg}°`], ...AVERAGES]}
      />
    </div>
  );
}

function Run({ stored }: { stored: StoredStudy }): VNode {
  const { status, verdict, progress, errors, result, figures, kind, organisation, createdAt } = stored;
  const findings = (result?.kind === "time-distribution" && result.findings) || [];
  return (
    <>
      <section class="panel headline" aria-label="Outcome">
        <Lead verdict={verdict} report={verdict ? { findings } : undefined} otherwise={STUDY_STATUS_NAMES[status]}>
          {status === "running" && `${progress.slicesDone} of ${progress.sliceCount} slices are done.`}
          {result && "This study gives levels, and no verdict."}
        </Lead>
        <span class="quiet">{[inWords(kind), organisation, timeName(createdAt)].join(" · ")}</span>
        {status === "running" && (
          <progress aria-label="Slices done" value={progress.slicesDone} max={progress.sliceCount} />
        )}
      </section>
      {status === "failed" && <Failure error={new Refusal("The study stopped.", errors)} />}
      {result && !result.complete && <p class="notice">The run is too short to decide all that was asked.</p>}
      <div class="columns even">
        <div class="stack">
          <Figures figures={figures} />
          {findings.length > 0 && (
            <Panel title="Findings">
              <FindingList findings={findings} />
            </Panel>
          )}
          <details class="panel">
            <summary>The study, as it was sent</summary>
            <Values schema={useBodySchema("/v1/studies")} fields={stored.study} />
          </details>
        </div>
        {result && (
          <div class="stack">
            <Panel title={`Interference in ${unitPer("dBW", result.referenceBandwidthMHz)}`}>
              <div class="stack">
                <Levels result={result} />
              </div>
            </Panel>
            <Working {...result} />
          </div>
        )}
      </div>
    </>
  );
}

export function StudyPage({ id }: { id: string }): VNode {
  const answer = useGet<StoredStudy>(`/v1/studies/${id}`, { pollWhile: ({ status }) => status === "running" });
  const { study, studyId = "Study", result } = answer.value ?? {};
  const mayRun = useService().caller.organisation !== null;
  const copy = (): void => {
    keep(STUDY_DRAFT, { fields: study });
    go(link(["studies"]));
  };
  return (
    <>
      <Heading title={studyId} up={["Studies", link(["studies"])]}>
        <button type="button" disabled={!result} onClick={() => saveJson(`${studyId}-result`, result)}>
          Download JSON
        </button>
        {mayRun && (
          <button type="button" disabled={!study} onClick={copy}>
            Edit a copy
          </button>
        )}
      </Heading>
      <Await answer={answer}>{(stored) => <Run stored={stored} />}</Await>
    </>
  );
}
