import { describe, expect, it } from "vitest";
import { linkAtSlot } from "../support/filings.ts";
import { limitOf } from "../support/service.ts";
import { audit, button, DESKTOP, downloadedReport, link, PHONE, reads, useConsole, verdictOf } from "./support.ts";

const { service, open, blankPage, expectRefusals } = useConsole();

// linkAtSlot spreads its e.i.r.p. over 10 MHz straight at a slot. Against F.1249-5's 24 dB(W/MHz), 20 dBW has 14 dB to
// spare, 32 dBW has 2 dB, and 40 dBW is 6 dB over. A limit of 20 fails the second and leaves the first.
const [WEAK_DBW, NEAR_DBW, OVER_DBW] = [20, 32, 40];
const MARKUP = '<img src=x onerror=alert(1)> <b>bold</b> &amp; "eirpDbw"';

function registerOf(powersDbw) {
  const rows = Object.entries(powersDbw).map(([id, eirpDbw]) => linkAtSlot({ id, eirpDbw }));
  return [Object.keys(rows[0]), ...rows.map(Object.values)].join("\n");
}

const section = (page, name) => page.getByRole("navigation", { name: "Sections" }).getByRole("link", { name });
const decisionOf = (page) => page.getByRole("region", { name: "Decision", exact: true });
const box = (page, name) => page.getByRole("textbox", { name, exact: typeof name === "string" });
const choose = (page, outcome) => page.getByRole("radio", { name: new RegExp(`^${outcome}`) }).check();
const idsIn = (page) => page.getByRole("region", { name: "Filings" }).locator("td.name").allInnerTexts();

async function openFiling(user, { key }) {
  const page = await open("Register", user);
  await page.goto(`${service.url}/#/register/${key}`);
  return page;
}

describe.each([
  ["desktop", DESKTOP, 101],
  ["phone", PHONE, 2],
])("on a %s", (organisation, size, weakCount) => {
  const step = async (page, name) => {
    await audit(page, name);
    await page.setViewportSize(size);
  };
  const openAs = async (user, name) => {
    const page = await open(name, user);
    await page.setViewportSize(size);
    return page;
  };
  const [near, over] = [`${organisation}-near`, `${organisation}-over`];

  it("a reviewer imports a register, approves the passes, and returns one that its filer then answers", async () => {
    const weak = Array.from({ length: weakCount }, (_, index) => [`weak-${index}`, WEAK_DBW]);
    const register = registerOf({ ...Object.fromEntries(weak), [near]: NEAR_DBW, [over]: OVER_DBW });
    const clerk = await service.as(["filer", "reviewer"], organisation);
    const page = await openAs(clerk, "Imports");
    await button(page, "Choose a file").waitFor();
    await page.setInputFiles("[type=file]", { name: "links.csv", mimeType: "text/csv", buffer: Buffer.from(register) });
    await button(page, `File ${weakCount + 2} filings`).click();
    await button(page, "Download results").waitFor({ timeout: 90_000 });
    await link(page, "Show in the register").click();

    const passes = weakCount + 1;
    await page.getByRole("heading", { name: "Register" }).waitFor();
    await button(page, "Approve the passes…").click();
    await reads(page.getByRole("dialog"), new RegExp(`${passes} filings here pass.*${near}.*\\+2\\.00 dB`, "s"));
    await box(page, "Reason").fill("Within every limit.");
    await step(page, "approve-passes");
    await button(page, `Approve ${passes} filings`).click();
    await reads(page.getByRole("dialog"), `${passes} of ${passes} filings approved.`);
    await button(page, "Close").click();
    expect(await clerk.all(`/v1/filings?decision=approved&organisation=${organisation}`)).toHaveLength(passes);

    await page.getByLabel("Decision").selectOption("awaiting");
    await expect.poll(() => idsIn(page)).toEqual([over]);
    await link(page, over).click();
    await choose(page, "Return");
    await box(page, "Reason").fill("Can the beam be turned away from the relay satellite?");
    await step(page, "decide");
    await button(page, "Return it to the filer").click();
    await reads(decisionOf(page), /Returned.*Can the beam be turned/s);
    await page.getByLabel("Write as").selectOption("reviewer");
    await box(page, "Comment").fill("Two degrees would do.");
    await button(page, "Add the comment").click();
    await reads(page.locator(".thread"), /as reviewer.*Two degrees would do\./s);

    const filer = await openAs(await service.as(["filer"], organisation), "Overview");
    await reads(filer.locator("main"), new RegExp(`Returned to you.*${over}`, "s"));
    await step(filer, "overview-of-a-filer");
    await link(filer, "1 returned to you").click();
    await filer.getByRole("heading", { name: "Register" }).waitFor();
    await link(filer, over).click();
    await reads(decisionOf(filer), /This was returned to you/);
    expect(await filer.getByRole("radio").count()).toBe(0);
    await box(filer, "Your answer").fill("No: the far end is fixed. The relay operator has agreed.");
    await step(filer, "returned");
    await button(filer, "Send the answer").click();
    await reads(decisionOf(filer), /The filer has answered\. It awaits review again\./);
    await link(filer, "1 returned to you").waitFor({ state: "detached" });

    await section(page, "Overview").click();
    await reads(page.getByRole("region", { name: "Filings" }), new RegExp(`${over}[^\\n]*Answered`));
    await step(page, "overview");
  }, 240_000);

  it("a rule change makes an approval stale, and puts its filing back in the queue", async () => {
    await service.owner.rechecked(await service.owner.edit("F.1249-5", limitOf(20)));
    const page = await openAs(await service.as(["reviewer"], "office"), "Overview");
    const flips = page.getByRole("region", { name: "Recent flips" });
    await reads(flips, new RegExp(`${near}\\s+✓ Pass\\s+to\\s+✕ Fail`));
    await link(page, /^Stale \d/).click();
    await page.getByRole("heading", { name: "Register" }).waitFor();
    await reads(page.getByRole("region", { name: "Filings" }), new RegExp(`${near}[^\\n]*Stale approval`));
    expect(await idsIn(page)).not.toContain("weak-0");
    await link(page, near).click();
    await reads(verdictOf(page), /Fail/);
    await reads(decisionOf(page), /A recheck has changed the verdict since\. It awaits review again\./);
    await reads(page.locator(".thread"), /Approved.*Within every limit\..*This no longer holds/s);
    await step(page, "stale");
    await service.owner.rechecked(await service.owner.edit("F.1249-5", limitOf(24)));
  }, 240_000);
});

