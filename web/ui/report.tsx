import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import type { Finding, Remedy, Report, Step } from "../../functions/engine/model/report.ts";
import type { Verdict } from "../../functions/engine/model/verdict.ts";
import { worstFindings } from "../../functions/report/carriers.ts";
import type { Judged } from "../../functions/report/headline.ts";
import { decisionPhrase, type ReportedDecision } from "../../functions/report/html/decision.tsx";
import {
  assumptionsOf,
  FindingBody,
  Sentences,
  StepsTable,
  VerdictBadge,
} from "../../functions/report/html/finding.tsx";
import { WithTerms } from "../../functions/report/html/terms.tsx";
import { clausePhrase, marginPhrase } from "../../functions/report/phrases.ts";
import { upcomingPhrases } from "../../functions/report/upcoming.ts";
import { leadOf } from "../../functions/report/words/lead.ts";
import { ownNamesIn, plainWarning, plainWords } from "../../functions/report/words/plain-words.ts";
import type { Request } from "../lib/api.ts";
import { saveAnswer } from "../lib/download.ts";
import { link } from "../lib/router.ts";
import { Panel } from "./controls.tsx";
import { ParticularsButton } from "./particulars.tsx";

const FINDINGS_AT_A_TIME = 60;

export const marginOf = (marginDb: number | null | undefined): string =>
  typeof marginDb === "number" ? marginPhrase(marginDb) : "–";

/** A verdict, or the state of something that has none. */
export function Standing({ verdict, otherwise }: { verdict?: Verdict | null; otherwise: string }): VNode {
  return verdict ? <VerdictBadge verdict={verdict} /> : <span class="verdict verdict-none">{otherwise}</span>;
}

interface LeadProps {
  verdict?: Verdict | null;
  report: Judged | null | undefined;
  /** Tells it from another on the page. */
  name?: string | undefined;
  /** The badge's name while there is no verdict. */
  otherwise: string;
  /** Takes the sentence's place while there is no report. */
  children?: ComponentChildren;
}

/** The verdict, why in one plain sentence, and the clause. */
export function Lead({ verdict, report, name, otherwise, children }: LeadProps): VNode {
  const lead = report && leadOf(report);
  return (
    <div class="lead" role="status">
      {name && <span class="lead-name">{name}</span>}
      <Standing verdict={verdict} otherwise={otherwise} />
      {lead ? (
        <div>
          <p class="lead-sentence">
            <WithTerms text={lead.sentence} />
          </p>
          <p class="quiet">
            <WithTerms text={[lead.clause, lead.others].filter(Boolean).join(" · ")} />
          </p>
          {lead.later && <p class="wanted">{lead.later}</p>}
        </div>
      ) : (
        <p>{children}</p>
      )}
    </div>
  );
}

interface ReportButtonProps {
  /** One filing, or the two directions of a hop. The id names the file. */
  subjects: readonly { id: string; request?: Request }[];
  /** A route that answers with the HTML report. */
  path: string;
  /** A stored filing's latest decision. The service prints it from its own record, and the dialog says so. */
  decision?: Pick<ReportedDecision, "outcome" | "decidedBy" | "decidedAt" | "stale"> | null | undefined;
  disabled?: boolean;
}

export function ReportButton({ subjects, path, decision, disabled }: ReportButtonProps): VNode {
  return (
    <ParticularsButton
      name="Download report"
      action="Download"
      filingId={subjects[0]?.id}
      disabled={disabled}
      work={async (particulars) => {
        for (const { id, request } of subjects)
          await saveAnswer(`${id}.html`, path, { ...request, query: { ...request?.query, ...particulars } });
      }}
    >
      {subjects.length > 1 && <p>Each direction is a filing, so you get two reports. The hop needs both.</p>}
      {decision && (
        <p>
          It includes the decision: {decisionPhrase(decision)}
          {decision.stale && ", marked as no longer holding"}.
        </p>
      )}
    </ParticularsButton>
  );
}

export function Change({ before, after }: { before: Verdict | null; after: Verdict }): VNode {
  return (
    <span class="change">
      {before && before !== after && (
        <>
          <VerdictBadge verdict={before} /> to{" "}
        </>
      )}
      <VerdictBadge verdict={after} />
    </span>
  );
}

interface FindingsProps {
  findings: readonly Finding[];
  remedyAction?(remedy: Remedy): ComponentChildren;
}

export function FindingList({ findings, remedyAction }: FindingsProps): VNode {
  const [maxShown, setMaxShown] = useState(FINDINGS_AT_A_TIME);
  const { findings: shown, rest } = worstFindings(findings, maxShown);
  return (
    <div class="findings">
      {shown.map((finding) => (
        <details key={clausePhrase(finding)}>
          <summary>
            <VerdictBadge verdict={finding.verdict} />
            <span>
              {clausePhrase(finding)}
              {finding.force === "advice" && <span class="quiet"> (advice)</span>}
              {finding.force !== "advice" && finding.verdict !== "pass" && (
                <span class="gist">{leadOf({ findings: [finding] }).sentence}</span>
              )}
            </span>
            <span class="number">{marginOf(finding.marginDb)}</span>
          </summary>
          <div class="finding-body">
            <FindingBody finding={finding} remedyAction={remedyAction} />
            <a href={link(["rules", finding.rule])}>Read {finding.rule}</a>
          </div>
        </details>
      ))}
      {rest && (
        <p class="quiet">
          {rest}{" "}
          <button type="button" onClick={() => setMaxShown(4 * maxShown)}>
            Show more
          </button>
        </p>
      )}
    </div>
  );
}

export function Findings({ report, remedyAction }: { report: Report } & Pick<FindingsProps, "remedyAction">): VNode {
  const { findings, notes, ruleSetDigest, engineVersion } = report;
  return (
    <Panel title="Findings">
      <Warnings report={report} />
      {[...notes, ...upcomingPhrases(report)].map((note) => (
        <p>{plainWords(note, ownNamesIn(report))}</p>
      ))}
      <FindingList findings={findings} remedyAction={remedyAction} />
      <AssumptionList sentences={assumptionsOf(report)} />
      <p class="quiet small">
        Engine {engineVersion} · rule set <code>{ruleSetDigest}</code>
      </p>
    </Panel>
  );
}

function Warnings({ report }: { report: Report }): VNode {
  return (
    <>
      {(report.warnings ?? []).map((warning) => (
        <p class="notice">{plainWarning(warning)}</p>
      ))}
    </>
  );
}

export function Assumptions({ assumptions }: { assumptions: readonly string[] }): VNode {
  return <AssumptionList sentences={assumptions.map((assumption) => plainWords(assumption))} />;
}

function AssumptionList({ sentences }: { sentences: readonly string[] }): VNode | null {
  if (sentences.length === 0) return null;
  return (
    <>
      <h3>Assumptions</h3>
      <Sentences sentences={sentences} />
    </>
  );
}

export function Working({ steps, assumptions }: { steps: readonly Step[]; assumptions: readonly string[] }): VNode {
  return (
    <Panel title="Working">
      <StepsTable steps={steps} />
      <Assumptions assumptions={assumptions} />
    </Panel>
  );
}
