import { dirname } from "node:path";
import { z } from "zod";
import type { XsdApi } from "../../../preload/features/xsd.js";
import { errorAt, startOf } from "../../engine/problem.js";
import { reasonFor } from "../disk.js";
import { file, path } from "../shapes.js";
import { watchPaths } from "../watch.js";
import type { Feature } from "./feature.js";

export const xsd: Feature<XsdApi> = {
  shapes: { validateXsd: z.tuple([path, file]) },
  create({ engine, emit, onDispose }) {
    let watched: { readonly key: string; readonly stop: () => Promise<void> } | undefined;
    onDispose(() => watched?.stop());

    function watch(main: string, files: readonly string[]): void {
      const key = files.join("\0");
      if (watched?.key === key) return;
      void watched?.stop();
      // The folder is named because it cannot be an open document, which has a watch of its own.
      const stop = watchPaths(files, () => emit({ kind: "file-changed", file: dirname(main), deleted: false }));
      watched = { key, stop };
    }

    return {
      async validateXsd(main, message) {
        engine.stop("validation", "validateXsd");
        try {
          const answer = await engine.run("validation", "validateXsd", main, message);
          if (!answer) return null;
          watch(main, answer.files);
          return { findings: answer.findings, problems: answer.problems };
        } catch (error) {
          return { findings: [], problems: [errorAt(startOf(main), "engine-failure", reasonFor(error))] };
        }
      },
    };
  },
};
