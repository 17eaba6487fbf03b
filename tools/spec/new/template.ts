import { readFileSync } from "node:fs";
import { join } from "node:path";
import { shippedFile } from "../../../src/encoding/shipped.ts";
import { listFiles } from "../files.ts";

/** New files, by their paths from the project's root. */
export type Files = Map<string, string>;

/** A name such as "field-notes" in each spelling that the templates use. */
export function spellingsOf(name: string): Record<string, string> {
  const words = name.replace(/[-_]/g, " ");
  return {
    name,
    snake: name.replaceAll("-", "_"),
    camel: words.replace(/ (.)/g, (_, letter) => letter.toUpperCase()),
    Title: words[0].toUpperCase() + words.slice(1),
    // npm leaves a .gitignore out of a package.
    dot: ".",
  };
}

export function fillTemplate(template: "chain" | "module", name: string): Files {
  const spellings = spellingsOf(name);
  const fill = (text: string) => text.replace(/__([a-zA-Z]+)__/g, (_, key) => spellings[key]);
  const folder = shippedFile("new-templates");
  return new Map(
    listFiles(folder, template).map((path) => [
      fill(path.slice(template.length + 1, -".template".length)),
      fill(readFileSync(join(folder, path), "utf8")),
    ]),
  );
}
