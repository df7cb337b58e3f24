import type { ComponentChildren, VNode } from "preact";
import type { Report } from "../../../functions/engine/model/report.ts";
import { VERDICTS } from "../../../functions/engine/model/verdict.ts";
import { leadOf } from "../../../functions/report/words/lead.ts";
import { Lead, Standing } from "../../ui/report.tsx";
import { DIRECTION_NAMES } from "./hop.ts";

export function worstDirection(reports: readonly Report[]): number {
  const ranks = reports.map(({ verdict }) => VERDICTS.indexOf(verdict));
  return Math.max(0, ranks.indexOf(Math.min(...ranks)));
}

interface HeadlineProps {
  /** For the values on screen, one for each direction. Empty while those have no verdict. */
  reports: readonly Report[];
  isHop: boolean;
  /** Why the values on screen cannot be checked, if they cannot. */
  excuse: string | undefined;
  children: ComponentChildren;
}

export function Headline({ reports, isHop, excuse, children }: HeadlineProps): VNode {
  const otherwise = excuse ? "Not checked" : "Checking…";
  const worst = reports[worstDirection(reports)];
  return (
    <>
      <section id="headline" class="panel check-headline" aria-label="Verdict" tabIndex={-1}>
        <div class="directions">
          {DIRECTION_NAMES.slice(0, isHop ? 2 : 1).map((name, index) => (
            <Lead
              verdict={reports[index]?.verdict}
              report={reports[index]}
              otherwise={otherwise}
              name={isHop ? name : undefined}
            >
              {excuse}
            </Lead>
          ))}
        </div>
        <div class="toolbar">{children}</div>
      </section>
      <button type="button" class="phone-verdict" onClick={() => document.getElementById("headline")?.scrollIntoView()}>
        <Standing verdict={worst?.verdict} otherwise={otherwise} />{" "}
        <span>
          {isHop && worst && `${DIRECTION_NAMES[worstDirection(reports)]}: `}
          {worst ? leadOf(worst).sentence : excuse}
        </span>
      </button>
    </>
  );
}
