export { decide as answerDecision } from "./decide.js";