describe("a decision", () => {
  const fileOver = (id) => service.owner.file(linkAtSlot({ id, eirpDbw: OVER_DBW }));

  it("needs a waiver to approve a fail, keeps markup as text, and is in the filing's report", async () => {
    const filed = await fileOver("waived");
    const page = await openFiling(await service.as(["reviewer"], "office"), filed);
    await choose(page, "Approve");
    await box(page, "Reason").fill(MARKUP);
    await box(page, /^Conditions/).fill(`${MARKUP}\n\nReview after five years.`);
    await button(page, "Record the approval").click();
    const waiver = box(page, "Why F.1249-5 recommends 2.1 is waived");
    expect(await waiver.evaluate((field) => field === document.activeElement)).toBe(true);
    await waiver.fill(MARKUP);
    await audit(page, "waivers");
    await button(page, "Record the approval").click();
    await button(page, "Decide again").waitFor();
    await box(page, "Comment").fill(MARKUP);
    await button(page, "Add the comment").click();

    await expect.poll(async () => (await page.locator(".thread").innerText()).split(MARKUP).length - 1).toBe(4);
    expect(
      await page
        .locator("main img")
        .or(page.getByText("bold", { exact: true }))
        .count(),
    ).toBe(0);
    await reads(verdictOf(page), /Fail/);
    expect((await service.owner.get(filed.location)).decision).toMatchObject({
      outcome: "approved",
      reason: MARKUP,
      conditions: [MARKUP, "Review after five years."],
      waivers: [{ rule: "F.1249-5", clause: "recommends 2.1", reason: MARKUP }],
    });
    await audit(page, "approved", MARKUP);
    const report = await downloadedReport(page);
    expect(report).toMatch(/Approved by office.*Review after five years/s);
    expect(report).not.toMatch(/<img|prefers-color-scheme/);
  });

  it("is not recorded over an amendment or a colleague's decision, and keeps what was written", async () => {
    expectRefusals(412);
    const filed = await fileOver("overtaken");
    const page = await openFiling(await service.as(["reviewer"], "office"), filed);
    const refuse = () => button(page, "Record the refusal").click();
    await choose(page, "Refuse");
    await box(page, "Reason").fill("Too strong.");
    await service.owner.send("PUT", filed.location, { ...filed.filing, eirpDbw: OVER_DBW + 1 });
    const { etag } = await service.owner.until(filed.location, { status: "checked" });
    await refuse();
    await reads(page.getByRole("alert"), /Nothing was recorded\. The filing or its report has changed/);
    await audit(page, "overtaken");
    await button(page, "Show the filing as it is now").click();
    await reads(verdictOf(page), /by 7 dB/);

    const colleague = { outcome: "returned", reason: "Is the power right?" };
    await service.owner.send("POST", `${filed.location}/decisions`, colleague, { "if-match": etag });
    await refuse();
    await button(page, "Show the filing as it is now").click();
    await reads(decisionOf(page), /Is the power right\?/);
    expect(await box(page, "Reason").inputValue()).toBe("Too strong.");
    await refuse();
    await reads(decisionOf(page).getByRole("status"), /Refused/);
    expect(await service.owner.all(`${filed.location}/decisions`)).toMatchObject([
      { outcome: "refused", reason: "Too strong.", revision: 2 },
      colleague,
    ]);
  });

  it("of many leaves out a filing that was amended after the list was read", async () => {
    const filer = await service.as(["filer"], "hasty");
    const changed = await filer.file(linkAtSlot({ id: "changed", eirpDbw: WEAK_DBW }));
    await filer.file(linkAtSlot({ id: "unchanged", eirpDbw: WEAK_DBW }));
    const page = await open("Register");
    await page.getByLabel("Organisation").fill("hasty");
    await expect.poll(async () => (await idsIn(page)).sort()).toEqual(["changed", "unchanged"]);
    await button(page, "Approve the passes…").click();
    await box(page, "Reason").fill("Routine.");
    await filer.send("PUT", changed.location, { ...changed.filing, eirpDbw: OVER_DBW });
    await button(page, "Approve 2 filings").click();
    await reads(page.getByRole("dialog"), /1 of 2 filings approved\. 1 changed meanwhile.*changed: /s);
    expect((await filer.get(changed.location)).decision).toBeNull();
  });

  it("of many leaves out a pass that has a warning, until it is asked for", async () => {
    const filer = await service.as(["filer"], "warned");
    const emissions = [{ frequencyMHz: 26_000 }, { frequencyMHz: 38_000 }];
    await filer.file(linkAtSlot({ id: "plain", eirpDbw: WEAK_DBW }));
    await filer.file(linkAtSlot({ id: "half-covered", eirpDbw: WEAK_DBW, emissions }));
    const page = await open("Register");
    await page.getByLabel("Organisation").fill("warned");
    await expect.poll(async () => (await idsIn(page)).sort()).toEqual(["half-covered\nIt has 1 warning.", "plain"]);
    await button(page, "Approve the passes…").click();
    await button(page, "Approve 1 filing").waitFor();
    await audit(page, "approve-warned");
    await page.getByLabel("Include 1 filing").check();
    await button(page, "Approve 2 filings").waitFor();
  });
});

