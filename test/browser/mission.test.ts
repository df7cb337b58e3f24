import { expect, it } from "vitest";
import { audit, button, downloaded, reads, useConsole, verdictOf } from "./support.ts";

const { open } = useConsole();
const field = (page, name) => page.locator(`[id="field-${name}"]`);

it("takes a mission's carriers, mask and shells in the form, and gives its annex", async () => {
  const page = await open("Check");
  await page.getByRole("combobox", { name: /example/i }).selectOption("cubesat-mission");
  await reads(verdictOf(page), /Pass.*X-band images/s);
  await reads(page.getByRole("region", { name: "Carriers", exact: true }), /S-band telemetry.*X-band images/s);
  expect(await page.getByRole("img", { name: /Power flux-density/ }).count()).toBe(3);
  await audit(page, "mission");

  await field(page, "emissions[1].spectrumMask[2].attenuationDb").fill("50");
  await reads(verdictOf(page), /Coordinate.*SA\.1157-1/s);

  await button(page, /^Add another carrier/).click();
  await field(page, "emissions[2].frequencyMHz").fill("2245");
  await field(page, "emissions[2].bandwidthMHz").fill("1");
  await button(page, /^More\s+for Carrier 3/).click();
  await field(page, "emissions[2].eirpDbw").fill("10");
  await reads(verdictOf(page), /Fail.*\(3, S-band telemetry\)/s);

  await button(page, /^More\s+for Orbit\s+constellation/).click();
  await button(page, "Add further shells or planes").click();
  await field(page, "shells[0].orbit").selectOption({ index: 1 });
  await field(page, "shells[0].orbit.altitudeKm").fill("400");
  await page.locator(".findings summary").first().click();
  await reads(page.locator(".finding-body").first(), /from 400 km up/);
  expect(await downloaded(page, "Download annex as CSV")).toMatch(/X-band images,8200,100,.*,400,90,400,13,/);
});
