import type { VNode } from "preact";
import { api, Refusal, statusOf, type Tagged } from "../../lib/api.ts";
import { go, link } from "../../lib/router.ts";
import { useAction } from "../../lib/use-answer.ts";
import type { Fields, StoredFiling } from "../../lib/views.ts";
import { ConfirmButton } from "../../ui/controls.tsx";
import { Failure } from "../../ui/states.tsx";

export function Taken({ id, location, amend }: { id: string; location: string; amend(): Promise<void> }): VNode {
  return (
    <div class="notice" role="alert">
      <a href={link(["register", location.split("/").at(-1) ?? ""])}>{id}</a> is already on the register with other
      values. Change the identifier, or{" "}
      <ConfirmButton name="Amend it" work={amend}>
        These values become the next revision of {id}. Its history is kept, and any decision on it goes stale.
      </ConfirmButton>
    </div>
  );
}

interface FileItProps {
  /** Only values that have just been checked. */
  filing: Fields | undefined;
  amending: Tagged<StoredFiling> | undefined;
}

export function FileIt({ filing, amending }: FileItProps): VNode {
  const { busy, error, run } = useAction();
  const store = async (method: "POST" | "PUT", path: string): Promise<void> => {
    // Not the ETag that was read, which is S3's own where a large report came from there.
    const ifMatch = amending && `"${amending.value.revision}"`;
    const { key } = await api<StoredFiling>(path, { method, body: filing, ifMatch });
    go(link(["register", key]));
  };
  const submit = (): Promise<void> =>
    amending ? store("PUT", `/v1/filings/${amending.value.key}`) : store("POST", "/v1/filings");
  const taken = error instanceof Refusal && error.status === 409 ? error.location : null;
  const overtaken = amending && statusOf(error) === 412 ? amending.value.key : undefined;
  return (
    <>
      <button type="button" class="primary" disabled={!filing} aria-busy={busy} onClick={() => run(submit)}>
        {amending ? "File the amendment" : "File it"}
      </button>
      {taken && filing && <Taken id={String(filing.id)} location={taken} amend={() => store("PUT", taken)} />}
      {overtaken && (
        <p class="notice bad" role="alert">
          Someone has amended this filing since you opened it, so nothing was filed. Save your values, and{" "}
          <a href={link(["register", overtaken])}>see what they changed</a>.
        </p>
      )}
      {!taken && !overtaken && <Failure error={error} />}
    </>
  );
}
