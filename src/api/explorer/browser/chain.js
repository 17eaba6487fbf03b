// What is known of the chain, kept fresh while the page is in view.
import { getJson, rpc } from "./node.js";

const pollMilliseconds = 1000;

/** `program`, `prefix`, `development`, `names` by address, `id`, `height`, `earliest`, `hash` and `online`. */
export const chain = {};

const changes = new EventTarget();

/** `change` is "block", also after a revert, or "online". */
export const onChange = (change, listener, signal) => changes.addEventListener(change, listener, { signal });

function setOnline(online) {
  if (chain.online === online) return;
  chain.online = online;
  changes.dispatchEvent(new Event("online"));
}

async function readIdentity() {
  const { program, prefix, development, accounts } = await getJson("chain.json");
  const names = new Map(accounts.map(({ address, name }) => [address, name]));
  Object.assign(chain, { program, prefix, development, names });
}

export async function refreshChain() {
  try {
    // Another chain may have been started on this port.
    if (!chain.online) await readIdentity();
    const { node_info: node, sync_info: sync } = await rpc("status");
    const isNew = chain.hash !== undefined && chain.hash !== sync.latest_block_hash;
    chain.id = node.network;
    chain.hash = sync.latest_block_hash;
    chain.height = Number(sync.latest_block_height);
    chain.earliest = Number(sync.earliest_block_height);
    setOnline(true);
    if (isNew) changes.dispatchEvent(new Event("block"));
  } catch (error) {
    setOnline(false);
    throw error;
  }
}

export function followChain() {
  setTimeout(async () => {
    // A failure has been reported as the change "online".
    if (!document.hidden) await refreshChain().catch(() => {});
    followChain();
  }, pollMilliseconds);
}
