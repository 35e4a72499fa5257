import type { Feature } from "../shell/feature.js";
import { templatesOf } from "./templates.js";

export const templates: Feature = { start: (session) => void templatesOf(session) };
