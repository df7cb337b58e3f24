// `npm start`: serves with the examples filed, and then gives a new data folder its made-up office.
import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import { run } from "../cli/program.ts";
import { DEFAULT_DATA_DIR, recordedAddress } from "../infra/local/data-folder.ts";

const { values } = parseArgs({ options: { "data-dir": { type: "string" } }, strict: false });
const dataDir = String(values["data-dir"] ?? DEFAULT_DATA_DIR);
const isNew = !existsSync(dataDir);

await run(process.argv.toSpliced(2, 0, "serve", "--examples"));

if (isNew && recordedAddress(dataDir)) {
  const { openExampleOffice } = await import("./example-office.ts");
  await openExampleOffice(dataDir).catch(({ message }) => console.warn(`The example office is not whole: ${message}`));
}
