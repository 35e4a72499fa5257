import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { messagesIn } from "../../main/library/message-files.js";

it("takes neither tests nor recorded findings for a folder's messages", () => {
  const folder = mkdtempSync(join(tmpdir(), "rulewright-messages-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const name of ["a.sch", "a.context.json", "a.expected.json", "a.TESTS.json", "b.XML", ".c.xml"]) {
    writeFileSync(join(folder, name), "");
  }
  expect(messagesIn(folder).map((file) => basename(file))).toEqual(["a.context.json", "b.XML"]);
});
