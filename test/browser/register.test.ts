import { describe, expect, it } from "vitest";
import { audit, button, downloaded, link, reads, useConsole } from "./support.ts";

const { service, open } = useConsole();

// F.1249-5 allows 24 dB(W/MHz) toward a slot. 20 dBW meets that wherever it points; every tenth link has 90 dBW,
// which even the back of a 40 dBi dish does not bring under it.
const HEADER =
  "id,Frequency [GHz],Bandwidth [MHz],Radiated,Gain [dBi],Latitude,Longitude,Antenna altitude [m],Azimuth [deg],Elevation";
const row = (index) =>
  `hop-${index},26.2,1,${index % 10 === 0 ? 90 : 20},40,${(43 + (index % 11) * 0.7).toFixed(1)},${(index * 0.13).toFixed(2)},100,0,0`;
const REGISTER = [
  HEADER,
  ...Array.from({ length: 120 }, (_, index) => row(index + 1)),
  "bad,26.2,1,20,40,95,0,100,0,0",
].join("\n");

async function drop(page, name, content) {
  await page.getByText("Drop a register here.").waitFor();
  const dataTransfer = await page.evaluateHandle(
    ([name, content]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([content], name));
      return transfer;
    },
    [name, content],
  );
  await page.dispatchEvent(".drop", "drop", { dataTransfer });
}

describe("Register", () => {
  it("holds a dropped file until its columns are confirmed, and then lists it worst first", async () => {
    const page = await open("Register");
    await reads(page.locator("main"), /Nothing is filed yet\./);
    await drop(page, "links.csv", REGISTER);
    await reads(page.getByRole("alert"), /"Elevation": is not understood/);
    expect(await page.locator("main").innerText()).not.toMatch(/--\w/);
    await audit(page, "import-doubts");
    await button(page, "Redefine Elevation").click();
    expect(await page.getByLabel("Meaning", { exact: true }).inputValue()).toBe("elevation [°]");
    await page.getByLabel("Kind of filing").selectOption("Fixed station");
    await button(page, "Read it again").click();
    await button(page, "Redefine Radiated").click();
    await page.getByLabel("Meaning", { exact: true }).last().fill("EIRP [dBW]");
    await button(page, "Read it again").click();
    await reads(page.getByRole("region", { name: "Columns" }), /Radiated\s+E\.i\.r\.p\./);
    await reads(page.getByRole("region", { name: "Refused rows" }), /122\s+bad/);
    await audit(page, "import-held");
    expect(await service.owner.all("/v1/filings")).toEqual([]);

    await button(page, "File 120 filings").click();
    expect((await downloaded(page, "Download results")).trim().split("\n")).toHaveLength(122);
    await audit(page, "import-done");
    await link(page, "Show in the register").click();
    const verdicts = page.locator("tbody .verdict");
    await expect.poll(() => verdicts.count()).toBe(50);
    expect((await verdicts.allInnerTexts()).findLastIndex((text) => text.includes("Fail"))).toBe(11);
    await audit(page, "register");
    await button(page, "Next").click();
    await reads(page.locator(".pager"), /51–100/);
  });

  it("filters the table, the map and the download alike", async () => {
    const page = await open("Register");
    await link(page, "Map").click();
    await reads(page.locator("main"), /All 120 filings\./);
    await audit(page, "map");
    await page.getByLabel("Verdict").selectOption("fail");
    await reads(page.locator("main"), /All 12 filings\./);
    expect((await downloaded(page, "Download CSV")).match(/,fail,/g)).toHaveLength(12);

    await page.getByLabel("Id contains").pressSequentially("hop-120");
    await reads(page.locator("main"), /All 1 filing\./);
    await page.getByRole("img", { name: /^Map of 1 site/ }).click();
    await link(page, "hop-120").waitFor();
    await page.getByLabel("Band, MHz").fill("400-406");
    await reads(page.locator("main"), /No filing matches/);
  });

  it("downloads the filings in the order of the table", async () => {
    const page = await open("Register");
    const ids = async () => (await downloaded(page, "Download CSV")).match(/^hop-\d+/gm);
    const shown = () => page.locator("tbody td.name a").allInnerTexts();
    const overLimit = Array.from({ length: 12 }, (_, index) => `hop-${10 * (index + 1)}`);
    expect((await ids()).slice(0, 12).sort()).toEqual(overLimit.sort());
    await page.getByLabel("Order").selectOption("newest");
    await page.waitForURL(/order=newest/);
    const newest = (await service.owner.get("/v1/filings?order=newest")).items.map(({ id }) => id);
    await expect.poll(shown).toEqual(newest);
    expect((await ids()).slice(0, 50)).toEqual(newest);
  });

  it("takes values for empty fields under a profile, and tells a cause that many rows share once", async () => {
    const header = "cml_id,sublink_id,site_0_lat,site_0_lon,site_1_lat,site_1_lon,frequency,tsl_max";
    const channels = [57, 95, 96, 97, 98].map((latitude, at) => `${at},sublink_1,${latitude},12,57.1,12,26000,10`);
    const page = await open("Imports");
    await drop(page, "channels.csv", [header, ...channels].join("\n"));
    await reads(page.locator("main"), /profile opensense/);
    await reads(page.locator("main"), /4 rows, such as row 3: Latitude/);
    await audit(page, "import-profile");
    await button(page, "Add values for empty fields").click();
    await page.getByLabel("Field", { exact: true }).fill("antenna gain");
    await page.getByLabel("Value", { exact: true }).fill("38");
    await button(page, "Read it again").click();
    await reads(page.locator("main"), /No antenna gain is filed: taken as 38 dBi/);
    await button(page, "File 1 filing").click();
    expect(await downloaded(page, "Download results")).toMatch(/0 sublink_1 from site 0,.*taken as 38/);
  });

  it("says why a file cannot be read", async () => {
    const page = await open("Imports");
    await drop(page, "notes.csv", "colour,shape\nred,round\n");
    await reads(page.getByRole("alert"), /header|column/i);
    await audit(page, "import-failed");
    await link(page, "Imports").click();
    await link(page, "notes.csv").waitFor();
    await audit(page, "imports");
  });
});
