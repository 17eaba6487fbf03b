import { extendWeft } from "../../src/chain/weft.ts";
import { times } from "./random.ts";

/** Weft with some migrations, so that scheduled upgrades can fall due. */
export const chain = extendWeft({
  upgrades: Object.fromEntries(times(8, (index) => [`step-${index}`, () => {}])),
});
