import type { VNode } from "preact";
import type { RuleDocument } from "../../../functions/engine/model/documents/document.ts";
import { longitudeName } from "../../../functions/engine/model/format.ts";
import { useService } from "../../lib/context.ts";
import { useGet } from "../../lib/use-answer.ts";
import type { ListedRule, RuleList } from "../../lib/views.ts";
import { inWords, receiverTypeTitles } from "../../lib/words.ts";
import { Panel } from "../../ui/controls.tsx";
import { type Column, Table } from "../../ui/table.tsx";
import { Values } from "../../ui/values.tsx";
import { Defaults } from "./defaults.tsx";
import { ProvisionView } from "./provision.tsx";
import { ruleWords } from "./rule-words.ts";
import { RuleStanding, startOf } from "./standing.tsx";

function Section<T>({ title, rows, columns }: { title: string; rows?: T[]; columns: Column<T>[] }): VNode | null {
  if (!rows?.length) return null;
  return (
    <Panel title={title}>
      <Table label={title} rows={rows} columns={columns} />
    </Panel>
  );
}

function Today({ listed }: { listed: ListedRule }): VNode {
  return (
    <p>
      <RuleStanding rule={listed} />
      {startOf(listed)
        ? " Until then, a filing that it would not pass gets advice. On that day the register is rechecked."
        : listed.inForce && listed.effectiveUntil && " On that day the register is rechecked without it."}
    </p>
  );
}

/** As the document itself says, for a revision that may not be the one in use. */
function asWritten({ status, effectiveFrom, effectiveUntil }: RuleDocument): string {
  const parts = [
    inWords(status),
    effectiveFrom && `from ${effectiveFrom}`,
    effectiveUntil && `until ${effectiveUntil}`,
  ];
  return `${parts.filter(Boolean).join(" ")}.`;
}

/** Tables of figures that have no view of their own. */
function Data({ rule: { apportionments, refraction } }: { rule: RuleDocument }): VNode | null {
  const schema = useService().openApi.components.schemas.RuleDocument ?? {};
  if (!apportionments && !refraction) return null;
  return (
    <Panel title="Data">
      <Values schema={schema} fields={{ apportionments, refraction }} worded={ruleWords} />
    </Panel>
  );
}

/** A document in words. `isCurrent` is for the revision that the service now uses. */
export function Contents({ rule, isCurrent }: { rule: RuleDocument; isCurrent?: boolean }): VNode {
  const { id, title, source, provisions = [], slots } = rule;
  const { items = [] } = useGet<RuleList>("/v1/rules").value ?? {};
  const listed = isCurrent ? items.find((each) => each.id === id) : undefined;
  const typeTitles = receiverTypeTitles([...items, rule]);
  return (
    <>
      <Panel title={title}>
        {listed ? <Today listed={listed} /> : <p>{asWritten(rule)}</p>}
        {source && (
          <p class="quiet">{`${rule.secondarySource ? "Secondary source" : "Source"}: ${ruleWords(source)}`}</p>
        )}
      </Panel>
      {provisions.length > 0 && (
        <Panel title="Provisions">
          <ul class="history">
            {provisions.map((provision) => (
              <ProvisionView provision={provision} typeTitles={typeTitles} />
            ))}
          </ul>
        </Panel>
      )}
      <Section
        title="Protected slots"
        rows={slots}
        columns={[
          ["Longitude", ({ longitudeDeg }) => longitudeName(longitudeDeg)],
          ["Protected from", ({ protectedFrom }) => protectedFrom ?? "Always"],
          ["Inclination", ({ inclinationDeg }) => (inclinationDeg === undefined ? "–" : `${inclinationDeg}°`)],
        ]}
      />
      <Section
        title="Receivers that it protects"
        rows={rule.receiverTypes}
        columns={[
          ["Type", (type) => type.title],
          ["Gain, dBi", ({ antennaGainDbi }) => antennaGainDbi ?? "–", "number"],
          ["Noise, K", ({ noiseTemperatureK }) => noiseTemperatureK ?? "–", "number"],
        ]}
      />
      {rule.defaults && <Defaults defaults={rule.defaults} />}
      <Data rule={rule} />
      <Section
        title="Not checked"
        rows={rule.notChecked}
        columns={[
          ["Clause", ({ clause }) => ruleWords(clause)],
          ["Why", ({ why }) => ruleWords(why)],
        ]}
      />
      <Section
        title="Departures from the printed text"
        rows={rule.departures}
        columns={[
          ["Where", ({ where }) => ruleWords(where)],
          ["Printed", ({ printed }) => ruleWords(printed)],
          ["Used", ({ used }) => ruleWords(used)],
          ["Why", ({ why }) => ruleWords(why)],
        ]}
      />
      <Section
        title="Examples that every revision must meet"
        rows={rule.examples}
        columns={[
          ["Example", (example) => ruleWords(example.title)],
          ["Source", (example) => example.source && ruleWords(example.source), "extra"],
        ]}
      />
    </>
  );
}
