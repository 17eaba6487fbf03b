import { ChainError } from "../../app/errors.ts";
import { noApplication } from "../../generated/ibc/errors.ts";
import type { IbcApplication } from "../../generated/ibc/keeper.ts";

/** Whether a name given to `bindPorts` stands for this port. */
export const covers = (name: string, portId: string): boolean =>
  name.endsWith(".") ? portId.startsWith(name) : portId === name;

/** Which application owns which ports. It is filled while the chain is wired, and is no part of the state. */
export class Ports {
  readonly #applications = new Map<string, IbcApplication>();

  bind(name: string, application: IbcApplication): void {
    for (const bound of this.#applications.keys()) {
      if (covers(bound, name) || covers(name, bound))
        throw new Error(`the IBC ports ${bound} and ${name} overlap`);
    }
    this.#applications.set(name, application);
  }

  application(portId: string): IbcApplication {
    for (const [name, application] of this.#applications) if (covers(name, portId)) return application;
    throw new ChainError(noApplication, `no application owns the port ${portId}`);
  }
}
