import { ChangeSet } from "@codemirror/state";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Buffer, Buffers, difference } from "../../../renderer/state/buffers.js";
import { History } from "../../../renderer/state/history.js";

function setUp(...texts: string[]) {
  const sent: string[] = [];
  const held = {};
  const buffers = new Buffers({
    setText: async (file, text) => void sent.push((held[file] = text)),
    changeText: async (file, { from, to, insert }) =>
      void sent.push((held[file] = held[file].slice(0, from) + insert + held[file].slice(to))),
    close: async () => {},
  });
  const open = texts.map((text, n) =>
    buffers.add(new Buffer({ file: `/${n}`, text, encoding: "UTF-8", lineEnds: "LF" }, "rules")),
  );
  const edit = (n: number, from: number, to: number, insert: string) => ({
    buffer: open[n],
    changes: ChangeSet.of({ from, to, insert }, open[n].doc.length),
  });
  return {
    buffers,
    open,
    edit,
    sent,
    history: new History(buffers),
    texts: () => open.map(({ doc }) => doc.toString()),
  };
}

describe("the history", () => {
  it("undoes a step that edits two files as one", () => {
    const { history, edit, texts } = setUp("a", "b");
    history.record([edit(0, 0, 1, "x"), edit(1, 1, 1, "y")], null);
    history.undo();
    expect(texts()).toEqual(["a", "b"]);
    history.redo();
    expect(texts()).toEqual(["x", "by"]);
  });

  it("joins a run of typing, until the run ends", () => {
    const { history, edit, texts } = setUp("");
    history.record([edit(0, 0, 0, "a")], null, "typing");
    history.endRun();
    history.record([edit(0, 1, 1, "b")], null, "typing");
    history.record([edit(0, 2, 2, "c")], null, "typing");
    history.undo();
    expect(texts()).toEqual(["a"]);
  });

  it("forgets a closed file and keeps the others' steps", () => {
    const { history, edit, texts, open } = setUp("a", "b");
    history.record([edit(0, 0, 1, "x")], null);
    history.record([edit(1, 0, 1, "y")], null);
    history.forget(open[1]);
    history.undo();
    expect(texts()).toEqual(["a", "y"]);
  });

  it("restores every text, and its saved state, after any edits", () => {
    const step = fc.tuple(fc.nat(1), fc.nat(), fc.nat(3), fc.string(), fc.constantFrom("a", "b", undefined));
    const undoesAll = fc.property(fc.array(step), (steps) => {
      const { history, edit, texts, open } = setUp("one\ntwo", "three");
      for (const [n, at, length, insert, run] of steps) {
        const from = at % (open[n].doc.length + 1);
        history.record([edit(n, from, Math.min(from + length, open[n].doc.length), insert)], null, run);
      }
      const edited = texts();
      while (history.canUndo) history.undo();
      expect(texts()).toEqual(["one\ntwo", "three"]);
      expect(open.some((buffer) => buffer.unsaved)).toBe(false);
      while (history.canRedo) history.redo();
      expect(texts()).toEqual(edited);
    });
    fc.assert(undoesAll, { seed: 1 });
  });
});

describe("buffers", () => {
  it("carry an anchor forward and back through edits", () => {
    const { buffers, open, edit } = setUp("<a/><b/>");
    const b = open[0].at(4);
    buffers.apply(edit(0, 4, 4, "<new/>"), null);
    expect(buffers.exactly(b)).toBe(10);
    expect(buffers.exactly(open[0].at(10), b.version)).toBe(4);
    buffers.apply(edit(0, 10, 14, ""), null);
    expect([buffers.exactly(b), buffers.near(b)]).toEqual([null, 10]);
  });

  it("send the engine each text once", () => {
    const { buffers, edit, sent } = setUp("a", "b");
    const versions = buffers.sync();
    buffers.apply(edit(1, 0, 0, "x"), null);
    expect(buffers.unchangedSince(versions)).toBe(false);
    buffers.sync();
    expect(sent).toEqual(["a", "b", "xb"]);
  });

  it("stay unsaved if they are edited while they are being written", () => {
    const { buffers, open, edit } = setUp("a");
    const written = open[0].doc;
    buffers.apply(edit(0, 0, 0, "x"), null);
    open[0].markSaved(written);
    expect(open[0].unsaved).toBe(true);
  });

  it("differ by the least change", () => {
    expect(difference("a-aa", "a-aaa")).toEqual({ from: 4, to: 4, insert: "a" });
    expect(difference("one two", "one 2o")).toEqual({ from: 4, to: 6, insert: "2" });
  });
});

it("passes over hidden files, unless a later step there depends on a shared one", () => {
  const { buffers, open, edit, texts } = setUp("", "", "");
  const history = new History(buffers, (buffer) => buffer === open[0]);
  history.record([edit(0, 0, 0, "a"), edit(1, 0, 0, "b")], null);
  history.record([edit(1, 0, 1, "c")], null);
  history.record([edit(2, 0, 0, "d")], null);
  history.undo();
  expect(texts()).toEqual(["a", "b", "d"]);
  history.undo();
  expect([texts(), history.canUndo]).toEqual([["", "", "d"], false]);
  history.redo();
  expect(texts()).toEqual(["a", "b", "d"]);
});
