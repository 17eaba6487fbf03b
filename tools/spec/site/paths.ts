import { posix } from "node:path";

/** A spec's page, from reports/. */
export const pageOf = (specPath: string): string => specPath.replace(/\.\w+$/, ".html");

/** A link from one path to another, both from reports/. It begins with a dot, so no name can pass for a scheme. */
export function linkTo(from: string, to: string, anchor = ""): string {
  const path = posix.relative(
    posix.join("/root/reports", posix.dirname(from)),
    posix.join("/root/reports", to),
  );
  return `./${path.split("/").map(encodeURIComponent).join("/")}${anchor && `#${encodeURIComponent(anchor)}`}`;
}
