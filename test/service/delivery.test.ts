import { DynamoDBClient, PutItemCommand, ScanCommand } from "@aws-sdk/client-dynamodb";
import { ReceiveMessageCommand, SQSClient } from "@aws-sdk/client-sqs";
import { afterEach, describe, expect, it, vi } from "vitest";
import { drained as queuesDrained } from "../../bench/service-user.ts";
import { itemKey, withStatus } from "../../functions/store/filing-item.ts";
import { SHARDS } from "../../functions/store/keys.ts";
import { progressKey } from "../../functions/store/recheck-progress.ts";
import { linkAtSlot } from "../support/filings.ts";
import { eventsIn, eventually, holdCall, limitOf, useService, writesFiling } from "../support/service.ts";

const service = useService();
const link = (id) => linkAtSlot({ id, eirpDbw: 30 });
const connect = (name, Client) => service.account.settings().connect(name, Client);
const eventsOf = (key) => eventsIn(service.dataDir).filter(({ detail }) => detail.key === key);
const scan = async () =>
  (await connect("dynamodb", DynamoDBClient).send(new ScanCommand({ TableName: "bandcheck" }))).Items;
const drained = () => queuesDrained(service.account, 50);

async function tamper(key, change) {
  const before = await service.backstage.table.get(itemKey(key));
  await service.backstage.table.replace(before, change(before));
  return before;
}

function failing(matches, name = "AccessDenied") {
  service.intercept = (caller, call, send) =>
    matches(caller, call) ? Promise.reject(Object.assign(new Error("Injected."), { name })) : send();
}

afterEach(() => {
  service.intercept = undefined;
});

describe("messages", () => {
  it("change nothing when they are delivered twice", async () => {
    const { key } = await service.owner.file(link("twice"));
    const { id } = await service.owner.import(JSON.stringify([link("row")]));
    await service.owner.rechecked(await service.owner.edit("F.1249-5", limitOf(23)));
    await drained();
    const before = [await scan(), eventsIn(service.dataDir)];
    await service.backstage.send("check", [{ key }, { key }]);
    await service.backstage.send("import", [{ id }, { id, chunk: 0 }, { Event: "s3:TestEvent" }]);
    await service.backstage.send(
      "recheck",
      SHARDS.map((shard) => ({ shard })),
    );
    await drained();
    expect([await scan(), eventsIn(service.dataDir)]).toEqual(before);
  });

  it("go to the dead-letter queue when poisoned, show as failed, hold up nothing, and can be retried", async () => {
    const { key, location } = await service.owner.file(link("poison"));
    const healthy = await service.owner.file(link("healthy"));
    const { content } = await tamper(key, (item) => ({ ...item, content: Buffer.from("not gzip") }));
    await service.owner.rechecked(await service.owner.edit("F.1249-5", limitOf(15)));
    expect((await service.owner.get(healthy.location)).verdict).toBe("fail");
    await Promise.all(["x", "y", "z"].map((id) => service.owner.file(link(id))));

    await eventually(async () => {
      const command = new ReceiveMessageCommand({
        QueueUrl: service.account.queueUrls.get("check-dead-letters"),
        VisibilityTimeout: 0,
      });
      expect((await connect("sqs", SQSClient).send(command)).Messages.map(({ Body }) => JSON.parse(Body))).toEqual([
        { key },
      ]);
    });
    expect(await service.owner.all("/v1/filings?status=failed")).toMatchObject([{ key, verdict: null }]);

    await tamper(key, (item) => ({ ...item, content }));
    expect(await service.owner.get(location)).toMatchObject({ status: "failed", report: null });
    await service.owner.send("POST", `${location}/retry`);
    await service.owner.until(location, { status: "checked", verdict: "fail" });
  });
});

describe("a failed filing", () => {
  it("ends on the new rules if they are published during its last try", async () => {
    const { key, location } = await service.owner.file(linkAtSlot({ id: "last-try", eirpDbw: 22 }));
    await drained();
    await tamper(key, (item) => withStatus(item, "failed"));
    const held = holdCall(service, (name, call) => name === "check" && writesFiling(call));
    await service.backstage.send("check", [{ key }]);
    await held.reached;
    await service.owner.rechecked(await service.owner.edit("F.1249-5", limitOf(11))).finally(held.release);
    await drained();
    expect(await service.owner.get(location)).toMatchObject({ status: "checked", verdict: "fail" });
  });
});

describe("a recheck", () => {
  it("is not done until its flips are listed, when it breaks off after storing a verdict", async () => {
    const { key } = await service.owner.file(linkAtSlot({ id: "flipped", eirpDbw: 19 }));
    await drained();
    failing((_, { input }) => input.RequestItems?.bandcheck[0]?.PutRequest?.Item.flip);
    const path = `/v1/publications/${(await service.owner.edit("F.1249-5", limitOf(8))).body.publication.number}`;
    await drained();
    expect((await service.owner.get(path)).recheck).toBe("running");
    service.intercept = undefined;
    await service.sweep({ idleSeconds: 0 });
    await service.owner.until(path, { recheck: "done" });
    expect(await service.owner.all(`${path}/flips`)).toMatchObject([{ key, before: "pass", after: "fail" }]);
  });
});

