import type { DescMethod, MessageInitShape, MessageShape } from "@bufbuild/protobuf";
import type { Command } from "commander";
import { parseOptionalInteger, refuse } from "./arguments.ts";
import type { Cli } from "./cli.ts";
import { addQueryFlags } from "./flags.ts";
import { type Action, Session, withSession } from "./session.ts";

export class QuerySession extends Session {
  /** Runs a query at `--height`. */
  async query<Method extends DescMethod>(
    method: Method,
    request: MessageInitShape<Method["input"]>,
  ): Promise<MessageShape<Method["output"]>> {
    const height = parseOptionalInteger(this.flags.height, "--height");
    if (height && height >= 2n ** 63n) refuse("--height", "a block's height", this.flags.height);
    return (await this.connection()).query(method, request, { height });
  }
}

/** Adds a command that reads from a node, with the usual flags. `usage` is such as "code <id>". */
export function addQueryCommand(
  parent: Command,
  cli: Cli,
  usage: string,
  summary: string,
  action: Action<QuerySession>,
): Command {
  return withSession(
    addQueryFlags(parent.command(usage).description(summary)),
    (flags) => new QuerySession(cli, flags),
    action,
  );
}
