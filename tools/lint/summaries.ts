// specs/limits.md and specs/compatibility.md repeat sections of the other specs, so they are made from them.
import { posix } from "node:path";
import { resolveLink } from "../spec/source/link.ts";
import { type Spec, sectionTexts } from "../spec/source/spec.ts";

const summaries = [
  {
    path: "specs/limits.md",
    heading: "Limits",
    title: "Limits",
    lead: "Every size, nesting and rate that Weft bounds.",
  },
  {
    path: "specs/compatibility.md",
    heading: "Differences from wasmd",
    title: "Compatibility",
    lead:
      "Weft follows wasmd v0.70.4 (Cosmos SDK 0.54, CosmWasm 3.0, ibc-go 11) wherever a client or contract can " +
      "tell, and speaks ABCI 2.0 to CometBFT v0.38 to v0.40. It has no staking, distribution, slashing, gov, " +
      "authz or feegrant module. These are its other deliberate differences.",
  },
];

function relink(text: string, spec: Spec): string {
  return text.replace(/\]\(([^)\s]+)\)/g, (whole, url: string) => {
    const link = resolveLink(spec.path, url);
    return link ? `](${posix.relative("specs", link.path)}${link.anchor && `#${link.anchor}`})` : whole;
  });
}

function excerpts(spec: Spec, heading: string): string[] {
  const texts = sectionTexts(spec);
  return spec.sections
    .filter(({ title, depth }) => depth > 1 && title === heading)
    .map(({ id }) => {
      const body = (texts.get(id) ?? "").replace(/^#.*\n/, "").replace(/^```[\s\S]*?^```\n*/gm, "");
      return relink(`## [${spec.sections[0].title}](#${id})\n\n${body.trim()}\n`, spec);
    });
}

/** Each summary's path and the text that it must have. */
export function summarize(specs: readonly Spec[]): Map<string, string> {
  return new Map(
    summaries.map(({ path, heading, title, lead }) => {
      const origin = `\`npm run lint -- --write\` gathers this page from each spec's section "${heading}": edit those.`;
      const head = `# ${title}\n\nStatus: Approved\n\n${lead} ${origin}\n`;
      return [path, [head, ...specs.flatMap((spec) => excerpts(spec, heading))].join("\n")];
    }),
  );
}
