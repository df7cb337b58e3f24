import type { VNode } from "preact";
import { type Filing, KINDS } from "../../engine/model/filings/filing.ts";
import type { Report } from "../../engine/model/report.ts";
import { worstFirst } from "../../engine/model/verdict.ts";
import { listed } from "../headline.ts";
import { counted } from "../summary.ts";
import { plain } from "../terminal.ts";
import { fieldPhrase } from "../words/field-title.ts";
import { ownNamesIn, plainWords } from "../words/plain-words.ts";
import { DecisionView, type ReportedDecision } from "./decision.tsx";
import { Sentences } from "./finding.tsx";
import { type Field, inputRows } from "./inputs.tsx";
import { VerdictBox } from "./masthead.tsx";
import { FindingsTable } from "./section.tsx";
import { asFiled, suppliedIn } from "./supplied.tsx";

/** These keep the summary to one page. */
const MAX_FINDINGS = 6;
const MAX_REMEDIES = 3;

/** What tells a reader which station this is. */
const KEY_FIELDS = [
  "frequencyMHz",
  "bandwidthMHz",
  "eirpDbw",
  "powerDbw",
  "antennaGainDbi",
  "latitudeDeg",
  "longitudeDeg",
  "azimuthDeg",
  "service",
  "receiverType",
  "units",
  "orbit.type",
  "orbit.altitudeKm",
  "orbit.perigeeKm",
  "orbit.apogeeKm",
  "orbit.longitudeDeg",
];

function KeyFacts({ filing, report }: { filing: Filing; report: Report }): VNode {
  const carrierCount = "emissions" in filing ? (filing.emissions?.length ?? 0) : 0;
  const rows = inputRows(asFiled(filing, suppliedIn(report)), KINDS[filing.kind].schema as Field);
  const facts = KEY_FIELDS.flatMap((field) => rows.filter(([, , path]) => path === field));
  return (
    <dl class="facts">
      {[...(carrierCount > 0 ? [["Carriers", String(carrierCount)]] : []), ...facts].map(([label, value]) => (
        <div>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

interface FilingSummaryProps {
  filing: Filing;
  report: Report;
  decision: ReportedDecision | undefined;
}

/** The first page of a report on one filing. */
export function FilingSummary({ filing, report, decision }: FilingSummaryProps): VNode {
  const limits = report.findings.filter(({ force }) => force !== "advice").sort(worstFirst);
  const met = limits.filter(({ verdict }) => verdict === "pass").length;
  const ownNames = ownNamesIn(report);
  const remedies = (report.remedies ?? []).slice(0, MAX_REMEDIES).map(({ summary }) => plainWords(summary, ownNames));
  const supplied = suppliedIn(report).map(({ field }) => fieldPhrase(field));
  const warningCount = report.warnings?.length ?? 0;
  return (
    <>
      <h2>
        {plain(filing.id)} <span class="quiet">· {KINDS[filing.kind].schema.title}</span>
      </h2>
      <KeyFacts filing={filing} report={report} />
      <VerdictBox report={report} />
      {supplied.length > 0 && (
        <p class="result">This rests on values that were supplied, not filed: {listed(supplied)}.</p>
      )}
      {warningCount > 0 && <p class="result">Read the {counted(warningCount, "warning")} on the inputs, overleaf.</p>}
      {decision && <DecisionView decision={decision} />}
      {limits.length > 0 && (
        <>
          <h3>
            {`Limits met: ${met} of ${limits.length}`}
            {limits.length > MAX_FINDINGS && (
              <span class="quiet">{` · the worst ${MAX_FINDINGS} are listed here`}</span>
            )}
          </h3>
          <FindingsTable findings={limits.slice(0, MAX_FINDINGS)} />
        </>
      )}
      {remedies.length > 0 && <h3>Any one of these would make it pass</h3>}
      {remedies.length > 0 && <Sentences sentences={remedies} />}
    </>
  );
}
