import type { ComponentChildren, VNode } from "preact";
import type { FieldProps } from "./context.ts";
import { Members } from "./fields.tsx";
import { MemberChoice } from "./inputs.tsx";
import { sectionsOf } from "./layout.ts";
import type { Schema } from "./schema.ts";

interface StationFormProps extends FieldProps {
  /** The kind of station that the value is, among those of `schema`. */
  member: Schema;
  /** Goes at the end of the section with that title. */
  extras: Record<string, ComponentChildren>;
}

/** A filing or a receiver, in sections. */
export function StationForm({ member, extras, ...props }: StationFormProps): VNode {
  return (
    <>
      <div class="form-section identity">
        {member !== props.schema && <MemberChoice {...props} />}
        <Members {...props} schema={member} names={["id"]} />
        <p class="quiet small">Units are understood: 25 dBm, 26.2 GHz, 45°00'00"N.</p>
      </div>
      {sectionsOf(member).map(({ title, about, names }) => (
        <section key={`${member.title} ${title}`} class="form-section">
          <h2>{title}</h2>
          {about && <p class="quiet small">{about}</p>}
          <Members {...props} schema={member} label={title} names={names} />
          {extras[title]}
        </section>
      ))}
    </>
  );
}
