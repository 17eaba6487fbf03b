// Plays oracles by hand, so that a scenario can make them silent or false.
import assert from "node:assert/strict";
import { argon2id } from "hash-wasm";
import { sha256 } from "../../src/crypto/hashes.ts";
import { toBase64 } from "../../src/encoding/binary.ts";

export const oracleNames = ["bob", "carol", "dave", "erin", "frank"];
const ordinals = ["first", "second", "third", "fourth", "fifth"];

export const uxrn = (amount) => ({ denom: "uxrn", amount: `${amount}` });

export const oracleMessage = (name, fields) => ({ "@type": `/weft.oracle.v1.Msg${name}`, ...fields });

export const poolTerms = {
  commit_timeout: "60s",
  reveal_timeout: "60s",
  max_heartbeats: 1,
  resolution_rounds: 1,
  fee: uxrn(100),
  oracle_bond: uxrn(1000),
  function_bond: uxrn(500),
  timeout_slash: uxrn(70),
  dissent_slash: uxrn(200),
  function_slash: uxrn(50),
};

/** Alice curates the pool, and each oracle bonds. */
export function createPool(chain, names, terms) {
  const oracles = names.map((name) => chain.address(name));
  const amount = terms.oracle_bond;
  return chain.send(
    ["alice", ...names],
    [
      oracleMessage("CreatePool", { curator: chain.address("alice"), oracles, terms }),
      ...oracles.map((oracle) => oracleMessage("Bond", { oracle, pool_id: "1", amount })),
    ],
  );
}

export async function latestRequest(chain) {
  const { requests } = await chain.query("weft.oracle.v1.Query/Requests", {
    pagination: { limit: "1", reverse: true },
  });
  assert.ok(requests[0], "there is no request");
  return requests[0];
}

/** "first" and so on are the oracles in the order of their draws, and "undrawn" is one that has no seat. */
export function actorFor(chain, { seats }, word) {
  const seatOf = (name) => seats.findIndex(({ oracle }) => oracle === chain.address(name));
  if (word !== "undrawn" && !ordinals.includes(word)) return word;
  const name = oracleNames.find((candidate) => seatOf(candidate) === ordinals.indexOf(word));
  assert.ok(name, `the request has no ${word} oracle`);
  return name;
}

const salt = Buffer.from("sixteen salt bytes").subarray(0, 16);

/** From the spec's words, with another library than the chain's. */
export const commitmentTo = async (chain, id, oracle, result) =>
  toBase64(
    await argon2id({
      password: [chain.chainId, id, oracle, result].join("\0"),
      ...{ salt, memorySize: 256, iterations: 1, parallelism: 1, hashLength: 32, outputType: "binary" },
    }),
  );

export async function turnMessage(chain, turn, id, name, result) {
  const fields = { oracle: chain.address(name), request_id: id };
  if (turn === "commit") {
    return oracleMessage("Commit", {
      ...fields,
      commitment: await commitmentTo(chain, id, fields.oracle, result),
    });
  }
  if (turn === "share") return oracleMessage("Share", { ...fields, result, salt: toBase64(salt) });
  if (turn === "vote") return oracleMessage("Vote", { ...fields, result_hash: toBase64(sha256(result)) });
  return oracleMessage("Heartbeat", fields);
}

/** The selected oracles commit to these results in the order of their draws and share them. Then all vote for their own. */
export async function playRound(chain, results) {
  const request = await latestRequest(chain);
  const seats = request.seats
    .map((seat, index) => ({ ...seat, name: actorFor(chain, request, ordinals[index]) }))
    .filter(({ status }) => status !== "SEAT_STATUS_TIMED_OUT");
  const selected = seats.filter(({ status }) => status === "SEAT_STATUS_SELECTED");
  for (const [index, seat] of selected.entries()) seat.result = results[index] ?? results[0];
  const take = async (turn, takers, change = () => ({})) => {
    const messages = takers.map(async (seat) => ({
      ...(await turnMessage(chain, turn, request.id, seat.name, seat.result ?? "")),
      ...change(seat),
    }));
    return chain.send(
      takers.map(({ name }) => name),
      await Promise.all(messages),
    );
  };
  await take("commit", selected);
  await take("share", selected);
  const earlierVote = ({ result, result_hash }) =>
    result === undefined ? { result_hash: toBase64(Buffer.from(result_hash, "hex")) } : {};
  return take("vote", seats, earlierVote);
}
