export const contractPortPrefix = "wasm.";

/** Leaves out what no IBC identifier may hold, such as the colon of `xrn:`: other chains would refuse it. */
export const contractPort = (address: string): string =>
  contractPortPrefix + address.replace(/[^\w.+#[\]<>-]/g, "");

/** The address that a port stands for, on a chain with this bech32 prefix. */
export const addressInPort = (portId: string, prefix: string): string =>
  prefix + portId.slice(portId.lastIndexOf("1"));
