import { puppetCode } from "../../../features/support/ibc/puppet.ts";
import { packAny } from "../../../src/encoding/any.ts";
import { toBase64, toUtf8 } from "../../../src/encoding/binary.ts";
import { PinCodesProposalSchema } from "../../../src/generated/cosmwasm/wasm/v1/proposal_legacy_pb.ts";
import { Query } from "../../../src/generated/cosmwasm/wasm/v1/query_pb.ts";
import { Msg } from "../../../src/generated/cosmwasm/wasm/v1/tx_pb.ts";
import { AccessType } from "../../../src/generated/cosmwasm/wasm/v1/types_pb.ts";
import { Msg as Finschia } from "../../../src/generated/lbm/wasm/v1/tx_pb.ts";
import { Msg as Weft } from "../../../src/generated/weft/wasm/v1/tx_pb.ts";
import { puppet } from "../../../src/vm/fixtures/contracts.ts";
import { times } from "../random.ts";
import { pack } from "../signing.ts";
import { generator, recent, type World } from "../world.ts";
import { moneyGenerators } from "./money.ts";

/** Both do what their message says, and the second has a port. */
const codes = [puppet(), Buffer.from(await puppetCode(true), "base64")];
const everybody = { permission: AccessType.EVERYBODY };

export const json = (value: unknown): Uint8Array => toUtf8(JSON.stringify(value));

/** The message that has a contract send these. */
export const sending = (messages: readonly object[], replyOn = "never") => ({
  ok: { messages: messages.map((msg, id) => ({ id, msg, reply_on: replyOn })), attributes: [], events: [] },
});

export function contracts(world: World) {
  return world.events("instantiate").map(({ _contract_address: address }) => {
    const { admin = "", ibcPortId = "" } =
      world.query(Query.method.contractInfo, { address }).contractInfo ?? {};
    return { contract: address, admin, port: ibcPortId };
  });
}

const plainContract = (world: World) => world.random.pick(contracts(world).filter(({ port }) => !port));
const anyCode = (world: World) => world.random.pick(world.query(Query.method.codes, recent).codeInfos);

function administered(world: World) {
  const { admin, contract } = world.random.pick(contracts(world).filter(({ admin, port }) => admin && !port));
  return { sender: admin, contract };
}

function nestedMessage(world: World, contract: string, depth: number): object {
  const { random } = world;
  if (depth > 0 && random.oneIn(2)) {
    const callee = plainContract(world).contract;
    const msg = toBase64(json(deed(world, callee, depth - 1)));
    return { wasm: { execute: { contract_addr: callee, msg, funds: [] } } };
  }
  // Another module's message, in the contract's name if it pays from an address.
  const borrowed = { ...random.pick(moneyGenerators).make(world), fromAddress: contract, creator: contract };
  const { typeUrl, value } = pack(world, borrowed);
  return random.pick([
    { bank: { send: { to_address: world.actor(), amount: [world.coin(50)] } } },
    { bank: { burn: { amount: [world.coin(50)] } } },
    { any: { type_url: typeUrl, value: toBase64(value) } },
  ]);
}

function deed(world: World, contract: string, depth = 2): object {
  const { random } = world;
  if (random.oneIn(2)) {
    const messages = times(random.integer(0, 2), () => nestedMessage(world, contract, depth));
    return sending(messages, random.pick(["never", "always", "success", "error"]));
  }
  return random.pick<object>([
    { store: random.text() },
    { error: random.text() },
    { ask: { bank: { all_balances: { address: world.actor() } } } },
    { ask: { wasm: { contract_info: { contract_addr: contract } } } },
    { ask: { wasm: { smart: { contract_addr: contract, msg: toBase64(json({ call: 0 })) } } } },
    { [random.pick(["taint", "float", "recurse", "pointer", "miss", "unreachable"])]: 0 },
  ]);
}

const quiet = json(sending([]));

