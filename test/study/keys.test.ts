import { expect, test } from "vitest";
import { studyJsonSchema } from "../../src/study/schema.js";
import { keysPage } from "./keys-page.js";

const schema = studyJsonSchema();

test("docs/keys.md is that of the schema", async () => {
  await expect(keysPage(schema)).toMatchFileSnapshot("../../docs/keys.md");
});

test("every key is described in a sentence", () => {
  const bare = new Set();
  JSON.stringify(schema, (name, value) => {
    for (const [key, { description = "" }] of name === "properties" ? Object.entries(value) : []) {
      if (!/^[A-Z].*\.$/.test(description) || description.startsWith("Such as")) bare.add(key);
    }
    return value;
  });
  expect([...bare]).toEqual([]);
});
