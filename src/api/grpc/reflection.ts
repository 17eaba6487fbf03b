import {
  create,
  createRegistry,
  type DescFile,
  type DescService,
  type MessageInitShape,
  toBinary,
} from "@bufbuild/protobuf";
import { FileDescriptorProtoSchema } from "@bufbuild/protobuf/wkt";
import type { ConnectRouter } from "@connectrpc/connect";
import { statusNames } from "../../app/errors.ts";
import { recordRpc } from "../../app/evidence.ts";
import { pathOf } from "../../app/service.ts";
import {
  ServerReflection,
  type ServerReflectionRequest,
  type ServerReflectionResponseSchema,
} from "../../generated/grpc/reflection/v1/reflection_pb.ts";
import { ServerReflection as AlphaReflection } from "../../generated/grpc/reflection/v1alpha/reflection_pb.ts";

type Answer = MessageInitShape<typeof ServerReflectionResponseSchema>["messageResponse"];

/** The files and all that they import, each once, importers first. */
function withImports(files: Iterable<DescFile>): Set<DescFile> {
  const found = new Set(files);
  for (const file of found) for (const imported of file.dependencies) found.add(imported);
  return found;
}

function describeFile(file: DescFile): Uint8Array {
  // Generated descriptors leave their imports out, and reflection's clients need them.
  const dependency = file.dependencies.map(({ proto }) => proto.name);
  return toBinary(
    FileDescriptorProtoSchema,
    create(FileDescriptorProtoSchema, { ...file.proto, dependency }),
  );
}

const notFound = (name: string): Answer => ({
  case: "errorResponse",
  value: { errorCode: statusNames.indexOf("NotFound"), errorMessage: `not found: ${name}` },
});

/** Lets a client learn the served services, and any type in `files`, from the node itself. */
export function addReflection(
  router: ConnectRouter,
  served: readonly DescService[],
  files: Iterable<DescFile>,
): void {
  const services = [...served, ServerReflection, AlphaReflection];
  const all = [...withImports([...services.map(({ file }) => file), ...files])];
  const registry = createRegistry(...all);

  const fileAnswer = (file: DescFile | undefined, name: string): Answer =>
    file
      ? {
          case: "fileDescriptorResponse",
          value: { fileDescriptorProto: [...withImports([file])].map(describeFile) },
        }
      : notFound(name);

  function answer({ messageRequest: { case: kind, value } }: ServerReflectionRequest): Answer {
    switch (kind) {
      case "listServices":
        return {
          case: "listServicesResponse",
          value: { service: services.map(({ typeName }) => ({ name: typeName })) },
        };
      case "fileByFilename":
        return fileAnswer(
          all.find(({ proto }) => proto.name === value),
          value,
        );
      case "fileContainingSymbol": {
        const [, parent = "", member] = /^(.*)\.(\w+)$/.exec(value) ?? [];
        const owner = registry.getService(parent);
        const isMethod = owner?.methods.some(({ name }) => name === member);
        return fileAnswer((isMethod ? owner : registry.get(value))?.file, value);
      }
      case "fileContainingExtension": {
        const extendee = registry.getMessage(value.containingType);
        return fileAnswer(
          extendee && registry.getExtensionFor(extendee, value.extensionNumber)?.file,
          value.containingType,
        );
      }
      case "allExtensionNumbersOfType": {
        if (!registry.getMessage(value)) return notFound(value);
        const extensionNumber = [...registry].flatMap((type) =>
          type.kind === "extension" && type.extendee.typeName === value ? [type.number] : [],
        );
        return { case: "allExtensionNumbersResponse", value: { baseTypeName: value, extensionNumber } };
      }
      default:
        return notFound("the request asks for nothing");
    }
  }

  for (const { method } of [ServerReflection, AlphaReflection]) {
    router.rpc(method.serverReflectionInfo, async function* (requests) {
      recordRpc(pathOf(method.serverReflectionInfo));
      for await (const request of requests) {
        yield { validHost: request.host, originalRequest: request, messageResponse: answer(request) };
      }
    });
  }
}
