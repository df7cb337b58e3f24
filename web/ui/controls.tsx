import type { ComponentChildren, VNode } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { useAction } from "../lib/use-answer.ts";
import { Failure } from "./states.tsx";

interface Parent {
  children?: ComponentChildren;
}

/** The page's heading, which also names the tab. The children are its actions. */
export function Heading({ title, up, children }: Parent & { title: string; up?: [name: string, href: string] }): VNode {
  useEffect(() => {
    document.title = `${title} · bandcheck`;
  }, [title]);
  return (
    <div class="heading">
      <div>
        {up && <a href={up[1]}>‹ {up[0]}</a>}
        <h1>{title}</h1>
      </div>
      <div class="toolbar">{children}</div>
    </div>
  );
}

export function Panel({ title, actions, children }: Parent & { title: string; actions?: ComponentChildren }): VNode {
  return (
    <section class="panel">
      {actions ? (
        <div class="heading">
          <h2>{title}</h2>
          <div class="toolbar">{actions}</div>
        </div>
      ) : (
        <h2>{title}</h2>
      )}
      {children}
    </section>
  );
}

export function Tabs({ tabs, current }: { tabs: [name: string, href: string][]; current: string }): VNode {
  return (
    <nav class="tabs" aria-label="Views">
      {tabs.map(([name, href]) => (
        <a href={href} aria-current={name === current ? "page" : undefined}>
          {name}
        </a>
      ))}
    </nav>
  );
}

export function FileButton({
  accept,
  onFile,
  children,
}: Parent & { accept?: string; onFile(file: File): void }): VNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button type="button" onClick={() => input.current?.click()}>
        {children}
      </button>
      <input
        ref={input}
        type="file"
        hidden
        accept={accept}
        onChange={({ currentTarget }) => {
          const [file] = currentTarget.files ?? [];
          if (file) onFile(file);
          currentTarget.value = "";
        }}
      />
    </>
  );
}

/** A button that does one piece of work at a time, and shows why it failed. */
export function ActionButton(
  props: Parent & { work(): Promise<unknown>; primary?: boolean; disabled?: boolean },
): VNode {
  const { busy, error, run } = useAction();
  return (
    <>
      <button
        type="button"
        class={props.primary ? "primary" : undefined}
        disabled={props.disabled}
        aria-busy={busy}
        onClick={() => run(props.work)}
      >
        {props.children}
      </button>
      <Failure error={error} />
    </>
  );
}

interface DialogButtonProps {
  name: string;
  primary?: boolean;
  onClose?(): void;
  /** The dialog's content, which is made anew each time that it opens. */
  children(close: () => void): ComponentChildren;
}

export function DialogButton({ name, primary, onClose, children }: DialogButtonProps): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const [isOpen, setOpen] = useState(false);
  useLayoutEffect(() => {
    if (isOpen) dialog.current?.showModal();
  }, [isOpen]);
  const closed = (): void => {
    setOpen(false);
    onClose?.();
  };
  return (
    <>
      <button type="button" class={primary ? "primary" : undefined} onClick={() => setOpen(true)}>
        {name}…
      </button>
      <dialog ref={dialog} aria-label={name} onClose={closed}>
        {isOpen && children(() => dialog.current?.close())}
      </dialog>
    </>
  );
}

/** Asks before work that cannot be taken back. */
export function ConfirmButton({ name, work, children }: Parent & { name: string; work(): Promise<unknown> }): VNode {
  return (
    <DialogButton name={name}>
      {(close) => (
        <>
          <p>{children}</p>
          <div class="toolbar">
            <button type="button" onClick={close}>
              Cancel
            </button>
            <ActionButton primary work={() => work().then(close)}>
              {name}
            </ActionButton>
          </div>
        </>
      )}
    </DialogButton>
  );
}

interface FilterProps {
  label: string;
  value: string | undefined;
  onChange(value: string): void;
}

export function SelectFilter({ label, value = "", options, onChange }: FilterProps & { options: string[][] }): VNode {
  return (
    <label class="filter">
      <span>{label}</span>
      <select aria-label={label} value={value} onChange={({ currentTarget }) => onChange(currentTarget.value)}>
        {options.map(([each, name]) => (
          <option value={each}>{name}</option>
        ))}
      </select>
    </label>
  );
}

/** Holds its own text while it has the focus, since the value comes back through the address a moment later. */
export function TextFilter({ label, value = "", hint, onChange }: FilterProps & { hint?: string }): VNode {
  const [typed, setTyped] = useState<string>();
  return (
    <label class="filter">
      <span>{label}</span>
      <input
        type="search"
        placeholder={hint}
        value={typed ?? value}
        onBlur={() => setTyped(undefined)}
        onInput={({ currentTarget }) => {
          setTyped(currentTarget.value);
          onChange(currentTarget.value);
        }}
      />
    </label>
  );
}

export function TextField({ label, value, required, onChange }: FilterProps & { required?: boolean }): VNode {
  return (
    <label class="filter">
      <span>{label}</span>
      <input required={required} value={value} onInput={({ currentTarget }) => onChange(currentTarget.value)} />
    </label>
  );
}

export function TextArea({ label, value, required, onChange }: FilterProps & { required?: boolean }): VNode {
  return (
    <label class="filter">
      <span>{label}</span>
      <textarea
        rows={2}
        required={required}
        value={value}
        onInput={({ currentTarget }) => onChange(currentTarget.value)}
      />
    </label>
  );
}
