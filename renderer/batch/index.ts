import type { Feature } from "../shell/feature.js";
import "../xml-model/offer.js";
import { batchesOf, FORMATS } from "./batches.js";
import "./dock.js";
import { canExport, validation } from "./validation.js";

export const batch: Feature = {
  start: (session) => void batchesOf(session),
  commands(session) {
    const batches = batchesOf(session);
    const { run } = batches;
    return {
      Run: [
        { id: "batch", label: "Validate Folder…", key: "Shift-F9", run: () => batches.choose(validation) },
        {
          id: "batch-again",
          label: "Validate Folder Again",
          enabled: run !== undefined,
          run: () => batches.again(validation),
        },
        {
          id: "batch-cancel",
          label: "Cancel Folder Validation",
          enabled: run?.job === validation && run.status === "running",
          run: () => run?.cancel(),
        },
        ...FORMATS.map((each) => ({
          id: `batch-export:${each.format}`,
          label: `Export Results as ${each.label}…`,
          enabled: canExport(run),
          run: () => batches.export(each),
        })),
      ],
    };
  },
};
