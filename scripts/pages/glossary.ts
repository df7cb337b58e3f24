import { GLOSSARY } from "../../functions/report/words/glossary.ts";
import { page, table } from "./markdown.ts";

export function glossaryPage(): string {
  return page(
    "Glossary",
    "The console and the foot of each HTML report show the same terms.",
    ...GLOSSARY.flatMap(({ heading, terms }) => [
      `## ${heading}`,
      table(
        ["Term", "Meaning"],
        terms.map(({ name, meaning }) => [name, meaning]),
      ),
    ]),
  );
}
