/** What a worker answers with. Both throw a `Refusal`. */
export { decide as answerDecision } from "./decide.js";
export { describe as answerDescription } from "./describe.js";
