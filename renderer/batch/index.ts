import { palette } from "../palette/index.js";
import type { Feature } from "../shell/feature.js";
import "../xml-model/offer.js";
import { batchesOf, FORMATS } from "./batches.js";
import "./dock.js";

export const batch: Feature = {
  start: (session) => void batchesOf(session),
  commands(session) {
    const batches = batchesOf(session);
    const { run } = batches;
    return {
      ...palette.commands?.(session),
      Run: [
        { id: "batch", label: "Validate Folder…", key: "Shift-F9", run: () => batches.choose() },
        {
          id: "batch-again",
          label: "Validate Folder Again",
          enabled: run !== undefined,
          run: () => run && batches.validate(run.folder),
        },
        {
          id: "batch-cancel",
          label: "Cancel Folder Validation",
          enabled: run?.status === "running",
          run: () => run?.cancel(),
        },
        ...FORMATS.map((each) => ({
          id: `batch-export:${each.format}`,
          label: `Export Results as ${each.label}…`,
          enabled: batches.canExport,
          run: () => batches.export(each),
        })),
      ],
    };
  },
};
