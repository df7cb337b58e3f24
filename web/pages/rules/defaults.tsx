import type { VNode } from "preact";
import type { RuleDocument } from "../../../functions/engine/model/documents/document.ts";
import { inputRows } from "../../../functions/report/html/inputs.tsx";
import { nameInWords } from "../../../functions/report/words/field-title.ts";
import { useService } from "../../lib/context.ts";
import { Panel } from "../../ui/controls.tsx";
import { ruleWords } from "./rule-words.ts";

/** The figures that no text gives, each with its reason. */
export function Defaults({ defaults }: { defaults: NonNullable<RuleDocument["defaults"]> }): VNode {
  const schemas = useService().openApi.components.schemas.RuleDocument?.properties?.defaults?.properties ?? {};
  return (
    <Panel title="Defaults and bounds">
      <ul class="history">
        {Object.entries(defaults).map(([name, { value, why }]) => {
          const schema = schemas[name] ?? {};
          const rows = inputRows({ value }, schema);
          return (
            <li>
              <p>
                <b>{schema.properties?.value?.title ?? nameInWords(name)}</b>
              </p>
              <dl class="terms">
                {rows.map(([, written, path]) => (
                  <div>
                    <dt>{nameInWords(path.replace(/^value\./, "").replaceAll(".", " "))}</dt>{" "}
                    <dd>{ruleWords(written)}</dd>
                  </div>
                ))}
              </dl>
              <p class="quiet">{ruleWords(why)}</p>
            </li>
          );
        })}
      </ul>
    </Panel>
  );
}
