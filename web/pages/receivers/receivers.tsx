import type { VNode } from "preact";
import { useRole } from "../../lib/context.ts";
import { link, type Place } from "../../lib/router.ts";
import { useGet } from "../../lib/use-answer.ts";
import type { ListedReceiver, RuleList } from "../../lib/views.ts";
import { positionName, receiverTypeTitles } from "../../lib/words.ts";
import { Heading } from "../../ui/controls.tsx";
import { List, Table } from "../../ui/table.tsx";
import { ReceiverEditor } from "./editor.tsx";
import { ReceiversMap } from "./map.tsx";
import { ReceiverPage } from "./receiver.tsx";

function placeOf({ latitudeDeg, longitudeDeg }: ListedReceiver): string {
  if (latitudeDeg === null || longitudeDeg === null) return "In orbit";
  return positionName(latitudeDeg, longitudeDeg);
}

export function ReceiversPage({ segments: [view], query }: Place): VNode {
  const mayChange = useRole("reviewer");
  const editing = view === "edit" && mayChange;
  // A receiver's id is any text, so it goes in the query.
  if (query.id) return <ReceiverPage key={query.id} id={query.id} editing={editing} />;
  return editing ? <ReceiverEditor /> : <Receivers mayChange={mayChange} />;
}

function Receivers({ mayChange }: { mayChange: boolean }): VNode {
  const typeTitles = receiverTypeTitles(useGet<RuleList>("/v1/rules").value?.items ?? []);
  return (
    <>
      <Heading title="Protected receivers">
        {mayChange && (
          <a class="button primary" href={link(["receivers", "edit"])}>
            Add a receiver
          </a>
        )}
      </Heading>
      <p class="quiet">Every filing in a receiver's band is checked against it, and takes a share of its budget.</p>
      <div class="panel stack">
        <List<ListedReceiver> path="/v1/receivers" empty="No receiver is registered. A reviewer can add one.">
          {(receivers) => (
            <Table
              label="Receivers"
              rows={receivers}
              columns={[
                ["Receiver", ({ id }) => <a href={link(["receivers"], { id })}>{id}</a>, "name"],
                ["Type", ({ receiverType }) => typeTitles.get(receiverType) ?? receiverType],
                ["Frequency, MHz", ({ frequencyMHz }) => frequencyMHz, "number"],
                ["Width, MHz", ({ bandwidthMHz }) => bandwidthMHz, "number extra"],
                ["Place", placeOf, "extra"],
              ]}
            />
          )}
        </List>
        <ReceiversMap label="Map of the receivers on the ground. The table lists them." />
      </div>
    </>
  );
}
