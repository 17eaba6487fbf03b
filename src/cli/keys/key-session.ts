import { AnySchema } from "@bufbuild/protobuf/wkt";
import type { KeyRecord } from "../../client/keyring.ts";
import { encodeBech32 } from "../../encoding/address.ts";
import { toProtoJson } from "../../encoding/proto-json.ts";
import { UserError } from "../../encoding/user-error.ts";
import type { Key } from "../key-finder.ts";
import { Session } from "../session.ts";

export class KeySession extends Session {
  #usesDevelopmentChain = false;

  override async isDevelopment(): Promise<boolean> {
    this.#usesDevelopmentChain = await super.isDevelopment();
    return this.#usesDevelopmentChain;
  }

  /** Keys belong to their home, so a node that merely happens to run does not choose their prefix. */
  protected override async knownPrefix(): Promise<string | undefined> {
    const { addressPrefix, node } = this.flags;
    return node || this.#usesDevelopmentChain ? super.knownPrefix() : (addressPrefix ?? this.settings.prefix);
  }

  async describe({ name, type, addressBytes, publicKey }: Omit<Key, "privateKey">) {
    const pubkey = JSON.stringify(toProtoJson(AnySchema, await publicKey(), this.registry));
    return { name, type, address: encodeBech32(await this.prefix(), addressBytes), pubkey };
  }

  async storedKey(text: string): Promise<KeyRecord> {
    const keys = await this.keys();
    const { name } = await keys.require(text, "name");
    const record = keys.keyring.find(name);
    if (!record) throw new UserError(`${name} is a development account, which no keyring holds`);
    return record;
  }
}
