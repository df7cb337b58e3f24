import examples from "built:examples";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Remedy } from "../../../functions/engine/model/report.ts";
import { undrawnCarriers } from "../../../functions/report/carriers.ts";
import { bodyOf, patched } from "../../forms/draft.ts";
import { Editor } from "../../forms/editor.tsx";
import { useDraft } from "../../forms/use-draft.ts";
import { api, problemsOf, type Query, type Tagged, tagged } from "../../lib/api.ts";
import { useFilingSchema, useRole } from "../../lib/context.ts";
import { saveAnswer } from "../../lib/download.ts";
import { link, type Place } from "../../lib/router.ts";
import { useAnswer } from "../../lib/use-answer.ts";
import type { Illustrated, StoredFiling } from "../../lib/views.ts";
import { canPlan } from "../../lib/views.ts";
import { AnnexPanel } from "../../ui/annex.tsx";
import { Heading, Tabs } from "../../ui/controls.tsx";
import { Figures } from "../../ui/figures.tsx";
import { Findings, ReportButton } from "../../ui/report.tsx";
import { Await, Live } from "../../ui/states.tsx";
import { Editions } from "./editions.tsx";
import { FileIt } from "./file-it.tsx";
import { Headline, Remedies } from "./headline.tsx";
import { SitePlan } from "./site-plan.tsx";

const TYPING_PAUSE_MS = 150;
const SLOW_FIGURES_PAUSE_MS = 700;

function Workbench({ query, amending }: { query: Place["query"]; amending?: Tagged<StoredFiling> }): VNode {
  const schema = useFilingSchema();
  const mayFile = useRole("filer");
  const stored = amending?.value;
  const draft = useDraft(
    stored ? `amend.${stored.key}.${stored.revision}` : "check",
    stored?.filing ?? examples.filings["link-fail"] ?? {},
  );
  const [selection, setSelection] = useState<Query>({});
  const key = draft.key + JSON.stringify(selection);
  const ask = (detail: string) => async (signal: AbortSignal) =>
    api<Illustrated>("/v1/checks/figures", {
      body: bodyOf(schema, draft.value),
      query: { ...selection, detail },
      signal,
    });

  const trial = Object.values(selection).some(Boolean);
  const plannable = canPlan(draft.fields.kind);
  const planning = plannable && query.view === "plan";
  const quick = useAnswer(key, ask("quick"), { pauseMs: TYPING_PAUSE_MS });
  const wantsFull = quick.value && plannable && !planning;
  const full = useAnswer(wantsFull ? key : null, ask("full"), { pauseMs: SLOW_FIGURES_PAUSE_MS });
  const report = quick.value?.report;
  const wanted = quick.last?.report.findings.flatMap(({ missing }) => missing.flatMap((each) => each.split(/[ ,]+/)));

  const applyButton = ({ patch, summary }: Remedy): VNode | undefined =>
    patch && (
      <button
        type="button"
        aria-label={`Apply: ${summary}`}
        onClick={() => {
          draft.load(patched(draft.fields, patch));
          document.getElementById("headline")?.focus();
        }}
      >
        Apply
      </button>
    );
  const saveAnnex = (): Promise<void> =>
    saveAnswer(`${report?.filingId}-annex.csv`, "/v1/checks/annex.csv", { body: draft.value, query: selection });

  return (
    <>
      <Heading
        title={stored ? `Amend ${stored.id}` : "Check a filing"}
        up={stored && ["The filing", link(["register", stored.key])]}
      >
        <Editions selection={selection} onChange={setSelection} />
      </Heading>
      <div class="workbench">
        <Editor
          name="Filing"
          schema={schema}
          draft={draft}
          examples={stored ? undefined : examples.filings}
          problems={problemsOf(quick.error)}
          wanted={wanted}
        />
        <div class="stack">
          <Headline answer={quick}>
            <ReportButton
              id={report?.filingId ?? ""}
              path="/v1/checks/report.html"
              request={{ body: draft.value, query: selection }}
              disabled={!report}
            />
            {mayFile && (
              <FileIt key={draft.key} filing={report && !trial ? draft.value : undefined} amending={amending} />
            )}
            {trial && (
              <p class="notice">
                This is a trial under the chosen rules. Go back to all that are in force today to file it.
              </p>
            )}
          </Headline>
          {plannable && (
            <Tabs
              current={planning ? "Site plan" : "Result"}
              tabs={[
                ["Result", link(["check"], { amend: query.amend })],
                ["Site plan", link(["check"], { amend: query.amend, view: "plan" })],
              ]}
            />
          )}
          {planning ? (
            <SitePlan draft={draft} schema={schema} selection={selection} />
          ) : (
            <Live answer={quick}>
              {({ report: shown, figures, annex }) => (
                <>
                  <Figures figures={figures} note={undrawnCarriers(draft.fields)} />
                  <Remedies report={shown} action={applyButton} />
                  <Findings report={shown} remedyAction={applyButton} />
                  {annex && <AnnexPanel annex={annex} download={saveAnnex} />}
                  {full.value && <Figures figures={full.value.figures.slice(figures.length)} label="Further plots" />}
                  {full.error && <p class="notice">The e.i.r.p. by azimuth is not drawn. {full.error.message}</p>}
                </>
              )}
            </Live>
          )}
        </div>
      </div>
    </>
  );
}

export function CheckPage({ query }: Place): VNode {
  const path = query.amend ? `/v1/filings/${encodeURIComponent(query.amend)}` : null;
  const stored = useAnswer(path, (signal) => tagged<StoredFiling>(path ?? "", { signal }));
  if (!path) return <Workbench query={query} />;
  return <Await answer={stored}>{(amending) => <Workbench query={query} amending={amending} />}</Await>;
}
