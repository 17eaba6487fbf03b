import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import type { Address } from "../../encoding/address.ts";
import { typeUrlOf } from "../../encoding/any.ts";
import { maxCapabilityBytes, maxCredentialIdLength } from "../../generated/action/constants.ts";
import { invalidCapability, unknownKind } from "../../generated/action/errors.ts";
import type { CapabilityKind } from "../../generated/action/keeper.ts";
import { MsgIssueCredentialSchema, MsgSendSchema } from "../../generated/weft/action/v1/tx_pb.ts";

export interface Capability {
  /** In its one spelling. */
  readonly id: string;
  readonly owner?: Address;
}

function splitAtSlash(text: string): [head: string, rest: string] {
  const slash = text.indexOf("/");
  return slash < 0 ? [text, ""] : [text.slice(0, slash), text.slice(slash + 1)];
}

const accountOf = (context: Context, text: string): Address =>
  context.address(text, "account in the capability");

const sendKind: CapabilityKind = {
  type: "send",
  accepts: [MsgSendSchema],
  check: (context, parameters) => context.bech32(accountOf(context, parameters)),
  owner: accountOf,
};

/** An address prefix may hold a slash, and a credential id may not. */
function splitCredential(parameters: string): [issuer: string, credentialId: string] {
  const slash = parameters.lastIndexOf("/");
  return slash < 0 ? [parameters, ""] : [parameters.slice(0, slash), parameters.slice(slash + 1)];
}

export function checkCredentialId(id: string): void {
  if (id.length <= maxCredentialIdLength && /^[\w.-]+$/.test(id)) return;
  throw new ChainError(
    invalidCapability,
    `a credential id is 1 to ${maxCredentialIdLength} letters, digits, dots, dashes and underscores`,
  );
}

const credentialKind: CapabilityKind = {
  type: "credential",
  accepts: [MsgIssueCredentialSchema],
  check(context, parameters) {
    const [issuer, id] = splitCredential(parameters);
    checkCredentialId(id);
    return `${context.bech32(accountOf(context, issuer))}/${id}`;
  },
  owner: (context, parameters) => accountOf(context, splitCredential(parameters)[0]),
};

/** The kinds of capability that one chain knows. */
export class Kinds {
  readonly #kinds = new Map([sendKind, credentialKind].map((kind) => [kind.type, kind]));

  get all(): CapabilityKind[] {
    return [...this.#kinds.values()];
  }

  register(kind: CapabilityKind): void {
    if (this.#kinds.has(kind.type)) throw new Error(`two kinds of capability are named ${kind.type}`);
    this.#kinds.set(kind.type, kind);
  }

  accepts(typeUrl: string): boolean {
    return this.all.some((kind) => kind.accepts.some((schema) => typeUrlOf(schema) === typeUrl));
  }

  read(context: Context, id: string): Capability {
    if (Buffer.byteLength(id) > maxCapabilityBytes || id.includes("\0")) {
      throw new ChainError(invalidCapability, `an id has at most ${maxCapabilityBytes} bytes, and no NUL`);
    }
    const [type, text] = splitAtSlash(id);
    const kind = this.#kinds.get(type);
    if (!kind)
      throw new ChainError(unknownKind, `"${type}" is none of ${[...this.#kinds.keys()].join(", ")}`);
    if (text === "") throw new ChainError(invalidCapability, `"${id}" lacks a slash and parameters`);
    const parameters = kind.check(context, text);
    return { id: `${type}/${parameters}`, owner: kind.owner?.(context, parameters) };
  }
}
