import { VERDICTS } from "../../engine/model/verdict.ts";
import { themed } from "../plots/palette.ts";
import { BLUE, FONT_FAMILY, GRID, INK, MUTED } from "../plots/theme.ts";

/** For the components of finding.tsx, wherever they are shown. */
export const FINDING_STYLES = `
.verdict { display: inline-block; padding: 0.05em 0.55em; border: 1px solid; border-radius: 3px; font-weight: 600; white-space: nowrap; }
${VERDICTS.map((verdict) => `.verdict-${verdict} { color: ${themed(verdict)}; background: ${themed(`${verdict}-tint`)}; }`).join("\n")}
.verdict-fail { border-width: 2px; }
.verdict-incomplete { border-style: dashed; }
.verdict-advisory { color: ${themed("muted")}; }
.quiet { color: ${themed("muted")}; font-weight: 400; }
.result { font-weight: 600; }
a.term { color: inherit; text-decoration: underline dotted; text-decoration-thickness: 1px; text-underline-offset: 0.2em; }
.number { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
.finding { margin: 1.3em 0; }
.finding :is(h4, p) { break-after: avoid; }
.finding h4 { margin: 0; font-size: 1em; }
.steps td:first-child { width: 49%; }
.steps td:last-child { width: 32%; padding-left: 1.2em; }
.steps th:last-child { padding-left: 1.2em; }
`;

export const REPORT_STYLES = `
body { max-width: 660px; margin: 2em auto; padding: 0 1em; color: ${INK}; background: #fff; font: 13px/1.45 ${FONT_FAMILY}; overflow-wrap: break-word; }
.masthead { padding-bottom: 0.5em; border-bottom: 2px solid; }
.masthead dl, .facts { display: grid; grid-template-columns: repeat(auto-fill, minmax(11em, 1fr)); gap: 0.4em 1em; margin: 0.8em 0; }
.masthead dt, .facts dt { color: ${MUTED}; font-size: 0.92em; }
.masthead dd, .facts dd { margin: 0; font-weight: 600; }
.masthead p { font-size: 0.85em; overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 1.6em; }
h2 { margin: 1.4em 0 0.2em; font-size: 1.3em; break-after: avoid; }
h3 { margin: 1.5em 0 0.4em; font-size: 1.1em; break-after: avoid; }
p, ul { margin: 0.35em 0; }
ul { padding-left: 1.3em; }
a { color: ${BLUE}; }
code { color: ${MUTED}; font: 0.92em ui-monospace, Menlo, Consolas, monospace; }
table { width: 100%; margin: 0.4em 0; border-collapse: collapse; font-size: 0.92em; }
th, td { padding: 0.2em 0.5em; border-bottom: 1px solid ${GRID}; text-align: left; vertical-align: baseline; }
td { max-width: 34em; }
thead th, thead td { border-color: ${MUTED}; }
th:first-child, td:first-child { padding-left: 0; }
tr, li, figure, .unbroken, .verdict-box, .glossary div { break-inside: avoid; }
figure { margin: 0.8em 0 1.4em; }
figcaption { font-size: 0.92em; }
.by-angle h4 { margin: 1.2em 0 0; font-size: 1em; }
.by-angle td { padding-top: 0.05em; padding-bottom: 0.05em; }
.annex td:first-child { min-width: 8em; }
.annex th.number { white-space: normal; }
.plot { display: block; }
.whole { white-space: nowrap; }
.verdict-box { margin: 0.9em 0; padding: 0.5em 0.9em; border: 1px solid ${MUTED}; border-radius: 4px; }
.lead-sentence { text-wrap: pretty; font-size: 1.15em; font-weight: 600; }
.lead-sentence .verdict { margin-right: 0.4em; }
.as-written { white-space: pre-line; }
.screening-aid { margin-top: 1.6em; padding-top: 0.6em; border-top: 1px solid ${MUTED}; font-size: 0.92em; }
.glossary dl { columns: 2 20em; column-gap: 2em; margin: 0.4em 0; font-size: 0.92em; }
.glossary div { padding-bottom: 0.4em; }
.glossary dt { font-weight: 600; }
.glossary dd { margin: 0; }
.filing, .foot { margin-top: 3em; border-top: 2px solid; }
${FINDING_STYLES}
@media screen { .table, .finding, figure { overflow-x: auto; } .table table { min-width: 40em; } }
@page { size: A4; margin: 16mm 17mm 18mm; @bottom-right { content: "Page " counter(page) " of " counter(pages); color: ${MUTED}; font: 8pt ${FONT_FAMILY}; } }
@media print {
  body { margin: 0; padding: 0; font-size: 9pt; }
  #summary { break-after: page; }
  .filing, .foot { margin-top: 0; border: 0; }
  .filing, .glossary { break-before: page; }
  .plot { max-width: 100%; height: auto; }
  .steps td { padding-top: 0.05em; padding-bottom: 0.05em; }
  h3:has(+ .annex) { break-before: page; }
  a, a.term { color: inherit; text-decoration: none; }
}
`;
