import type { Any } from "@bufbuild/protobuf/wkt";
import { txSigners } from "../../client/transaction.ts";
import { UserError } from "../../encoding/user-error.ts";
import type { Session } from "../session.ts";
import { readTxFile } from "../tx/file.ts";

/** The messages of some --generate-only outputs, which must have one signer between them. */
export function readActionFiles(
  session: Session,
  paths: readonly string[],
): { actions: Any[]; signer: string } {
  const transactions = paths.map((path) => readTxFile(session, path));
  const signers = new Set(
    transactions.flatMap((tx) =>
      txSigners({ ...tx, authInfo: { ...tx.authInfo, fee: undefined } }, session.registry),
    ),
  );
  const [signer, ...others] = signers;
  if (signer === undefined) throw new UserError(`${paths.join(", ")}: there is no message with a signer`);
  if (others.length > 0) {
    throw new UserError(`all the actions need the same sender, but they have ${[...signers].join(" and ")}`);
  }
  return { actions: transactions.flatMap((tx) => tx.body.messages), signer };
}
