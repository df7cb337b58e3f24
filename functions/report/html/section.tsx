import type { VNode } from "preact";
import { type Filing, KINDS } from "../../engine/model/filings/filing.ts";
import type { Finding, Report } from "../../engine/model/report.ts";
import { suppliedValueIn } from "../../engine/model/supplied.ts";
import type { Annex } from "../annex/schema.ts";
import { undrawnCarriers, worstFindings } from "../carriers.ts";
import type { Figure } from "../charts/figure.ts";
import type { Origin } from "../csv.ts";
import { clausePhrase, marginPhrase, remediesBeyond, withUnit } from "../phrases.ts";
import { Plot } from "../plots/plot.tsx";
import { plain } from "../terminal.ts";
import { upcomingPhrases } from "../upcoming.ts";
import { ownNamesIn, plainWarning, plainWords } from "../words/plain-words.ts";
import { AnnexView } from "./annex.tsx";
import { assumptionsOf, FindingView, Sentences, VerdictBadge } from "./finding.tsx";
import { type Field, Inputs } from "./inputs.tsx";
import { VerdictBox } from "./masthead.tsx";
import { asFiled, SuppliedTable, suppliedIn } from "./supplied.tsx";
import { Table } from "./table.tsx";

/** The text width of A4 within the report's margins, in CSS pixels. */
export const PLOT_WIDTH = 660;
const MAX_CARRIER_FINDINGS = 60;

interface SectionProps {
  number: number;
  filing: Filing;
  report: Report;
  figures: readonly Figure[];
  annex: Annex | undefined;
  origin: Origin;
}

export function placeName({ file, row }: Origin): string {
  return plain([file, row !== undefined && `row ${row}`].filter(Boolean).join(", "));
}

export function FindingsTable({ findings }: { findings: readonly Finding[] }): VNode {
  const rows = findings.map((finding) => {
    const { verdict, value, limit, unit, marginDb, force } = finding;
    return [
      <VerdictBadge verdict={verdict} />,
      `${clausePhrase(finding)}${force === "advice" ? " (advice)" : ""}`,
      value === null ? "–" : withUnit(value, unit),
      limit === null ? "–" : withUnit(limit, unit),
      marginDb === null ? "–" : marginPhrase(marginDb),
    ];
  });
  return <Table heads={["Verdict", "Provision", "Value", "Limit", "Margin"]} rows={rows} numeric={[2, 3, 4]} />;
}

/** One filing in full: the verdict first, then what it rests on. */
export function FilingSection({ number, filing, report, figures, annex, origin }: SectionProps): VNode {
  const { findings, rest } = worstFindings(report.findings, MAX_CARRIER_FINDINGS);
  const omitted = [rest && `${rest} The JSON report has them all.`, figures.length > 0 && undrawnCarriers(filing)];
  const ownNames = ownNamesIn(report);
  const worded = (text: string): string => plainWords(text, ownNames);
  const supplied = suppliedIn(report);
  const assumptions = assumptionsOf(report, (assumption) => !suppliedValueIn(assumption));
  const notes = [...report.notes, ...upcomingPhrases(report)].map(worded);
  const warnings = (report.warnings ?? []).map(plainWarning);
  const remedies = (report.remedies ?? []).map(({ summary }) => worded(summary));
  const files = (report.terrain?.files ?? []).map(({ name, digest }) => [plain(name), <code>{digest}</code>]);
  const parts: [heading: string, content: VNode | VNode[] | false][] = [
    ["Findings", findings.length > 0 && <FindingsTable findings={findings} />],
    ["Changes that would make it pass", remedies.length > 0 && <Sentences sentences={remedies} />],
    ["Values filed", <Inputs filing={asFiled(filing, supplied)} schema={KINDS[filing.kind].schema as Field} />],
    ["Values supplied, not filed", supplied.length > 0 && <SuppliedTable supplied={supplied} />],
    ["Assumptions", assumptions.length > 0 && <Sentences sentences={assumptions} />],
    ["Terrain and climate files", files.length > 0 && <Table heads={["File", "Digest"]} rows={files} />],
    [
      "Plots",
      figures.length > 0 &&
        figures.map((figure, index) => (
          <figure>
            <Plot figure={figure} width={PLOT_WIDTH} />
            <figcaption>
              <b>{`Figure ${number}.${index + 1}.`}</b> {worded(figure.description)}
            </figcaption>
          </figure>
        )),
    ],
    [
      "Working",
      findings.length > 0 &&
        findings.map((each) => (
          <FindingView finding={{ ...each, remedies: remediesBeyond(report, each.remedies) }} withoutAssumptions />
        )),
    ],
    [
      `Annex: flux by angle of arrival from ${plain(filing.id)}`,
      annex !== undefined && <AnnexView annex={annex} number={number} />,
    ],
  ];
  return (
    <section class="filing" id={`filing-${number}`}>
      <h2>
        {number}. {plain(report.filingId)}
      </h2>
      <p class="quiet">{[KINDS[filing.kind].schema.title, placeName(origin)].filter(Boolean).join(" · ")}</p>
      <VerdictBox report={report} />
      {[...notes, ...warnings, ...omitted.filter(Boolean)].map((note) => (
        <p>{note}</p>
      ))}
      {parts
        .filter(([, content]) => content)
        .map(([heading, content], index) => (
          <>
            <h3>{`${number}.${index + 1} ${heading}`}</h3>
            {content}
          </>
        ))}
    </section>
  );
}
