import { shippedRules } from "./rules.ts";

/** The next edition of F.1249-5, with this limit toward the slots in place of 24 dB(W/MHz). */
export function nextEdition(limit, effectiveFrom, fields = {}) {
  const { examples: _examples, ...document } = structuredClone(shippedRules.documents.get("F.1249-5"));
  document.provisions[0].check.limit = limit;
  return { ...document, id: "Next", effectiveFrom, supersedes: ["F.1249-5"], ...fields };
}
