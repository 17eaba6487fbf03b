import { type DescMessage, fromBinary } from "@bufbuild/protobuf";
import { type Any, AnySchema } from "@bufbuild/protobuf/wkt";
import { packAny, typeUrlOf } from "../../encoding/any.ts";
import { encodeMessage } from "../../encoding/encode-message.ts";
import { UserError } from "../../encoding/user-error.ts";
import type { Account } from "../../generated/auth/keeper.ts";
import {
  type BaseAccount,
  BaseAccountSchema,
  ModuleAccountSchema,
} from "../../generated/cosmos/auth/v1beta1/auth_pb.ts";
import {
  ContinuousVestingAccountSchema,
  DelayedVestingAccountSchema,
  PeriodicVestingAccountSchema,
  PermanentLockedAccountSchema,
} from "../../generated/cosmos/vesting/v1beta1/vesting_pb.ts";
import { type ValueCodec, values } from "../../store/collections/index.ts";

const schemas = new Map<string, DescMessage>(
  [
    BaseAccountSchema,
    ModuleAccountSchema,
    ContinuousVestingAccountSchema,
    DelayedVestingAccountSchema,
    PeriodicVestingAccountSchema,
    PermanentLockedAccountSchema,
  ].map((schema) => [typeUrlOf(schema), schema]),
);

function schemaOf(typeUrl: string): DescMessage {
  const schema = schemas.get(typeUrl);
  if (!schema) throw new UserError(`${typeUrl} is no kind of account`);
  return schema;
}

export const packAccount = (account: Account): Any => packAny(schemaOf(`/${account.$typeName}`), account);
export const unpackAccount = ({ typeUrl, value }: Any): Account =>
  fromBinary(schemaOf(typeUrl), value) as Account;

export const accountCodec: ValueCodec<Account> = values.shared<Account, Account>(
  {
    encode: (account) => encodeMessage(AnySchema, packAccount(account)),
    decode: (bytes) => unpackAccount(fromBinary(AnySchema, bytes)),
    json: (account, writer) => writer.message(AnySchema, packAccount(account)),
  },
  (account) => account,
);

export function baseOf(account: Account): BaseAccount {
  if (account.$typeName === "cosmos.auth.v1beta1.BaseAccount") return account;
  const isModule = account.$typeName === "cosmos.auth.v1beta1.ModuleAccount";
  const base = isModule ? account.baseAccount : account.baseVestingAccount?.baseAccount;
  if (!base) throw new UserError(`a ${account.$typeName} needs a base_account`);
  return base;
}

/** A copy of any account with its base changed. */
export function withBase(account: Account, changes: Partial<BaseAccount>): Account {
  const baseAccount = { ...baseOf(account), ...changes };
  if (account.$typeName === "cosmos.auth.v1beta1.BaseAccount") return baseAccount;
  if (account.$typeName === "cosmos.auth.v1beta1.ModuleAccount") return { ...account, baseAccount };
  const { baseVestingAccount } = account;
  return { ...account, baseVestingAccount: baseVestingAccount && { ...baseVestingAccount, baseAccount } };
}
