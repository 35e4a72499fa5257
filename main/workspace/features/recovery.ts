import { join } from "node:path";
import { z } from "zod";
import type { Draft, Kept, Recovered, RecoveryApi } from "../../../preload/features/recovery.js";
import type { Named } from "../desk.js";
import { readBytes, reasonFor } from "../disk.js";
import { formOf } from "../form.js";
import { withLineFeeds } from "../line-ends.js";
import { fingerprintOf } from "../open-files.js";
import { arrangementShape, draftShape, unsavedPart } from "../recovery/record.js";
import { RecoveryStore } from "../recovery/store.js";
import { path, text } from "../shapes.js";
import { FolderWatch } from "../watch.js";
import type { Feature } from "./feature.js";

/** A start on the same work brings all of it back. A start on other work brings back only what is unsaved. */
function resume(kept: Kept, { rules, messages, folder, otherwise }: Named): Omit<Recovered, "warnings"> {
  const { arrangement } = kept;
  if (folder === arrangement.folder && rules === undefined) return { kept, messages };
  const same = folder === undefined && (rules === undefined || arrangement.tabs.some((tab) => tab.file === rules));
  return same
    ? { kept, rules, messages }
    : { kept: unsavedPart(kept, otherwise.folder), rules: otherwise.rules, messages };
}

export const recovery: Feature<RecoveryApi> = {
  shapes: {
    recover: z.tuple([]),
    keep: z.tuple([arrangementShape, z.array(draftShape.pick({ file: true, kind: true }))]),
    reopen: z.tuple([path, text]),
    peek: z.tuple([path]),
    folderChange: z.tuple([z.array(path)]),
  },
  create({ desk, engine, files, attended, onDispose }) {
    const store = new RecoveryStore(join(desk.home, "recovery"), attended);
    const folders = new FolderWatch();
    onDispose(() => {
      folders.stop();
      return store.release();
    });
    return {
      async recover() {
        const [{ kept, warnings }, named] = await Promise.all([store.recover(), desk.takeNamed()]);
        return {
          warnings,
          ...(kept ? resume(kept, named) : { rules: named.otherwise.rules, messages: named.otherwise.messages }),
        };
      },
      async keep(arrangement, updates) {
        const drafts = updates.map(({ file, kind }): Draft => {
          const before = store.kept?.drafts.find((draft) => draft.file === file);
          const content = engine.textOf(file);
          if (content === undefined) throw new Error(`No text has been given for ${file}.`);
          return { file, kind, text: content, base: files.fingerprint(file) ?? before?.base };
        });
        await store.keep({ arrangement, drafts }).catch((error: unknown) => {
          throw new Error(`${join(desk.home, "recovery")}: ${reasonFor(error)}`);
        });
      },
      reopen: (file, base) => files.reopen(file, base),
      async peek(file) {
        const bytes = await readBytes(file);
        return { text: withLineFeeds(formOf(bytes, file).text), fingerprint: fingerprintOf(bytes) };
      },
      folderChange: (paths) => folders.next(paths),
    };
  },
};
