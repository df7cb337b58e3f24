import type { TSchema } from "@sinclair/typebox";

// ajv tries every field that a schema has. A row of a register has a dozen plain ones out of fifty, and a search for a
// remedy validates it hundreds of times, so those are tried here first.

interface PlainField {
  type: "number" | "string";
  /** Of a number, or of a text's length. */
  least: number;
  most: number;
  choices: readonly unknown[] | undefined;
  isRequired: boolean;
}

const ANNOTATIONS = ["title", "description", "x-unit"];
const UNDERSTOOD = {
  object: ["type", "properties", "required", "additionalProperties"],
  number: ["type", "minimum", "maximum"],
  string: ["type", "minLength", "maxLength", "enum", "const"],
};

function isUnderstood(schema: TSchema, type: keyof typeof UNDERSTOOD): boolean {
  const isKnown = (keyword: string): boolean => UNDERSTOOD[type].includes(keyword) || ANNOTATIONS.includes(keyword);
  return schema.type === type && Object.keys(schema).every(isKnown);
}

function plainField(schema: TSchema, isRequired: boolean): PlainField | undefined {
  if (isUnderstood(schema, "number")) {
    const { minimum: least = -Number.MAX_VALUE, maximum: most = Number.MAX_VALUE } = schema;
    return { type: "number", least, most, choices: undefined, isRequired };
  }
  const { minLength: least = 0, maxLength: most = Infinity } = schema;
  // ajv counts code points, of which a text may have fewer than its length, but never none.
  if (!isUnderstood(schema, "string") || least > 1 || (schema.enum && "const" in schema)) return undefined;
  return { type: "string", least, most, choices: "const" in schema ? [schema.const] : schema.enum, isRequired };
}

/** Makes a test that passes only values which the schema allows. It also fails many of those, so ajv has the last word. */
export function plainlyValid(schema: TSchema): (value: unknown) => boolean {
  if (!isUnderstood(schema, "object")) return () => false;
  const required: string[] = schema.required ?? [];
  const fields = new Map(
    Object.entries<TSchema>(schema.properties ?? {}).map(([name, each]) => [
      name,
      plainField(each, required.includes(name)),
    ]),
  );
  return (value) => {
    if (typeof value !== "object" || value === null || Object.getPrototypeOf(value) !== Object.prototype) return false;
    let lacking = required.length;
    for (const name in value) {
      const field = fields.get(name);
      const each: unknown = (value as Record<string, unknown>)[name];
      if (!field || typeof each !== field.type) return false;
      const size = typeof each === "string" ? each.length : (each as number);
      if (!(size >= field.least && size <= field.most) || field.choices?.includes(each) === false) return false;
      if (field.isRequired) lacking--;
    }
    return lacking === 0;
  };
}
