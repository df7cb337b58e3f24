import type { ComponentChildren, VNode } from "preact";
import { useContext } from "preact/hooks";
import { plainWords } from "../../functions/report/words/plain-words.ts";
import { type FieldProps, FormContext, fieldId, useProblem } from "./context.ts";

// What goes round a control: its label, its notes, and the buttons that add and remove it.

/** A first sentence this short fits under a control, and is always shown. */
const MAX_HINT_LENGTH = 32;

/** Adding or removing takes away the button that was pressed, so the focus is moved to what stands there next. */
export function refocus(...paths: string[]): void {
  setTimeout(() => {
    const places = paths.map(
      (path) => document.getElementById(`group-${path}`) ?? document.getElementById(fieldId(path)),
    );
    const place = places.find(Boolean);
    (place?.querySelector<HTMLElement>("input, select, textarea") ?? place)?.focus();
  });
}

interface NotesProps extends FieldProps {
  /** What typed text was read as, where that is not the text itself. */
  reading?: string | undefined;
  /** Leaves out the description, for a cell of a table. */
  terse?: boolean | undefined;
}

export function Notes({ schema, path, value, reading, terse }: NotesProps): VNode {
  const problem = useProblem(path);
  const { wanted, explains } = useContext(FormContext);
  const isWanted = !problem && value === undefined && wanted?.includes(path);
  const description = terse ? "" : plainWords(schema.description ?? "");
  const [opening = ""] = description.split(/(?<=[.;]) (?=[A-Z\d])/);
  const hint = !problem && !isWanted && !reading && opening.length <= MAX_HINT_LENGTH && opening.replace(/;$/, ".");
  return (
    <div class="help" id={`${fieldId(path)}-help`}>
      {reading && <p class="reading">Read as {reading}</p>}
      {problem && <p class={value === undefined ? "wanted" : "problem"}>{problem}</p>}
      {isWanted && <p class="wanted">The verdict is waiting for this.</p>}
      {hint && !explains && <p aria-hidden="true">{hint}</p>}
      {description && <p class={explains ? undefined : "unseen"}>{description}</p>}
    </div>
  );
}

export function Row({ children, wide, ...props }: NotesProps & { wide?: boolean; children: ComponentChildren }): VNode {
  const { schema, path, label, required, terse } = props;
  const unit = schema["x-unit"];
  return (
    <div class={wide ? "field wide" : "field"}>
      <label
        for={fieldId(path)}
        class={terse ? "unseen" : undefined}
        title={schema.description && plainWords(schema.description)}
      >
        {label}
        {unit && <span class="unseen"> ({unit})</span>}
        {required && <span class="required" aria-hidden="true" title="Required" />}
      </label>
      {children}
      <Notes {...props} />
    </div>
  );
}

interface RemoveProps extends Pick<FieldProps, "path" | "label"> {
  onRemove(): void;
  children: ComponentChildren;
}

export function RemoveButton({ path, label, onRemove, children }: RemoveProps): VNode {
  const remove = (): void => {
    onRemove();
    refocus(path, path.replace(/\[\d+\]$/, ""));
  };
  return (
    <button type="button" class="quiet-action remove" aria-label={`Remove ${label}`} onClick={remove}>
      {children}
    </button>
  );
}

export function Group(props: FieldProps & { children: ComponentChildren; onRemove?(): void }): VNode {
  const { path, label, onRemove, children } = props;
  return (
    <fieldset class="group" id={`group-${path}`} tabIndex={-1}>
      <legend>{label}</legend>
      {onRemove && (
        <RemoveButton path={path} label={label} onRemove={onRemove}>
          Remove
        </RemoveButton>
      )}
      {children}
    </fieldset>
  );
}
