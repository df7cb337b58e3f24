import { nameInWords, uncapitalised } from "../../../functions/report/words/field-title.ts";
import { plainWords } from "../../../functions/report/words/plain-words.ts";

/** Three small letters and then a capital, which no unit has. */
const JSON_NAME = /\b[a-z]{3,}[A-Z]\w*/g;

/** A document's own prose. It may name a filing's fields, and also the keys of documents, which have no titles here. */
export function ruleWords(text: string): string {
  return plainWords(text).replace(JSON_NAME, (name) => `“${uncapitalised(nameInWords(name))}”`);
}
