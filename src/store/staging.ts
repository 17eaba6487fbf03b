import { type Binary, toBinary } from "../encoding/binary.ts";
import type { Branch } from "./branch.ts";
import { TreeEditor } from "./iavl/editor.ts";
import type { NodeStore } from "./iavl/node-store.ts";
import { OrphanWriter, PageWriter } from "./iavl/pages.ts";
import { appHashOf, byName, type Roots } from "./roots.ts";
import type { StateChange } from "./types.ts";

/** A version that is hashed but not on disk. */
export interface StagedVersion {
  readonly version: number;
  readonly roots: Roots;
  readonly hash: Uint8Array;
  readonly pages: ReadonlyMap<Binary, Uint8Array>;
  readonly orphans: readonly Uint8Array[];
  readonly changes: readonly StateChange[];
}

/** A huge version, such as a large genesis, is saved in parts so that its nodes need not all be in memory. */
const writesPerPart = 50_000;

/** Applies a branch's writes to the trees of the last version, by store name and then by key. */
export function stageVersion(nodes: NodeStore, last: Roots, branch: Branch, version: number): StagedVersion {
  const roots = new Map(last);
  const pages = new PageWriter(version, nodes.remember);
  const orphans = new OrphanWriter();
  const editor = new TreeEditor(nodes, orphans, version);
  const changes: StateChange[] = [];
  const save = (): void => {
    for (const root of roots.values()) pages.save(root);
    pages.finishPages();
  };

  nodes.staged = pages.pages;
  for (const [store, writes] of byName(branch.writes())) {
    for (const key of [...writes.keys()].sort()) {
      const value = writes.get(key);
      const before = roots.get(store);
      const after = value ? editor.set(before, key, toBinary(value)) : editor.delete(before, key);
      if (!after) roots.delete(store);
      else if (after !== before) roots.set(store, after);
      changes.push(value ? { store, key, value } : { store, key });
      if (changes.length % writesPerPart !== 0) continue;
      save();
      if (nodes.overBudget) nodes.trim([...roots.values()]);
    }
  }
  save();
  return { version, roots, hash: appHashOf(roots), pages: pages.pages, orphans: orphans.finish(), changes };
}
