import { create, fromBinary } from "@bufbuild/protobuf";
import {
  type CodeGeneratorRequest,
  CodeGeneratorRequestSchema,
  type CodeGeneratorResponse,
  type FileDescriptorProto,
  FileDescriptorSetSchema,
} from "@bufbuild/protobuf/wkt";
import { packages } from "./buf.ts";

/** An rpc, and its line in the protobuf file. */
export interface CompiledRpc {
  /** As gRPC writes it: "/cosmos.bank.v1beta1.Msg/Send". */
  path: string;
  line: number;
}

export interface CompiledFile {
  typescript: string;
  rpcs: CompiledRpc[];
}

interface Plugin {
  run(request: CodeGeneratorRequest): CodeGeneratorResponse;
}

const serviceField = 6;
const methodField = 2;

function rpcsOf(file: FileDescriptorProto): CompiledRpc[] {
  return (file.sourceCodeInfo?.location ?? [])
    .filter(({ path }) => path.length === 4 && path[0] === serviceField && path[2] === methodField)
    .map(({ path, span }) => {
      const service = file.service[path[1]];
      const name = [file.package, service.name].filter(Boolean).join(".");
      return { path: `/${name}/${service.method[path[3]].name}`, line: span[0] + 1 };
    });
}

/** Runs protobuf-es's generator in this process, on the named files of a Buf image. */
export function generate(image: Uint8Array, names: string[]): Map<string, CompiledFile> {
  const { file: files } = fromBinary(FileDescriptorSetSchema, image);
  // Buf adds a field of its own, which does not belong in the descriptors that a node serves.
  for (const file of files) file.$unknown = undefined;
  const byName = new Map(files.map((file) => [file.name, file]));
  const needed = new Set(names);
  for (const name of needed)
    for (const dependency of byName.get(name)?.dependency ?? []) needed.add(dependency);

  const plugin: Plugin = packages("@bufbuild/protoc-gen-es/dist/cjs/src/protoc-gen-es-plugin.js").protocGenEs;
  const response = plugin.run(
    create(CodeGeneratorRequestSchema, {
      fileToGenerate: names,
      parameter: "target=ts,import_extension=ts,keep_empty_files=true",
      protoFile: files.filter(({ name }) => needed.has(name)),
    }),
  );
  const written = new Map(
    response.file.map(({ name, content }) => [name.replace(/_pb\.ts$/, ".proto"), content]),
  );
  return new Map(
    files
      .filter(({ name }) => written.has(name))
      .map((file) => [file.name, { typescript: written.get(file.name) ?? "", rpcs: rpcsOf(file) }]),
  );
}
