import { createHash } from "node:crypto";
import { describe, expect, it } from "vitest";
import { audit, button, link, reads, useConsole } from "./support.ts";

const { service, open, blankPage, expectRefusals } = useConsole();
const sectionsOf = (page) => page.getByRole("navigation", { name: "Sections" }).getByRole("link").allInnerTexts();

const ISSUER = "https://issuer.invalid/pool";

/** The browser got it straight from the token endpoint, so its signature is not looked at. */
function idToken(claims) {
  const now = Math.floor(Date.now() / 1000);
  const payload = { iss: ISSUER, aud: "console", sub: "user", iat: now, exp: now + 3600, ...claims };
  return [{ alg: "RS256" }, payload, "unsigned"]
    .map((part) => Buffer.from(JSON.stringify(part)).toString("base64url"))
    .join(".");
}

/** Plays Cognito's part, on the service's own origin. The first access token that it gives is not valid. */
async function withSignInPage(page, { forgeState = false, claims = {} } = {}) {
  const seen = { grants: [] };
  await page.route("**/config.json", (route) =>
    route.fulfill({ json: { signIn: { url: `${service.url}/cognito`, issuer: ISSUER, clientId: "console" } } }),
  );
  await page.route("**/cognito/oauth2/revoke", (route) => {
    seen.revoked = route.request().postDataJSON();
    return route.fulfill({ body: "" });
  });
  await page.route("**/cognito/logout?*", (route) =>
    route.fulfill({ contentType: "text/html", body: "<h1>Signed out</h1>" }),
  );
  await page.route("**/cognito/oauth2/authorize?*", (route) => {
    seen.asked = Object.fromEntries(new URL(route.request().url()).searchParams);
    const back = `${seen.asked.redirect_uri}?code=once&state=${forgeState ? "other" : seen.asked.state}`;
    return route.fulfill({ contentType: "text/html", body: `<a href="${back}">Continue</a>` });
  });
  await page.route("**/cognito/oauth2/token", (route) => {
    const first = seen.grants.push(route.request().postDataJSON()) === 1;
    const tokens = first
      ? { access_token: "old", refresh_token: "again", id_token: idToken({ nonce: seen.asked.nonce, ...claims }) }
      : { access_token: service.owner.token, id_token: idToken() };
    return route.fulfill({ json: { ...tokens, token_type: "Bearer", expires_in: 3600 } });
  });
  return seen;
}

describe("signing in", () => {
  it("takes the token out of the address, and forgets it on signing out", async () => {
    const page = await blankPage();
    await page.goto(`${service.url}/#token=${service.owner.token}`);
    await button(page, "Sign out").waitFor();
    expect(page.url()).toBe(`${service.url}/`);
    await button(page, "Sign out").click();
    await page.getByLabel("Token").waitFor();
    expect(await page.evaluate(() => localStorage.length + sessionStorage.length)).toBe(0);
    await audit(page, "sign-in");
  });

  it("says so when a token is refused, and takes another", async () => {
    expectRefusals(401);
    const page = await blankPage();
    await page.goto(`${service.url}/#token=expired`);
    await reads(page.getByRole("alert"), /expired/);
    await page.getByLabel("Token").fill(service.owner.token);
    await button(page, "Sign in").click();
    await page.getByRole("heading", { name: "Overview" }).waitFor();
  });

  it("proves its code with PKCE, renews a token, and returns to the page that was asked for", async () => {
    expectRefusals(401);
    const page = await blankPage();
    const seen = await withSignInPage(page);
    await page.goto(`${service.url}/#/rules`);
    await button(page, "Sign in").click();
    await link(page, "Continue").click();
    await page.getByRole("heading", { name: "Rules", level: 1 }).waitFor();
    expect(page.url()).toBe(`${service.url}/#/rules`);
    const [exchange, renewal] = seen.grants;
    expect(exchange).toMatchObject({ grant_type: "authorization_code", code: "once", client_id: "console" });
    expect(seen.asked).toMatchObject({
      response_type: "code",
      code_challenge_method: "S256",
      code_challenge: createHash("sha256").update(exchange.code_verifier).digest("base64url"),
    });
    expect(renewal).toMatchObject({ grant_type: "refresh_token", refresh_token: "again" });
    await button(page, "Sign out").click();
    await page.getByRole("heading", { name: "Signed out" }).waitFor();
    expect(seen.revoked).toMatchObject({ token: "again", client_id: "console" });
  });

  it.each([{ nonce: "other" }, { iss: "https://other.invalid" }, { aud: "other" }])(
    "keeps no tokens that come with %j",
    async (claims) => {
      const page = await blankPage();
      await withSignInPage(page, { claims });
      await page.goto(service.url);
      await button(page, "Sign in").click();
      await link(page, "Continue").click();
      await reads(page.getByRole("alert"), /sign-in was refused/);
      expect(await page.evaluate(() => sessionStorage.length)).toBe(0);
    },
  );

  it("exchanges no code that comes back with another state", async () => {
    const page = await blankPage();
    const seen = await withSignInPage(page, { forgeState: true });
    await page.goto(service.url);
    await button(page, "Sign in").click();
    await link(page, "Continue").click();
    await reads(page.getByRole("alert"), /not started from this tab/);
    expect(seen.grants).toEqual([]);
  });
});

describe("roles", () => {
  it("offers a rule editor no register and no filing", async () => {
    const page = await open("Check", await service.as(["rule-editor"]));
    await button(page, "Download report…").waitFor();
    expect(await sectionsOf(page)).toEqual(["Check", "Rules", "Receivers", "Studies", "Derivations", "Glossary"]);
    expect(await button(page, "File it").count()).toBe(0);
  });

  it("offers a filer no rule editor and no new receiver", async () => {
    const page = await open("Rules", await service.as(["filer"]));
    await link(page, "F.1249-5").click();
    await link(page, "Revisions").waitFor();
    expect(await link(page, "Edit").count()).toBe(0);
    await link(page, "Receivers").click();
    await reads(page.locator("main"), /No receiver is registered/);
    expect(await link(page, "Add a receiver").count()).toBe(0);
  });
});

describe("a busy service", () => {
  it("is reported, with a way to try again", async () => {
    expectRefusals(503);
    const page = await open("Rules");
    await page.route("**/v1/filings?*", (route) => route.fulfill({ status: 503, json: { detail: "Busy." } }), {
      times: 1,
    });
    await link(page, "Register").click();
    await button(page, "Try again").click();
    await reads(page.locator("main"), /Nothing is filed yet\./);
  });
});
