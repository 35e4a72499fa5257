import type { Feature } from "../shell/feature.js";
import { chooseXsdAction, rememberChoices, removeXsdAction } from "./choice.js";

export const xsd: Feature = {
  start: rememberChoices,
  commands: (session) => ({
    Run: [
      { id: "choose-xsd", ...chooseXsdAction(session) },
      { id: "remove-xsd", ...removeXsdAction(session) },
    ],
  }),
};
