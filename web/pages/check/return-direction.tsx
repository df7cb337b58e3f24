import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { withField } from "../../forms/edits.ts";
import { Members } from "../../forms/fields.tsx";
import type { Schema } from "../../forms/schema.ts";
import type { Draft } from "../../forms/use-draft.ts";
import { isHop, RETURN, returnSchemaOf } from "./hop.ts";

/** Turns a link into a hop, and takes what differs on the way back. */
export function ReturnDirection({ station, draft }: { station: Schema; draft: Draft }): VNode {
  const { fields } = draft;
  const unticked = useRef<unknown>({});
  const toggle = (isTicked: boolean): void => {
    if (!isTicked) unticked.current = fields[RETURN];
    draft.load(withField(fields, RETURN, isTicked ? unticked.current : undefined));
  };
  return (
    <div class="return-direction">
      <label class="switch">
        <input
          type="checkbox"
          checked={isHop(fields)}
          onChange={({ currentTarget }) => toggle(currentTarget.checked)}
        />
        The far end transmits too: check both directions
      </label>
      {isHop(fields) && (
        <fieldset class="group">
          <legend>Return direction</legend>
          <p class="quiet small">
            It has the same radio and antenna, unless you give others. Nothing about the site is shared.
          </p>
          <Members
            brief
            schema={returnSchemaOf(station)}
            value={fields[RETURN]}
            path={RETURN}
            label="Return direction"
            onChange={(own) => draft.edit(withField(fields, RETURN, own))}
          />
        </fieldset>
      )}
    </div>
  );
}
