/** Describes a ruleset's REST operation in OpenAPI 3.0. */
import {
  type Attribute,
  type DomainValue,
  type ModelClass,
  type Primitive,
  bindingOf,
  isMany,
  isPrimitive,
} from "../../authoring/model/model.js";
import type { Deployed, DescriptionRequest } from "../decisions.js";
import { ERROR } from "./answer-model.js";
import { SERVICE } from "./names.js";
import { REQUEST, RESPONSE, ROOTS, type Signature, keyOf, typeNames, valueTypeOf } from "./signature.js";

type Described = Readonly<Record<string, unknown>>;

const TYPES: Readonly<Record<Primitive, Described>> = {
  text: { type: "string" },
  integer: { type: "integer" },
  decimal: { type: "number" },
  boolean: { type: "boolean" },
  date: { type: "string", format: "date" },
  dateTime: { type: "string", format: "date-time" },
  time: { type: "string", format: "time" },
  duration: { type: "string", format: "duration" },
};

function valueOf(type: Primitive, domain: readonly DomainValue[] | undefined, isNullable = false): Described {
  const read = ({ name }: DomainValue): unknown =>
    TYPES[type].type === "string" ? name : type === "boolean" ? name === "true" || name === "1" : Number(name);
  const values = domain?.length ? [...new Set(domain.map(read)), ...(isNullable ? [null] : [])] : undefined;
  return { ...TYPES[type], enum: values, nullable: isNullable || undefined };
}

class Schemas {
  private readonly names: ReadonlyMap<string, string>;

  constructor(private readonly signature: Signature) {
    this.names = typeNames(signature);
  }

  reference(type: string): Described {
    return { $ref: `#/components/schemas/${this.names.get(type)}` };
  }

  all(): Described {
    const classes = [...this.signature.classes.values()];
    return Object.fromEntries(classes.map((one) => [this.names.get(one.name) ?? "", this.ofClass(one)]));
  }

  private ofClass(modelClass: ModelClass): Described {
    const { name, attributes, documentation: description, domain, isOpen } = modelClass;
    const valueType = valueTypeOf(modelClass);
    if (valueType && attributes.every((one) => bindingOf(one).node === "attribute")) {
      // OpenAPI has no way to give both a value and attributes.
      const also = attributes.length > 0 && `In XML it can have the attributes ${attributes.map(keyOf).join(", ")}.`;
      return { ...valueOf(valueType, domain), description: [description, also].filter(Boolean).join(" ") || undefined };
    }
    if (isOpen && attributes.length === 0) return { description };
    const { needsXml } = this.signature;
    const required = attributes.filter((one) => one.least > 0 && (needsXml || bindingOf(one).node === "element"));
    return {
      type: "object",
      description,
      required: required.length > 0 ? [...new Set(required.map(keyOf))] : undefined,
      properties: Object.fromEntries(attributes.map((one) => [keyOf(one), this.ofAttribute(one)])),
      additionalProperties: isOpen || undefined,
      xml: ROOTS.has(name) ? { name: ROOTS.get(name), namespace: SERVICE, prefix: "rw" } : undefined,
    };
  }

  private ofAttribute(attribute: Attribute): Described {
    const { type, domain, least, most, documentation: description, properties } = attribute;
    const { node, uri, local } = bindingOf(attribute);
    const isPlain = node === "element" && uri === "" && local === keyOf(attribute);
    const xml = isPlain ? undefined : { name: local, namespace: uri || undefined, attribute: node === "attribute" };
    const item = (more: Described): Described => {
      if (isPrimitive(type)) return { ...valueOf(type, domain, "nullable" in properties), ...more };
      // Whatever stands beside a $ref is ignored.
      return Object.values(more).some(Boolean) ? { allOf: [this.reference(type)], ...more } : this.reference(type);
    };
    if (!isMany(attribute)) return item({ description, xml });
    return {
      type: "array",
      description,
      items: item({ xml }),
      minItems: least || undefined,
      maxItems: most ?? undefined,
    };
  }
}

export function toOpenApi(signature: Signature, deployed: Deployed, request: DescriptionRequest): object {
  const { schema, needsXml } = signature;
  const schemas = new Schemas(signature);
  const content = (type: string): Described => {
    const media = { schema: schemas.reference(type) };
    return { ...(!needsXml && { "application/json": media }), "application/xml": media };
  };
  const [, origin, path] = /^((?:\w+:\/\/[^/]*)?)(.*)$/s.exec(request.endpoint) ?? [];
  const phases = [...schema.phases.map(({ id }) => id), "#ALL", "#ANY", "#DEFAULT"];
  const post = {
    operationId: "decide",
    summary: `Runs the rules ${deployed.app}/${deployed.ruleset}`,
    parameters: [{ name: "phase", in: "query", schema: { type: "string", enum: [...new Set(phases)] } }],
    requestBody: { required: true, content: content(REQUEST) },
    responses: {
      200: { description: "The revised parameters and the findings, valid or not.", content: content(RESPONSE) },
      default: { description: "Why there is no decision.", content: content(ERROR) },
    },
  };
  const description = schema.paragraphs.map(({ stringValue }) => stringValue.trim()).join("\n\n");
  return {
    openapi: "3.0.3",
    info: {
      title: schema.title || deployed.ruleset,
      description: description || undefined,
      version: deployed.version ?? "unversioned",
    },
    servers: [{ url: origin || "/" }],
    security: request.needsLogin ? [{ basic: [] }] : undefined,
    paths: { [path]: { post } },
    components: {
      schemas: schemas.all(),
      securitySchemes: request.needsLogin ? { basic: { type: "http", scheme: "basic" } } : undefined,
    },
  };
}
