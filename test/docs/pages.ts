import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export const PAGES = [
  "README.md",
  "examples/README.md",
  ...readdirSync("docs", { recursive: true }).map((name) => join("docs", name)),
].filter((path) => path.endsWith(".md"));

/** The anchors that GitHub gives a page's headings. */
export const anchorsIn = (page) =>
  [...readFileSync(page, "utf8").matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, "")
      .replaceAll(" ", "-"),
  );

/** Each `$ ` command in a page's `console` blocks, with the lines that are shown under it. */
export const transcriptsIn = (page) =>
  [...readFileSync(page, "utf8").matchAll(/^```console\n(.*?)^```/gms)].flatMap(([, block]) =>
    block
      .split(/^\$ /m)
      .slice(1)
      .map((entry) => {
        const [command, ...shown] = entry.replaceAll("\\\n", "").trimEnd().split("\n");
        return { command, shown };
      }),
  );
