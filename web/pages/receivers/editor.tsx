import examples from "built:examples";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { bodyOf } from "../../forms/draft.ts";
import { Editor } from "../../forms/editor.tsx";
import { useDraft } from "../../forms/use-draft.ts";
import { api, problemsOf, type Tagged } from "../../lib/api.ts";
import { useBodySchema } from "../../lib/context.ts";
import { go, link } from "../../lib/router.ts";
import { useAction } from "../../lib/use-answer.ts";
import { keep } from "../../lib/use-kept.ts";
import type { StoredReceiver } from "../../lib/views.ts";
import { Heading, Panel, TextField } from "../../ui/controls.tsx";
import { SiteMap } from "../../ui/site-map.tsx";
import { Failure } from "../../ui/states.tsx";

export function ReceiverEditor({ current }: { current?: Tagged<StoredReceiver> }): VNode {
  const schema = useBodySchema("/v1/receivers");
  const stored = current?.value;
  const name = `receiver.${current?.etag ?? "new"}`;
  const draft = useDraft(name, stored?.receiver ?? {});
  const [reason, setReason] = useState("");
  const { busy, error, run } = useAction(draft.key);
  async function save(): Promise<void> {
    const { id } = await api<StoredReceiver>(stored?.location ?? "/v1/receivers", {
      method: stored ? "PUT" : "POST",
      body: { ...bodyOf(schema, draft.value), reason: reason.trim() || undefined },
      ifMatch: current?.etag,
    });
    keep(name, undefined);
    go(link(["receivers"], { id }));
  }
  return (
    <>
      <Heading
        title={stored ? `Change ${stored.id}` : "Add a receiver"}
        up={[stored ? "The receiver" : "Receivers", link(["receivers"], { id: stored?.id })]}
      />
      <div class="workbench">
        <Editor
          name="Receiver"
          schema={schema}
          draft={draft}
          examples={stored ? undefined : examples.receivers}
          problems={problemsOf(error)}
        />
        <Panel title="Put it on record">
          <div class="stack">
            <p>
              Give a position on the ground, or an orbit. Every filing in its band is then rechecked, and verdicts may
              change.
            </p>
            <TextField label="Reason, for the record" value={reason} onChange={setReason} />
            <div class="toolbar">
              <button type="button" class="primary" aria-busy={busy} onClick={() => run(save)}>
                {stored ? "Save the change" : "Register the receiver"}
              </button>
            </div>
            <Failure error={error} />
            <SiteMap filings={draft.fields} />
          </div>
        </Panel>
      </div>
    </>
  );
}
