import { dirname, join } from "node:path";
import { z } from "zod";
import type { TemplatesApi } from "../../../preload/features/templates.js";
import { listFolder } from "../folders.js";
import { file, node, path, text } from "../shapes.js";
import { stampOf } from "../stamps.js";
import { FolderWatch, watchPaths } from "../watch.js";
import type { Feature, Services } from "./feature.js";

const FOLDER = "schemas";

const upFrom = (folder: string): string[] =>
  dirname(folder) === folder ? [folder] : [folder, ...upFrom(dirname(folder))];

/** The folders that may hold templates, the nearest first. The search upward ends at the first that exists. */
function foldersFor(root: string, folder: string): string[] {
  const above = upFrom(folder).map((each) => join(each, FOLDER));
  const nearest = above.findIndex((each) => each === join(root, FOLDER) || stampOf(each) !== "");
  return [...new Set([...above.slice(0, Math.max(nearest, 0) + 1), join(root, FOLDER)])];
}

function create({ engine, onDispose }: Services): TemplatesApi {
  const comings = new FolderWatch();
  let read = { folders: [] as string[], files: [] as string[], stamps: new Map<string, string>() };
  let endWatch: ((hasChanged: boolean) => void) | undefined;
  onDispose(() => endWatch?.(false));

  return {
    async templates(root, folder) {
      endWatch?.(false);
      const folders = foldersFor(root, folder);
      const stamps = new Map(folders.map((each) => [each, stampOf(each)]));
      const files = (await Promise.all(folders.map(listFolder)))
        .flatMap(({ entries }) => entries.filter(({ name, isFolder }) => !isFolder && /\.json$/i.test(name)))
        .filter(({ name }, at, all) => all.findIndex((other) => other.name === name) === at)
        .map((entry) => entry.path);
      for (const each of files) stamps.set(each, stampOf(each));
      read = { folders, files, stamps };
      return files.length === 0 ? [] : ((await engine.run("authoring", "readTemplates", files)) ?? []);
    },
    templatesChange: () =>
      new Promise((resolve) => {
        endWatch?.(false);
        const { folders, files, stamps } = read;
        const check = (): void => {
          if (endWatch === end && [...stamps].some(([each, stamp]) => stampOf(each) !== stamp)) end(true);
        };
        const unwatch = files.length > 0 ? watchPaths(files, check) : undefined;
        const end = (endWatch = (hasChanged: boolean): void => {
          endWatch = undefined;
          comings.stop();
          void unwatch?.();
          resolve(hasChanged);
        });
        const watchFolders = (): void => {
          if (endWatch !== end) return;
          void comings.next(folders.flatMap((each) => [each, dirname(each)])).then(watchFolders);
          check();
        };
        watchFolders();
      }),
    setForeign: async (...args) =>
      (await engine.run("authoring", "setForeign", ...args)) ?? { refused: "The edit was cancelled." },
  };
}

export const templates: Feature<TemplatesApi> = {
  shapes: {
    templates: z.tuple([path, path]),
    templatesChange: z.tuple([]),
    setForeign: z.tuple([file, node, z.object({ uri: text, prefix: text, local: text }), text.nullable()]),
  },
  create,
};
