import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Report } from "../../../functions/engine/model/report.ts";
import { VerdictBadge } from "../../../functions/report/html/finding.tsx";
import { clausePhrase } from "../../../functions/report/phrases.ts";
import { leadOf } from "../../../functions/report/words/lead.ts";
import { readList, send, statusOf } from "../../lib/api.ts";
import { useRole } from "../../lib/context.ts";
import { go, link } from "../../lib/router.ts";
import { useAction } from "../../lib/use-answer.ts";
import { readKept, useKept } from "../../lib/use-kept.ts";
import type { Decision, ListedFiling, StoredFiling } from "../../lib/views.ts";
import { counted } from "../../lib/words.ts";
import { ActionButton, TextArea } from "../../ui/controls.tsx";
import { Failure } from "../../ui/states.tsx";
import { StandingDecision } from "./decision.tsx";
import { announceOfficeChange } from "./returned.tsx";
import { type Draft, type NeededWaiver, rulingOf, waiversNeeded } from "./ruling.ts";

const CHOICES: { outcome: Decision["outcome"]; name: string; effect: string; submit: string }[] = [
  { outcome: "approved", name: "Approve", effect: "with any conditions", submit: "Record the approval" },
  { outcome: "returned", name: "Return", effect: "to be amended or answered", submit: "Return it to the filer" },
  { outcome: "refused", name: "Refuse", effect: "as it is filed", submit: "Record the refusal" },
];

/** How much of the queue is read to find the next filing. */
const QUEUE_HEAD = 100;

export interface FilingProps {
  stored: StoredFiling;
  path: string;
  reload(): void;
}

interface WaiversProps {
  needed: readonly NeededWaiver[];
  reasons: Draft["waivers"];
  onChange(reasons: Draft["waivers"]): void;
}

function Waivers({ needed, reasons, onChange }: WaiversProps): VNode {
  return (
    <div class="stack waivers">
      <p>
        <b>This filing does not pass.</b> An approval needs {counted(needed.length, "waiver")}, and leaves the verdict
        as it is.
      </p>
      {needed.map(({ key, scope, findings }) => (
        <div key={key}>
          {findings.slice(0, 3).map((finding) => (
            <p>
              <VerdictBadge verdict={finding.verdict} /> {leadOf({ findings: [finding] }).sentence}
            </p>
          ))}
          {findings.length > 3 && <p class="quiet">It also covers {counted(findings.length - 3, "other finding")}.</p>}
          <TextArea
            label={`Why ${clausePhrase(scope)} is waived`}
            required
            value={reasons?.[key] ?? ""}
            onChange={(reason) => onChange({ ...reasons, [key]: reason })}
          />
        </div>
      ))}
    </div>
  );
}

function DecisionForm({ stored, report, path, reload }: FilingProps & { report: Report }): VNode {
  const { key, etag, decision } = stored;
  const lastDecision = decision?.number ?? 0;
  const [draft, setDraft] = useKept<Draft>(`decision.${key}`, {});
  const { busy, error, run } = useAction(`${etag} ${lastDecision}`);
  const change = (part: Draft): void => setDraft({ ...draft, ...part });
  const needed = waiversNeeded(report);
  const chosen = CHOICES.find(({ outcome }) => outcome === draft.outcome);
  const isOvertaken = [410, 412].includes(statusOf(error));
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    run(async () => {
      await send(`${path}/decisions`, { body: { ...rulingOf(draft, needed), lastDecision }, ifMatch: etag });
      setDraft({});
      announceOfficeChange();
      reload();
    });
  };
  return (
    <form class="stack" onSubmit={submit}>
      <div class="choices" role="radiogroup" aria-label="Outcome">
        {CHOICES.map(({ outcome, name, effect }) => (
          <label>
            <input
              type="radio"
              name="outcome"
              checked={outcome === draft.outcome}
              onChange={() => change({ outcome })}
            />
            <span>
              <b>{name}</b> <span class="quiet small">{effect}</span>
            </span>
          </label>
        ))}
      </div>
      {chosen && (
        <TextArea label="Reason" required value={draft.reason ?? ""} onChange={(reason) => change({ reason })} />
      )}
      {draft.outcome === "approved" && (
        <TextArea
          label="Conditions, if any, one to a line"
          value={draft.conditions ?? ""}
          onChange={(conditions) => change({ conditions })}
        />
      )}
      {draft.outcome === "approved" && needed.length > 0 && (
        <Waivers needed={needed} reasons={draft.waivers} onChange={(waivers) => change({ waivers })} />
      )}
      {isOvertaken && (
        <div class="notice bad" role="alert">
          <p>
            <b>Nothing was recorded.</b> {error?.message} What you wrote is kept.
          </p>
          <button type="button" onClick={reload}>
            Show the filing as it is now
          </button>
        </div>
      )}
      {chosen && !isOvertaken && (
        <div class="toolbar">
          <button type="submit" class="primary" aria-busy={busy}>
            {chosen.submit}
          </button>
          <span class="quiet small">The filer sees it. It can be replaced, but never edited or removed.</span>
          <Failure error={error} />
        </div>
      )}
    </form>
  );
}

/** Opens the filing after this one in the queue, which is worst first; or else the first; or else the overview. */
async function openNext(current: string): Promise<void> {
  const query = { decision: "awaiting", order: "worst" };
  const { items } = await readList<ListedFiling>("/v1/filings", QUEUE_HEAD, { query });
  const next = items[items.findIndex(({ key }) => key === current) + 1] ?? items[0];
  go(link(next && next.key !== current ? ["register", next.key] : ["overview"]));
}

/** The latest decision, and for a reviewer the way to make the next. */
export function DecisionPanel({ stored, path, reload }: FilingProps): VNode | null {
  const { key, status, report, decision, awaitingReview } = stored;
  const mayDecide = useRole("reviewer") && status !== "withdrawn";
  const [replacing, setReplacing] = useState<number>();
  const panel = useRef<HTMLElement>(null);
  if (!decision && !mayDecide) return null;
  // What was written before a colleague's decision came in stays in view.
  const hasDraft = readKept<Draft>(`decision.${key}`)?.reason !== undefined;
  const isOpen = awaitingReview || hasDraft || (decision !== null && replacing === decision.number);
  // The button that was pressed is about to go, and the keyboard would be left at the top of the page.
  const refresh = (): void => {
    panel.current?.focus();
    reload();
  };
  return (
    <section ref={panel} tabIndex={-1} class="panel" aria-label="Decision">
      <div class="heading">
        <h2>Decision</h2>
        {mayDecide && report && (
          <div class="toolbar">
            {!isOpen && (
              <button type="button" onClick={() => setReplacing(decision?.number)}>
                Decide again
              </button>
            )}
            <ActionButton primary={!isOpen} work={() => openNext(key)}>
              Next in the queue
            </ActionButton>
          </div>
        )}
      </div>
      {decision && <StandingDecision stored={stored} decision={decision} />}
      {mayDecide && !report && <p class="quiet">It can be decided once it has a current report.</p>}
      {mayDecide && report && isOpen && <DecisionForm stored={stored} report={report} path={path} reload={refresh} />}
    </section>
  );
}
