import { register } from "tsx/esm/api";

register();

// With no `paths`, Cucumber runs the features named on its command line, or else all of features/.
export default {
  import: ["features/support/**/*.ts", "features/steps/**/*.ts"],
  strict: true,
};
