import type { Context } from "../../../app/context.ts";
import { ChainError } from "../../../app/errors.ts";
import { invalidRequest } from "../../../generated/core/errors.ts";
import {
  type ConnectionEnd,
  type Counterparty,
  type Params,
  State,
} from "../../../generated/ibc/core/connection/v1/connection_pb.ts";
import {
  connectionNotFound,
  invalidConnectionCounterparty,
  invalidConnectionState,
} from "../../../generated/ibc/errors.ts";
import { checkIdentifier } from "../identifiers.ts";
import { clientConnections, connectionParams, connections } from "../state.ts";

const maximumPrefixBytes = 256;

/** A stored end always names the other side. */
export type Connection = ConnectionEnd & { counterparty: Counterparty };

export function checkCounterparty(counterparty: Counterparty | undefined): Counterparty {
  const prefixBytes = counterparty?.prefix?.keyPrefix.length ?? 0;
  if (!counterparty || prefixBytes === 0 || prefixBytes > maximumPrefixBytes) {
    const detail = `its prefix, the name of its IBC store, has 1 to ${maximumPrefixBytes} bytes`;
    throw new ChainError(invalidConnectionCounterparty, detail);
  }
  checkIdentifier("client", counterparty.clientId);
  if (counterparty.connectionId !== "") checkIdentifier("connection", counterparty.connectionId);
  return counterparty;
}

export function requireConnection(context: Context, id: string, state?: State): Connection {
  checkIdentifier("connection", id);
  const connection = connections.get(context, id);
  if (!connection) throw new ChainError(connectionNotFound, id);
  if (state !== undefined && connection.state !== state) {
    throw new ChainError(invalidConnectionState, `${id} is ${State[connection.state]}, not ${State[state]}`);
  }
  return connection as Connection;
}

export function addConnection(context: Context, number: bigint, connection: ConnectionEnd): string {
  const id = `connection-${number}`;
  connections.set(context, id, connection);
  clientConnections.set(context, [connection.clientId, number], id);
  return id;
}

export function saveConnectionParams(context: Context, params: Params | undefined): void {
  if (!params?.maxExpectedTimePerBlock) {
    throw new ChainError(invalidRequest, "max_expected_time_per_block must be above zero");
  }
  connectionParams.set(context, params);
}
