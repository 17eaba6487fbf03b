// With no `paths`, Cucumber runs the features named on its command line, or else all of features/.
export default {
  import: ["tools/test/register.mjs", "features/support/**/*.ts", "features/steps/**/*.ts"],
  strict: true,
};
