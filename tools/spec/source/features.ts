import { AstBuilder, compile, GherkinClassicTokenMatcher, Parser } from "@cucumber/gherkin";
import {
  type GherkinDocument,
  IdGenerator,
  type Location,
  type Pickle,
  type PickleStepArgument,
  type Tag,
} from "@cucumber/messages";
import { messageOf } from "../../../src/encoding/user-error.ts";
import { Cache } from "../cache.ts";
import { digest, listFiles, outputFolder } from "../files.ts";
import { type Place, type Problem, problemAt } from "../problem.ts";
import { originOf } from "../tangle/output.ts";
import type { Tangled } from "../tangle/tangle.ts";
import { readSource } from "./load.ts";

export interface Scenario extends Place {
  /** Ties a result to this very text, so that an edited scenario has none. */
  key: string;
  name: string;
  steps: string[];
  /** The sections that it is tagged with, as "group#create-a-group". */
  targets: string[];
}

export interface Features {
  scenarios: Scenario[];
  tags: (Place & { target: string })[];
  problems: Problem[];
}

const tagPrefix = "@spec:";
const isSpecTag = ({ name }: { name: string }) => name.startsWith(tagPrefix);

export const isFeatureFile = (path: string): boolean => path.endsWith(".feature");

const argumentText = ({ docString, dataTable }: PickleStepArgument = {}): string =>
  JSON.stringify([docString?.content, dataTable?.rows.map(({ cells }) => cells.map(({ value }) => value))]);

/** Where Cucumber finds UTF-8 copies of the features that it cannot read. */
export const recodedFolder = ".weft-spec/recoded/";

export const scenarioKey = ({ uri, name, steps }: Pickle): string =>
  digest(
    uri.replaceAll("\\", "/").replace(recodedFolder, ""),
    name,
    ...steps.map(({ text, argument }) => text + argumentText(argument)),
  );

interface GherkinNode {
  id?: string;
  keyword?: string;
  location?: Location;
  tags?: readonly Tag[];
}

/** Every node of a document: features, rules, scenarios, steps, examples and their rows. */
function nodesOf(value: unknown): GherkinNode[] {
  if (typeof value !== "object" || value === null) return [];
  return [...("location" in value ? [value as GherkinNode] : []), ...Object.values(value).flatMap(nodesOf)];
}

function parseFeature(file: string, text: string): Features {
  const placeOf = (location?: Location): Place => ({
    file,
    line: location?.line ?? 1,
    column: location?.column || 1,
  });
  const newId = IdGenerator.incrementing();
  let document: GherkinDocument;
  try {
    document = new Parser(new AstBuilder(newId), new GherkinClassicTokenMatcher()).parse(text);
  } catch (error) {
    const { errors } = error as { errors?: { location?: Location }[] };
    const problems = (errors?.length ? errors : [error as { location?: Location }]).map((each) =>
      problemAt(placeOf(each.location), "gherkin", messageOf(each).replace(/^\(\d+:\d+\): /, "")),
    );
    return { scenarios: [], tags: [], problems };
  }
  const nodes = nodesOf(document);
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const scenarios = compile(document, file, newId).map((pickle) => ({
    ...placeOf(byId.get(pickle.astNodeIds.at(-1))?.location),
    key: scenarioKey(pickle),
    name: pickle.name,
    steps: pickle.steps.map((step) => `${byId.get(step.astNodeIds[0])?.keyword}${step.text}`),
    targets: pickle.tags.filter(isSpecTag).map(({ name }) => name.slice(tagPrefix.length)),
  }));
  const tags = nodes
    .flatMap((node) => node.tags?.filter(isSpecTag) ?? [])
    .map(({ name, location }) => ({ ...placeOf(location), target: name.slice(tagPrefix.length) }));
  const problems = scenarios
    .filter(({ steps }) => steps.length === 0)
    .map((scenario) => problemAt(scenario, "gherkin", "this scenario has no steps, so it cannot fail"));
  return { scenarios, tags, problems };
}

/** The features in features/, and those tangled from specs, whose places are given in the spec. */
export async function loadFeatures({ root, outputs }: Tangled): Promise<Features> {
  const cache = new Cache<Features>(root, "features");
  const parse = (path: string, text: string) =>
    cache.obtain(digest(path, text), () => parseFeature(path, text));
  const all: Features[] = [];
  for (const path of listFiles(root, "features").filter(isFeatureFile)) {
    const { text, problems } = readSource(root, path);
    all.push(await parse(path, text), { scenarios: [], tags: [], problems });
  }
  for (const output of outputs.filter(({ path }) => isFeatureFile(path))) {
    const { scenarios, tags, problems } = await parse(`${outputFolder}/${output.path}`, output.text);
    const move = <Item extends Place>(item: Item) => ({
      ...item,
      ...originOf(output, item.line, item.column),
    });
    all.push({ scenarios: scenarios.map(move), tags: tags.map(move), problems: problems.map(move) });
  }
  cache.save();
  return {
    scenarios: all.flatMap(({ scenarios }) => scenarios),
    tags: all.flatMap(({ tags }) => tags),
    problems: all.flatMap(({ problems }) => problems),
  };
}
