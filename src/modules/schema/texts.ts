import { create } from "@bufbuild/protobuf";
import { ChainError } from "../../app/errors.ts";
import { excerpt } from "../../encoding/excerpt.ts";
import { languageTagProblem } from "../../encoding/rdf/language-tag.ts";
import { maximumTextBytes, maximumTexts } from "../../generated/schema/constants.ts";
import { invalidDefinition } from "../../generated/schema/errors.ts";
import { type Text, TextSchema } from "../../generated/weft/schema/v1/types_pb.ts";

function problemOf(text: string, language: string): string | undefined {
  const tagProblem = language && languageTagProblem(language);
  if (tagProblem) return `the language tag "${excerpt(language)}" ${tagProblem}`;
  if (Buffer.byteLength(text) > maximumTextBytes) return `a text has ${maximumTextBytes} bytes at most`;
  return text.includes("\0") ? "a text may not hold U+0000" : undefined;
}

/** Each change replaces the text in its language, or removes it if empty. */
export function changeTexts(texts: readonly Text[], changes: readonly Text[]): Text[] {
  const tooMany = () =>
    new ChainError(invalidDefinition, `there may be texts in ${maximumTexts} languages at most`);
  if (changes.length > maximumTexts) throw tooMany();
  const byLanguage = new Map(texts.map(({ language, text }) => [language, text]));
  const changed = new Set<string>();
  for (const change of changes) {
    const language = change.language.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
    const problem = changed.has(language)
      ? `there are two texts in the language "${language}"`
      : problemOf(change.text, language);
    if (problem) throw new ChainError(invalidDefinition, problem);
    changed.add(language);
    if (change.text === "") byLanguage.delete(language);
    else byLanguage.set(language, change.text);
  }
  if (byLanguage.size > maximumTexts) throw tooMany();
  return [...byLanguage].map(([language, text]) => create(TextSchema, { language, text }));
}
