import { expect, it } from "vitest";
import { Memory } from "../../renderer/calculator/memory.js";

function memoryOf(stored?: string) {
  const store = { value: stored as unknown };
  return { store, memory: new Memory({ get: () => store.value, set: (_, value) => void (store.value = value) }) };
}

it("keeps the latest fifty expressions once each, and every favourite", () => {
  const { memory } = memoryOf();
  memory.toggleFavourite("kept");
  for (const expression of [...Array(60).keys(), " 58 ", " "]) memory.remember(String(expression));
  expect(memory.lists.recent.slice(0, 3)).toEqual(["58", "59", "57"]);
  expect(memory.lists.recent).toHaveLength(50);
  memory.clearHistory();
  expect(memory.lists).toEqual({ favourites: ["kept"], recent: [] });
  memory.toggleFavourite("kept");
  expect(memory.lists).toEqual({ favourites: [], recent: ["kept"] });
});

it.each(["{", "null", '{"recent": [1], "favourites": 2}'])("starts afresh from %s", (stored) =>
  expect(memoryOf(stored).memory.lists).toEqual({ favourites: [], recent: [] }),
);

it("does not overwrite a later format", () => {
  const { memory, store } = memoryOf('{"version":2}');
  memory.remember("1");
  expect(store.value).toBe('{"version":2}');
});
