import type { JsonValue } from "@bufbuild/protobuf";
import { parseNodeUrl } from "../../client/rpc.ts";
import { parseJson } from "../../encoding/json-text.ts";
import { messageOf, UserError } from "../../encoding/user-error.ts";
import { Query, type QueryStatusResponse } from "../../generated/weft/index/v1/query_pb.ts";
import { obtainToken } from "../../indexer/token.ts";
import { Home } from "../../node/home.ts";
import { homeOf } from "../flags.ts";
import { Session } from "../session.ts";

/** A running node's indexes: the RPC gives their status, and with it the REST port that serves the rest. */
export class IndexSession extends Session {
  async status(): Promise<QueryStatusResponse> {
    return (await this.connection()).query(Query.method.status, {});
  }

  /** Posts to a path on the REST port, and gives the answer's text. */
  async post(path: string, body: string, headers: (url: URL) => Record<string, string>): Promise<string> {
    const url = new URL(`${await this.#rest()}${path}`);
    const response = await fetch(url, { method: "POST", body, headers: headers(url) }).catch((error) => {
      throw new UserError(
        `cannot reach the node's REST server at ${url.origin}: ${messageOf(error.cause ?? error)}`,
      );
    });
    const text = await response.text();
    if (!response.ok)
      throw new UserError(
        text
          .trim()
          .replace(/\s*\n\s*/g, " ")
          .slice(0, 1000),
      );
    return text;
  }

  async manage(action: "sql" | "rebuild", request: object = {}): Promise<JsonValue> {
    const text = await this.post(`/index/${action}`, JSON.stringify(request), ({ hostname }) => {
      const isLocal = /^(localhost|127\.[\d.]+|\[::1\]|0\.0\.0\.0)$/.test(hostname);
      const token = isLocal ? obtainToken(new Home(homeOf(this.flags)).data) : undefined;
      return { "content-type": "application/json", ...(token && { authorization: `Bearer ${token}` }) };
    });
    return parseJson(text, "the node's answer");
  }

  async #rest(): Promise<string> {
    if (this.flags.rest) return parseNodeUrl(this.flags.rest).href.replace(/\/$/, "");
    const { restPort } = await this.status();
    if (restPort === 0)
      throw new UserError("the node has no REST server on a TCP port; set api.enable and api.address");
    return `http://${parseNodeUrl(this.flags.node ?? this.settings.node ?? "127.0.0.1").hostname}:${restPort}`;
  }
}
