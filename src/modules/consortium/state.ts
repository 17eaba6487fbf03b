import { UpgradeSchema } from "../../generated/weft/consortium/v1/consortium_pb.ts";
import { keys, State, values } from "../../store/collections/index.ts";

export const state = new State("consortium");
export const authority = state.item(1, "authority", values.address);
export const scheduledUpgrade = state.item(2, "scheduled_upgrade", values.message(UpgradeSchema));
export const appliedUpgrades = state.map(3, "applied_upgrades", keys.text, values.message(UpgradeSchema));
