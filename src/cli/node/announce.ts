import { explorerPath } from "../../api/settings.ts";
import type { FundedAccount } from "../../node/development-node.ts";
import type { RunningNode } from "../../node/node.ts";

export type Announcement = Pick<
  RunningNode,
  "chainId" | "prefix" | "denom" | "home" | "rpc" | "rest" | "grpc"
> & {
  readonly accounts?: readonly FundedAccount[];
};

const explorerOf = ({ rest }: Announcement): string | undefined => rest && rest + explorerPath;

/** The one line that scripts read. `more` adds fields. */
export function announceAsJson(node: Announcement, more: object = {}): void {
  const { chainId, prefix, denom, home, rpc, rest, grpc } = node;
  const accounts = node.accounts?.map(({ hdPath, ...account }) => ({ ...account, hd_path: hdPath }));
  const line = {
    chain_id: chainId,
    prefix,
    denom,
    home,
    rpc,
    rest,
    grpc,
    explorer: explorerOf(node),
    accounts,
    ...more,
  };
  process.stdout.write(`${JSON.stringify(line)}\n`);
}

/** `more` adds rows to the table of endpoints. */
export function announceAsText(
  node: Announcement,
  more: Readonly<Record<string, string | undefined>> = {},
): void {
  const rows = {
    RPC: node.rpc,
    REST: node.rest,
    gRPC: node.grpc,
    ...more,
    Explorer: explorerOf(node),
    Home: node.home,
  };
  const lines = [
    `Chain ${node.chainId} is running. Ctrl-C stops it.`,
    "",
    ...Object.entries(rows).flatMap(([name, value]) => (value ? [`  ${name.padEnd(10)}${value}`] : [])),
  ];
  if (node.accounts) {
    lines.push(
      "",
      `Accounts funded with ${node.denom}:`,
      "",
      ...node.accounts.map(({ name, address, hdPath }) => `  ${name.padEnd(10)}${address}  ${hdPath}`),
      "",
      "Their mnemonic is public. Use it for development only:",
      "",
      `  ${node.accounts[0].mnemonic}`,
    );
  }
  process.stdout.write(`${lines.join("\n")}\n\n`);
}
