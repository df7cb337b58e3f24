import examples from "built:examples";
import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { useDraft } from "../../forms/use-draft.ts";
import { type Page, problemsOf, type Query, type Tagged, tagged } from "../../lib/api.ts";
import { useFilingSchema, useRole } from "../../lib/context.ts";
import { link, type Place } from "../../lib/router.ts";
import { useAnswer } from "../../lib/use-answer.ts";
import { useWatch } from "../../lib/use-watch.ts";
import { canPlan, type Fields, type Publication, type StoredFiling } from "../../lib/views.ts";
import { Heading, Tabs } from "../../ui/controls.tsx";
import { Figures } from "../../ui/figures.tsx";
import { ReportButton } from "../../ui/report.tsx";
import { SiteMap } from "../../ui/site-map.tsx";
import { Await, Empty, Live } from "../../ui/states.tsx";
import { Editions } from "./editions.tsx";
import { FileHop } from "./file-hop.tsx";
import { FileIt } from "./file-it.tsx";
import { FilingEditor } from "./filing-editor.tsx";
import { Headline, worstDirection } from "./headline.tsx";
import { DIRECTION_NAMES, filingsOf, withRemedy } from "./hop.ts";
import { illustrate, illustrateEach, promptFor, readyFilings } from "./requests.ts";
import { Result } from "./result.tsx";
import { SitePlan } from "./site-plan.tsx";

const TYPING_PAUSE_MS = 150;
const SLOW_FIGURES_PAUSE_MS = 700;

function DirectionSwitch({ direction, onChange }: { direction: number; onChange(direction: number): void }): VNode {
  return (
    <fieldset class="segmented" aria-label="Direction shown">
      {DIRECTION_NAMES.map((name, index) => (
        <button type="button" aria-pressed={index === direction} onClick={() => onChange(index)}>
          {name}
        </button>
      ))}
    </fieldset>
  );
}

/** Changes when something is published after the page was opened, so that its verdict is worked out again. */
function useRuleChanges(): number {
  const latest = useWatch<Page<Publication>>("/v1/publications?limit=1")?.items[0]?.number;
  const seen = useRef<{ first: number; last: number }>(undefined);
  if (latest !== undefined) seen.current = { first: seen.current?.first ?? latest, last: latest };
  return seen.current ? seen.current.last - seen.current.first : 0;
}

function Workbench({ query, amending }: { query: Place["query"]; amending?: Tagged<StoredFiling> }): VNode {
  const schema = useFilingSchema();
  const mayFile = useRole("filer");
  const stored = amending?.value;
  const draft = useDraft(
    stored ? `amend.${stored.key}.${stored.revision}` : "check",
    stored?.filing ?? examples.filings["link-fail"] ?? {},
  );
  const [selection, setSelection] = useState<Query>({});
  const [chosenDirection, setChosenDirection] = useState<number>();
  const key = draft.key + JSON.stringify([selection, useRuleChanges()]);
  const quick = useAnswer(
    key,
    async (signal) => illustrateEach(readyFilings(schema, draft.value), { ...selection, detail: "quick" }, signal),
    { pauseMs: TYPING_PAUSE_MS },
  );
  const reports = quick.value?.map(({ report }) => report) ?? [];
  const lastReports = quick.last?.map(({ report }) => report) ?? [];

  const prompt = promptFor(quick.error);
  const filings = filingsOf(draft.fields);
  const isHop = filings.length > 1;
  const direction = isHop ? (chosenDirection ?? worstDirection(lastReports)) : 0;
  const filing = filings[direction] ?? {};
  const trial = Object.values(selection).some(Boolean);
  const fileable = quick.value !== undefined && !trial;
  const plannable = canPlan(filing.kind);
  const planning = plannable && query.view === "plan";
  const full = useAnswer(
    quick.value && plannable && !planning ? key + direction : null,
    (signal) => illustrate(filing, { ...selection, detail: "full" }, signal),
    { pauseMs: SLOW_FIGURES_PAUSE_MS },
  );
  const applyRemedy = (patch: Fields): void => {
    draft.load(withRemedy(draft.fields, direction, patch));
    document.getElementById("headline")?.focus();
  };
  const reportButton = (
    <ReportButton
      subjects={filings.map((body) => ({ id: String(body.id), request: { body, query: selection } }))}
      path="/v1/checks/report.html"
      disabled={!quick.value}
    />
  );

  return (
    <>
      <Heading
        title={stored ? `Amend ${stored.id}` : "Check a filing"}
        up={stored && ["The filing", link(["register", stored.key])]}
      >
        <Editions selection={selection} onChange={setSelection} />
      </Heading>
      <div class="workbench check">
        <FilingEditor
          draft={draft}
          problems={problemsOf(quick.error)}
          reports={lastReports}
          isAmendment={Boolean(stored)}
        />
        <div class="stack">
          <Headline reports={reports} isHop={isHop} excuse={quick.error && (prompt ?? "These values have no verdict.")}>
            {!plannable && reportButton}
            {mayFile && isHop && <FileHop key={draft.key} filings={fileable && !stored ? filings : undefined} />}
            {mayFile && !isHop && <FileIt key={draft.key} filing={fileable ? filing : undefined} amending={amending} />}
            {stored?.decision?.outcome === "approved" && !stored.decision.stale && (
              <p class="notice">This filing is approved. Any amendment ends that, and sends it back for review.</p>
            )}
            {trial && (
              <p class="notice">
                This is a trial under the chosen rules. Go back to all that are in force today to file it.
              </p>
            )}
          </Headline>
          {plannable && (
            <div class="toolbar result-bar">
              {isHop && <DirectionSwitch direction={direction} onChange={setChosenDirection} />}
              <Tabs
                current={planning ? "Site plan" : "Result"}
                tabs={[
                  ["Result", link(["check"], { amend: query.amend })],
                  ["Site plan", link(["check"], { amend: query.amend, view: "plan" })],
                ]}
              />
              {reportButton}
            </div>
          )}
          {prompt && <Empty>The verdict, the findings and the plots appear here as you type.</Empty>}
          {!prompt && planning && (
            <SitePlan draft={draft} direction={direction} schema={schema} selection={selection} />
          )}
          {!prompt && !planning && (
            <Live answer={quick}>
              {(results) => {
                const result = results[direction] ?? results[0];
                return (
                  result && (
                    <>
                      <Result {...{ result, filing, selection, isHop }} onRemedy={applyRemedy} />
                      <Figures figures={full.value?.figures.slice(result.figures.length) ?? []} label="Further plots" />
                      {full.error && <p class="notice">The e.i.r.p. by azimuth is not drawn. {full.error.message}</p>}
                    </>
                  )
                );
              }}
            </Live>
          )}
          {quick.error && <SiteMap filings={filing} />}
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
