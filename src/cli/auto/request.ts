import { type DescField, type DescMethod, getOption, type Message, ScalarType } from "@bufbuild/protobuf";
import { reflect } from "@bufbuild/protobuf/reflect";
import { type Command, Option } from "commander";
import { findFieldPath } from "../../encoding/proto-json-reader.ts";
import { UserError } from "../../encoding/user-error.ts";
import { signer } from "../../generated/cosmos/msg/v1/msg_pb.ts";
import { argument, command as commandOptions } from "../../generated/weft/cli/v1/options_pb.ts";
import { collect } from "../arguments.ts";
import { findOption } from "../command-tree.ts";
import { plainSwitch } from "../flags.ts";
import type { Session } from "../session.ts";
import { placeholderOf, setArgument } from "./values.ts";

export const kebabCase = (name: string): string =>
  name.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|_/g, "-").toLowerCase();

/** A flag or a positional argument, and the field that it fills. */
interface Input {
  readonly name: string;
  readonly path: readonly DescField[];
  read(): string | string[] | boolean | undefined;
}

const nameOf = (field: DescField): string => getOption(field, argument).name || kebabCase(field.name);

function addPositional(command: Command, method: DescMethod, entry: string, index: number): Input {
  const [, fieldName, suffix] = /^(.*?)(\?|\.\.\.)?$/.exec(entry) ?? [];
  const path = findFieldPath(method.input, fieldName);
  const field = path?.at(-1);
  const place = `the positional argument "${entry}" of ${method.parent.typeName}.${method.name}`;
  if (!path || !field) throw new UserError(`${place} is no field of ${method.input.typeName}`);
  if (suffix === "..." && field.fieldKind !== "list") throw new UserError(`${place} is not a repeated field`);
  const { help, defaultValue } = getOption(field, argument);
  const name = nameOf(field);
  // A query's list may be empty, but a message without its list is a slip.
  const isOptional =
    suffix === "?" || defaultValue || (suffix && getOption(method.input, signer).length === 0);
  const usage = name + (suffix === "..." ? suffix : "");
  command.argument(
    isOptional ? `[${usage}]` : `<${usage}>`,
    help || placeholderOf(field),
    defaultValue || undefined,
  );
  return { name, path, read: () => command.processedArgs[index] };
}

function addFlag(command: Command, path: readonly DescField[], wanted: string, hidden = false): Input {
  const field = path[path.length - 1];
  const { short, help, defaultValue } = getOption(field, argument);
  const name =
    wanted === "help" || findOption(command, `--${wanted}`) ? `${command.name()}-${wanted}` : wanted;
  const flags = `${short && !findOption(command, `-${short}`) ? `-${short}, ` : ""}--${name}`;
  const repeats = field.fieldKind === "list" || field.fieldKind === "map";
  const isSwitch = field.scalar === ScalarType.BOOL && !repeats && !defaultValue;
  const notes = [help, repeats && "(may be repeated)", defaultValue && `(default: ${defaultValue})`]
    .filter(Boolean)
    .join(" ");
  const option = isSwitch
    ? plainSwitch(flags, notes)
    : new Option(`${flags} <${placeholderOf(field)}>`, notes);
  if (repeats) option.argParser(collect);
  command.addOption(option.hideHelp(hidden));
  return {
    name: `--${name}`,
    path,
    read: () => command.getOptionValue(option.attributeName()) ?? (defaultValue || undefined),
  };
}

/** `--page-limit` and the like, and the older `--limit`. */
function addPageFlags(command: Command, field: DescField): Input[] {
  return (field.message?.fields ?? []).flatMap((inner) => {
    const name = kebabCase(inner.name);
    const older =
      name === "key" || findOption(command, `--${name}`)
        ? []
        : [addFlag(command, [field, inner], name, true)];
    return [...older, addFlag(command, [field, inner], `page-${name}`)];
  });
}

export interface RequestReader {
  /** Whether a flag or a positional argument gives the signers, so that --from need not. */
  namesSigners(): boolean;
  /** `signers` fill the signer field, unless an argument did. */
  read(session: Session, signers?: readonly string[]): Promise<Message>;
}

/** Gives a command the arguments and flags for an rpc's request. */
export function addRequestArguments(command: Command, method: DescMethod): RequestReader {
  const signerField = findFieldPath(method.input, getOption(method.input, signer)[0] ?? "")?.[0];
  const positional = getOption(method, commandOptions).positional.map((entry, index) =>
    addPositional(command, method, entry, index),
  );
  const others = method.input.fields.filter(
    (field) =>
      !getOption(field, argument).skip &&
      !(field === signerField && field.fieldKind === "scalar") &&
      !positional.some(({ path }) => path.length === 1 && path[0] === field),
  );
  const isPage = (field: DescField) => field.message?.typeName === "cosmos.base.query.v1beta1.PageRequest";
  const inputs = [
    ...others.filter((field) => !isPage(field)).map((field) => addFlag(command, [field], nameOf(field))),
    ...others.filter(isPage).flatMap((field) => addPageFlags(command, field)),
    ...positional,
  ];

  return {
    namesSigners: () =>
      inputs.some(({ path, read }) => path[0] === signerField && [read() ?? []].flat().length > 0),
    async read(session, signers = []) {
      const message = reflect(method.input, undefined, false);
      for (const { name, path, read } of inputs) {
        const texts = [read() ?? []].flat().map(String);
        if (texts.length > 0) await setArgument(session, message, path, texts, name);
      }
      if (signers.length > 0 && signerField?.scalar === ScalarType.STRING && !message.isSet(signerField)) {
        await setArgument(session, message, [signerField], signers, "--from");
      }
      return message.message;
    },
  };
}
