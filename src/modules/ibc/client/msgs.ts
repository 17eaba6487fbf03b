import { equals } from "@bufbuild/protobuf";
import type { Context } from "../../../app/context.ts";
import { ChainError } from "../../../app/errors.ts";
import type { ModuleEnvironment } from "../../../app/module.ts";
import { type Implementation, implement } from "../../../app/service.ts";
import { typeUrlOf } from "../../../encoding/any.ts";
import { compareHeights, formatHeight, zeroHeight } from "../../../encoding/ibc-height.ts";
import { Msg } from "../../../generated/ibc/core/client/v1/tx_pb.ts";
import { clientNeedsNoRecovery, invalidSubstitute, substituteTooLow } from "../../../generated/ibc/errors.ts";
import { createClientEvent, recoverClientEvent } from "../../../generated/ibc/events.ts";
import {
  ClientStateSchema,
  ConsensusStateSchema,
  HeaderSchema,
  MisbehaviourSchema,
} from "../../../generated/ibc/lightclients/tendermint/v1/tendermint_pb.ts";
import { announce } from "../announce.ts";
import { clientNumbers, clientTypes, trustFloors } from "../state.ts";
import { checkClientState, checkConsensusState } from "./checks.ts";
import {
  clientType,
  findClient,
  requireActiveClient,
  requireConsensusState,
  saveClient,
  saveConsensusState,
  statusOf,
  unpack,
} from "./records.ts";
import { applyHeader, applyMisbehaviour } from "./update.ts";

function recover(context: Context, id: string, substituteId: string): void {
  const subject = findClient(context, id);
  const status = statusOf(context, subject);
  if (!subject || status === "Active")
    throw new ChainError(clientNeedsNoRecovery, `the status of ${id} is ${status}`);
  const substitute = requireActiveClient(context, substituteId).state;
  const { chainId, trustingPeriod, latestHeight = zeroHeight } = substitute;
  if (compareHeights(latestHeight, subject.state.latestHeight) <= 0) {
    throw new ChainError(
      substituteTooLow,
      `the substitute must be past ${formatHeight(subject.state.latestHeight)}`,
    );
  }
  const { allowUpdateAfterExpiry, allowUpdateAfterMisbehaviour } = substitute;
  const state = { ...subject.state, chainId, trustingPeriod, latestHeight, frozenHeight: zeroHeight };
  if (
    !equals(ClientStateSchema, { ...state, allowUpdateAfterExpiry, allowUpdateAfterMisbehaviour }, substitute)
  ) {
    throw new ChainError(invalidSubstitute, "only its chain id, trusting period and height may differ");
  }
  saveClient(context, { id, state });
  saveConsensusState(context, id, latestHeight, requireConsensusState(context, substituteId, latestHeight));
  if (status === "Frozen") trustFloors.set(context, id, latestHeight);
  announce(context, "client", recoverClientEvent, { subject_client_id: id, client_type: clientType });
}

export function createClientMsgs(
  requireAuthority: ModuleEnvironment<unknown>["requireAuthority"],
): Implementation {
  return implement(
    Msg,
    {
      createClient(context, message) {
        const id = `${clientType}-${clientNumbers.next(context)}`;
        const state = unpack(ClientStateSchema, message.clientState);
        clientTypes.set(context, id, clientType);
        saveClient(context, { id, state });
        saveConsensusState(
          context,
          id,
          state.latestHeight,
          unpack(ConsensusStateSchema, message.consensusState),
        );
        requireActiveClient(context, id);
        announce(context, "client", createClientEvent, {
          client_id: id,
          client_type: clientType,
          consensus_height: formatHeight(state.latestHeight),
        });
        return { clientId: id };
      },

      updateClient(context, { clientId, clientMessage }) {
        const client = requireActiveClient(context, clientId);
        if (clientMessage?.typeUrl === typeUrlOf(MisbehaviourSchema)) {
          applyMisbehaviour(context, client, unpack(MisbehaviourSchema, clientMessage));
        } else {
          applyHeader(context, client, unpack(HeaderSchema, clientMessage));
        }
        return {};
      },

      submitMisbehaviour(context, { clientId, misbehaviour }) {
        applyMisbehaviour(
          context,
          requireActiveClient(context, clientId),
          unpack(MisbehaviourSchema, misbehaviour),
        );
        return {};
      },

      recoverClient(context, { signer, subjectClientId, substituteClientId }) {
        requireAuthority(context, signer);
        recover(context, subjectClientId, substituteClientId);
        return {};
      },
    },
    {
      createClient(_context, { clientState, consensusState }) {
        checkClientState(unpack(ClientStateSchema, clientState));
        checkConsensusState(unpack(ConsensusStateSchema, consensusState));
      },
    },
  );
}
