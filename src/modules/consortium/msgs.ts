import { ChainError } from "../../app/errors.ts";
import type { ModuleEnvironment } from "../../app/module.ts";
import { type Implementation, implement } from "../../app/service.ts";
import { toBase64 } from "../../encoding/binary.ts";
import { heightPassed, noUpgrade } from "../../generated/consortium/errors.ts";
import * as events from "../../generated/consortium/events.ts";
import { Msg } from "../../generated/weft/consortium/v1/tx_pb.ts";
import { changeParams } from "./consensus-params.ts";
import { scheduledUpgrade } from "./state.ts";
import { checkUpgrade } from "./upgrades.ts";
import { changeValidators } from "./validators.ts";

export function createMsgs({ consensus, requireAuthority }: ModuleEnvironment<unknown>): Implementation {
  return implement(Msg, {
    updateValidators(context, { authority, validators }) {
      requireAuthority(context, authority);
      const allowedTypes = consensus.params(context).validator?.pubKeyTypes ?? [];
      consensus.setValidators(
        context,
        changeValidators(consensus.validators(context), validators, allowedTypes),
      );
      for (const { publicKey, power } of validators) {
        context.emit(events.updateValidatorEvent, { public_key: toBase64(publicKey), power });
      }
      return {};
    },

    updateConsensusParams(context, message) {
      requireAuthority(context, message.authority);
      const params = changeParams(consensus.params(context), message);
      consensus.setParams(context, params);
      context.emit(events.updateConsensusParamsEvent, {
        max_bytes: params.block?.maxBytes,
        max_gas: params.block?.maxGas,
      });
      return {};
    },

    scheduleUpgrade(context, { authority, name, height, info }) {
      requireAuthority(context, authority);
      checkUpgrade(context, { name, info });
      if (height <= context.block.height) {
        throw new ChainError(heightPassed, `${height} is not after ${context.block.height}`);
      }
      scheduledUpgrade.set(context, { name, height, info });
      context.emit(events.scheduleUpgradeEvent, { name, height });
      return {};
    },

    cancelUpgrade(context, { authority }) {
      requireAuthority(context, authority);
      const upgrade = scheduledUpgrade.get(context);
      if (!upgrade) throw new ChainError(noUpgrade);
      scheduledUpgrade.delete(context);
      context.emit(events.cancelUpgradeEvent, { name: upgrade.name });
      return {};
    },
  });
}
