import type { VNode } from "preact";
import type { Provision } from "../../../functions/engine/model/documents/document.ts";
import { inputRows } from "../../../functions/report/html/inputs.tsx";
import { choiceName, nameInWords } from "../../../functions/report/words/field-title.ts";
import { memberFor } from "../../forms/schema.ts";
import { useService } from "../../lib/context.ts";
import { bandsName, inWords } from "../../lib/words.ts";
import { type Scope, scopeOf } from "./conditions.ts";
import { ruleWords } from "./rule-words.ts";

const QUANTITY_UNITS: Record<string, string> = { eirp: "dBW", "antenna-power": "dBW", flux: "dBW/m²" };

function Cases({ lead, cases }: { lead: string; cases: readonly string[] }): VNode | null {
  if (cases.length === 0) return null;
  if (cases.length === 1) return <p>{`${lead} ${cases[0]}.`}</p>;
  return (
    <>
      <p>{lead} any of these holds:</p>
      <ul>
        {cases.map((each) => (
          <li>{each}</li>
        ))}
      </ul>
    </>
  );
}

function ScopeView({ scope: { always, alternatives, exceptions } }: { scope: Scope }): VNode {
  return (
    <div class="quiet">
      {always && <p>It applies where {always}.</p>}
      <Cases lead={always ? "And only where" : "It applies where"} cases={alternatives} />
      <Cases lead="It does not apply where" cases={exceptions} />
    </div>
  );
}

/** What a method is given, with titles and units. */
function Terms({ check, isFigure }: Pick<Provision, "check"> & { isFigure: boolean }): VNode {
  const { provisions } = useService().openApi.components.schemas.RuleDocument?.properties ?? {};
  const schema = memberFor(provisions?.items?.properties?.check ?? {}, check) ?? {};
  const { method: _method, ...terms } = check;
  // The general method's limit is in the unit of its quantity.
  const unit = "quantity" in check ? QUANTITY_UNITS[String(check.quantity)] : undefined;
  const properties = { ...schema.properties, ...(unit && { limit: { title: "Limit", "x-unit": unit } }) };
  const shown = Object.entries(terms).filter(([, value]) => (typeof value === "number") === isFigure);
  return (
    <dl class={isFigure ? "terms" : "terms listed"}>
      {inputRows(Object.fromEntries(shown), { properties }).map(([label, value]) => (
        <div>
          <dt>{label}</dt> <dd>{ruleWords(value)}</dd>
        </div>
      ))}
    </dl>
  );
}

interface ProvisionProps {
  provision: Provision;
  typeTitles: ReadonlyMap<string, string>;
}

export function ProvisionView({ provision, typeTitles }: ProvisionProps): VNode {
  const { clause, summary, caveat, force = "limit", appliesTo, check } = provision;
  const hasDetails = Object.entries(check).some(([name, value]) => name !== "method" && typeof value !== "number");
  return (
    <li>
      <p>
        <b>{clause}</b>{" "}
        <span class="quiet">
          {[inWords(force), choiceName(appliesTo.kind), bandsName(appliesTo.bandsMHz)].join(" · ")}
        </span>
      </p>
      <p>{ruleWords(caveat ? `${summary} ${caveat}` : summary)}</p>
      <ScopeView scope={scopeOf(appliesTo, typeTitles)} />
      <Terms check={check} isFigure />
      {hasDetails && (
        <details>
          <summary>How it is checked: {nameInWords(check.method).toLowerCase()}</summary>
          <Terms check={check} isFigure={false} />
        </details>
      )}
    </li>
  );
}
