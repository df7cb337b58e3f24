import type { ComponentChildren, VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Particulars } from "../../functions/report/particulars.ts";
import { useAction } from "../lib/use-answer.ts";
import { keep, readKept } from "../lib/use-kept.ts";
import { today } from "../lib/words.ts";
import { TextField } from "./controls.tsx";
import { Failure } from "./states.tsx";

const KEPT = "particulars";

interface ParticularsButtonProps {
  name: string;
  /** The name of the button that ends the dialog. */
  action: string;
  filingId: string | undefined;
  disabled?: boolean | undefined;
  work(particulars: Particulars): Promise<unknown>;
  children?: ComponentChildren;
}

/** Asks who a document is for, and then makes it. The applicant is offered again, and for the same filing the reference too. */
export function ParticularsButton({ name, action, filingId, disabled, work, children }: ParticularsButtonProps): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const [given, setGiven] = useState<Particulars>({});
  const { busy, error, run } = useAction(JSON.stringify(given));
  const change = (changed: Particulars): void => setGiven({ ...given, ...changed });
  const open = (): void => {
    const kept = readKept<Particulars & { filingId?: string }>(KEPT);
    const reference = kept?.filingId === filingId ? kept?.reference : undefined;
    setGiven({ applicant: kept?.applicant, reference, date: today() });
    dialog.current?.showModal();
  };
  const submit = (event: Event): void => {
    event.preventDefault();
    keep(KEPT, { ...given, filingId });
    const { applicant, reference, date } = given;
    run(async () => {
      await work({ applicant: applicant?.trim(), reference: reference?.trim(), date });
      dialog.current?.close();
    });
  };
  return (
    <>
      <button type="button" disabled={disabled} onClick={open}>
        {name}…
      </button>
      <dialog ref={dialog} class="particulars" aria-label={name}>
        <form class="stack" onSubmit={submit}>
          <h2>{name}</h2>
          <p class="quiet">These are printed at its head. Any may be left empty.</p>
          <TextField label="Applicant" value={given.applicant ?? ""} onChange={(applicant) => change({ applicant })} />
          <TextField label="Reference" value={given.reference ?? ""} onChange={(reference) => change({ reference })} />
          <label class="filter">
            <span>Date</span>
            <input
              type="date"
              value={given.date}
              onInput={({ currentTarget }) => change({ date: currentTarget.value })}
            />
          </label>
          {children}
          <Failure error={error} />
          <div class="toolbar">
            <button type="button" onClick={() => dialog.current?.close()}>
              Cancel
            </button>
            <button type="submit" class="primary" aria-busy={busy}>
              {action}
            </button>
          </div>
        </form>
      </dialog>
    </>
  );
}
