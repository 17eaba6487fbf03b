const leaf = { hash: "SHA256", prehash_value: "SHA256", length: "VAR_PROTO", prefix: "AA==" };

const proofSpec = (childSize: number, shortest: number, longest: number) => ({
  leaf_spec: leaf,
  inner_spec: {
    child_order: [0, 1],
    child_size: childSize,
    min_prefix_length: shortest,
    max_prefix_length: longest,
    hash: "SHA256",
  },
});

export const heightIn = (chainId: string, height: string | number) => ({
  revision_number: /-(\d+)$/.exec(chainId)?.[1] ?? "0",
  revision_height: `${height}`,
});

/** The message that creates a client from a header, in protobuf JSON. It trusts for a day. */
export function createClient(header: Record<string, string>, signer: string) {
  return {
    "@type": "/ibc.core.client.v1.MsgCreateClient",
    signer,
    client_state: {
      "@type": "/ibc.lightclients.tendermint.v1.ClientState",
      chain_id: header.chain_id,
      trust_level: { numerator: "1", denominator: "3" },
      trusting_period: "86400s",
      unbonding_period: "1814400s",
      max_clock_drift: "600s",
      latest_height: heightIn(header.chain_id, header.height),
      proof_specs: [proofSpec(33, 4, 12), proofSpec(32, 1, 1)],
    },
    consensus_state: {
      "@type": "/ibc.lightclients.tendermint.v1.ConsensusState",
      timestamp: header.time,
      root: { hash: header.app_hash },
      next_validators_hash: header.next_validators_hash,
    },
  };
}

export const updateClient = (clientId: string, header: object, signer: string) => ({
  "@type": "/ibc.core.client.v1.MsgUpdateClient",
  signer,
  client_id: clientId,
  client_message: { "@type": "/ibc.lightclients.tendermint.v1.Header", ...header },
});
