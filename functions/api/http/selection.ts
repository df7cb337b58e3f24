import { Type } from "@sinclair/typebox";
import { date, optional, text } from "../../engine/model/schema/fields.ts";

export const selectionFields = optional({
  rule: Type.Array(text("Rule", 100), {
    maxItems: 100,
    description: "Apply only these documents, whatever their status.",
  }),
  asOf: date("As of", "Apply the editions in force on this day."),
});
