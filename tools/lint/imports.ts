import { posix } from "node:path";
import { Node, type SourceFile, SyntaxKind } from "ts-morph";

export interface Finding {
  node: Node;
  message: string;
}

/** A folder of src/ may import itself and those before it. */
const layers = [
  "generated",
  "encoding",
  "crypto",
  "store",
  "app",
  "vm",
  "modules",
  "chain",
  "abci",
  "engine",
  "api",
  "indexer",
  "client",
  "oracle",
  "node",
  "testing",
  "cli",
];

/** The engine reaches these through ABCI alone, so that CometBFT can take its place. */
const behindAbci = ["vm", "modules", "chain"];

function refusalOf(path: string, target: string, typeOnly: boolean): string | undefined {
  const [, layer, module] = path.split("/");
  const [top, targetLayer, targetModule, inside] = target.split("/");
  if (top !== "src") return target === "package.json" ? undefined : "src/ must not import from outside it";
  if (path === "src/index.ts" || (layer === "generated" && typeOnly)) return undefined;
  if (!layers.includes(layer)) return `src/${layer} has no place in the order of layers`;
  if (!layers.slice(0, layers.indexOf(layer) + 1).includes(targetLayer)) {
    return `src/${layer} must not import src/${targetLayer}, which comes after it`;
  }
  if (layer === "engine" && behindAbci.includes(targetLayer))
    return "the engine reaches the application only by ABCI";
  if (layer === "modules" && targetLayer === "modules" && inside && module !== targetModule) {
    return `a module must not import the folder of ${targetModule}; name its keeper's interface instead`;
  }
  return undefined;
}

function isTypeOnly(specifier: Node): boolean {
  const parent = specifier.getParent();
  if (Node.isImportDeclaration(parent) || Node.isExportDeclaration(parent)) return parent.isTypeOnly();
  return specifier.getFirstAncestorByKind(SyntaxKind.ImportType) !== undefined;
}

export function checkImports(path: string, file: SourceFile): Finding[] {
  return file.getImportStringLiterals().flatMap((node) => {
    const specifier = node.getLiteralText();
    if (!specifier.startsWith(".")) return [];
    const message = refusalOf(path, posix.join(posix.dirname(path), specifier), isTypeOnly(node));
    return message ? [{ node, message }] : [];
  });
}
