import { type TSchema, Type } from "@sinclair/typebox";
import { highestPowerDbw } from "../../model/filings/common.ts";
import { FILING_KINDS, KINDS } from "../../model/filings/filing.ts";
import { type Outcome, undecided } from "../../model/outcome.ts";
import { optional, text } from "../../model/schema/fields.ts";
import { quote, suggest } from "../../model/schema/problem.ts";
import { defineMethod } from "../method.ts";

const scalar = Type.Union([Type.String(), Type.Boolean()]);

export const declaredValue = defineMethod({
  name: "declared-value",
  description: "Holds one field of the filing to a least value, a greatest value or a list of allowed ones.",
  kinds: FILING_KINDS,
  parameters: {
    field: text("Field", 100),
    ...optional({
      atLeast: Type.Number({ description: "The least value allowed." }),
      atMost: Type.Number({ description: "The greatest value allowed." }),
      oneOf: Type.Array(scalar, { minItems: 1, description: "The values allowed." }),
    }),
  },
  compile({ field, atLeast, atMost, oneOf }, compilation) {
    const fields: Record<string, TSchema> = KINDS[compilation.kind].schema.properties;
    const schema = Object.hasOwn(fields, field) ? fields[field] : undefined;
    if (!schema)
      return compilation.refuse(
        "field",
        `a ${compilation.kind} has no field ${quote(field)}.${suggest(field, Object.keys(fields))}`,
      );
    if ([atLeast, atMost, oneOf].filter((each) => each !== undefined).length !== 1) {
      compilation.refuse("", "needs exactly one of atLeast, atMost and oneOf.");
    }
    const limit = atLeast ?? atMost;
    if ((limit !== undefined) !== ["number", "integer"].includes(schema.type)) {
      compilation.refuse("field", `use atLeast or atMost for a number, and oneOf for anything else.`);
    }
    const unit: string | undefined = schema["x-unit"];
    const title: string = schema.title ?? field;
    const verb = atLeast === undefined ? "Lower" : "Raise";

    return (filing): Outcome => {
      const filed = (filing as Record<string, unknown>)[field];
      // A low transmitter power must not pass a filing whose radiated power shows it to be higher.
      const value =
        field === "powerDbw" && atMost !== undefined && "powerDbw" in filing ? highestPowerDbw(filing) : filed;
      if (value === undefined) return { ...undecided([field]), limit, unit };
      if (typeof value !== "number" || limit === undefined) {
        const met = oneOf?.some((allowed) => allowed === value) ?? false;
        const message = `${field} is ${quote(value)}; the provision asks for ${oneOf?.map(quote).join(" or ")}.`;
        return { met, message, steps: () => [{ label: message }] };
      }
      const spare = atLeast === undefined ? limit - value : value - limit;
      return {
        met: spare >= 0,
        value,
        limit,
        unit,
        marginDb: unit?.startsWith("dB") ? spare : undefined,
        steps: () => [
          {
            label: `${title}, ${value === filed ? "as filed" : "as the filed radiated power and gain imply"}`,
            value,
            unit,
          },
          { label: atLeast === undefined ? "Most allowed" : "Least allowed", value: limit, unit },
        ],
        // The engine has its own remedy for power, which moves every form of it together.
        proposals: () =>
          field === "powerDbw"
            ? []
            : [{ summary: `${verb} ${field} to ${limit}${unit ? ` ${unit}` : ""}.`, patch: { [field]: limit } }],
      };
    };
  },
});
