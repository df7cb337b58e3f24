import { FUNCTIONS, TABLE } from "../../infra/definition.ts";

// A permission is written as "action resource". test/infra/stack.test.ts shows that each role in the template has
// exactly those of `permissionsOf`, and test/support/service.ts refuses any call that needs another.

export function permissionsOf(name) {
  const { table, buckets, sendsTo, measuresQueues, publishesEvents } = FUNCTIONS[name];
  return [
    ...table.map((action) => `dynamodb:${action} table`),
    ...(table.includes("Query")
      ? Object.keys(TABLE.indexes).map((index) => `dynamodb:Query table/index/${index}`)
      : []),
    ...Object.entries(buckets).flatMap(([bucket, actions]) =>
      actions.map((action) => `s3:${action} ${bucket}${action === "ListBucket" ? "" : "/*"}`),
    ),
    ...sendsTo.map((queue) => `sqs:SendMessage ${queue}`),
    ...(measuresQueues ? sendsTo.map((queue) => `sqs:GetQueueAttributes ${queue}`) : []),
    ...(publishesEvents ? ["events:PutEvents bus"] : []),
  ];
}

/** What IAM asks of an SDK call. */
export function permissionsFor({ client, operation, input }) {
  if (client === "dynamodb")
    return [`dynamodb:${operation} table${input.IndexName ? `/index/${input.IndexName}` : ""}`];
  if (client === "sqs") return [`sqs:${operation.replace(/Batch$/, "")} ${input.QueueUrl.split("/").at(-1)}`];
  if (client === "events") return [`events:${operation} bus`];
  const bucket = input.Bucket.replace("bandcheck-", "");
  if (operation === "ListObjectsV2") return [`s3:ListBucket ${bucket}`];
  // These expect a missing object, which S3 admits only to a caller who may list the bucket.
  return operation === "HeadObject" || (operation === "GetObject" && bucket === "scratch")
    ? [`s3:GetObject ${bucket}/*`, `s3:ListBucket ${bucket}`]
    : [`s3:${operation} ${bucket}/*`];
}
