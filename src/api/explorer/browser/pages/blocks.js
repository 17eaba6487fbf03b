import { chain, onChange } from "../chain.js";
import { tag } from "../dom.js";
import { NodeError, rpc, transactionPages } from "../node.js";
import { empty, facts, heading, later, loadInto, section } from "../parts/layout.js";
import { buttonLink, hrefOf } from "../parts/links.js";
import { blockColumns, transactionColumns } from "../parts/lists.js";
import { pagedTable, table } from "../parts/tables.js";
import { code, counted, muted, number, time } from "../parts/text.js";

/** Like `later`, and again at each block. The keyboard keeps its place. */
export function live(load, signal) {
  const place = later(load);
  async function reload() {
    if (place.ariaBusy === "true") return void setTimeout(() => signal.aborted || reload(), 200);
    const focused = place.contains(document.activeElement) && document.activeElement.href;
    await loadInto(place, load, reload);
    if (!focused || document.activeElement !== document.body) return;
    const links = [...place.querySelectorAll("a")];
    (links.find(({ href }) => href === focused) ?? links.at(-1))?.focus({ preventScroll: true });
  }
  onChange("block", reload, signal);
  return place;
}

/** Twenty blocks, the newest first. */
export const blocksUpTo = async (height) => (await rpc("blockchain", { maxHeight: height })).block_metas;

export function blocksPage({ query, signal }) {
  const from = query.get("from");
  async function load() {
    const blocks = await blocksUpTo(from ?? chain.height);
    const older = Number(blocks.at(-1)?.header.height) - 1;
    return [
      table(blockColumns, blocks),
      tag(
        "div.more",
        from && buttonLink("#/blocks", "Latest"),
        older >= chain.earliest && buttonLink(`#/blocks?from=${older}`, "Older"),
      ),
    ];
  }
  return [
    heading("Blocks", !from && muted("New blocks appear as they are made.")),
    from ? later(load) : live(load, signal),
  ];
}

export async function blockPage({ id }) {
  const height = Number(id);
  if (!/^\d+$/.test(id) || height > chain.height || height < chain.earliest) {
    const range = `${number(chain.earliest)} to ${number(chain.height)}`;
    throw new NodeError(`There is no block ${id}: this node has the blocks from ${range}.`, 404);
  }
  const [{ header, block_id: blockId, block_size: size, num_txs: count }] = await blocksUpTo(height);
  return [
    heading(
      `Block ${number(height)}`,
      height > chain.earliest && buttonLink(hrefOf("block", height - 1), "Previous"),
      height < chain.height && buttonLink(hrefOf("block", height + 1), "Next"),
    ),
    facts(
      ["Time", time(header.time)],
      ["Hash", code(blockId.hash)],
      ["App hash", code(header.app_hash)],
      ["Proposer", code(header.proposer_address)],
      ["Size", counted(size, "byte")],
    ),
    section(
      counted(count, "transaction"),
      pagedTable(
        transactionColumns.slice(0, 3),
        transactionPages(`tx.height=${height}`, { order: "ASC" }),
        empty("This block holds no transactions."),
      ),
    ),
  ];
}
