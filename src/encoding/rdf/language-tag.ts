const maximumLength = 64;

const language = "(?:[a-z]{2,3}(?:-[a-z]{3}){0,3}|[a-z]{4,8})";
const scriptAndRegion = "(?:-[a-z]{4})?(?:-(?:[a-z]{2}|[0-9]{3}))?";
const variants = "(?:-(?:[a-z0-9]{5,8}|[0-9][a-z0-9]{3}))*";
const extensions = "(?:-[0-9a-wyz](?:-[a-z0-9]{2,8})+)*";
const privateUse = "x(?:-[a-z0-9]{1,8})+";
const wellFormed = new RegExp(
  `^(?:${language}${scriptAndRegion}${variants}${extensions}(?:-${privateUse})?|${privateUse})$`,
);

/** Why a text is not a well-formed BCP 47 tag in lower case, or undefined if it is one. */
export function languageTagProblem(tag: string): string | undefined {
  if (tag.length > maximumLength) return `is longer than ${maximumLength} characters`;
  if (/[A-Z]/.test(tag)) return "is not in lower case";
  return wellFormed.test(tag) ? undefined : "is not well-formed by BCP 47";
}
