import { toBinary } from "@bufbuild/protobuf";
import { equalBytes, toHex } from "../encoding/binary.ts";
import { type ValidatorUpdate, ValidatorUpdateSchema } from "../generated/tendermint/abci/types_pb.ts";
import { type ConsensusParams, ConsensusParamsSchema } from "../generated/tendermint/types/params_pb.ts";
import {
  ChainSettingsSchema,
  LastBlockSchema,
  ValidatorSetSchema,
} from "../generated/weft/chain/v1/chain_pb.ts";
import { State, type StoreSource, values } from "../store/collections/index.ts";

/** What the application itself keeps, apart from any module. */
export const consensusState = new State("consensus");
export const chainSettings = consensusState.item(1, "settings", values.message(ChainSettingsSchema));
export const lastBlock = consensusState.item(2, "last_block", values.message(LastBlockSchema));
const validatorSet = consensusState.item(3, "validators", values.message(ValidatorSetSchema));
const consensusParams = consensusState.item("Consensus", "params", values.message(ConsensusParamsSchema));

/** Whatever a block changes here, the application reports to the consensus engine at its end. */
export interface ConsensusKeeper {
  params(source: StoreSource): ConsensusParams;
  setParams(source: StoreSource, params: ConsensusParams): void;
  validators(source: StoreSource): ValidatorUpdate[];
  /** Replaces the whole set. */
  setValidators(source: StoreSource, validators: ValidatorUpdate[]): void;
}

export const consensusKeeper: ConsensusKeeper = {
  params: (source) => consensusParams.require(source),
  setParams: (source, params) => consensusParams.set(source, params),
  validators: (source) => validatorSet.require(source).validators,
  setValidators: (source, validators) => validatorSet.set(source, { validators }),
};

const identity = (validator: ValidatorUpdate): string =>
  toHex(toBinary(ValidatorUpdateSchema, { ...validator, power: 0n }));

/** The updates that turn one validator set into another. A power of zero removes a validator. */
export function validatorChanges(before: ValidatorUpdate[], after: ValidatorUpdate[]): ValidatorUpdate[] {
  const powers = new Map(before.map((validator) => [identity(validator), validator.power]));
  const remaining = new Set(after.map(identity));
  return [
    ...after.filter((validator) => powers.get(identity(validator)) !== validator.power),
    ...before
      .filter((validator) => !remaining.has(identity(validator)))
      .map((left) => ({ ...left, power: 0n })),
  ];
}

export const sameParams = (left: ConsensusParams, right: ConsensusParams): boolean =>
  equalBytes(toBinary(ConsensusParamsSchema, left), toBinary(ConsensusParamsSchema, right));
