import { expect, it } from "vitest";
import { button, expectPlainWords, reads, useConsole, verdictOf } from "./support.ts";

const { service, open } = useConsole();

/** Shows every field that the form has folded away. */
async function unfold(page) {
  const folded = page.locator('button.more[aria-expanded="false"]');
  while ((await folded.count()) > 0) await folded.first().dispatchEvent("click");
}

async function eachExample(page, settled) {
  const menu = page.getByLabel("Load an example");
  await menu.waitFor();
  const names = await menu.locator("option").evaluateAll((options) => options.slice(1).map(({ value }) => value));
  expect(names.length).toBeGreaterThan(0);
  for (const name of names) {
    await menu.selectOption(name);
    await settled?.();
    await unfold(page);
    await expectPlainWords(page, name);
  }
}

it("Check has no jargon for any example, or for any kind of orbit", async () => {
  const page = await open("Check");
  await eachExample(page, () => reads(verdictOf(page).first(), /Pass|Fail|Incomplete|Coordinate/));
  await page.getByLabel("Load an example").selectOption("satellite-pass");
  for (const orbit of ["Elliptical", "Two-line elements (TLE)", "Mean elements (OMM)"]) {
    await page.locator("#field-orbit").selectOption(orbit);
    await reads(verdictOf(page), /Not checked/);
    await expectPlainWords(page, orbit);
  }
});

it("nor have the examples of studies, receivers and derivations", async () => {
  const page = await open("Studies");
  await eachExample(page);
  await page.goto(`${service.url}/#/receivers`);
  await page.getByRole("link", { name: "Add a receiver" }).click();
  await button(page, "Register the receiver").waitFor();
  await eachExample(page);
  for (const { name } of (await service.owner.get("/v1/derivations")).items) {
    await page.goto(`${service.url}/#/derivations/${name}`);
    await reads(page.getByRole("heading", { level: 1 }), new RegExp(`^${name.split("-")[0]}`, "i"));
    await eachExample(page, () => page.locator(".stack:not(.stale) > .panel > .results").waitFor());
  }
});

it("nor has the page of any rule document", async () => {
  const page = await open("Rules");
  for (const { id } of (await service.owner.get("/v1/rules")).items) {
    await page.goto(`${service.url}/#/rules/${id}`);
    await page.getByRole("heading", { name: id, level: 1 }).waitFor();
    await page.locator(".loading").first().waitFor({ state: "detached" });
    await expectPlainWords(page, id);
  }
});
