import { describe, expect, it } from "vitest";
import { example } from "../engine/studies/studies.ts";
import { bandcheck } from "../support/cli.ts";

const run = (study, ...flags) => bandcheck(["study", "-", ...flags], { stdin: JSON.stringify(study) });

describe("bandcheck study", { timeout: 60_000 }, () => {
  const relay = { ...example("link-into-relay"), durationDays: 60 };

  it("prints the same on three threads as on one", async () => {
    const [one, three] = await Promise.all(
      ["1", "3"].map((threads) => run(relay, "--format", "json", "--threads", threads)),
    );
    expect(one).toMatchObject({ code: 0, stderr: "" });
    expect(JSON.parse(one.stdout).levels).toHaveLength(2);
    expect(three).toEqual(one);
  });

  it("exits 1 when the run is too short, and keeps the study's name from driving the terminal", async () => {
    const { code, stdout } = await run({ ...relay, id: "a\u001b[2J", durationDays: 1 });
    expect(code).toBe(1);
    expect(stdout).toMatch(/0.1 % +undecided/);
    expect(stdout).not.toContain("\u001b");
  });

  it("ends in a verdict where the receiver has a type", async () => {
    const { code, stdout } = await run({ ...example("relay-user-into-earth-station"), stepS: 2 });
    expect(code).toBe(0);
    expect(stdout).toMatch(/^PASS .* \[SA.1626-1 recommends 2 at 0.1 %/);
  });

  it("sizes a study without running it", async () => {
    const { stdout } = await run({ ...relay, durationDays: 30_000 }, "--plan");
    expect(stdout).toMatch(/paths to trace, in \d+ slices/);
  });

  it("exits 2 on a study that is too large", async () => {
    const { code, stdout, stderr } = await run({ ...relay, stepS: 0.0001 });
    expect([code, stdout]).toEqual([2, ""]);
    expect(stderr).toContain("standard input: The study would trace");
  });
});
