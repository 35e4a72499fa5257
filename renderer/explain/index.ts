import type { Feature } from "../shell/feature.js";
import { whyNotAction } from "./activity.js";
import { isAsking } from "./answer.js";
import { profileAction } from "./profile.js";

export const explain: Feature = {
  start({ buffers, host }) {
    buffers.edited.listen(() => {
      if (isAsking()) void host.stopExplaining();
    });
  },
  commands: (session) => ({
    Run: [
      { id: "why-not", ...whyNotAction(session) },
      { id: "profile", ...profileAction(session) },
    ],
  }),
};
