import { type BuildResult, build } from "esbuild";
import { protectedReceiverSchema } from "../functions/engine/protection/common/receiver.ts";
import { documentSchema } from "../functions/engine/rules/document-schema.ts";
import { studySchema } from "../functions/engine/studies/study.ts";
import { intakeOptionsSchema } from "../functions/intake/core/options.ts";
import { particularsSchema } from "../functions/report/particulars.ts";
import { NODE_BUNDLE } from "./node-bundle.ts";
import { FILING_SCHEMAS, precompiled, prevalidatedRules } from "./precompile.ts";

import { inOneChunk } from "./start-chunk.ts";

const SCHEMAS = [
  documentSchema,
  intakeOptionsSchema,
  protectedReceiverSchema,
  studySchema,
  particularsSchema,
  ...FILING_SCHEMAS,
];

/** Writes main.js, the library's entry points and each worker side by side, with the chunks that they share. */
export async function bundleCli(outdir: string): Promise<BuildResult> {
  return build({
    ...NODE_BUNDLE,
    entryPoints: ["cli/main.ts", "cli/workers/*.ts", "library/*.ts"],
    entryNames: "[name]",
    splitting: true,
    minifyWhitespace: true,
    plugins: [precompiled(SCHEMAS, outdir), prevalidatedRules, inOneChunk("cli/program.ts")],
    outdir,
  });
}
