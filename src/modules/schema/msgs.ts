import type { Context } from "../../app/context.ts";
import { ChainError } from "../../app/errors.ts";
import { implement } from "../../app/service.ts";
import type { GroupKeeper } from "../../generated/group/keeper.ts";
import { maximumDefinitions } from "../../generated/schema/constants.ts";
import { invalidDefinition } from "../../generated/schema/errors.ts";
import { defineEvent, updateEvent } from "../../generated/schema/events.ts";
import { Msg } from "../../generated/weft/schema/v1/tx_pb.ts";
import { defineTerms, Linker } from "./definitions.ts";
import { terms } from "./state.ts";
import { definitionOf, kindOf, Terms, termUri } from "./terms.ts";
import { changeTexts } from "./texts.ts";

export function createMsgs(group: Pick<GroupKeeper, "requireAuthority">) {
  function ownerOf(context: Context, message: { owner: string; signers: string[] }): string {
    const owner = context.address(message.owner, "owner");
    const signers = message.signers.map((signer) => context.address(signer, "signer"));
    group.requireAuthority(context, owner, signers);
    return context.bech32(owner);
  }

  return implement(Msg, {
    define(context, message) {
      const owner = ownerOf(context, message);
      if (message.definitions.length === 0 || message.definitions.length > maximumDefinitions) {
        throw new ChainError(invalidDefinition, `a message has 1 to ${maximumDefinitions} definitions`);
      }
      const entries = message.definitions.map((definition) => ({ owner, definition }));
      const added = defineTerms(context, entries);
      for (const term of added)
        context.emit(defineEvent, { id: term.id, uri: term.uri, kind: kindOf(term), owner });
      return { ids: added.map(({ id }) => id), uris: added.map(({ uri }) => uri) };
    },

    updateTerm(context, message) {
      const added = message.addOptionalProperties;
      const known = new Terms(context);
      const uri = termUri(ownerOf(context, message), message.name);
      const term = known.require(uri, added.length > 0 ? "class" : undefined);
      const definition = definitionOf(term);
      definition.labels = changeTexts(definition.labels, message.labels);
      definition.comments = changeTexts(definition.comments, message.comments);
      if (definition.class && added.length > 0) {
        const optionalProperties = definition.class.optionalProperties.concat(added);
        definition.class = new Linker(context, known, term).linkMembers({
          ...definition.class,
          optionalProperties,
        });
      }
      terms.set(context, uri, term);
      context.emit(updateEvent, { id: term.id, uri });
      return {};
    },
  });
}
