import { ChangeSet } from "@codemirror/state";
import fc from "fast-check";
import { expect, it } from "vitest";
import { bytesOf, formOf } from "../../../main/workspace/form.js";
import { Buffer as TextBuffer, Buffers } from "../../../renderer/state/buffers.js";
import { Gestures } from "../../../renderer/state/gestures.js";
import { History } from "../../../renderer/state/history.js";
import { gesture, nodesOf, pick, RUNS, text, TEXTS } from "../../authoring/gestures/arbitrary.js";
import { Draft, MAIN } from "../../authoring/gestures/draft.js";
import { FORMS } from "../../workspace/forms.js";

const mixedEnds = (whole: string) => Buffer.from(whole.replace(/\n(?= {4}<)/g, "\r\n"));

/** The window's own state. The engine knows the texts only from what the buffers send it. */
function windowOn(form: (text: string) => Buffer) {
  const engine = new Draft({});
  const buffers = new Buffers({
    setText: async (file, whole) => void (engine.texts[file] = whole),
    changeText: async (file, { from, to, insert }) =>
      void (engine.texts[file] = engine.texts[file].slice(0, from) + insert + engine.texts[file].slice(to)),
    close: async () => {},
  });
  const files = Object.entries(TEXTS).map(([file, whole]) => {
    const read = formOf(form(whole), file);
    return { read, buffer: buffers.add(new TextBuffer({ file, ...read, lineEnds: "LF" }, "rules")) };
  });
  const history = new History(buffers);
  const gestures = new Gestures({
    buffers,
    history,
    changed: { emit() {} },
    rules: { main: buffers.get(MAIN) },
    host: { edit: async (_, made) => new Draft(engine.texts).make(made) },
  } as never);
  const anchored = (made: object) =>
    Object.fromEntries(
      Object.entries(made).map(([key, value]) => [key, value?.file ? buffers.get(value.file)!.at(value.from) : value]),
    );
  return { engine, buffers, files, history, make: (field, made) => gestures.type(field, anchored(made) as never) };
}

const step = fc.oneof(
  { weight: 6, arbitrary: fc.record({ gesture, field: fc.constantFrom("a", "b") }) },
  { weight: 1, arbitrary: fc.record({ typed: text, at: pick }) },
  { weight: 2, arbitrary: fc.constantFrom("undo" as const, "redo" as const, "endRun" as const) },
);

it("any edits, once undone, restore the bytes, and redone give the edited text", async () => {
  let changed = 0;
  const forms = fc.constantFrom(mixedEnds, ...Object.values(FORMS));
  const property = fc.asyncProperty(forms, fc.array(step, { minLength: 3, maxLength: 12 }), async (form, steps) => {
    const { engine, buffers, files, history, make } = windowOn(form);
    const texts = () => files.map(({ buffer }) => buffer.doc.toString());
    const first = texts();
    for (const next of steps) {
      buffers.sync();
      if (typeof next === "string") history[next]();
      else if ("gesture" in next) await make(next.field, next.gesture(nodesOf(engine)));
      else {
        // Typed before an end tag, so that the gestures after it still have rules to work on.
        const { buffer } = files[next.at % files.length];
        const ends = [...buffer.doc.toString().matchAll(/<\/[\w:]+>/g)];
        const insert = next.typed.replace(/[<>&\]?-]/g, "");
        const changes = ChangeSet.of({ from: ends[next.at % ends.length].index, insert }, buffer.doc.length);
        history.record([{ buffer, changes }], null, "typing");
      }
    }
    const last = texts();
    if (last.join() !== first.join()) changed++;
    let undone = 0;
    for (; history.canUndo; undone++) history.undo();
    for (const { read, buffer } of files) {
      expect(buffer.unsaved).toBe(false);
      expect(Buffer.compare(bytesOf(buffer.doc.toString(), buffer.file, read), read.bytes)).toBe(0);
    }
    while (undone-- > 0) history.redo();
    buffers.sync();
    expect([texts(), Object.values(engine.texts)]).toEqual([last, last]);
  });
  await fc.assert(property, RUNS);
  expect(changed).toBeGreaterThan(RUNS.numRuns / 2);
});
