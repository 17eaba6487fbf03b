// Cucumber imports this first, in each of its processes, so that steps can be TypeScript.
import { register } from "tsx/esm/api";

register();
