import { createHash } from "node:crypto";
import { renderToString } from "preact-render-to-string";
import type { RuleDocument } from "../../engine/model/documents/document.ts";
import type { Filing } from "../../engine/model/filings/filing.ts";
import type { Report } from "../../engine/model/report.ts";
import { decidingFinding, VERDICTS } from "../../engine/model/verdict.ts";
import { ENGINE_VERSION } from "../../engine/model/version.ts";
import type { Budget } from "../../engine/protection/budget/budget-schema.ts";
import type { RuleSet } from "../../engine/rules/rule-set.ts";
import { annexOf } from "../annex/annex.ts";
import { AssumptionTally } from "../assumption-tally.ts";
import { figuresOf } from "../charts/index.ts";
import type { Particulars } from "../particulars.ts";
import { emptySummary, type Summary } from "../summary.ts";
import { upcomingPhrases } from "../upcoming.ts";
import { leadOf } from "../words/lead.ts";
import { ownNamesIn, plainWarning, plainWords } from "../words/plain-words.ts";
import type { Checked, Rejected, Writer } from "../writer.ts";
import { Budgets } from "./budgets.tsx";
import type { ReportedDecision } from "./decision.tsx";
import { FilingSummary } from "./filing-summary.tsx";
import { Masthead, SCREENING_AID } from "./masthead.tsx";
import { Editions, type Listed, Refusals, RegisterRest, RegisterSummary } from "./register.tsx";
import { FilingSection, placeName } from "./section.tsx";
import { REPORT_STYLES } from "./styles.ts";
import { Glossary } from "./terms.tsx";

/** The report's own style sheet and nothing else. A server should send it as a header too. */
export const REPORT_POLICY = `default-src 'none'; style-src 'sha256-${createHash("sha256").update(REPORT_STYLES).digest("base64")}'; base-uri 'none'; form-action 'none'`;

export interface HtmlOptions extends Particulars {
  /** For a report on one filing. */
  decision?: ReportedDecision | undefined;
  /** How many filings are set out in full. */
  maxSections?: number;
  /** How many the summary lists, and how many refusals. */
  maxRows?: number;
}

function worstListedFirst(a: Listed, b: Listed): number {
  const byVerdict = VERDICTS.indexOf(a.verdict) - VERDICTS.indexOf(b.verdict);
  return byVerdict || (a.marginDb ?? Number.MAX_VALUE) - (b.marginDb ?? Number.MAX_VALUE);
}

const TITLE = "Sharing compliance report";

function headOf(reference: string | undefined): string {
  const head = (
    <head>
      <meta charset="utf-8" />
      <meta http-equiv="Content-Security-Policy" content={REPORT_POLICY} />
      <meta name="viewport" content="width=device-width, initial-scale=1" />
      <title>{reference ? `${TITLE}: ${reference}` : TITLE}</title>
      <style dangerouslySetInnerHTML={{ __html: REPORT_STYLES }} />
    </head>
  );
  return `<!doctype html>\n<html lang="en">${renderToString(head)}<body>`;
}

/** One self-contained page. Its summary comes first, so all of it is written at the end. What it holds until then is bounded. */
export class HtmlWriter implements Writer {
  readonly start: string;
  private readonly maxSections: number;
  private readonly maxRows: number;
  private readonly rulesMet = new Set<string>();
  private readonly refusals: Rejected[] = [];
  private readonly assumed = new AssumptionTally();
  private readonly sections: string[] = [];
  private first: { filing: Filing; report: Report } | undefined;
  private listed: Listed[] = [];
  private refusalCount = 0;

  constructor(
    private readonly ruleSet: RuleSet,
    private readonly options: HtmlOptions = {},
  ) {
    this.start = headOf(options.reference);
    this.maxSections = options.maxSections ?? 25;
    this.maxRows = options.maxRows ?? 1000;
  }

  filing(checked: Checked): string {
    const number = this.sections.length + 1;
    const inFull = number <= this.maxSections;
    const report = checked.check(inFull ? "full" : "verdicts");
    for (const { rule } of report.findings) this.rulesMet.add(rule);
    this.assumed.add(report);
    const { sentence, clause } = leadOf(report);
    const later = upcomingPhrases(report).map((phrase) => plainWords(phrase, ownNamesIn(report)));
    this.listed.push({
      id: report.filingId,
      place: placeName(checked),
      verdict: report.verdict,
      marginDb: decidingFinding(report)?.marginDb ?? null,
      sentence,
      clause,
      warnings: [...later, ...(report.warnings ?? []).map(plainWarning)],
      section: inFull ? number : undefined,
    });
    if (this.listed.length > 2 * this.maxRows) this.keepWorst();
    if (!inFull) return "";
    const { filing } = checked;
    this.first ??= { filing, report };
    const figures = figuresOf(this.ruleSet, filing, report);
    const annex = annexOf(this.ruleSet, filing, report);
    this.sections.push(
      renderToString(<FilingSection {...{ number, filing, report, figures, annex }} origin={checked} />),
    );
    return "";
  }

  rejected(rejected: Rejected): string {
    if (++this.refusalCount <= this.maxRows) this.refusals.push(rejected);
    return "";
  }

  *end(summary: Summary, budgets: readonly Budget[] = []): Iterable<string> {
    this.keepWorst();
    const { listed, options } = this;
    const { digest, selection, day } = this.ruleSet;
    const alone = summary.rows === 1 ? this.first : undefined;
    const documents = this.documentsApplied();
    yield renderToString(
      <Masthead {...options} title={TITLE} asOf={day} engineVersion={ENGINE_VERSION} ruleSetDigest={digest} />,
    );
    yield "<main>";
    yield renderToString(
      <>
        <section id="summary">
          {selection && <p class="result">{selection}</p>}
          {alone ? (
            <FilingSummary {...alone} decision={options.decision} />
          ) : (
            <RegisterSummary {...{ summary, listed }} />
          )}
          <p class="screening-aid">{SCREENING_AID}</p>
        </section>
        {!alone && (
          <RegisterRest
            {...{ summary, listed }}
            sectionCount={this.maxSections}
            assumed={this.assumed.sentences(plainWords)}
          />
        )}
        <Budgets budgets={budgets} />
        {this.refusalCount > 0 && <Refusals rejected={this.refusals} count={this.refusalCount} />}
      </>,
    );
    yield* this.sections;
    yield renderToString(
      <div class="foot">
        {documents.length > 0 && <Editions documents={documents} />}
        <Glossary />
        <p class="quiet">End of report.</p>
      </div>,
    );
    yield "\n</main></body></html>\n";
  }

  private keepWorst(): void {
    this.listed = this.listed.sort(worstListedFirst).slice(0, this.maxRows);
  }

  /** Those that gave a finding, and the slot lists and models that they read. */
  private documentsApplied(): RuleDocument[] {
    const { provisions, documents } = this.ruleSet;
    const read = provisions.filter(({ document }) => this.rulesMet.has(document.id)).flatMap((each) => each.dependsOn);
    const ids = new Set([...this.rulesMet, ...read]);
    return [...documents.values()].filter(({ id }) => ids.has(id));
  }
}

/** The whole page for one filing and its full report under `ruleSet`. */
export function reportHtml(ruleSet: RuleSet, filing: Filing, report: Report, options: HtmlOptions = {}): string {
  const writer = new HtmlWriter({ ...ruleSet, day: report.asOf }, options);
  const summary = { ...emptySummary(report.ruleSetDigest, report.engineVersion), rows: 1, reports: 1 };
  return [writer.start, writer.filing({ filing, check: () => report }), ...writer.end(summary)].join("");
}
