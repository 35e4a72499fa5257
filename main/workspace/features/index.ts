import type { FeatureApi } from "../../../preload/features/index.js";
import { assist } from "./assist.js";
import { batch } from "./batch.js";
import { deploy } from "./deploy.js";
import { explain } from "./explain.js";
import { fixes } from "./fixes.js";
import { recovery } from "./recovery.js";
import { impact } from "./impact.js";
import { revise } from "./revise.js";
import { sentences } from "./sentences.js";
import { templates } from "./templates.js";
import { tableForm } from "./table-form.js";
import { tables } from "./tables.js";
import { testing } from "./testing.js";
import { vocabulary } from "./vocabulary.js";
import { xsd } from "./xsd.js";
import type { Feature } from "./feature.js";

export const features: Feature<FeatureApi> = {
  shapes: {
    ...assist.shapes,
    ...batch.shapes,
    ...deploy.shapes,
    ...explain.shapes,
    ...fixes.shapes,
    ...recovery.shapes,
    ...impact.shapes,
    ...revise.shapes,
    ...sentences.shapes,
    ...templates.shapes,
    ...tableForm.shapes,
    ...tables.shapes,
    ...testing.shapes,
    ...vocabulary.shapes,
    ...xsd.shapes,
  },
  create: (services) => ({
    ...assist.create(services),
    ...batch.create(services),
    ...deploy.create(services),
    ...explain.create(services),
    ...fixes.create(services),
    ...recovery.create(services),
    ...impact.create(services),
    ...revise.create(services),
    ...sentences.create(services),
    ...templates.create(services),
    ...tableForm.create(services),
    ...tables.create(services),
    ...testing.create(services),
    ...vocabulary.create(services),
    ...xsd.create(services),
  }),
};
