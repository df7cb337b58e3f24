import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Locator } from "playwright-core";
import { signingKey } from "../infra/local/data-folder.ts";
import { startService } from "../infra/local/service.ts";
import { signToken } from "../infra/local/tokens.ts";
import { bundleWeb } from "../scripts/bundle-web.ts";
import { launchChromium } from "../test/browser/chromium.ts";
import { inScratchFolder } from "./support.ts";

const FILINGS = 100_000;
const STEP_TIMEOUT_MS = 20 * 60_000;
const HEADER =
  "kind,id,frequencyMHz,bandwidthMHz,eirpDbw,antennaGainDbi,latitudeDeg,longitudeDeg,antennaAltitudeM,azimuthDeg,elevationDeg,farEndLatitudeDeg,farEndLongitudeDeg,farEndAltitudeM";

/** Made-up 26 GHz links, spread evenly over Europe and over every azimuth. Every other one gives its far end. */
function row(index: number): string {
  const spread = (prime: number, low: number, high: number): string =>
    (low + ((index * Math.sqrt(prime)) % 1) * (high - low)).toFixed(4);
  const site = [spread(3, 43, 54), spread(5, 0, 22), 100];
  const farEnd = [spread(7, -0.1, 0.1), spread(11, -0.1, 0.1)].map(
    (offset, axis) => Number(site[axis]) + Number(offset),
  );
  const beam = index % 2 === 0 ? [spread(7, 0, 360), spread(11, 0, 4), "", "", ""] : ["", "", ...farEnd, 150];
  return ["fixed-station", `hop-${index}`, 26_200, 7, spread(2, 20, 46), 42, ...site, ...beam].join();
}

async function timeSteps(folder: string): Promise<void> {
  const [dataDir, consoleDir, file] = [join(folder, "data"), join(folder, "web"), join(folder, "links.csv")];
  writeFileSync(file, [HEADER, ...Array.from({ length: FILINGS }, (_, index) => row(index))].join("\n"));
  await bundleWeb(consoleDir);
  const service = await startService({ dataDir, consoleDir });
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(STEP_TIMEOUT_MS);
    const button = (name: string | RegExp): Locator => page.getByRole("button", { name });
    const link = (name: string): Locator => page.getByRole("link", { name, exact: true });
    const timed = async (what: string, act: () => Promise<unknown>, shown: Locator): Promise<void> => {
      const start = performance.now();
      await act();
      await shown.first().waitFor();
      console.log(`${what}: ${((performance.now() - start) / 1000).toFixed(2)} s`);
    };
    const token = await signToken(signingKey(dataDir), { roles: ["filer"], organisation: "bench" });
    await page.goto(`${service.url}/#token=${token}`);
    await link("Imports").click();
    await button("Choose a file").waitFor();
    await timed("Upload and read", () => page.setInputFiles("[type=file]", file), button(/^File \d/));
    await timed("File and check", () => button(/^File \d/).click(), button("Download results"));
    await timed("First page, worst first", () => link("Register").click(), page.getByText("1–50"));
    await timed("Next page", () => button("Next").click(), page.getByText("51–100"));
    await timed(
      "Filter by verdict",
      () => page.getByLabel("Verdict").selectOption("pass"),
      page.locator("tbody tr:first-child .verdict-pass"),
    );
    await page.getByLabel("Verdict").selectOption("");
    const last = `hop-${FILINGS - 1}`;
    await timed("Search for one id", () => page.getByLabel("Id contains").fill(last), link(last));
    await page.getByLabel("Id contains").fill("");
    await timed(
      "Map of the worst 2,000",
      () =>
        link("Map")
          .click()
          .then(() => page.locator("canvas[aria-busy=false]").waitFor()),
      button("Draw the rest"),
    );
    await timed("Map of all", () => button("Draw the rest").click(), page.getByText(/^All \d/));
    const frames = "new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)))";
    await timed(
      "Zoom that map",
      () => page.press("canvas", "+").then(() => page.evaluate(frames)),
      page.locator("canvas"),
    );
  } finally {
    await browser.close();
    await service.close();
  }
}

/** Times how long the console takes to show a large register. */
export function run(): Promise<void> {
  return inScratchFolder(timeSteps);
}
