import { expect, it } from "vitest";
import { PALETTE } from "../../functions/report/plots/palette.ts";
import { linkAtSlot } from "../support/filings.ts";
import { plainStation } from "../support/terrain.ts";
import { audit, link, reads, useConsole } from "./support.ts";

const { service, open } = useConsole();

const [LIGHT, DARK] = [0, 1];

/** The colour at a fraction of the way across and down the canvas. */
const colourAt = (page, across, down) =>
  page.locator("canvas").evaluate(
    (canvas, [x, y]) => {
      const { data } = canvas.getContext("2d").getImageData(x * canvas.width, y * canvas.height, 1, 1);
      return `#${[...data.slice(0, 3)].map((part) => part.toString(16).padStart(2, "0")).join("")}`;
    },
    [across, down],
  );

it("draws a hop across the Strait of Dover from land to land, in its verdict's colour and either theme", async () => {
  const { azimuthDeg: _azimuth, elevationDeg: _elevation, ...hop } = linkAtSlot({ id: "strait", eirpDbw: 20 });
  // Along 51.02° N there is sea between Kent, at 0.9° E, and Flanders, at 2.1° E.
  const ends = { latitudeDeg: 51.02, longitudeDeg: 0.6, farEndLatitudeDeg: 51.02, farEndLongitudeDeg: 2.4 };
  await service.owner.file({ ...hop, ...ends, farEndAltitudeM: 100 });
  const page = await open("Register");
  const asked = [];
  page.on("request", (request) => asked.push(request.url()));
  await link(page, "strait").waitFor();
  expect(asked.filter((url) => url.endsWith(".js"))).toEqual([]);

  await link(page, "Map").click();
  for (const [colorScheme, theme] of Object.entries({ dark: DARK, light: LIGHT })) {
    await page.emulateMedia({ colorScheme });
    await expect.poll(() => colourAt(page, 0.47, 0.55)).toBe(PALETTE.sea[theme]);
    expect(await colourAt(page, 0.13, 0.4)).toBe(PALETTE.land[theme]);
    expect(await colourAt(page, 0.8, 0.7)).toBe(PALETTE.land[theme]);
    expect(await colourAt(page, 0.47, 0.5)).toBe(PALETTE.pass[theme]);
  }

  await link(page, "Table").click();
  await link(page, "strait").click();
  await page.getByText("51.02° N, 0.6° E · United Kingdom").waitFor();
});

it("gives plots dark colours on a dark screen, and light ones in print", async () => {
  const page = await open("Rules");
  const paper = () => page.locator(".plot > rect").evaluate((rect) => getComputedStyle(rect).fill);
  await page.emulateMedia({ colorScheme: "dark" });
  expect(Math.max(...(await paper()).match(/\d+/g))).toBeLessThan(64);
  await page.emulateMedia({ media: "print" });
  expect(await paper()).toBe("rgb(255, 255, 255)");
});

it("draws a receiver with its area, and says what link the area is for", async () => {
  await service.owner.send("POST", "/v1/receivers", plainStation());
  const page = await open("Receivers");
  await reads(page.getByRole("list", { name: "Key" }), /Protected receiver\s+Exceeds a criterion/);
  await reads(page.locator("main"), /The area round station is for a link that radiates 20 dBW/);
  await audit(page, "receivers-map");
});
