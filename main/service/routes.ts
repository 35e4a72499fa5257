/** What a request must pass before its body is read, and how it is then answered. */
import type { FastifyReply, FastifyRequest } from "fastify";
import { didYouMean } from "../engine/spelling.js";
import type { Caller } from "./access/gate.js";
import { type RulesetTarget, type Target, pathOf, splitUrl } from "./address.js";
import { MOST_BYTES, tooLarge } from "./bodies.js";
import { type Answer, type Decisions, type Deployed, type EncodedAnswer, Refusal } from "./decisions.js";
import { charsetOf, checkMediaType, formatOf, wantsSvrl } from "./media.js";
import { testPage } from "./page/page.js";

const forbidden = (): Refusal => new Refusal(403, "forbidden", "None of your roles allows this.");

export interface Site {
  readonly decisions: Decisions;
  /** Empty, or a path that starts with a slash and ends without one. */
  readonly contextRoot: string;
}

/** Answers an admitted request, once its body has been read. */
export type Responder = (reply: FastifyReply) => Promise<Answer | EncodedAnswer>;

const READING = ["GET", "HEAD"];
const DESCRIBED = {
  rest: " For a description or a sample request, add /openapi, /json or /xml.",
  ws: " For the WSDL, add ?wsdl.",
};

function allow(request: FastifyRequest, methods: readonly string[], hint = ""): void {
  if (methods.includes(request.method)) return;
  throw new Refusal(405, "method-not-allowed", `Use ${methods[0]} here.${hint}`, [], { allow: methods.join(", ") });
}

export function admitHealth(request: FastifyRequest): Responder {
  allow(request, READING);
  return async () => ({ contentType: "application/json; charset=utf-8", body: '{"status":"ok"}\n' });
}

function admitPage({ decisions, contextRoot }: Site, request: FastifyRequest, caller: Caller): Responder {
  if (!caller.mayOpenPage) throw forbidden();
  allow(request, READING);
  return async (reply) => {
    const callable = decisions.list().filter(({ app }) => caller.mayCall(app));
    const { html, headers } = testPage(callable, contextRoot);
    reply.headers(headers);
    return { contentType: "text/html; charset=utf-8", body: html };
  };
}

function rulesetFor({ decisions }: Site, { address }: RulesetTarget, caller: Caller): Deployed {
  if (!caller.mayCall(address.app)) throw forbidden();
  const ruleset = decisions.find(address);
  if (ruleset && caller.mayCall(ruleset.app)) return ruleset;
  const version = address.version === undefined ? "" : ` in version ${address.version}`;
  const others = decisions.list().flatMap(({ app, ruleset: name }) => (app === address.app ? name : []));
  const hint = others.includes(address.ruleset) ? "" : didYouMean(address.ruleset, others);
  throw new Refusal(404, "not-found", `The app ${address.app} has no ruleset ${address.ruleset}${version}.${hint}`);
}

function admitCall(site: Site, request: FastifyRequest, target: RulesetTarget, caller: Caller): Responder {
  const ruleset = rulesetFor(site, target, caller);
  const { headers } = request;
  const kind = target.description;
  if (kind) {
    allow(request, READING);
    const endpoint = `${request.protocol}://${request.host}${site.contextRoot}${pathOf(target)}`;
    return () => site.decisions.describe(ruleset, { kind, endpoint, needsLogin: caller.name !== undefined });
  }
  allow(request, ["POST"], DESCRIBED[target.route]);
  checkMediaType(target.route, headers);
  if (Number(headers["content-length"]) > MOST_BYTES) throw tooLarge();
  const { query } = splitUrl(request.originalUrl);
  const format = target.route === "ws" ? "soap" : (formatOf(headers["content-type"]) ?? "xml");
  const charset = charsetOf(headers["content-type"]);
  const isSvrl = target.route === "rest" && wantsSvrl(headers.accept, query);
  const phase = query.get("phase") || undefined;
  return () => {
    const body = (request.body as Uint8Array<ArrayBuffer> | undefined) ?? new Uint8Array();
    return site.decisions.decide(ruleset, { body, charset, format, wantsSvrl: isSvrl, phase });
  };
}

/** Throws a `Refusal`. Roles come first, so that no other refusal tells the wrong caller what exists. */
export function admit(site: Site, request: FastifyRequest, target: Target, caller: Caller): Responder {
  if (target.route === "page") return admitPage(site, request, caller);
  if (target.route === "rest" || target.route === "ws") return admitCall(site, request, target, caller);
  const base = `${site.contextRoot}/DecisionService`;
  const text = `Nothing is here. A ruleset is at ${base}/rest/APP[/VERSION]/RULESET, and the test page at ${base}/run.`;
  throw new Refusal(404, "not-found", text);
}
