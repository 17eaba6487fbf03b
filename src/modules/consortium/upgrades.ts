import type { Context } from "../../app/context.ts";
import { ChainError, Halt } from "../../app/errors.ts";
import type { Migration } from "../../app/module.ts";
import { maxUpgradeInfoBytes, maxUpgradeNameLength } from "../../generated/consortium/constants.ts";
import { alreadyApplied, invalidUpgrade } from "../../generated/consortium/errors.ts";
import { applyUpgradeEvent } from "../../generated/consortium/events.ts";
import type { Upgrade } from "../../generated/weft/consortium/v1/consortium_pb.ts";
import { appliedUpgrades, scheduledUpgrade } from "./state.ts";

export function checkUpgrade(context: Context, { name, info }: Pick<Upgrade, "name" | "info">): void {
  if (name.length > maxUpgradeNameLength || !/^[\w.-]+$/.test(name)) {
    const detail = `a name is 1 to ${maxUpgradeNameLength} letters, digits, dots, dashes and underscores`;
    throw new ChainError(invalidUpgrade, detail);
  }
  if (Buffer.byteLength(info) > maxUpgradeInfoBytes) {
    throw new ChainError(invalidUpgrade, `the info has more than ${maxUpgradeInfoBytes} bytes`);
  }
  if (appliedUpgrades.has(context, name)) throw new ChainError(alreadyApplied, name);
}

export function applyDueUpgrade(context: Context, migrations: Readonly<Record<string, Migration>>): void {
  const upgrade = scheduledUpgrade.get(context);
  const { height } = context.block;
  if (!upgrade || upgrade.height > height) return;
  const { name, info } = upgrade;
  if (!Object.hasOwn(migrations, name)) {
    // Quoted, because the text comes from the chain and goes to a terminal.
    const note = info && ` ${JSON.stringify(info)}`;
    throw new Halt(
      `UPGRADE "${name}" NEEDED at height ${height}: start a release that has this migration.${note}`,
    );
  }
  scheduledUpgrade.delete(context);
  appliedUpgrades.set(context, name, { name, height, info });
  migrations[name](context);
  context.emit(applyUpgradeEvent, { name, height });
}