describe("the sweep", () => {
  it("queues a filing that was accepted while SQS was out of reach", async () => {
    failing((name, { client }) => name === "api" && client === "sqs");
    const { status, body } = await service.owner.send("POST", "/v1/filings", link("unqueued"));
    expect([status, (await service.owner.get(body.location)).status]).toEqual([202, "pending"]);
    await service.sweep({ idleSeconds: 0 });
    await service.owner.until(body.location, { status: "checked" });
  });

  it("sends an event that was lost after its verdict was stored", async () => {
    failing((name, { client }) => name === "check" && client === "events");
    const { key } = await service.owner.file(link("unannounced"));
    await drained();
    expect(eventsOf(key)).toEqual([]);
    await service.sweep({ idleSeconds: 0 });
    expect(eventsOf(key)).toMatchObject([{ "detail-type": "Verdict changed", detail: { filingId: "unannounced" } }]);
  });

  it("rechecks a report that an older engine made", async () => {
    const { key, location } = await service.owner.file(link("old-engine"));
    await drained();
    await tamper(key, (item) => ({
      ...item,
      summary: { ...item.summary, checked: { ...item.summary.checked, engineVersion: "0.0.9" } },
    }));
    // As after going back a release and forward again: this engine has been through every shard before.
    for (const progress of await service.backstage.table.getMany(SHARDS.map(progressKey)))
      await service.backstage.table.replace(progress, { ...progress, engineVersion: "0.0.9" });
    expect((await service.owner.get(location)).status).toBe("pending");
    await service.sweep();
    await service.owner.until(location, { status: "checked" });
    expect((await service.owner.all(`${location}/reports`))[0].cause).toBe("engine-change");
  });

  it("resumes an import whose messages were lost", async () => {
    service.intercept = (name, { client }, send) =>
      name === "import" && client === "sqs" ? { output: { $metadata: {} }, response: {} } : send();
    const { id } = await service.owner.import(JSON.stringify([link("resumed")]), {}, "checking");
    await drained();
    await service.owner.send("POST", "/v1/imports", {});
    await service.sweep({ idleSeconds: 0 });
    await drained();
    service.intercept = undefined;
    await service.sweep({ idleSeconds: 0 });
    await service.owner.until(`/v1/imports/${id}`, { status: "done", counts: { created: 1 } });
  });
});

describe("faults in AWS calls", () => {
  it("fail an import in the end, which can then go on from where it was", async () => {
    failing(
      (name, { operation, input }) => name === "import" && operation === "PutObject" && input.Key.endsWith(".csv"),
    );
    const { id } = await service.owner.import(JSON.stringify([link("interrupted")]), {}, "failed");
    await drained();
    service.intercept = undefined;
    const [{ location }] = await service.owner.all(`/v1/filings?import=${id}`);
    await service.owner.send("PUT", location, { ...link("interrupted"), eirpDbw: 1 });
    await service.owner.send("POST", `/v1/imports/${id}/start`);
    await service.owner.until(`/v1/imports/${id}`, { status: "done", counts: { processed: 1 } });
    expect((await service.owner.get(location)).filing.eirpDbw).toBe(1);
  });

  it("double nothing when a write succeeds and its answer is lost", async () => {
    const seen = new Set();
    service.intercept = async (_name, call, send) => {
      const answer = await send();
      if (!writesFiling(call) || seen.has(call.input.Item.writeId.S)) return answer;
      seen.add(call.input.Item.writeId.S);
      throw Object.assign(new Error("Injected."), { name: "TimeoutError" });
    };
    const { location, key } = await service.owner.file(link("lost-answer"));
    await drained();
    expect([seen.size, (await service.owner.all(`${location}/reports`)).length, eventsOf(key).length]).toEqual([
      2, 1, 1,
    ]);
  });

  it("lose nothing when a batch is processed only in part", async () => {
    const turnedAway = {
      BatchWriteItem: ({ RequestItems }) => ({ UnprocessedItems: RequestItems }),
      BatchGetItem: ({ RequestItems }) => ({ UnprocessedKeys: RequestItems }),
      SendMessageBatch: ({ Entries }) => ({ Failed: Entries.map(({ Id }) => ({ Id })) }),
      PutEvents: ({ Entries }) => ({ Entries: Entries.map(() => ({ ErrorCode: "ThrottlingException" })) }),
    };
    const counts = {};
    service.intercept = (_name, { operation, input }, send) => {
      counts[operation] = (counts[operation] ?? 0) + 1;
      const refuse = counts[operation] % 2 === 1 && turnedAway[operation];
      return refuse ? { output: { $metadata: {}, ...refuse(input) }, response: {} } : send();
    };
    const { location, key } = await service.owner.file(link("partial"));
    await service.owner.send("PUT", location, { ...link("partial"), eirpDbw: 1 });
    await drained();
    expect([(await service.owner.all(`${location}/reports`)).length, eventsOf(key).length]).toEqual([2, 2]);
  });

  it("give 503 while DynamoDB throttles", async () => {
    // The SDK waits a random share of its back-off before each retry, which would add up to several seconds.
    vi.spyOn(Math, "random").mockReturnValue(0);
    failing((name) => name === "api", "ThrottlingException");
    expect(await service.owner.send("POST", "/v1/filings", link("throttled"))).toMatchObject({
      status: 503,
      headers: { "retry-after": "1" },
    });
  });
});

describe("the stored format", () => {
  it("is on every item, and a newer one is refused", async () => {
    expect(new Set((await scan()).map(({ formatVersion }) => formatVersion?.N))).toEqual(new Set(["2"]));
    const Item = { pk: { S: "LATER" }, sk: { S: "LATER" }, formatVersion: { N: "3" } };
    await connect("dynamodb", DynamoDBClient).send(new PutItemCommand({ TableName: "bandcheck", Item }));
    await expect(service.backstage.table.get({ pk: "LATER", sk: "LATER" })).rejects.toThrow("format version 3");
  });
});