it("tells a page that was left open that a rule has changed its verdict", async () => {
  const filed = await service.owner.file(linkAtSlot({ id: "left-open", eirpDbw: NEAR_DBW }));
  const [page, checking] = [await openFiling(service.owner, filed), await openFiling(service.owner, filed)];
  await link(checking, "Amend").click();
  await checking.getByRole("heading", { name: "Amend left-open" }).waitFor();
  for (const each of [page, checking]) await reads(verdictOf(each), /Pass/);
  await service.owner.rechecked(await service.owner.edit("F.1249-5", limitOf(20)));
  for (const each of [page, checking]) await each.evaluate(() => dispatchEvent(new Event("focus")));
  await reads(verdictOf(checking), /Fail/);
  await reads(page.getByRole("alert"), /This page is out of date\. The filing is now\s+✕ Fail/);
  await audit(page, "outdated");
  await button(page, "Bring it up to date").click();
  await reads(verdictOf(page), /Fail/);
  await service.owner.rechecked(await service.owner.edit("F.1249-5", limitOf(24)));
});

it("lists a withdrawn filing under its own filter, with its name and history", async () => {
  const { location } = await service.owner.file(linkAtSlot({ id: "gone" }));
  await service.owner.send("DELETE", location);
  const page = await blankPage();
  await page.goto(`${service.url}/#token=${service.owner.token}`);
  await link(page, "Withdrawn 1").click();
  await page.getByRole("heading", { name: "Register" }).waitFor();
  await link(page, "gone").click();
  await reads(verdictOf(page), /Withdrawn/);
  await reads(page.locator(".history"), /Fail\s+Submission/);
  expect(await page.getByRole("textbox").or(page.getByRole("radio")).count()).toBe(0);
  await audit(page, "withdrawn");
});
