import { type DescMethod, type DescService, getOption, hasOption } from "@bufbuild/protobuf";
import { http } from "../../generated/google/api/annotations_pb.ts";

/** One `google.api.http` binding of an rpc. */
export interface RestRoute {
  readonly method: DescMethod;
  readonly verb: string;
  /** Such as `/cosmos/bank/v1beta1/balances/{address}`. */
  readonly template: string;
  /** The fields that the path gives, in its order. */
  readonly variables: readonly string[];
  /** The field that the body gives, `*` for the whole request, or empty. */
  readonly body: string;
  readonly pattern: RegExp;
}

export const variablePattern = /\{([^}=]+)(?:=([^}]*))?\}/g;

function toPattern(template: string): RegExp {
  const source = template
    .replace(/[.+?^$()|[\]\\]/g, "\\$&")
    .replace(variablePattern, (_, _name, segments = "*") => `(${segments})`)
    .replace(/\*\*?/g, (stars) => (stars === "*" ? "[^/]*" : ".*"));
  return new RegExp(`^${source}$`);
}

/** Orders `/blocks/latest` before `/blocks/{height}`, and that before `/blocks/{rest=**}`. */
const looseness = ({ template }: RestRoute): string =>
  `${template
    .split("/")
    .map((segment) => (segment.includes("**") ? 3 : segment.includes("{") ? 2 : 1))
    .join("")}4`;

export function restRoutes(services: readonly DescService[]): RestRoute[] {
  const methods = services.flatMap(({ methods }) => methods).filter((method) => hasOption(method, http));
  const routes = methods.flatMap((method) => {
    const rule = getOption(method, http);
    return [rule, ...rule.additionalBindings].map(
      ({ pattern: { case: verb = "", value: template = "" }, body }) => ({
        method,
        verb: verb.toUpperCase(),
        template,
        variables: [...template.matchAll(variablePattern)].map(([, name]) => name),
        body,
        pattern: toPattern(template),
      }),
    );
  });
  return routes.sort(
    (left, right) => Number(looseness(left) > looseness(right)) - Number(looseness(left) < looseness(right)),
  );
}
