import { setTimeout } from "node:timers/promises";
import { PutObjectCommand, S3Client } from "@aws-sdk/client-s3";
import {
  GetQueueAttributesCommand,
  SendMessageBatchCommand,
  type SendMessageBatchRequestEntry,
  SQSClient,
} from "@aws-sdk/client-sqs";
import { stringifyJson } from "../../encoding/json-text.ts";
import { UserError } from "../../encoding/user-error.ts";
import { batches, paced } from "../pace.ts";
import { type IndexSettings, readHttpUrl } from "../settings.ts";
import { callMilliseconds } from "../stream/sink.ts";
import type { Message } from "./messages.ts";

const batchLimit = { count: 10, size: 262_144 };
const largestBody = 120_000;
const attempts = 3;
const pauseBetweenAttempts = 100;

/** What the messages of one height share. */
export interface Series {
  readonly height: bigint;
  readonly time: string;
  /** The same whenever the same messages are sent again. */
  readonly identity: string;
  /** The index of the next message. */
  next: number;
}

interface Entry {
  readonly type: string;
  readonly index: number;
  readonly body: string;
  /** The object that holds the real body. */
  readonly file?: string;
}

/** SQS takes the characters of XML, and JSON escapes all the others but these two. */
const bodyOf = (message: Message): string =>
  stringifyJson({ ...message }).replace(
    /[\ufffe\uffff]/g,
    (found) => `\\u${found.charCodeAt(0).toString(16)}`,
  );

function sizeOf({ MessageBody = "", MessageAttributes = {} }: SendMessageBatchRequestEntry): number {
  const attributes = Object.entries(MessageAttributes).map(
    ([name, value]) => name + value.DataType + value.StringValue,
  );
  return Buffer.byteLength(MessageBody + attributes.join(""));
}

/** Sends messages to a queue, and the large ones by way of a bucket. */
export class Publisher {
  readonly #sqs: SQSClient;
  readonly #s3: S3Client;
  readonly #isFifo: boolean;
  readonly #closing = new AbortController();

  constructor(
    private readonly settings: IndexSettings["streaming"]["sqs"],
    private readonly group: string,
  ) {
    const queue = readHttpUrl(settings["queue-url"], "SQS_QUEUE_URL");
    if (!settings.bucket)
      throw new UserError("SQS_QUEUE_URL needs S3_LARGE_MSG_BUCKET_NAME, a bucket for large messages");
    const endpointOf = (text: string, name: string) =>
      text ? { endpoint: readHttpUrl(text, name).href } : {};
    const common = {
      region: process.env.AWS_REGION || /^sqs\.([^.]+)\./.exec(queue.host)?.[1] || "us-east-1",
      requestHandler: {
        connectionTimeout: callMilliseconds,
        requestTimeout: callMilliseconds,
        throwOnRequestTimeout: true,
      },
    };
    this.#isFifo = queue.pathname.endsWith(".fifo");
    this.#sqs = new SQSClient({
      ...common,
      ...endpointOf(settings.endpoint || queue.origin, "SQS_ENDPOINT"),
    });
    const forcePathStyle = settings["s3-endpoint"] !== "";
    this.#s3 = new S3Client({
      ...common,
      ...endpointOf(settings["s3-endpoint"], "S3_ENDPOINT"),
      forcePathStyle,
    });
  }

  /** Fails if the queue is missing or out of reach. A node that may only send cannot know more. */
  async check(): Promise<void> {
    const command = new GetQueueAttributesCommand({
      QueueUrl: this.settings["queue-url"],
      AttributeNames: ["QueueArn"],
    });
    await this.#sqs.send(command, { abortSignal: this.#closing.signal }).catch((error) => {
      if (!/^AccessDenied/.test(error.name)) throw error;
    });
  }

  async publish(series: Series, messages: Iterable<Message>): Promise<void> {
    const entries: Entry[] = [];
    for await (const message of paced(messages)) {
      const entry = { type: message.type, index: series.next++, body: bodyOf(message) };
      entries.push(Buffer.byteLength(entry.body) > largestBody ? await this.#store(series, entry) : entry);
    }
    await this.#send(series, entries, 1);
  }

  close(): void {
    this.#closing.abort();
    this.#sqs.destroy();
    this.#s3.destroy();
  }

  async #send(series: Series, entries: readonly Entry[], attempt: number): Promise<void> {
    for (const batch of batches(entries, batchLimit, (entry) => sizeOf(this.#request(series, entry)))) {
      const Entries = batch.map((entry) => this.#request(series, entry));
      const command = new SendMessageBatchCommand({ QueueUrl: this.settings["queue-url"], Entries });
      const { Failed = [] } = await this.#sqs.send(command, { abortSignal: this.#closing.signal });
      if (Failed.length === 0) continue;
      if (attempt === attempts)
        throw new Error(`the queue refused ${Failed[0].Id}: ${Failed[0].Message ?? Failed[0].Code}`);
      const again: Entry[] = [];
      for (const [index, entry] of batch.entries()) {
        const failure = Failed.find(({ Id }) => Id === Entries[index].Id);
        if (failure)
          again.push(failure.SenderFault && !entry.file ? await this.#store(series, entry) : entry);
      }
      await setTimeout(pauseBetweenAttempts * attempt);
      await this.#send(series, again, attempt + 1);
    }
  }

  async #store({ height }: Series, { type, index, body }: Entry): Promise<Entry> {
    const key = `${type}-h${height}-i${index}.json`;
    const command = new PutObjectCommand({
      Bucket: this.settings.bucket,
      Key: key,
      Body: body,
      ContentType: "application/json",
    });
    const { ETag = "" } = await this.#s3.send(command, { abortSignal: this.#closing.signal });
    return { type, index, file: key, body: bodyOf({ type: "large-message", data: { key, ETag } }) };
  }

  #request(
    { height, time, identity }: Series,
    { type, index, body, file }: Entry,
  ): SendMessageBatchRequestEntry {
    return {
      Id: `${type}-${index}`,
      MessageBody: body,
      MessageAttributes: {
        height: { DataType: "Number", StringValue: `${height}` },
        time: { DataType: "String", StringValue: time },
        index: { DataType: "Number", StringValue: `${index}` },
        ...(file && { file: { DataType: "String", StringValue: file } }),
      },
      ...(this.#isFifo && { MessageGroupId: this.group, MessageDeduplicationId: `${identity}-${index}` }),
    };
  }
}
