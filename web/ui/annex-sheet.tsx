import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Report } from "../../functions/engine/model/report.ts";
import type { Annex } from "../../functions/report/annex/schema.ts";
import { AnnexView } from "../../functions/report/html/annex.tsx";
import { assumptionsOf, Sentences } from "../../functions/report/html/finding.tsx";
import { Inputs } from "../../functions/report/html/inputs.tsx";
import { Masthead, SCREENING_AID, VerdictBox } from "../../functions/report/html/masthead.tsx";
import { asFiled, SuppliedTable, suppliedIn } from "../../functions/report/html/supplied.tsx";
import type { Particulars } from "../../functions/report/particulars.ts";
import { plainWarning, plainWords } from "../../functions/report/words/plain-words.ts";
import { memberFor } from "../forms/schema.ts";
import { useFilingSchema } from "../lib/context.ts";
import type { Fields } from "../lib/views.ts";
import { ParticularsButton } from "./particulars.tsx";

export interface Checked {
  filing: Fields;
  report: Report;
}

/** While this is on the page, the style sheet prints nothing else. It is never seen on screen. */
function Sheet({ annex, filing, report, particulars }: Checked & { annex: Annex; particulars: Particulars }): VNode {
  const schema = useFilingSchema();
  const supplied = suppliedIn(report);
  const remarks = [
    ...(report.warnings ?? []).map(plainWarning),
    ...report.notes.map((note) => plainWords(note)),
    ...assumptionsOf(report),
  ];
  return (
    <div class="print-sheet">
      <Masthead {...report} {...particulars} title={`Annex: flux by angle of arrival from ${report.filingId}`} />
      <VerdictBox report={report} />
      <p class="quiet">{SCREENING_AID}</p>
      <h2>Values filed</h2>
      <Inputs filing={asFiled(filing, supplied)} schema={memberFor(schema, filing) ?? schema} />
      {supplied.length > 0 && <h2>Values supplied, not filed</h2>}
      {supplied.length > 0 && <SuppliedTable supplied={supplied} />}
      {remarks.length > 0 && <h2>Assumptions and notes</h2>}
      <Sentences sentences={remarks} />
      <h2>Flux</h2>
      <AnnexView annex={annex} number={1} />
    </div>
  );
}

export function PrintAnnex(props: Checked & { annex: Annex }): VNode {
  const [particulars, setParticulars] = useState<Particulars>();
  useEffect(() => {
    if (!particulars) return undefined;
    const done = (): void => setParticulars(undefined);
    addEventListener("afterprint", done);
    print();
    return () => removeEventListener("afterprint", done);
  }, [particulars]);
  return (
    <>
      <ParticularsButton
        name="Print annex"
        action="Print"
        filingId={props.report.filingId}
        work={async (given) => setParticulars(given)}
      />
      {particulars && <Sheet {...props} particulars={particulars} />}
    </>
  );
}
