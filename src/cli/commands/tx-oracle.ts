export { estimateGasByDefault as define } from "../tx/default-gas.ts";
