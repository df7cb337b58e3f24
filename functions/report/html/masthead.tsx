import type { VNode } from "preact";
import type { Report } from "../../engine/model/report.ts";
import type { Particulars } from "../particulars.ts";
import { plain } from "../terminal.ts";
import { leadOf } from "../words/lead.ts";
import { VerdictBadge } from "./finding.tsx";
import { TermLink, WithTerms } from "./terms.tsx";

// The head of a printed report. The console's printed annex has the same.

export const SCREENING_AID =
  "This report is a screening aid. It covers only the provisions that it lists, on the values that it was given, and is not a licence, a coordination agreement or a finding of the ITU.";

interface MastheadProps extends Particulars, Pick<Report, "engineVersion" | "ruleSetDigest" | "asOf"> {
  title: string;
}

export function Masthead({
  title,
  applicant,
  reference,
  date,
  asOf,
  engineVersion,
  ruleSetDigest,
}: MastheadProps): VNode {
  const entries = [
    ["Applicant", applicant],
    ["Reference", reference],
    ["Date", date],
    ["Rules as in force on", asOf],
  ];
  return (
    <header class="masthead">
      <h1>{title}</h1>
      <dl>
        {entries.map(
          ([name, value]) =>
            value && (
              <div>
                <dt>{name}</dt>
                <dd>{plain(value)}</dd>
              </div>
            ),
        )}
      </dl>
      <p class="quiet">
        bandcheck engine {engineVersion} · rule set <code>{ruleSetDigest}</code>
      </p>
    </header>
  );
}

export function VerdictBox({ report }: { report: Report }): VNode {
  const { sentence, clause, others, later, finding } = leadOf(report);
  return (
    <div class="verdict-box">
      <p class="lead-sentence">
        <TermLink id={report.verdict}>
          <VerdictBadge verdict={report.verdict} />
        </TermLink>{" "}
        <WithTerms text={plain(sentence)} />
      </p>
      {finding && (
        <p>
          <WithTerms text={plain(`${clause}. ${others}`.trim())} />
        </p>
      )}
      {later && (
        <p>
          <b>{later}</b>
        </p>
      )}
    </div>
  );
}
