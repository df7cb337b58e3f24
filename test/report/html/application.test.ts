import { expect, it } from "vitest";
import { htmlReport } from "../../../library/index.ts";
import { bandcheck } from "../../support/cli.ts";
import { linkAtSlot } from "../../support/filings.ts";
import { textOfHtml } from "../../support/jargon.ts";
import { useService } from "../../support/service.ts";

const service = useService();

const PARTICULARS = { applicant: "Example <i>Telecom</i>", reference: "FX/12", date: "2031-03-04" };
const HEAD = /Applicant Example &lt;i>Telecom&lt;\/i> Reference FX\/12 Date 2031-03-04/;
const firstPage = (html) => textOfHtml(html.split('<section class="filing"')[0]);

it("the library's report opens with the particulars, the verdict and the line that it is a screening aid", async () => {
  const html = await htmlReport(linkAtSlot(), PARTICULARS);
  expect(firstPage(html)).toMatch(HEAD);
  expect(firstPage(html)).toMatch(/Fail Too strong toward the relay satellite at 62° W, by 6 dB.*screening aid/);
  await expect(htmlReport(linkAtSlot(), { date: "4 March" })).rejects.toThrow("date:");
});

it("every term that a report links to is in its glossary", async () => {
  const html = await htmlReport(linkAtSlot());
  const linked = [...html.matchAll(/href="#(term-[\w-]+)"/g)].map(([, id]) => id);
  expect(linked).toEqual(expect.arrayContaining(["term-slot", "term-recommends", "term-fail", "term-eirp"]));
  expect(linked.filter((id) => !html.includes(`id="${id}"`))).toEqual([]);
});

it("the command line keeps what --set supplied apart from what was filed", async () => {
  const { bandwidthMHz: _bandwidth, antennaAltitudeM: _altitude, ...filed } = linkAtSlot();
  const flags = Object.entries(PARTICULARS).flatMap(([name, value]) => [`--${name}`, value]);
  const set = ["--set", "emissionDesignator=7M00D7W", "--set", "antennaAltitudeM=90..110"];
  const { stdout } = await bandcheck(["check", "-", "--format", "html", ...flags, ...set], {
    stdin: JSON.stringify(filed),
  });
  expect(firstPage(stdout)).toMatch(HEAD);
  const [, asFiled, supplied] = /Values filed(.*)Values supplied, not filed(.*?)Assumptions/.exec(textOfHtml(stdout));
  expect(asFiled).toContain("Latitude 45°");
  expect(asFiled).not.toMatch(/bandwidth|altitude/i);
  expect(supplied).toMatch(/Emission designator 7 MHz.*Antenna altitude anywhere from 90 to 110 m/);
});

it("the particulars are refused for a format that would not print them", async () => {
  const { code, stderr } = await bandcheck(["check", "examples/link-pass.json", "--applicant", "Example"]);
  expect([code, stderr]).toEqual([2, expect.stringContaining("has no use without --format html")]);
});

it("a stored filing's report holds its decision as text, and says when that no longer holds", async () => {
  const { location } = await service.owner.file(linkAtSlot());
  const report = async () =>
    firstPage(await service.owner.get(`${location}/report.html?${new URLSearchParams(PARTICULARS)}`));
  expect(await report()).toMatch(HEAD);
  expect(await report()).not.toContain("Decision");

  const waivers = [{ rule: "F.1249-5", clause: "recommends 2.1", reason: "Letter of 3 May." }];
  const decision = { outcome: "approved", reason: "<b>Agreed</b> eirpDbw", conditions: ["Review in 2035."], waivers };
  expect((await service.owner.send("POST", `${location}/decisions`, decision)).status).toBe(201);
  expect(await report()).toMatch(
    /Decision Approved by .*revision 1\. &lt;b>Agreed&lt;\/b> eirpDbw Condition: Review in 2035\. Waiver of F\.1249-5 recommends 2\.1: Letter/,
  );

  await service.owner.send("PUT", location, linkAtSlot({ eirpDbw: 41 }));
  await service.owner.until(location, { status: "checked", revision: 2 });
  expect(await report()).toContain("This decision no longer holds");
});
