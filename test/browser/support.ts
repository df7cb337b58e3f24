import { readFileSync } from "node:fs";
import { join } from "node:path";
import axe from "axe-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { bundleWeb } from "../../scripts/bundle-web.ts";
import { scratchFolder } from "../support/cli.ts";
import { jargonIn } from "../support/jargon.ts";
import { useService } from "../support/service.ts";
import { launchChromium } from "./chromium.ts";

export const DESKTOP = { width: 1360, height: 900 };
export const PHONE = { width: 375, height: 740 };
const VIEWS = [
  ["phone", PHONE, "light"],
  ["dark", DESKTOP, "dark"],
  ["desktop", DESKTOP, "light"],
];

export const example = (name) => JSON.parse(readFileSync(`examples/${name}.json`, "utf8"));

/**
 * A service with a fresh build of the console, and a browser, for one test file.
 * A test fails if its pages logged an error, broke the content security policy or asked another site for anything.
 */
export function useConsole() {
  const consoleDir = scratchFolder();
  const service = useService({ consoleDir });
  let browser = null;
  let faults = [];
  let expectedStatuses = [];
  beforeAll(async () => {
    await bundleWeb(consoleDir);
    browser = await launchChromium();
  });
  afterEach(async () => {
    const unexpected = faults.filter(
      (fault) => !expectedStatuses.some((status) => fault.includes(`status of ${status}`)),
    );
    await Promise.all(browser.contexts().map((context) => context.close()));
    faults = [];
    expectedStatuses = [];
    expect(unexpected).toEqual([]);
  });
  afterAll(() => browser?.close());

  async function blankPage() {
    const page = await (await browser.newContext({ viewport: DESKTOP })).newPage();
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("dialog", (dialog) => faults.push(`A script showed: ${dialog.message()}`) && dialog.dismiss());
    page.on("request", (request) => {
      const url = request.url();
      if (url.startsWith("http") && new URL(url).origin !== service.url) faults.push(`Asked for ${url}`);
    });
    return page;
  }

  return {
    service,
    blankPage,
    /** Signs in as `npm start`'s address does, and goes to a section. */
    async open(section, user = service.owner) {
      const page = await blankPage();
      await page.goto(`${service.url}/#token=${user.token}`);
      await page.getByRole("navigation", { name: "Sections" }).getByRole("link", { name: section }).click();
      return page;
    },
    /** Chromium logs every refused request as an error, so a test names those that it provokes. */
    expectRefusals: (...statuses) => expectedStatuses.push(...statuses),
  };
}

export const button = (page, name) => page.getByRole("button", { name, exact: typeof name === "string" });
export const link = (page, name) => page.getByRole("link", { name, exact: typeof name === "string" });
export const reads = (locator, text) => expect.poll(() => locator.innerText()).toMatch(text);
export const verdictOf = (page) => page.getByRole("region", { name: "Verdict", exact: true }).getByRole("status");

export async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return readFileSync(await download.path(), "utf8");
}

export async function downloadedReport(page) {
  await button(page, "Download report…").click();
  return downloaded(page, "Download");
}

/** All the page's words, folded away or not, but for the JSON that a user is editing or comparing, and what they `typed`. */
export async function expectPlainWords(page, name, typed = "") {
  const words = await page.evaluate(() => {
    const copy = document.body.cloneNode(true);
    for (const each of copy.querySelectorAll("textarea, .code-editor, .faults, .differences, .path")) each.remove();
    const labels = [...copy.querySelectorAll("*")].flatMap((each) =>
      ["aria-label", "title", "placeholder"].map((attribute) => each.getAttribute(attribute) ?? ""),
    );
    const walker = document.createTreeWalker(copy, NodeFilter.SHOW_TEXT);
    const texts = [];
    while (walker.nextNode()) texts.push(walker.currentNode.data.trim());
    return [...texts, ...labels].join(" ");
  });
  expect.soft(jargonIn(words.replaceAll(typed, "")), name).toEqual([]);
}

/** Plain words. At both widths and in the dark theme: no axe violation of any impact, and no sideways scrolling. Set SCREENSHOTS to a folder to see them. */
export async function audit(page, name, typed) {
  await page.locator(".loading, .stale, canvas[aria-busy=true]").first().waitFor({ state: "detached" });
  await expectPlainWords(page, name, typed);
  await page.evaluate(axe.source);
  for (const [view, size, colorScheme] of VIEWS) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize(size);
    await page.evaluate(() => scrollTo(0, 0));
    await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
    const { SCREENSHOTS } = process.env;
    if (SCREENSHOTS) await page.screenshot({ path: join(SCREENSHOTS, `${name}-${view}.png`), fullPage: true });
    const { violations } = await page.evaluate(() =>
      globalThis.axe.run({ preload: false, resultTypes: ["violations"] }),
    );
    const found = violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
    expect.soft(found, `${name}, ${view}`).toEqual([]);
    expect.soft(await page.evaluate(() => document.documentElement.scrollWidth), name).toBeLessThanOrEqual(size.width);
  }
}
