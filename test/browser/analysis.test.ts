import { describe, expect, it } from "vitest";
import { audit, button, example, link, reads, useConsole } from "./support.ts";

const { service, open } = useConsole();

describe("Derivations", () => {
  it("runs every method's example, and follows a change of input", async () => {
    const page = await open("Derivations");
    await link(page, "Link margin").waitFor();
    await audit(page, "derivations");
    for (const { name } of (await service.owner.get("/v1/derivations")).items) {
      await page.goto(`${service.url}/#/derivations/${name}`);
      const { results } = (await service.owner.send("POST", `/v1/derivations/${name}`, example(`derivations/${name}`)))
        .body;
      await expect.poll(() => page.locator(".results dt").count()).toBe(Object.keys(results).length);
      await reads(page.getByRole("heading", { level: 1 }), new RegExp(`^${name.split("-")[0]}`, "i"));
      if (name === "aggregate-criteria") await audit(page, "derivation");
    }
    await page.goto(`${service.url}/#/derivations/criterion-pfd`);
    // An isotropic antenna at 300 MHz has an effective area of λ²/4π, which is -11.0 dB(m²).
    const inputs = { limitDbw: "-150", antennaGainDbi: "0", frequencyMHz: "300" };
    for (const [name, value] of Object.entries(inputs)) await page.locator(`#field-${name}`).fill(value);
    await reads(page.locator(".results"), /-139 dBW/);
  });
});

describe("Receivers", () => {
  it("registers a receiver, shows its budget by contributor, and removes it", async () => {
    const links = example("receivers/links");
    for (const filing of links) await service.owner.file(filing);
    const page = await open("Receivers");
    await link(page, "Add a receiver").click();
    await button(page, "Register the receiver").click();
    await reads(page.getByRole("alert"), /Identifier: This is needed/);
    const stations = example("receivers/stations").map(({ id }) => id);
    const offered = await page
      .getByLabel("Load an example")
      .locator("option")
      .evaluateAll((all) => all.map(({ value }) => value));
    expect(offered).toEqual(["", ...stations]);
    await page.getByLabel("Load an example").selectOption("made-up-8ghz-station");
    await audit(page, "receiver-new");
    await button(page, "Register the receiver").click();
    await reads(page.getByRole("region", { name: "Budget" }), /Pass|Coordinate|Incomplete/);
    const [line] = (await service.owner.get("/v1/receivers/made-up-8ghz-station/budget")).lines;
    await link(page, line.contributors[0].filingId).first().waitFor();
    await audit(page, "receiver");

    await link(page, "Receivers").click();
    await audit(page, "receivers");
    await link(page.getByRole("region", { name: "Receivers" }), "made-up-8ghz-station").click();
    await button(page, "Remove…").click();
    await button(page, "Remove").click();
    await reads(page.locator("main"), /No receiver is registered/);
  });
});

describe("Studies", () => {
  it.each(["relay-pointing-map", "link-into-relay"])("runs the example %s and draws its result", async (name) => {
    const page = await open("Studies");
    await page.getByLabel("Load an example").selectOption(name);
    await audit(page, "studies");
    await button(page, "Run the study").click();
    await page.getByRole("img", { name: example(`studies/${name}`).id }).waitFor({ timeout: 90_000 });
    await audit(page, `study-${name}`);
  });
});
