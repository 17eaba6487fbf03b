// Small stand-ins for SQS, S3 and an RDF store. The interop suite uses moto and Fuseki.
import { hash } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";

/** Keeps the AWS SDK, here and in child processes, from real credentials: in variables, files or a metadata service. */
export function useDummyAwsCredentials() {
  for (const name of Object.keys(process.env)) if (name.startsWith("AWS_")) delete process.env[name];
  Object.assign(process.env, {
    AWS_ACCESS_KEY_ID: "dummy",
    AWS_SECRET_ACCESS_KEY: "dummy",
    AWS_REGION: "us-east-1",
    AWS_CONFIG_FILE: "/dev/null",
    AWS_SHARED_CREDENTIALS_FILE: "/dev/null",
    AWS_EC2_METADATA_DISABLED: "true",
  });
}

async function serve(world, double, answer) {
  const server = createServer(async (request, response) => {
    const body = await text(request);
    const [status, reply, headers] = double.down ? [403, "{}"] : answer(request, body);
    response.writeHead(status, headers).end(reply);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  world.cleanUp(() => server.close().closeAllConnections());
  return Object.assign(double, { url: `http://127.0.0.1:${server.address().port}` });
}

/** `refuse(message)` may give the failure of one entry of a batch. */
export function startQueue(world) {
  useDummyAwsCredentials();
  const queue = { messages: [], batches: [], objects: new Map(), refuse: () => undefined };
  return serve(world, queue, (request, body) => {
    if (request.method === "PUT") {
      queue.objects.set(request.url.split("?")[0], body);
      return [200, "", { etag: `"${hash("md5", body)}"` }];
    }
    const { Entries = [] } = JSON.parse(body);
    const answer = { Successful: [], Failed: [] };
    queue.batches.push(Entries);
    for (const entry of Entries) {
      const message = { ...JSON.parse(entry.MessageBody), entry };
      const failure = queue.refuse(message);
      if (failure) answer.Failed.push({ Id: entry.Id, ...failure });
      else answer.Successful.push({ Id: entry.Id, MD5OfMessageBody: hash("md5", entry.MessageBody) });
      if (!failure) queue.messages.push(message);
    }
    return [200, JSON.stringify(answer)];
  });
}

export function startBystander(world) {
  const bystander = { requests: 0 };
  return serve(world, bystander, () => [404, `${++bystander.requests}`]);
}

export async function startRdfStore(world) {
  const { Store } = await import("oxigraph");
  const double = { store: new Store(), refused: undefined };
  return serve(world, double, (request, body) => {
    if (request.url === "/query") return [200, double.store.query(body, { results_format: "json" })];
    if (double.refused && body.includes(double.refused)) return [400, "malformed"];
    double.store.update(body);
    return [204];
  });
}
