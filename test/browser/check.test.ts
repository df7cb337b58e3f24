import { describe, expect, it } from "vitest";
import { audit, button, downloadedReport, example, link, reads, useConsole, verdictOf } from "./support.ts";

const { service, open, expectRefusals } = useConsole();
const field = (page, name) => page.locator(`[id="field-${name}"]`);

describe("Check", () => {
  it("takes a failing link through its remedy to a pass, and files it", async () => {
    const page = await open("Check");
    await reads(verdictOf(page), /Fail\s+Too strong.*F\.1249-5/s);
    await page.getByRole("img", { name: /e\.i\.r\.p\./i }).waitFor();
    await page.locator(".findings summary").first().click();
    await reads(page.locator(".finding-body").first(), /Step\s+Value/);
    await audit(page, "check");

    await button(page, /^Apply/)
      .first()
      .click();
    await reads(verdictOf(page), /Pass/);
    await button(page, "File it").click();
    await page.getByRole("heading", { name: "ridge-link", level: 1 }).waitFor();
    await reads(verdictOf(page), /Pass/);
    expect(await service.owner.all("/v1/filings")).toMatchObject([{ id: "ridge-link", verdict: "pass" }]);
    expect(await downloadedReport(page)).toContain("Sharing compliance report");
    await audit(page, "filing");
  });

  it("amends a filing only when asked, and withdraws it", async () => {
    expectRefusals(409, 410);
    await service.owner.file({ ...example("link-pass"), id: "taken" });
    const page = await open("Check");
    await field(page, "id").fill("taken");
    await button(page, "File it").click();
    await button(page, "Amend it…").click();
    await button(page, "Amend it").click();
    await reads(page.locator("main"), /Pass\s+to\s+✕ Fail\s+Amendment/);

    await link(page, "Amend").click();
    await page.getByRole("heading", { name: "Amend taken" }).waitFor();
    await field(page, "powerDbw").fill("-40");
    await button(page, "File the amendment").click();
    await reads(page.locator("main"), /Fail\s+to\s+✓ Pass\s+Amendment.*revision 3/);
    await button(page, "Withdraw…").click();
    await button(page, "Withdraw").click();
    await reads(verdictOf(page), /Withdrawn\s+It is no longer on the register/);
  });

  it("sends no number that it cannot read, and shows no verdict for one", async () => {
    const page = await open("Check");
    await reads(verdictOf(page), /Fail/);
    const powers = new Set();
    page.on("request", (request) => request.method() === "POST" && powers.add(request.postDataJSON().powerDbw));
    for (const typed of ["-", "1e", "-4,500", "0x10", "1e999", "25 dB", "25 dBm EIRP", "5 MW"]) {
      await field(page, "powerDbw").fill(typed);
      await reads(verdictOf(page), /Not checked/);
      expect(await field(page, "powerDbw").inputValue()).toBe(typed);
      expect(await button(page, "File it").isDisabled()).toBe(true);
    }
    await audit(page, "check-refused");
    await field(page, "powerDbw").fill("-40.50");
    await reads(verdictOf(page), /Pass/);
    powers.delete(example("link-fail").powerDbw);
    expect([...powers]).toEqual([-40.5]);
  });

  it("drops the verdict at the first keystroke, and ignores an answer that comes late", async () => {
    const page = await open("Check");
    await field(page, "powerDbw").fill("-40");
    await reads(verdictOf(page), /Pass/);
    const held = [];
    await page.route("**/v1/checks/**", (route) =>
      route.request().postDataJSON().powerDbw === -41 ? held.push(route) : route.continue(),
    );
    await field(page, "powerDbw").fill("-41");
    expect(await verdictOf(page).innerText()).toMatch(/Checking/);
    await expect.poll(() => held.length).toBe(1);
    await field(page, "powerDbw").fill("0");
    await reads(verdictOf(page), /Fail/);
    await held[0].continue();
    await page.getByRole("img", { name: /e\.i\.r\.p\./i }).waitFor();
    expect(await verdictOf(page).innerText()).toMatch(/Fail/);
  });

  it("gives each kind's example the verdict that its name states, and keeps the draft over a reload", async () => {
    const page = await open("Check");
    for (const kind of ["satellite", "interference", "mobile", "device"]) {
      await page.getByLabel("Load an example").selectOption(`${kind}-pass`);
      await reads(verdictOf(page), /Pass/);
      await page.getByLabel("Load an example").selectOption(`${kind}-fail`);
      await reads(verdictOf(page), /Fail/);
      await audit(page, `check-${kind}`);
    }
    await page.reload();
    expect(await field(page, "id").inputValue()).toBe(example("device-fail").id);
  });

  it("builds lists and unions by keyboard", async () => {
    const page = await open("Check");
    await field(page, "antennaPattern").selectOption("Gain table");
    await button(page, /^More\s+for Optional allowances/).press("Enter");
    await button(page, "Add obstacles").press("Enter");
    await page.locator('[id="field-obstacles[0].azimuthFromDeg"]:focus').waitFor();
    await page.keyboard.type("250");
    for (const value of ["265", "300", "9"]) {
      await page.keyboard.press("Tab");
      await page.keyboard.type(value);
    }
    await field(page, "antennaPattern").selectOption("F.699");
    await button(page, "JSON").click();
    expect(JSON.parse(await page.getByLabel("Filing as JSON").inputValue())).toEqual({
      ...example("link-fail"),
      antennaPattern: "F.699",
      obstacles: [{ azimuthFromDeg: 250, azimuthToDeg: 265, distanceM: 300, topElevationDeg: 9 }],
    });
    await page.getByLabel("Filing as JSON").fill('{ "id": "a",\n"id": "b" }');
    await reads(page.locator(".faults"), /Line 2 "id" is given twice/);
    await reads(verdictOf(page), /Not checked/);
  });

  it("files nothing on a verdict under chosen rules", async () => {
    const page = await open("Check");
    await page.getByRole("combobox", { name: "Rules" }).selectOption("SA.1807");
    await reads(verdictOf(page), /Not covered/);
    expect(await button(page, "File it").isDisabled()).toBe(true);
  });

  it("plans a site", async () => {
    const page = await open("Check");
    await link(page, "Site plan").click();
    await reads(page.locator("main"), /At 36\.5 dBW avoid azimuths/);
    await audit(page, "site-plan");
  });

  it("keeps an id that is HTML as text, on every page and in the report", async () => {
    const id = '<img src=x onerror="alert(1)"><script>alert(2)</script>';
    const page = await open("Check");
    await field(page, "id").fill(id);
    await button(page, "File it").click();
    await page.getByRole("heading", { name: id, level: 1 }).waitFor();
    expect(await downloadedReport(page)).not.toMatch(/<img|<script/);
    await link(page, "Register").click();
    await link(page, id).waitFor();
    expect(await page.locator("body img, body script").count()).toBe(0);
  });
});
