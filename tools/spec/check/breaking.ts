import { type Problem, problemAt, startOf } from "../problem.ts";
import type { Revision } from "../source/revision.ts";
import { assemble } from "../tangle/assemble.ts";
import { runBuf } from "../tangle/buf.ts";
import type { Output } from "../tangle/output.ts";
import { placeOfComplaint, protobufFiles, withShippedImports } from "../tangle/protobuf.ts";
import type { Tangled } from "../tangle/tangle.ts";

/** JSON counts, because REST serves it and amino signs it. So do names, because type URLs and routes hold them. */
const rules = [
  "WIRE_JSON",
  "RPC_NO_DELETE",
  "PACKAGE_SERVICE_NO_DELETE",
  "PACKAGE_MESSAGE_NO_DELETE",
  "PACKAGE_NO_DELETE",
];

export function checkBreaking({ root, outputs, problems, specs }: Tangled, revision: Revision): Problem[] {
  const before = protobufFiles(withShippedImports(root, assemble(revision.specs(), [])));
  const now = protobufFiles(outputs);
  if (before.size === 0 || problems.some(({ kind }) => kind === "protobuf")) return [];

  const inFolder = (folder: string, files: Map<string, Output>) =>
    [...files].map(([name, { text }]): [string, string] => [`${folder}/${name}`, text]);
  const { complaints } = runBuf(
    [
      ...inFolder("before", before),
      ...inFolder("now", now),
      // Buf refuses a folder with no file, which is what removing the last one leaves.
      ["now/weft-spec-placeholder.proto", 'syntax = "proto3";'],
      ["now/buf.yaml", JSON.stringify({ version: "v2", breaking: { use: rules } })],
    ],
    ["breaking", "now", "--against=before"],
  );
  return complaints.map(({ path = "", ...complaint }) => {
    const name = path.replace(/^(now|before)[/\\]/, "");
    const fallback = before.get(name)?.source.file ?? specs[0]?.path ?? "specs";
    const place = placeOfComplaint(now, { ...complaint, path: name }) ?? startOf(fallback);
    return complaint.type === "COMPILE"
      ? problemAt(
          startOf(fallback),
          "breaking",
          `${name} did not compile at ${revision.name}: ${complaint.message}`,
        )
      : problemAt(place, "breaking", `breaks wire compatibility with ${revision.name}: ${complaint.message}`);
  });
}
