import { join } from "node:path";
import { expect, it } from "vitest";
import { audit, button, DESKTOP, downloaded, link, PHONE, reads, useConsole, verdictOf } from "./support.ts";

const { service, open } = useConsole();

const WIDTHS = [
  ["desktop", DESKTOP],
  ["phone", PHONE],
];

const field = (page, name) => page.locator(`[id="field-${name}"]`);

it.each(WIDTHS)("an operator checks a mission and prints its annex, on a %s", async (_device, size) => {
  const page = await open("Check", await service.as(["filer"]));
  const step = async (name) => {
    await audit(page, name);
    await page.setViewportSize(size);
  };
  await page.setViewportSize(size);
  await button(page, "Clear").click();
  await page.getByRole("combobox", { name: "Kind" }).selectOption("Space station");
  await field(page, "id").fill("mapper-1");
  await field(page, "service").selectOption("Earth exploration-satellite");
  await field(page, "direction").selectOption("Space-to-Earth");
  await field(page, "orbit").selectOption("Circular");
  await field(page, "orbit.altitudeKm").fill("500 km");
  await button(page, "Add carriers").click();
  const carrier = {
    id: "telemetry",
    frequencyMHz: "2.245 GHz",
    bandwidthMHz: "400 kHz",
    powerDbw: "10 W",
    antennaGainDbi: "0",
  };
  for (const [name, text] of Object.entries(carrier)) await field(page, `emissions[0].${name}`).fill(text);

  // 10 dBW over 400 kHz is -10 dBW in 4 kHz. From 500 km up that is -10 - 124.97 dBW/m² overhead, against -144.
  await reads(verdictOf(page), /Fail\s+Too strong on the ground, arriving at [\d.]+°, by [\d.]+ dB\s+RR Table 21-4/);
  await reads(page.getByRole("region", { name: /^Table 1/ }), /90°\s+500\.0\s+0\.00\s+-10\.00\s+-134\.97\s+-144\.00/);
  await step("operator-fail");

  await field(page, "emissions[0].powerDbw").fill("100 mW");
  await reads(verdictOf(page), /Pass\s+Within every limit/);
  await page.evaluate(() => {
    globalThis.print = () => document.body.setAttribute("data-printed", "");
  });
  await button(page, "Print annex…").click();
  const dialog = page.getByRole("dialog", { name: "Print annex" });
  await dialog.getByLabel("Applicant").fill("Example <b>Mapping</b> Ltd");
  await dialog.getByLabel("Reference").fill("SAT-0042");
  await dialog.getByLabel("Date").fill("2031-03-04");
  await step("operator-particulars");
  await button(page, "Print").click();
  await page.locator("body[data-printed]").waitFor();

  await page.emulateMedia({ media: "print" });
  const printed = await page.locator("body").innerText();
  expect(printed).toMatch(/^Annex: flux by angle of arrival from mapper-1\s+Applicant\s+Example <b>Mapping<\/b> Ltd/);
  expect(printed).toMatch(/SAT-0042\s+Date\s+2031-03-04.*screening aid.*90°\s+500\.0\s+0\.00\s+-30\.00\s+-154\.97/s);
  expect(printed).not.toMatch(/Sign out|Download|Centre frequency \(/);
  const { SCREENSHOTS } = process.env;
  if (SCREENSHOTS) await page.pdf({ path: join(SCREENSHOTS, "annex.pdf"), preferCSSPageSize: true });
  await page.emulateMedia({ media: "screen" });

  await button(page, "Download report…").click();
  expect(await downloaded(page, "Download")).toMatch(/Example &lt;b>Mapping.*SAT-0042.*Annex: flux/s);

  await link(page, "RR").click();
  await reads(page.locator(".sought"), /Radio Regulations/);
  await step("glossary");
  await page.goBack();
  expect(await field(page, "id").inputValue()).toBe("mapper-1");
});
