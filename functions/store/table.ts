import { randomUUID } from "node:crypto";
import {
  type AttributeValue,
  BatchGetItemCommand,
  BatchWriteItemCommand,
  ConditionalCheckFailedException,
  DeleteItemCommand,
  DynamoDBClient,
  GetItemCommand,
  PutItemCommand,
  QueryCommand,
  type WriteRequest,
} from "@aws-sdk/client-dynamodb";
import { marshall, unmarshall } from "@aws-sdk/util-dynamodb";
import { sendInBatches } from "./batches.ts";
import { FORMAT_VERSION, requireKnownFormat } from "./format.ts";
import { INDEXES, type IndexName, type Key, LAST } from "./keys.ts";
import type { Settings } from "./settings.ts";

/** `writeId` names the write that made this state of the item, which is what `replace` compares. */
export interface Item extends Key {
  writeId?: string;
}

export interface Filter {
  expression: string;
  names: Record<string, string>;
  values: Record<string, unknown>;
}

export interface Query {
  pk: string;
  /** Without it the table itself is read, and the read is strongly consistent. */
  index?: IndexName;
  /** The sort keys to read, both ends included. */
  range?: readonly [string, string];
  descending?: boolean;
  limit?: number;
  start?: object;
  filter?: Filter;
  attributes?: readonly string[];
}

type Attributes = Record<string, AttributeValue>;

const encode = (value: object): Attributes => marshall(value, { removeUndefinedValues: true });
const encodeKey = ({ pk, sk }: Key): Attributes => encode({ pk, sk });
const encodeItem = (item: Item): Attributes => encode({ ...item, formatVersion: FORMAT_VERSION });

function decode<T>(attributes: Attributes): T {
  const item = unmarshall(attributes);
  requireKnownFormat(item.formatVersion);
  return item as T;
}

/** The one DynamoDB table. It uses single-item writes only, which the embedded server and AWS treat alike. */
export class Table {
  private readonly client: DynamoDBClient;
  private readonly name: string;

  constructor(settings: Settings) {
    this.client = settings.connect("dynamodb", DynamoDBClient);
    this.name = settings.table;
  }

  async get<T extends Item>(key: Key): Promise<T | undefined> {
    const { Item } = await this.client.send(
      new GetItemCommand({ TableName: this.name, Key: encodeKey(key), ConsistentRead: true }),
    );
    return Item && decode<T>(Item);
  }

  /** The items in the order of their keys, which must be distinct. With `attributes`, only those and the key are read. */
  async getMany<T extends Item>(keys: readonly Key[], attributes?: readonly string[]): Promise<(T | undefined)[]> {
    const found = new Map<string, T>();
    const nameOf = ({ pk, sk }: Key): string => `${pk} ${sk}`;
    const names = attributes && ["pk", "sk", "formatVersion", ...attributes];
    const projection = names && {
      ProjectionExpression: names.map((name) => `#${name}`).join(),
      ExpressionAttributeNames: Object.fromEntries(names.map((name) => [`#${name}`, name])),
    };
    await sendInBatches("reading items", keys.map(encodeKey), 100, async (Keys) => {
      const { Responses, UnprocessedKeys } = await this.client.send(
        new BatchGetItemCommand({ RequestItems: { [this.name]: { Keys, ConsistentRead: true, ...projection } } }),
      );
      for (const item of (Responses?.[this.name] ?? []).map(decode<T>)) found.set(nameOf(item), item);
      return UnprocessedKeys?.[this.name]?.Keys ?? [];
    });
    return keys.map((key) => found.get(nameOf(key)));
  }

  /** Writes without a condition: for items that are the same whoever writes them. */
  putMany<T extends Item>(items: readonly T[]): Promise<void> {
    return this.writeMany(items.map((item) => ({ PutRequest: { Item: encodeItem(item) } })));
  }

  deleteMany(keys: readonly Key[]): Promise<void> {
    return this.writeMany(keys.map((key) => ({ DeleteRequest: { Key: encodeKey(key) } })));
  }

  private async writeMany(requests: readonly WriteRequest[]): Promise<void> {
    await sendInBatches("writing items", requests, 25, async (batch) => {
      const { UnprocessedItems } = await this.client.send(
        new BatchWriteItemCommand({ RequestItems: { [this.name]: batch } }),
      );
      return UnprocessedItems?.[this.name] ?? [];
    });
  }

  /** Writes `after` only if the item is still `before`, or still absent. Gives nothing if another writer came first. */
  async replace<T extends Item>(before: Item | undefined, after: T): Promise<T | undefined> {
    const written = { ...after, writeId: randomUUID() };
    try {
      await this.client.send(
        new PutItemCommand({
          TableName: this.name,
          Item: encodeItem(written),
          // The SDK repeats a write whose answer was lost, and the repeat must not lose to the original.
          ConditionExpression: `${before ? "writeId = :before" : "attribute_not_exists(pk)"} OR writeId = :own`,
          ExpressionAttributeValues: encode({ ":before": before?.writeId, ":own": written.writeId }),
        }),
      );
      return written;
    } catch (error) {
      if (error instanceof ConditionalCheckFailedException) return undefined;
      throw error;
    }
  }

  async delete(key: Key): Promise<void> {
    await this.client.send(new DeleteItemCommand({ TableName: this.name, Key: encodeKey(key) }));
  }

  /** One page. It may be short, or empty, and still have a `next`. */
  async query<T>(query: Query): Promise<{ items: T[]; next?: Record<string, string> }> {
    const { index, range: [from, to] = ["!", LAST], filter, start } = query;
    const keys = index ? INDEXES[index] : { pk: "pk", sk: "sk" };
    const projected = Object.fromEntries(query.attributes?.map((name) => [`#${name}`, name]) ?? []);
    const { Items = [], LastEvaluatedKey } = await this.client.send(
      new QueryCommand({
        TableName: this.name,
        IndexName: index,
        ConsistentRead: !index,
        KeyConditionExpression: `${keys.pk} = :pk AND ${keys.sk} BETWEEN :from AND :to`,
        FilterExpression: filter?.expression,
        ProjectionExpression: query.attributes && Object.keys(projected).join(),
        ExpressionAttributeNames: filter || query.attributes ? { ...filter?.names, ...projected } : undefined,
        ExpressionAttributeValues: encode({ ":pk": query.pk, ":from": from, ":to": to, ...filter?.values }),
        ScanIndexForward: !query.descending,
        Limit: query.limit,
        ExclusiveStartKey: start && encode(start),
      }),
    );
    return { items: Items.map(decode<T>), next: LastEvaluatedKey && unmarshall(LastEvaluatedKey) };
  }

  async *pages<T>(query: Query): AsyncGenerator<T[]> {
    let start = query.start;
    do {
      const { items, next } = await this.query<T>({ ...query, start });
      yield items;
      start = next;
    } while (start);
  }
}
