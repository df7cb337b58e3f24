import { GetQueueAttributesCommand, SendMessageBatchCommand, SQSClient } from "@aws-sdk/client-sqs";
import { sendInBatches } from "./batches.ts";
import { hashKey } from "./keys.ts";
import type { QueueName, Settings } from "./settings.ts";

/** A message only points at stored work, so one that is repeated, late or lost does no harm. */
export interface Messages {
  check: { key: string };
  /**
   * With `shard`, move that shard's recheck on. With `settlement`, go through the budgets that the stored note names.
   * With `count`, bring that shard's totals up to date, from the note that follows `after`.
   * A queue may still hold a `receiverId` from an earlier release, which names one budget.
   */
  recheck: { shard: string } | { settlement: string } | { count: string; after?: string } | { receiverId: string };
  /** With `chunk`, check those rows. Without it, take whatever step the import is at. */
  import: { id: string; chunk?: number };
  /** With `slice`, run that slice. Without it, queue the first of those that are left. */
  study: { id: string; slice?: number };
}

export class Queues {
  private readonly client: SQSClient;

  constructor(private readonly settings: Settings) {
    this.client = settings.connect("sqs", SQSClient);
  }

  async waiting(queue: QueueName): Promise<number> {
    const { Attributes } = await this.client.send(
      new GetQueueAttributesCommand({
        QueueUrl: this.settings.queueUrl(queue),
        AttributeNames: ["ApproximateNumberOfMessages"],
      }),
    );
    return Number(Attributes?.ApproximateNumberOfMessages ?? 0);
  }

  async send<Q extends QueueName>(queue: Q, messages: readonly Messages[Q][], organisation?: string): Promise<void> {
    // On a standard queue a group is a tenant: SQS serves the others first while one takes more than its share.
    const MessageGroupId = organisation === undefined ? undefined : hashKey(organisation);
    const entries = messages.map((message, index) => ({
      Id: String(index),
      MessageBody: JSON.stringify(message),
      MessageGroupId,
    }));
    await sendInBatches(`sending to the ${queue} queue`, entries, 10, async (Entries) => {
      const { Failed = [] } = await this.client.send(
        new SendMessageBatchCommand({ QueueUrl: this.settings.queueUrl(queue), Entries }),
      );
      return Entries.filter(({ Id }) => Failed.some((failure) => failure.Id === Id));
    });
  }
}
