import { expect, it } from "vitest";
import { hgt, plainLink, plainStation, plainWithRidge } from "../support/terrain.ts";
import { audit, button, downloaded, link, reads, useConsole } from "./support.ts";

const { service, open } = useConsole();

it("draws a filing's path over the terrain, and a receiver's area with its GeoJSON", async () => {
  await (await service.backstage.objects()).put("terrain/N38W099.hgt", hgt(38, -99, plainWithRidge));
  await service.sweep();
  await service.owner.send("POST", "/v1/receivers", plainStation());
  await service.owner.file(plainLink());
  const page = await open("Register");
  await link(page, "link").click();
  await page.getByRole("img", { name: "The 22.2 km path to station" }).waitFor();
  await audit(page, "profile");

  await page.goto(`${service.url}/#/receivers?id=station`);
  for (const [label, value] of Object.entries({ "Radius (km)": "24", "Cell (m)": "1000", "E.i.r.p. (dBW)": "10" }))
    await page.getByLabel(label).fill(value);
  await button(page, "Draw the area").click();
  await reads(page.getByRole("status").last(), /Within 24 km, in cells of 1000 m, this link would exceed/);
  await audit(page, "area");
  const { features } = JSON.parse(await downloaded(page, "Download GeoJSON"));
  const latitudesDeg = features[0].geometry.coordinates.flat(2).map(([, north]) => north);
  // It ends just behind the ridge at 38.5° N, and in the south at the radius.
  expect([Math.max(...latitudesDeg), Math.min(...latitudesDeg)]).toEqual([
    expect.closeTo(38.5, 1),
    expect.closeTo(38.18, 1),
  ]);
});
