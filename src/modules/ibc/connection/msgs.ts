import { create } from "@bufbuild/protobuf";
import type { Context } from "../../../app/context.ts";
import { ChainError } from "../../../app/errors.ts";
import type { EventDefinition } from "../../../app/events.ts";
import type { ModuleEnvironment } from "../../../app/module.ts";
import { type Implementation, implement } from "../../../app/service.ts";
import { toUtf8 } from "../../../encoding/binary.ts";
import type { Height } from "../../../generated/ibc/core/client/v1/client_pb.ts";
import {
  type ConnectionEnd,
  ConnectionEndSchema,
  State,
  type Version,
} from "../../../generated/ibc/core/connection/v1/connection_pb.ts";
import { Msg } from "../../../generated/ibc/core/connection/v1/tx_pb.ts";
import { invalidConnectionCounterparty } from "../../../generated/ibc/errors.ts";
import {
  connectionOpenAckEvent,
  connectionOpenConfirmEvent,
  connectionOpenInitEvent,
  connectionOpenTryEvent,
} from "../../../generated/ibc/events.ts";
import { announce } from "../announce.ts";
import { requireActiveClient } from "../client/records.ts";
import { checkIdentifier } from "../identifiers.ts";
import { connectionNumbers, connections, state } from "../state.ts";
import {
  addConnection,
  type Connection,
  checkCounterparty,
  requireConnection,
  saveConnectionParams,
} from "./records.ts";
import { RemoteState } from "./remote-state.ts";
import { pickVersion, requireOffered, supportedVersion } from "./versions.ts";

/** Checks that the other end mirrors this one. `id` is this end's, as far as the other knows it. */
function verifyOtherEnd(
  context: Context,
  connection: Connection,
  expected: { id: string; state: State; versions?: Version[] },
  proof: Uint8Array,
  proofHeight: Height | undefined,
): void {
  const { clientId, counterparty, delayPeriod, versions } = connection;
  checkIdentifier("connection", counterparty.connectionId);
  const mirror = {
    clientId: counterparty.clientId,
    versions: expected.versions ?? versions,
    state: expected.state,
    counterparty: { clientId, connectionId: expected.id, prefix: { keyPrefix: toUtf8(state.name) } },
    delayPeriod,
  };
  new RemoteState(context, connection, proofHeight).verify(
    connections,
    counterparty.connectionId,
    mirror,
    proof,
  );
}

function announceStep(context: Context, event: EventDefinition, id: string, connection: ConnectionEnd): void {
  announce(context, "connection", event, {
    connection_id: id,
    client_id: connection.clientId,
    counterparty_client_id: connection.counterparty?.clientId,
    counterparty_connection_id: connection.counterparty?.connectionId,
  });
}

export function createConnectionMsgs(
  requireAuthority: ModuleEnvironment<unknown>["requireAuthority"],
): Implementation {
  return implement(Msg, {
    connectionOpenInit(context, { clientId, counterparty, version, delayPeriod }) {
      if (checkCounterparty(counterparty).connectionId !== "") {
        throw new ChainError(invalidConnectionCounterparty, "it has no connection id yet");
      }
      const versions = [requireOffered([supportedVersion], version ?? supportedVersion)];
      requireActiveClient(context, clientId);
      const connection = create(ConnectionEndSchema, {
        clientId,
        versions,
        state: State.INIT,
        counterparty,
        delayPeriod,
      });
      const id = addConnection(context, connectionNumbers.next(context), connection);
      announceStep(context, connectionOpenInitEvent, id, connection);
      return {};
    },

    connectionOpenTry(context, message) {
      const { clientId, counterpartyVersions, delayPeriod } = message;
      const versions = [pickVersion(counterpartyVersions)];
      const connection = {
        ...create(ConnectionEndSchema, { clientId, versions, state: State.TRYOPEN, delayPeriod }),
        counterparty: checkCounterparty(message.counterparty),
      };
      const expected = { id: "", state: State.INIT, versions: counterpartyVersions };
      verifyOtherEnd(context, connection, expected, message.proofInit, message.proofHeight);
      const id = addConnection(context, connectionNumbers.next(context), connection);
      announceStep(context, connectionOpenTryEvent, id, connection);
      return {};
    },

    connectionOpenAck(
      context,
      { connectionId: id, counterpartyConnectionId, version, proofTry, proofHeight },
    ) {
      const connection = requireConnection(context, id, State.INIT);
      connection.versions = [requireOffered(connection.versions, version)];
      connection.counterparty.connectionId = counterpartyConnectionId;
      verifyOtherEnd(context, connection, { id, state: State.TRYOPEN }, proofTry, proofHeight);
      connections.set(context, id, { ...connection, state: State.OPEN });
      announceStep(context, connectionOpenAckEvent, id, connection);
      return {};
    },

    connectionOpenConfirm(context, { connectionId: id, proofAck, proofHeight }) {
      const connection = requireConnection(context, id, State.TRYOPEN);
      verifyOtherEnd(context, connection, { id, state: State.OPEN }, proofAck, proofHeight);
      connections.set(context, id, { ...connection, state: State.OPEN });
      announceStep(context, connectionOpenConfirmEvent, id, connection);
      return {};
    },

    updateConnectionParams(context, { signer, params }) {
      requireAuthority(context, signer);
      saveConnectionParams(context, params);
      return {};
    },
  });
}
