import assert from "node:assert/strict";
import { test } from "node:test";

import { withoutType } from "../src/semantic-tokens";

test("the tokens that stay keep their places", () => {
  const all = [
    [1, 11, 4, 9, 0],
    [0, 5, 1, 2, 1],
    [0, 2, 2, 9, 0],
    [2, 7, 4, 9, 0],
    [1, 8, 3, 2, 0],
  ];
  const kept = withoutType(Uint32Array.from(all.flat()), 9);
  assert.deepEqual([...kept], [1, 16, 1, 2, 1, 3, 8, 3, 2, 0]);
});
