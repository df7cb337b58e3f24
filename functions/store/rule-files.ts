import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { RuleDocument } from "../engine/model/documents/document.ts";
import { RuleError, type RuleProblem } from "../engine/model/documents/rule-error.ts";
import { onDay } from "../engine/rules/calendar.ts";
import { compileRuleSet, type RuleSet } from "../engine/rules/rule-set.ts";
import { parseRuleDocument } from "../engine/rules/validate.ts";
import { today } from "./clock.ts";
import { VALIDATED_RULES } from "./validated-rules.ts";

/** A path in the package, found from the source or from a bundle: its root is the nearest folder above with rules/. */
export function packagePath(...parts: string[]): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, "rules", "rule.schema.json"))) {
    if (dirname(folder) === folder) throw new Error("The rules/ folder that ships with bandcheck is missing.");
    folder = dirname(folder);
  }
  return join(folder, ...parts);
}

function refusal(path: string, message: string): RuleError {
  return new RuleError([{ document: path, field: "", message }]);
}

export function fileHash(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}

/** Of the documents that were found in `VALIDATED_RULES`, as they were read. */
const digests = new WeakMap<RuleDocument, string>();

export function readRuleFile(path: string): RuleDocument {
  let [text, value]: [string, unknown] = ["", undefined];
  try {
    text = readFileSync(path, "utf8");
    value = JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch (error) {
    throw refusal(
      path,
      `${error instanceof SyntaxError ? "is not JSON" : "cannot be read"}: ${(error as Error).message}`,
    );
  }
  const digest = VALIDATED_RULES[fileHash(text)];
  if (digest === undefined) return parseRuleDocument(value, path);
  digests.set(value as RuleDocument, digest);
  return value as RuleDocument;
}

/** The documents in a folder, or the one in a file, each with its path. Throws `RuleError` with the faults of all. */
export function readRuleFiles(path: string): Map<RuleDocument, string> {
  if (!existsSync(path)) throw refusal(path, "there is no such file or folder.");
  const files = statSync(path).isDirectory()
    ? readdirSync(path)
        .filter((name) => /\.json$/i.test(name) && !name.endsWith(".schema.json") && !name.startsWith("."))
        .map((name) => join(path, name))
    : [path];
  if (files.length === 0) throw refusal(path, "holds no rule documents (*.json).");
  const documents = new Map<RuleDocument, string>();
  const problems: RuleProblem[] = [];
  for (const file of files) {
    try {
      documents.set(readRuleFile(file), file);
    } catch (error) {
      if (!(error instanceof RuleError)) throw error;
      problems.push(...error.problems);
    }
  }
  if (problems.length > 0) throw new RuleError(problems);
  return documents;
}

/** Reads, validates and compiles a folder of rules; by default the shipped one. The set is as it binds today. */
export function loadRuleSet(folder: string = packagePath("rules")): RuleSet {
  const files = readRuleFiles(folder);
  return onDay(
    compileRuleSet(
      [...files.keys()],
      (document) => files.get(document) ?? document.id,
      (document) => digests.get(document),
    ),
    today(),
  );
}
