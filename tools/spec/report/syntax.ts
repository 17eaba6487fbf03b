import { posix } from "node:path";
import { Node, type ObjectLiteralExpression, Project, SyntaxKind } from "ts-morph";
import { type DeclaredError, type Handler, handlerKey } from "./code.ts";

const project = new Project({ useInMemoryFileSystem: true, skipLoadingLibFiles: true });
const parse = (text: string) => project.createSourceFile("source.ts", text, { overwrite: true });

/** What an expression stands for: through `as`, `satisfies` and the names that its file declares. */
function follow(node: Node | undefined, hops = 10): Node | undefined {
  if (Node.isAsExpression(node) || Node.isSatisfiesExpression(node))
    return follow(node.getExpression(), hops);
  if (Node.isPropertyAssignment(node)) return follow(node.getInitializer(), hops);
  if (Node.isShorthandPropertyAssignment(node)) return follow(node.getNameNode(), hops);
  if (!Node.isIdentifier(node) || hops === 0) return node;
  const name = node.getText();
  const scopes = node.getAncestors().filter(Node.isStatemented);
  const declared = scopes.map(
    (scope) => scope.getFunction(name) ?? scope.getVariableDeclaration(name)?.getInitializer(),
  );
  return follow(declared.find(Boolean), hops - 1) ?? node;
}

function literalOf(node: Node | undefined): string | number | undefined {
  const value = follow(node);
  const isText = Node.isStringLiteral(value) || Node.isNoSubstitutionTemplateLiteral(value);
  return isText || Node.isNumericLiteral(value) ? value.getLiteralValue() : undefined;
}

function propertiesOf(object: ObjectLiteralExpression): Map<string, Node> {
  const named = object
    .getProperties()
    .flatMap((property) => (Node.isSpreadAssignment(property) ? [] : [property]));
  return new Map(named.map((property) => [property.getName().replace(/["']/g, ""), property]));
}

/** The module and exported name of `Msg`, of an alias, or of `namespace.Msg`. */
function importOf(node: Node): { module: string; name: string } | undefined {
  const [local, member] = node.getText().split(".");
  for (const declaration of node.getSourceFile().getImportDeclarations()) {
    const named = declaration
      .getNamedImports()
      .find((each) => (each.getAliasNode() ?? each.getNameNode()).getText() === local);
    const name = declaration.getNamespaceImport()?.getText() === local ? member : named?.getName();
    if (name) return { module: declaration.getModuleSpecifierValue(), name };
  }
  return undefined;
}

/** Handlers are the members of `implement(Service, {...})` and the functions that call `recordRpc("path")`. */
export function findHandlers(path: string, text: string): Handler[] {
  const source = text.split(/\r?\n/);
  const handler = (key: string, node: Node): Handler => {
    const line = node.getStartLineNumber();
    return { key, file: path, line, lines: source.slice(line - 1, node.getEndLineNumber()) };
  };
  return parse(text)
    .getDescendantsOfKind(SyntaxKind.CallExpression)
    .flatMap((call) => {
      const callee = /\b(implement|service|recordRpc)$/.exec(call.getExpression().getText())?.[1];
      const [first, second] = call.getArguments();
      if (!callee || !first) return [];
      if (callee === "recordRpc") {
        const rpc = literalOf(first);
        return rpc
          ? [handler(String(rpc), call.getFirstAncestor(Node.isFunctionLikeDeclaration) ?? call)]
          : [];
      }
      const service = importOf(first);
      const members = follow(second);
      if (!service || !Node.isObjectLiteralExpression(members)) return [];
      const module = posix.join(posix.dirname(path), service.module);
      return [...propertiesOf(members)].map(([name, member]) =>
        handler(handlerKey(module, service.name, name), follow(member) ?? member),
      );
    });
}

/** An error is an object with a codespace and a code. */
export function findErrors(text: string): DeclaredError[] {
  return parse(text)
    .getDescendantsOfKind(SyntaxKind.ObjectLiteralExpression)
    .flatMap((object) => {
      const properties = propertiesOf(object);
      if (!properties.has("codespace") || !properties.has("code")) return [];
      // A value that is not a literal keeps its source text, so the error is never seen rather than never asked for.
      const read = (name: string) =>
        literalOf(properties.get(name)) ?? follow(properties.get(name))?.getText() ?? "";
      const place = { file: "", line: object.getStartLineNumber(), column: 1 };
      return [
        { ...place, id: `${read("codespace")}/${read("code")}`, description: String(read("description")) },
      ];
    });
}
