import type { Application } from "../../src/app/application.ts";
import { defaultPrefix } from "../../src/chain/development.ts";
import { covers, Ledger } from "../../src/indexer/ledger.ts";
import { replacementsOf } from "../../src/indexer/sql/rows.ts";

/** The indexes pass over an entry that a module's rule cannot read, so only this would notice one. */
export function watchProjections(application: Application, report: (finding: string) => void): void {
  const ledger = new Ledger(application.chain, application.store, { chainId: "", prefix: defaultPrefix });
  application.observers.add({
    async finalized({ changes }) {
      for (const { table, fault } of replacementsOf(ledger, changes, {})) {
        if (fault) report(`the rule for the table ${table} failed: ${fault}`);
      }
      for (const rule of ledger.graphs) {
        const { collection } = rule;
        for (const { key, value } of changes.filter((change) => covers(collection, change))) {
          if (value)
            rule.triples(collection.decodeKey(key), collection.valueCodec.decode(value), ledger.tools);
        }
      }
    },
  });
}
