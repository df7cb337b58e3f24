import { expect, it } from "vitest";
import { audit, button, DESKTOP, downloaded, link, PHONE, reads, useConsole, verdictOf } from "./support.ts";

const { service, open, expectRefusals } = useConsole();

const WIDTHS = [
  ["desktop", DESKTOP],
  ["phone", PHONE],
];

// The far end is 5 km off at azimuth 257.4° and 4° up, where F.1249-5 Annex 2 puts the slot at 62° W.
const DATA_SHEET = {
  "Centre frequency": "26.2 GHz",
  Bandwidth: "7M00D7W",
  "Transmitter power": "25 dBm",
  Latitude: `45°00'00"N`,
  Longitude: `10°00'00"E`,
  "Antenna altitude": "100 m",
  "Antenna gain": "42 dBi",
  "Feeder loss": "0,5 dB",
  "Far-end latitude": `44°59'24"N`,
  "Far-end longitude": `9°56'15"E`,
  "Far-end antenna altitude": "1500 ft",
};

const box = (scope, label) => scope.getByRole("textbox", { name: new RegExp(`^${label}( \\(.*\\))?$`) });
const readingOf = (page, name) => page.locator(`[id="field-${name}-help"] .reading`);
const filed = async (id) => {
  const [{ location }] = (await service.owner.all("/v1/filings")).filter((each) => each.id === id);
  return service.owner.until(location, { status: "checked" });
};

it.each(WIDTHS)("a planner types a hop from a data sheet, applies a remedy and files it, on a %s", async (id, size) => {
  const page = await open("Check", await service.as(["filer"]));
  const step = async (name) => {
    await audit(page, name);
    await page.setViewportSize(size);
  };
  await page.setViewportSize(size);
  await button(page, "Clear").click();
  await reads(verdictOf(page), /Not checked\s+Fill in the identifier and the centre frequency\./);
  await step("planner-blank");

  await box(page, "Identifier").fill(id);
  for (const [label, text] of Object.entries(DATA_SHEET)) await box(page, label).fill(text);
  await reads(readingOf(page, "frequencyMHz"), /^Read as 26200 MHz$/);
  await reads(readingOf(page, "powerDbw"), /^Read as -5 dBW$/);
  await reads(readingOf(page, "farEndLongitudeDeg"), /^Read as 9\.9375°$/);
  await page.getByLabel(/Map of the site.*Italy/).waitFor();

  await page.getByRole("checkbox", { name: /check both directions/ }).check();
  await box(page.getByRole("group", { name: "Return direction" }), "Centre frequency").fill("25.4 GHz");
  await reads(
    verdictOf(page).first(),
    /Outbound.*Fail\s+Too strong toward the relay satellite at 62° W, by [\d.]+ dB/s,
  );
  await reads(verdictOf(page).last(), /Return.*Pass/s);
  await step("planner-hop");

  // Turning one antenna would lose the other end.
  expect(await button(page, /^Apply: Turn/).count()).toBe(0);
  await button(page, /^Apply: Lower/)
    .first()
    .click();
  await reads(verdictOf(page).first(), /Outbound.*Pass/s);
  await button(page, "File both directions").click();
  await reads(page.getByRole("alert"), /Both are on the register/);
  await step("planner-filed");

  const [outbound, back] = [await filed(id), await filed(`${id} return`)];
  const shared = { bandwidthMHz: 7, antennaGainDbi: 42, feederLossDb: 0.5 };
  expect(outbound).toMatchObject({
    verdict: "pass",
    filing: { ...shared, frequencyMHz: 26_200, latitudeDeg: 45, farEndLatitudeDeg: 44.99, farEndAltitudeM: 457.2 },
  });
  expect(outbound.filing.powerDbw).toBeLessThan(-5);
  expect(back).toMatchObject({
    verdict: "pass",
    filing: { ...shared, frequencyMHz: 25_400, powerDbw: -5, longitudeDeg: 9.9375, farEndLongitudeDeg: 10 },
  });
  await link(page, `${id} return`).click();
  await page.getByRole("heading", { name: `${id} return`, level: 1 }).waitFor();
});

it("says which direction was filed when the other's id is taken, and finishes when asked", async () => {
  expectRefusals(409);
  await service.owner.file({ kind: "fixed-station", id: "ridge-hop return", frequencyMHz: 25_500 });
  const page = await open("Check");
  await page.getByLabel("Load an example").selectOption("hop");
  await button(page, "File both directions").click();
  await reads(page.getByRole("alert").first(), /only one is on the register: ridge-hop\./);
  await button(page, "Amend it…").click();
  await button(page, "Amend it").click();
  await reads(page.getByRole("alert").first(), /Both are on the register/);
  expect(await filed("ridge-hop return")).toMatchObject({ revision: 2, frequencyMHz: 25_400 });
});

it("saves a hop as two filings, and opens them again as one hop", async () => {
  const page = await open("Check");
  await page.getByLabel("Load an example").selectOption("hop");
  const saved = await downloaded(page, "Save");
  expect(JSON.parse(saved).map(({ id }) => id)).toEqual(["ridge-hop", "ridge-hop return"]);
  await button(page, "Clear").click();
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "hop.json", mimeType: "application/json", buffer: Buffer.from(saved) });
  await reads(verdictOf(page).last(), /Return.*Pass/s);
});
