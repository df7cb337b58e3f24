import { describe, expect, it } from "vitest";
import { limitOf } from "../support/service.ts";
import { audit, button, example, link, reads, useConsole, verdictOf } from "./support.ts";

const { service, open, expectRefusals } = useConsole();

async function edit(page, change) {
  const editor = page.getByLabel("The document as JSON");
  const document = JSON.parse(await editor.inputValue());
  change(document);
  const text = JSON.stringify(document, null, 2);
  await editor.fill(text);
  await button(page, "Preview the change").click();
  return text;
}

async function openEditor() {
  const page = await open("Rules");
  await link(page, "F.1249-5").click();
  await link(page, "Edit").click();
  return page;
}

async function publish(page, reason, name = "Publish") {
  await page.getByLabel("Reason, for the record").fill(reason);
  await button(page, name).click();
}

describe("Rules", () => {
  it("finds documents by frequency, and opens one from the chart", async () => {
    const page = await open("Rules");
    await link(page, "SA.1807").waitFor();
    await audit(page, "rules");
    await page.getByLabel("Frequency, MHz").fill("26000-26500");
    await link(page, "SA.1807").waitFor({ state: "detached" });
    await page.locator('[data-rule="F.1249-5"]').last().click();
    await page.getByRole("heading", { name: "Provisions" }).waitFor();
    await audit(page, "rule");
  });

  it("shows the day on which a dated document will bind, and its conditions in words", async () => {
    const { $schema: _schema, examples: _examples, ...current } = await service.owner.get("/v1/rules/F.1247-3");
    await service.owner.send("PUT", "/v1/rules/Later", { ...current, id: "Later", effectiveFrom: "2099-01-01" });
    const page = await open("Rules");
    await reads(page.getByRole("region", { name: "Rule documents" }), /Later[^\n]*Binds from 2099-01-01/);
    await link(page, "Later").last().click();
    await reads(page.locator("main"), /Binds from 2099-01-01 Until then.*It applies where the system is/s);
    await audit(page, "rule-dated");
  });

  it("shows no document's JSON names", async () => {
    const page = await open("Rules");
    for (const { id, title } of (await service.owner.get("/v1/rules")).items) {
      await page.goto(`${service.url}/#/rules/${id}`);
      await page.getByRole("heading", { name: title }).waitFor();
      const texts = await page.locator("main :is(p, li:not(:has(p)), dt, dd, td)").allTextContents();
      expect.soft(texts.join("\n").match(/\b(?!dB|[kh]Pa|kHz|mW|nW)[a-z]+[A-Z]\w*|--\w+/g), id).toBeNull();
    }
  });

  it("previews a change, publishes it, shows the flip in the filing's history, and rolls it back", async () => {
    await service.owner.file(example("link-fail"));
    const page = await openEditor();
    await edit(page, limitOf(40));
    await reads(page.locator("main"), /1 verdict would flip/);
    await reads(page.locator(".differences"), /check\.limit changed\s+24\s+40/);
    await audit(page, "rule-preview");
    expect(await service.owner.all("/v1/filings")).toMatchObject([{ verdict: "fail" }]);

    await publish(page, "Agreed with the relay operator");
    await page.getByRole("heading", { name: "Verdicts that flipped" }).waitFor();
    await audit(page, "publication");
    await link(page, "ridge-link").click();
    await reads(verdictOf(page), /Pass/);
    await reads(page.locator(".history"), /Fail\s+to\s+✓ Pass\s+Rule change[\s\S]*F\.1249-5 by acme: Agreed with/);

    await link(page, "Rules").click();
    await link(page, "F.1249-5").click();
    await link(page, "Revisions").click();
    await audit(page, "revisions");
    await link(page, "View or roll back").last().click();
    await publish(page, "The agreement lapsed", "Roll back to revision 1");
    await page.getByRole("heading", { name: "Verdicts that flipped" }).waitFor();
    await reads(page.getByRole("region", { name: "Verdicts that flip" }), /Pass\s+to\s+✕ Fail/);
  });

  it("warns that a later start date switches a document off until then", async () => {
    await service.owner.file(example("link-fail"));
    const page = await openEditor();
    await edit(page, (document) => Object.assign(document, { effectiveFrom: "2099-06-01" }));
    await reads(page.getByRole("alert"), /No limit of F\.1249-5 would bind until 2099-06-01/);
    await reads(page.locator("main"), /1 verdict would flip today.*0 verdicts would flip on 2099-06-01/s);
    await audit(page, "rule-put-off");
  });

  it("marks an error at the line of its JSON path", async () => {
    expectRefusals(422);
    const page = await openEditor();
    const text = await edit(page, limitOf("high"));
    const line = text.split("\n").findIndex((each) => each.includes('"high"')) + 1;
    await reads(page.locator(".faults"), `Line ${line} provisions[0].check.limit`);
    await button(page, `Line ${line}`).click();
    expect(await page.evaluate(() => document.activeElement.selectionStart)).toBe(text.indexOf('"high"'));
    await audit(page, "rule-error");
  });

  it("does not overwrite another editor's revision unseen", async () => {
    expectRefusals(412);
    const page = await openEditor();
    await edit(page, limitOf(30));
    await button(page, "Publish").waitFor();
    await service.owner.edit("F.1249-5", limitOf(27));
    await publish(page, "Mine");
    await button(page, "Compare with that revision").click();
    await reads(page.locator(".differences"), /check\.limit changed\s+27\s+30/);
    await publish(page, "Mine, after all");
    await page.getByRole("heading", { name: /^Publication \d/ }).waitFor();
    expect((await service.owner.get("/v1/rules/F.1249-5")).provisions[0].check.limit).toBe(30);
  });
});
