import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { api, Refusal } from "../../lib/api.ts";
import { link } from "../../lib/router.ts";
import { useAction } from "../../lib/use-answer.ts";
import type { Fields, StoredFiling } from "../../lib/views.ts";
import { Failure } from "../../ui/states.tsx";
import { Taken } from "./file-it.tsx";

/** Files each direction in turn. If the second is refused the first stays filed, and a retry sends only the second. */
export function FileHop({ filings }: { filings: readonly Fields[] | undefined }): VNode {
  const { busy, error, run } = useAction();
  const [filed, setFiled] = useState<StoredFiling[]>([]);
  const [next] = filings?.slice(filed.length) ?? [];
  const taken = error instanceof Refusal && error.status === 409 ? error.location : null;
  const fileRest = async (done: StoredFiling[]): Promise<void> => {
    setFiled(done);
    const body = filings?.[done.length];
    if (body) await fileRest([...done, await api<StoredFiling>("/v1/filings", { body })]);
  };
  const amend = async (location: string): Promise<void> => {
    const amended = await api<StoredFiling>(location, { method: "PUT", body: next });
    run(() => fileRest([...filed, amended]));
  };
  return (
    <>
      <button
        type="button"
        class="primary"
        disabled={!next}
        aria-busy={busy}
        onClick={() => run(() => fileRest(filed))}
      >
        File both directions
      </button>
      {filed.length > 0 && (
        <p class={next ? "notice" : "notice done"} role="alert">
          {next ? "So far only one is on the register: " : "Both are on the register: "}
          {filed.map(({ key, id }, index) => [index > 0 && " and ", <a href={link(["register", key])}>{id}</a>])}.
        </p>
      )}
      {taken && next ? (
        <Taken id={String(next.id)} location={taken} amend={() => amend(taken)} />
      ) : (
        <Failure error={error} />
      )}
    </>
  );
}