const creation = (world: World) => ({
  admin: world.actor(),
  label: world.random.word(),
  msg: quiet,
  funds: [world.coin(5000)],
});

const upload = (world: World) => ({
  wasmByteCode: world.random.pick(codes),
  instantiatePermission: everybody,
});

function withUploaders(world: World) {
  const addresses = [world.stranger()];
  return { authority: world.authority, addresses };
}

export const wasmGenerators = [
  generator(Msg.method.storeCode, (world) => ({ sender: world.actor(), ...upload(world) }), 1),
  generator(Msg.method.instantiateContract, (world) => ({
    ...{ sender: world.actor(), codeId: anyCode(world).codeId },
    ...creation(world),
  })),
  generator(Msg.method.instantiateContract2, (world, random) => ({
    ...{
      sender: world.actor(),
      codeId: anyCode(world).codeId,
      salt: random.bytes(4),
      fixMsg: random.oneIn(2),
    },
    ...creation(world),
  })),
  generator(
    Msg.method.executeContract,
    (world) => {
      const { contract } = plainContract(world);
      return { sender: world.actor(), contract, msg: json(deed(world, contract)), funds: [world.coin()] };
    },
    24,
  ),
  generator(Msg.method.migrateContract, (world) => ({
    ...administered(world),
    codeId: anyCode(world).codeId,
    msg: quiet,
  })),
  generator(Msg.method.updateAdmin, (world) => ({ ...administered(world), newAdmin: world.actor() })),
  generator(Msg.method.clearAdmin, administered, 1),
  generator(Msg.method.updateContractLabel, (world, random) => ({
    ...administered(world),
    newLabel: random.word(),
  })),
  generator(Msg.method.updateInstantiateConfig, (world) => {
    const { creator, codeId } = anyCode(world);
    const newInstantiatePermission = {
      permission: AccessType.ANY_OF_ADDRESSES,
      addresses: [...world.actors],
    };
    return { sender: creator, codeId, newInstantiatePermission };
  }),
  generator(
    Msg.method.storeAndInstantiateContract,
    (world) => ({ authority: world.actor(), ...upload(world), ...creation(world) }),
    1,
  ),
  generator(
    Finschia.method.storeCodeAndInstantiateContract,
    (world) => ({ sender: world.actor(), ...upload(world), ...creation(world) }),
    1,
  ),
  generator(
    Msg.method.storeAndMigrateContract,
    (world) => {
      const { sender, contract } = administered(world);
      return { authority: sender, contract, wasmByteCode: codes[0], msg: quiet };
    },
    1,
  ),
  generator(Msg.method.sudoContract, (world) => {
    const { contract } = plainContract(world);
    return { authority: world.authority, contract, msg: json(deed(world, contract)) };
  }),
  generator(Msg.method.pinCodes, (world) => ({
    authority: world.authority,
    codeIds: [anyCode(world).codeId],
  })),
  generator(Msg.method.unpinCodes, (world) => ({
    authority: world.authority,
    codeIds: [anyCode(world).codeId],
  })),
  generator(Msg.method.updateParams, ({ authority, actors }, random) => {
    const listed = { permission: AccessType.ANY_OF_ADDRESSES, addresses: [...actors] };
    const codeUploadAccess = random.oneIn(3) ? everybody : listed;
    return { authority, params: { codeUploadAccess, instantiateDefaultPermission: AccessType.EVERYBODY } };
  }),
  generator(Msg.method.addCodeUploadParamsAddresses, withUploaders, 2),
  generator(Msg.method.removeCodeUploadParamsAddresses, withUploaders, 2),
  generator(Weft.method.executeProposal, (world) => ({
    authority: world.authority,
    content: packAny(PinCodesProposalSchema, {
      title: "Pin",
      description: "Pin",
      codeIds: [anyCode(world).codeId],
    }),
  })),
  generator(Weft.method.importContract, (world) => ({ address: world.actor() }), 1),
];
