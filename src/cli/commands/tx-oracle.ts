export { estimateGasByDefault as define } from "../registry/estimate-gas.ts";
