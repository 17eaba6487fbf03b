import assert from "node:assert/strict";
import { test } from "node:test";
import { queryForm } from "./query-form.ts";

test("the form is the first keyword after the prologue", () => {
  const forms = {
    "select*{}": "select",
    "# select\r\nBASE <a:#b> PREFIX select: <a:>\nCONSTRUCT{}": "construct",
    "prefix:<a:>describe:x": "describe",
    "PREFIX a: <a:> INSERT DATA {}": "insert",
    "{}": "",
  };
  for (const [query, form] of Object.entries(forms)) assert.equal(queryForm(query), form, query);
});
