import type { ComponentChildren, VNode } from "preact";
import type { Remedy, Report } from "../../../functions/engine/model/report.ts";
import { leadOf } from "../../../functions/report/words/lead.ts";
import type { Answer } from "../../lib/use-answer.ts";
import type { Illustrated } from "../../lib/views.ts";
import { Panel } from "../../ui/controls.tsx";
import { Lead, Standing } from "../../ui/report.tsx";

/** The verdict for the values on screen, and no verdict at all while those have none. */
export function Headline({ answer, children }: { answer: Answer<Illustrated>; children: ComponentChildren }): VNode {
  const report = answer.value?.report;
  const otherwise = answer.error ? "Not checked" : "Checking…";
  const standing = <Standing verdict={report?.verdict} otherwise={otherwise} />;
  const reason = report ? leadOf(report).sentence : answer.error && "These values have no verdict.";
  return (
    <>
      <section id="headline" class="panel headline" aria-label="Verdict" tabIndex={-1}>
        <Lead verdict={report?.verdict} report={report} otherwise={otherwise}>
          {reason}
        </Lead>
        <div class="toolbar">{children}</div>
      </section>
      <button type="button" class="phone-verdict" onClick={() => document.getElementById("headline")?.scrollIntoView()}>
        {standing} <span>{reason}</span>
      </button>
    </>
  );
}

/** The changes that make the whole filing pass. Those that mend only one finding are listed with it. */
export function Remedies({
  report,
  action,
}: {
  report: Report;
  action(remedy: Remedy): ComponentChildren;
}): VNode | null {
  const { remedies = [] } = report;
  if (remedies.length === 0) return null;
  return (
    <Panel title="Remedies">
      <ul class="offers">
        {remedies.map((remedy) => (
          <li>
            <span>{remedy.summary}</span>
            {action(remedy)}
          </li>
        ))}
      </ul>
    </Panel>
  );
}
