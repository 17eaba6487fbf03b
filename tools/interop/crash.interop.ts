// A node that is killed, or whose disk fills up, keeps every transaction that it has reported as committed.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, statfsSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { connect } from "../../src/client/connection.ts";
import { sha256 } from "../../src/crypto/hashes.ts";
import { toBase64 } from "../../src/encoding/binary.ts";
import { Query } from "../../src/generated/cosmos/bank/v1beta1/query_pb.ts";
import { commit, funder, multiSend, Sender } from "../bench/load.ts";
import { Random, times } from "../simulate/random.ts";
import { startProgram, startWeft, weftProgram } from "./programs.ts";

const kills = 200;

/** Senders that each pay one coin at a time to the same account, and note what the node acknowledges. */
class Load {
  receipts = [];

  constructor(home) {
    this.home = home;
    this.words = ["start", "--home", home, "--json", "--free-ports", "--log_level", "warn"];
  }

  async prepare() {
    const node = await startWeft(["dev", "--home", this.home, "--json", "--free-ports"]);
    this.senders = times(16, (index) => new Sender(node, sha256(`sender ${index}`)));
    this.payee = new Sender(node, sha256("payee")).address;
    const addresses = this.senders.map(({ address }) => address);
    await commit(node, multiSend(node, await funder(node), addresses, 10n ** 12n));
    await node.stop();
    return this;
  }

  /** Ends when the node does. */
  async run(node, onReceipt = () => {}) {
    const connection = connect(node.rpc);
    await Promise.all(this.senders.map((sender) => sender.refresh(connection)));
    const pay = async (sender, index) => {
      await setTimeout(index * 2);
      for (;;) {
        const tx = toBase64(sender.send(this.payee));
        const answer = await connection.call("broadcast_tx_commit", { tx }).catch(() => undefined);
        if (!answer) return;
        assert.deepEqual([answer.check_tx.code, answer.tx_result.code], [0, 0], JSON.stringify(answer));
        this.receipts.push({ hash: answer.hash, height: answer.height });
        onReceipt();
      }
    };
    await Promise.all(this.senders.map(pay));
  }

  /** Blocks, their index and the state must all agree with the receipts. */
  async audit(node) {
    const connection = connect(node.rpc);
    for (const { hash, height } of this.receipts) {
      const found = await connection.call("tx", { hash });
      assert.deepEqual([found.height, found.tx_result.code], [height, 0]);
    }
    const accounts = await Promise.all(this.senders.map(({ address }) => connection.account(address)));
    const sent = `${accounts.reduce((sum, { sequence }) => sum + sequence, 0n)}`;
    const { balance } = await connection.query(Query.method.balance, {
      address: this.payee,
      denom: node.denom,
    });
    const query = `transfer.recipient='${this.payee}'`;
    const { total_count } = await connection.call("tx_search", { query, per_page: "1" });
    assert.deepEqual([balance.amount, total_count], [sent, sent]);
    assert.ok(Number(sent) >= this.receipts.length);
  }

  /** Starts the node, kills it `delay` milliseconds after its first receipt, and waits for its end. */
  async runAndKill(delay) {
    const node = await startWeft(this.words);
    let killed;
    await this.run(node, () => (killed ??= setTimeout(delay).then(() => node.stop("SIGKILL"))));
    assert.ok(killed, `the node committed nothing: ${node.log()}`);
    await killed;
    assert.equal(node.child.signalCode, "SIGKILL", node.log());
  }

  async resumeAndAudit() {
    await this.runAndKill(0);
    const node = await startWeft(this.words);
    await this.audit(node).finally(node.stop);
  }
}

function temporaryFolder(t, release = () => {}) {
  const folder = mkdtempSync(join(tmpdir(), "weft-crash-"));
  t.after(() => {
    release();
    rmSync(folder, { recursive: true });
  });
  return folder;
}

test(`a node that is killed ${kills} times under load loses nothing`, async (t) => {
  const home = temporaryFolder(t);
  const load = await new Load(home).prepare();
  const random = new Random("crash");
  for (let round = 0; round < kills; round++) {
    await load.runAndKill(random.integer(0, 60));
    if (round % 10 !== 0) continue;
    // Once more while it recovers.
    const starting = startProgram(process.execPath, [weftProgram, ...load.words]);
    await setTimeout(random.integer(100, 400));
    await starting.stop("SIGKILL");
  }
  await load.resumeAndAudit();
  t.diagnostic(`${load.receipts.length} transactions were acknowledged`);
});

test("a full disk stops the node with one line, and it resumes once there is room", async (t) => {
  let mounted = false;
  const disk = temporaryFolder(t, () => mounted && spawnSync("umount", ["--lazy", disk]));
  mounted = spawnSync("mount", ["-t", "tmpfs", "-o", "size=12m", "tmpfs", disk]).status === 0;
  t.diagnostic(
    mounted ? "the disk is a small tmpfs" : "no tmpfs may be mounted, so a limit on file size stands in",
  );
  const [home, ballast] = [join(disk, "home"), join(disk, "ballast")];
  const load = await new Load(home).prepare();
  // Each amount of room ends at another write.
  for (const kilobytes of [300, 450, 700, 1000]) {
    const node = await startWeft(load.words);
    if (mounted) {
      const { bavail, bsize } = statfsSync(disk);
      writeFileSync(ballast, Buffer.alloc(bavail * bsize - kilobytes * 1024));
    } else execFileSync("prlimit", [`--pid=${node.child.pid}`, `--fsize=${kilobytes * 1024}`]);
    const [before, closed] = [load.receipts.length, once(node.child, "close")];
    await load.run(node);
    assert.deepEqual(await closed, [1, null], node.log());
    assert.ok(load.receipts.length > before);
    const [, ...said] = node.log().trim().split("\n");
    assert.equal(said.length, 1, node.log());
    assert.match(said[0], /^error: the node stopped: .*(No space left on device|File too large)/);
    rmSync(ballast, { force: true });
    await load.resumeAndAudit();
  }
});
