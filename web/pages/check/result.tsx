import type { VNode } from "preact";
import type { Remedy, Report } from "../../../functions/engine/model/report.ts";
import { undrawnCarriers } from "../../../functions/report/carriers.ts";
import { remediesBeyond } from "../../../functions/report/phrases.ts";
import { ownNamesIn, plainWords } from "../../../functions/report/words/plain-words.ts";
import type { Query } from "../../lib/api.ts";
import { saveAnswer } from "../../lib/download.ts";
import type { Fields, Illustrated } from "../../lib/views.ts";
import { AnnexPanel } from "../../ui/annex.tsx";
import { Panel } from "../../ui/controls.tsx";
import { Figures } from "../../ui/figures.tsx";
import { Findings } from "../../ui/report.tsx";
import { SiteMap } from "../../ui/site-map.tsx";
import { movesAnEnd } from "./hop.ts";

interface ResultProps {
  result: Illustrated;
  filing: Fields;
  selection: Query;
  isHop: boolean;
  onRemedy(patch: Fields): void;
}

/** Turning one antenna of a hop would lose the other, so that is not offered. */
function withoutMoves(report: Report): Report {
  const kept = (remedies: Remedy[] = []): Remedy[] => remedies.filter(({ patch }) => !patch || !movesAnEnd(patch));
  const findings = report.findings.map((finding) => ({ ...finding, remedies: kept(finding.remedies) }));
  return { ...report, findings, remedies: kept(report.remedies) };
}

export function Result({ result, filing, selection, isHop, onRemedy }: ResultProps): VNode {
  const { figures, annex } = result;
  const report = isHop ? withoutMoves(result.report) : result.report;
  const { remedies = [] } = report;
  const summaryOf = ({ summary }: Remedy): string => plainWords(summary, ownNamesIn(report));
  const applyButton = (remedy: Remedy): VNode | undefined =>
    remedy.patch && (
      <button type="button" aria-label={`Apply: ${summaryOf(remedy)}`} onClick={() => onRemedy(remedy.patch ?? {})}>
        Apply
      </button>
    );
  const saveAnnex = (): Promise<void> =>
    saveAnswer(`${report.filingId}-annex.csv`, "/v1/checks/annex.csv", { body: filing, query: selection });
  const rest = report.findings.map((finding) => ({ ...finding, remedies: remediesBeyond(report, finding.remedies) }));
  const findings = <Findings report={{ ...report, findings: rest }} remedyAction={applyButton} />;
  return (
    <>
      <div class="beside-map">
        {remedies.length > 0 ? (
          <Panel title="Any one of these makes it pass">
            <ul class="offers">
              {remedies.map((remedy) => (
                <li>
                  <span>{summaryOf(remedy)}</span>
                  {applyButton(remedy)}
                </li>
              ))}
            </ul>
          </Panel>
        ) : (
          findings
        )}
        <SiteMap filings={filing} verdict={report.verdict} />
      </div>
      {remedies.length > 0 && findings}
      <Figures figures={figures} note={undrawnCarriers(filing)} />
      {annex && <AnnexPanel annex={annex} download={saveAnnex} checked={{ filing, report }} />}
    </>
  );
}
