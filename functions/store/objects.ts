import {
  GetObjectCommand,
  HeadObjectCommand,
  ListObjectsV2Command,
  NoSuchKey,
  NotFound,
  PutObjectCommand,
  S3Client,
  type S3ServiceException,
} from "@aws-sdk/client-s3";
import { createPresignedPost } from "@aws-sdk/s3-presigned-post";
import { getSignedUrl } from "@aws-sdk/s3-request-presigner";
import { FORMAT_VERSION, requireKnownFormat } from "./format.ts";
import { type BucketName, MAX_UPLOAD_BYTES, type Settings } from "./settings.ts";

export const DOWNLOAD_SECONDS = 300;

interface Headers {
  ContentType?: string;
  ContentDisposition?: string;
}

const unquoted = (etag = ""): string => etag.replaceAll('"', "");

export class Objects {
  private readonly client: S3Client;
  private readonly signer: S3Client;

  constructor(private readonly settings: Settings) {
    this.client = settings.connect("s3", S3Client);
    this.signer = settings.connect("signer", S3Client);
  }

  private locate(bucket: BucketName, key: string): { Bucket: string; Key: string } {
    return { Bucket: this.settings.bucket(bucket), Key: key };
  }

  async put(key: string, body: Uint8Array | string, headers: Headers = {}, bucket: BucketName = "data"): Promise<void> {
    const Metadata = { "format-version": String(FORMAT_VERSION) };
    await this.client.send(new PutObjectCommand({ ...this.locate(bucket, key), ...headers, Body: body, Metadata }));
  }

  putScratch(key: string, body: Uint8Array | string, headers?: Headers): Promise<void> {
    return this.put(key, body, headers, "scratch");
  }

  /** Nothing if it was never written, or has expired. */
  async getScratch(key: string): Promise<Buffer | undefined> {
    try {
      return await this.get(key, "scratch");
    } catch (error) {
      if (error instanceof NoSuchKey) return undefined;
      throw error;
    }
  }

  async get(key: string, bucket: BucketName = "data"): Promise<Buffer> {
    const { Body, Metadata } = await this.client.send(new GetObjectCommand(this.locate(bucket, key)));
    const bytes = (await Body?.transformToByteArray()) ?? new Uint8Array();
    requireKnownFormat(Metadata?.["format-version"]);
    return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  async getJson<T>(key: string): Promise<T> {
    return JSON.parse((await this.get(key)).toString());
  }

  /** Every object under a prefix of the data bucket. */
  async list(prefix: string): Promise<{ key: string; size: number; etag: string }[]> {
    const found = [];
    let ContinuationToken: string | undefined;
    do {
      const page = await this.client.send(
        new ListObjectsV2Command({ Bucket: this.settings.bucket("data"), Prefix: prefix, ContinuationToken }),
      );
      for (const { Key = "", Size = 0, ETag } of page.Contents ?? [])
        found.push({ key: Key, size: Size, etag: unquoted(ETag) });
      ContinuationToken = page.NextContinuationToken;
    } while (ContinuationToken);
    return found;
  }

  /** Part of an object in the data bucket. Nothing if it is gone, or has become shorter than the offset. */
  async getRange(key: string, offset: number, length: number): Promise<{ bytes: Buffer; etag: string } | undefined> {
    try {
      const Range = `bytes=${offset}-${offset + length - 1}`;
      const { Body, ETag } = await this.client.send(new GetObjectCommand({ ...this.locate("data", key), Range }));
      return { bytes: Buffer.from((await Body?.transformToByteArray()) ?? []), etag: unquoted(ETag) };
    } catch (error) {
      // To a function that may not list the bucket, S3 answers 403 for an object that is not there.
      const status = (error as S3ServiceException).$metadata?.httpStatusCode;
      if (status === 403 || status === 404 || status === 416) return undefined;
      throw error;
    }
  }

  /** The size of an upload, or nothing if it has not come. */
  async uploadedBytes(key: string): Promise<number | undefined> {
    try {
      return (await this.client.send(new HeadObjectCommand(this.locate("uploads", key)))).ContentLength;
    } catch (error) {
      if (error instanceof NotFound) return undefined;
      throw error;
    }
  }

  /** A form that can write this one key. A signed POST, unlike a signed PUT, lets S3 refuse an oversized file. */
  uploadForm(key: string, seconds: number): Promise<{ url: string; fields: Record<string, string> }> {
    return createPresignedPost(this.signer, {
      ...this.locate("uploads", key),
      Conditions: [["content-length-range", 0, MAX_UPLOAD_BYTES]],
      Expires: seconds,
    });
  }

  downloadUrl(key: string, bucket: BucketName = "data", signingDate = new Date()): Promise<string> {
    return getSignedUrl(this.signer, new GetObjectCommand(this.locate(bucket, key)), {
      expiresIn: DOWNLOAD_SECONDS,
      signingDate,
    });
  }
}
