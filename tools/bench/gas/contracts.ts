import { gzipSync } from "node:zlib";
import { create } from "@bufbuild/protobuf";
import { toBase64 } from "../../../src/encoding/binary.ts";
import {
  MsgExecuteContractSchema,
  MsgStoreCodeSchema,
} from "../../../src/generated/cosmwasm/wasm/v1/tx_pb.ts";
import { MsgStoreCodeAndInstantiateContractSchema } from "../../../src/generated/lbm/wasm/v1/tx_pb.ts";
import { puppet, realContract, withMigrateVersion } from "../../../src/vm/fixtures/contracts.ts";
import { json, sending } from "../../simulate/generators/wasm.ts";
import { times } from "../../simulate/random.ts";
import { sign } from "../../simulate/signing.ts";
import { gas, type Rig } from "./rig.ts";

const inherited = true;

async function instantiate(rig: Rig) {
  const sender = rig.signer;
  const creation = create(MsgStoreCodeAndInstantiateContractSchema, {
    sender,
    wasmByteCode: puppet(),
    label: "puppet",
    msg: json(sending([])),
  });
  const { _contract_address: contract } = await rig.send([creation], "instantiate");
  return {
    contract,
    execute: (message: object) => create(MsgExecuteContractSchema, { sender, contract, msg: json(message) }),
  };
}

/** The measure of everything else. */
export async function busyLoop(rig: Rig): Promise<number> {
  const { execute } = await instantiate(rig);
  return rig.time("a contract's busy loop", [execute({ loop: 0 })], {
    inherited,
    gas: 3_000_000n,
    fails: /out of gas/,
  });
}

export async function contracts(rig: Rig): Promise<void> {
  const { contract, execute } = await instantiate(rig);
  const call = {
    wasm: { execute: { contract_addr: contract, msg: toBase64(json(sending([]))), funds: [] } },
  };
  await rig.time("200 calls between contracts", [execute(sending(times(200, () => call)))], { inherited });
  const spoilt = { bank: { burn: { amount: [] } } };
  await rig.time(
    "200 failing submessages, with replies",
    [
      execute(
        sending(
          times(200, () => spoilt),
          "error",
        ),
      ),
    ],
    { inherited },
  );
  const upload = (round: number) => {
    // Another checksum each time, so that nothing is cached.
    const wasmByteCode = gzipSync(withMigrateVersion(realContract("cw20-base"), `${round + 1}`));
    return sign(rig.world, [create(MsgStoreCodeSchema, { sender: rig.signer, wasmByteCode })], { gas });
  };
  await rig.timeBytes("an upload of cw20-base", upload, { inherited });
}
