import examples from "built:examples";
import type { VNode } from "preact";
import type { Report } from "../../../functions/engine/model/report.ts";
import type { Problem } from "../../../functions/engine/model/schema/problem.ts";
import { Editor, type FileFormat } from "../../forms/editor.tsx";
import { MAX_ROWS } from "../../forms/fields.tsx";
import { FAR_END } from "../../forms/layout.ts";
import { isFields, memberFor } from "../../forms/schema.ts";
import type { Draft } from "../../forms/use-draft.ts";
import { useFilingSchema } from "../../lib/context.ts";
import type { Fields } from "../../lib/views.ts";
import { filingsOf, hopOf, inheritedBy, isHop, RETURN, returnPath } from "./hop.ts";
import { ReturnDirection } from "./return-direction.tsx";

function hopIn(value: unknown): Fields | undefined {
  const [outbound, back, ...rest] = Array.isArray(value) ? value : [];
  return isFields(outbound) && isFields(back) && rest.length === 0 ? hopOf(outbound, back) : undefined;
}

/** A hop is saved as a list of its two filings, which the command line reads too. */
const FILES: FileFormat = { read: hopIn, write: (fields) => (isHop(fields) ? filingsOf(fields) : fields) };
const EXAMPLES = { hop: hopIn(Object.values(examples.hops)) ?? {}, ...examples.filings };

function wantedBy(reports: readonly Report[]): string[] {
  return reports.flatMap(({ findings }, direction) =>
    findings
      .flatMap(({ verdict, missing }) => (verdict === "incomplete" ? missing : []))
      .map((field) => (direction === 0 ? field : returnPath(field))),
  );
}

const POWERS = ["eirpDbw", "erpDbw", "powerDbw"];

/** What each carrier, and a hop's return direction, takes from the station where it gives nothing of its own. */
function inheritedIn(fields: Fields): Fields {
  const { id, emissions, [RETURN]: back, ...station } = fields;
  const carriers = Array.isArray(emissions) ? emissions.slice(0, MAX_ROWS) : [];
  const byCarriers = carriers.flatMap((carrier, index) => {
    const hasPower = POWERS.some((name) => carrier?.[name] !== undefined);
    return Object.entries(station)
      .filter(([name]) => name !== "frequencyMHz" && !(hasPower && POWERS.includes(name)))
      .map(([name, value]) => [`emissions[${index}].${name}`, value]);
  });
  const byReturn = Object.entries(isFields(back) ? inheritedBy(back, fields) : {});
  return Object.fromEntries([...byCarriers, ...byReturn.map(([name, value]) => [returnPath(name), value])]);
}

interface FilingEditorProps {
  draft: Draft;
  problems: readonly Problem[];
  /** The latest, one for each direction. */
  reports: readonly Report[];
  /** An amendment is of one filing, and starts from no example. */
  isAmendment: boolean;
}

export function FilingEditor({ draft, problems, reports, isAmendment }: FilingEditorProps): VNode {
  const schema = useFilingSchema();
  const station = memberFor(schema, draft.fields) ?? schema;
  return (
    <Editor
      name="Filing"
      schema={schema}
      draft={draft}
      problems={problems}
      wanted={wantedBy(reports)}
      inherited={inheritedIn(draft.fields)}
      {...(!isAmendment && {
        examples: EXAMPLES,
        files: FILES,
        extras: { [FAR_END]: <ReturnDirection station={station} draft={draft} /> },
      })}
    />
  );
}
