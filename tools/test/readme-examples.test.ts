import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { runReadmeExample } from "../src/check-install/readme-example.js";
import { LIBRARIES } from "../src/libraries.js";

it.each(LIBRARIES)("the example in the README of %s prints what it says", (library) => {
  const { printed, promised } = runReadmeExample(library, fileURLToPath(new URL("..", import.meta.url)));
  expect(printed).toBe(promised);
});
