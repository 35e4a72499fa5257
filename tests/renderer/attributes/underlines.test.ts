import { expect, it } from "vitest";
import { unescapedLength } from "../../../renderer/attributes/underlines.js";

it("counts a reference as the character that it stands for", () => {
  expect(unescapedLength("a &lt; &#65;&#x1F600;")).toBe("a < A😀".length);
});
