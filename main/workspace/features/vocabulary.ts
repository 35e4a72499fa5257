import { dirname } from "node:path";
import { z } from "zod";
import type { VocabularyApi } from "../../../preload/features/vocabulary.js";
import { file, path, text } from "../shapes.js";
import { watchPaths } from "../watch.js";
import type { Feature } from "./feature.js";

const change = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("model"), href: text }),
  z.object({ kind: z.literal("locale"), locale: text }),
  z.object({
    kind: z.literal("parameter"),
    parameter: z.object({ name: text, type: text, wording: text.optional() }),
    replaces: text.optional(),
  }),
  z.object({ kind: z.literal("remove-parameter"), name: text }),
  z.object({
    kind: z.literal("label"),
    label: z.object({ of: text, locale: text.optional(), text, plural: text.optional() }),
  }),
]);

const CLOSED = { refused: "The editor has been closed." };

export const vocabulary: Feature<VocabularyApi> = {
  shapes: {
    vocabulary: z.tuple([file, text.nullable()]),
    watchModel: z.tuple([file]),
    changeVocabulary: z.tuple([file, change]),
    attachModel: z.tuple([file, path]),
  },
  create({ engine, emit, onDispose }) {
    let watched: { readonly key: string; readonly stop?: () => Promise<void> } | undefined;
    onDispose(() => watched?.stop?.());
    return {
      vocabulary: async (...args) => (await engine.run("authoring", "vocabulary", ...args)) ?? null,
      async watchModel(rules) {
        const { files = [], edition } = (await engine.run("authoring", "modelEdition", rules)) ?? {};
        const [main] = files;
        const key = files.join("\0");
        if (watched?.key !== key) {
          void watched?.stop?.();
          const changed = (): void => emit({ kind: "file-changed", file: dirname(main), deleted: false });
          watched = { key, stop: files.length > 0 ? watchPaths(files, changed) : undefined };
        }
        return edition ? { file: main, edition } : null;
      },
      changeVocabulary: async (...args) => (await engine.run("authoring", "changeVocabulary", ...args)) ?? CLOSED,
      attachModel: async (...args) => (await engine.run("authoring", "attachModel", ...args)) ?? CLOSED,
    };
  },
};
