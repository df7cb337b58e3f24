import { createHash } from "node:crypto";
import { expect, it } from "vitest";
import { HtmlWriter, reportHtml } from "../../../functions/report/html/writer.tsx";
import { emptySummary } from "../../../functions/report/summary.ts";
import { linkAtSlot, satellite } from "../../support/filings.ts";
import { check, shippedRules } from "../../support/rules.ts";

const pageFor = (filing) => reportHtml(shippedRules, filing, check(filing));

it("holds a link's inputs, verdict, working, remedies, plots, assumptions, editions and digest", () => {
  const page = pageFor(linkAtSlot());
  for (const part of [
    "257.1028°",
    "-6.00 dB",
    "F.1249-5 Annex 2 eq. 5",
    "Lower the power by",
    "Close-up round the beam",
    "No horizon altitude is filed",
    "SA.1276-5",
    shippedRules.digest,
  ])
    expect(page).toContain(part);
});

it("allows its own style sheet and loads nothing", () => {
  const page = pageFor(satellite());
  const digest = createHash("sha256")
    .update(page.match(/<style>(.*)<\/style>/s)[1])
    .digest("base64");
  expect(page).toContain(`default-src 'none'; style-src 'sha256-${digest}'`);
  expect(page).not.toMatch(/ style=| src=|href="[^#]|url\(|<script/);
});

it("keeps a filing's text as text", () => {
  const page = pageFor(satellite({ id: "<img src=x>", notes: "</td><script>" }));
  expect(page).not.toMatch(/<img|<script/);
  expect(page).toContain("&lt;img src=x>");
});

it("bounds a register's sections and rows, says so, and lists a late failure first", () => {
  const writer = new HtmlWriter(shippedRules, { maxSections: 2, maxRows: 3 });
  for (const [row, eirpDbw] of [-30, -29, -28, -27, -26, -25, -24, -23, 60].entries()) {
    const filing = satellite({ id: `sat-${row}`, eirpDbw });
    writer.filing({ filing, row, check: (detail) => check(filing, shippedRules, { detail }) });
  }
  for (const row of [10, 11, 12, 13]) writer.rejected({ row, errors: [{ field: "id", message: "is <empty>." }] });
  const page = [...writer.end({ ...emptySummary("", ""), rows: 13, reports: 9, rejected: 4 })].join("");
  const [front, ...sections] = page.split('<section class="filing"');
  expect(sections).toHaveLength(2);
  expect(front.match(/sat-\d/g)).toEqual(["sat-8", "sat-7", "sat-6"]);
  for (const part of ["Only the first 2 filings", "the worst 3", "The first 3 of 4", "Identifier: is &lt;empty>."])
    expect(front).toContain(part);
});
