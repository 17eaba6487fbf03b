import type { Connection } from "../../client/connection.ts";
import { UserError } from "../../encoding/user-error.ts";
import type { Session } from "../session.ts";

export async function requireDevelopment(session: Session): Promise<Connection> {
  const connection = await session.connection();
  if (await connection.isDevelopment()) return connection;
  throw new UserError(
    `this needs a chain started with \`${session.cli.chain.name} dev\`, and the node is not one`,
  );
}
