/** The HTTP host: sockets, the order of the checks, errors and the log. */
import { type IncomingMessage, STATUS_CODES, type ServerResponse } from "node:http";
import type { AddressInfo, Socket } from "node:net";
import { Server as TlsServer } from "node:tls";
import fastify, { type FastifyError, type FastifyReply, type FastifyRequest } from "fastify";
import type { Gate } from "./access/gate.js";
import type { Tls } from "./access/tls.js";
import { type Target, pathOf, targetOf } from "./address.js";
import { free, readBody } from "./bodies.js";
import { trackConnections } from "./connections.js";
import { type Answer, type DecisionRequest, type EncodedAnswer, Refusal } from "./decisions.js";
import { formatOf, preferredType } from "./media.js";
import { type Responder, type Site, admit, admitHealth } from "./routes.js";
import { refusalAnswer, refusalStatus } from "./shapes/refusal.js";

const ARRIVAL_MS = 60_000;
const FIXED_HEADERS = { "cache-control": "no-store", "x-content-type-options": "nosniff" };

export interface ServerOptions extends Site {
  readonly host: string;
  readonly port: number;
  readonly gate: Gate;
  readonly tls?: Tls;
  readonly behindProxy: boolean;
  readonly log: (line: string) => void;
  /** How long a request may take to arrive. By default a minute. */
  readonly arrivalMs?: number;
}

export interface RunningServer {
  /** With the context root. */
  readonly url: string;
  /** For the connections that are made from now on. */
  readonly renew: (tls: Tls) => void;
  /** Stops listening, and finishes what is in flight. */
  close(): Promise<void>;
}

/** What is known of a request so far. */
interface Exchange {
  readonly target: Target;
  readonly client: string;
  user?: string;
  respond?: Responder;
  /** A decision's id, or a refusal's code. */
  outcome?: string;
  warning?: string;
}

function refusalFor(error: FastifyError): Refusal {
  if (error instanceof Refusal) return error;
  const status = error.statusCode ?? 500;
  if (status < 500) return new Refusal(status, "bad-request", "The request could not be read.");
  return new Refusal(500, "internal-error", "The service failed to answer.");
}

/** For a request that Node gives up on. */
function refusalOfUnread(code: string): Refusal {
  if (code === "ERR_HTTP_REQUEST_TIMEOUT") return new Refusal(408, "too-slow", "The request took too long to arrive.");
  if (code === "HPE_HEADER_OVERFLOW") return new Refusal(431, "headers-too-large", "The headers are too large.");
  return new Refusal(400, "bad-request", "The request is not well-formed HTTP.");
}

/** Some proxies add the port, which would make each connection a new client. */
const withoutPort = (address: string): string => address.replace(/^\[(.*)\](?::\d+)?$|^([\d.]+):\d+$/, "$1$2");

function errorFormat({ headers }: FastifyRequest, target: Target): DecisionRequest["format"] {
  if (target.route === "ws") return "soap";
  return formatOf(headers["content-type"]) ?? formatOf(preferredType(headers.accept)) ?? "json";
}

/** Whatever a caller chose is cut short and quoted, so that it cannot forge a line. */
const field = (text: string | undefined): string =>
  text === undefined ? "-" : /^[\w./:@%-]{1,200}$/.test(text) ? text : JSON.stringify(text.slice(0, 200));

/** Names the route as it was understood. The URL as it was sent may hold anything. */
function logLine({ method }: FastifyRequest, reply: FastifyReply, exchange: Exchange): string {
  const { target, client, user, outcome, warning } = exchange;
  let place = target.route === "page" ? "/DecisionService/run" : undefined;
  if ("address" in target) place = pathOf(target) + (target.description ? `/${target.description}` : "");
  const fields = [client, user, method, place, String(reply.statusCode), `${Math.round(reply.elapsedTime)}ms`, outcome];
  if (warning) fields.push(warning);
  return fields.map(field).join(" ");
}

export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const { contextRoot, gate, log, tls, behindProxy, arrivalMs = ARRIVAL_MS } = options;
  const exchanges = new WeakMap<FastifyRequest, Exchange>();
  const awaitingContinue = new WeakSet<IncomingMessage>();
  const latest = new WeakMap<Socket, FastifyReply>();
  let closing = false;

  function refuseUnread({ code }: { code: string }, socket: Socket): void {
    const last = latest.get(socket);
    // Otherwise it is a further request, whose head has not arrived.
    const reply = last?.request.raw.complete === false ? last : undefined;
    const isAnswering = reply ? reply.raw.headersSent : last?.raw.writableFinished === false;
    if (socket.writable && !isAnswering && code !== "ECONNRESET") {
      const refusal = refusalOfUnread(code);
      const exchange = reply && exchanges.get(reply.request);
      const { contentType, body } = refusalAnswer(
        refusal,
        exchange ? errorFormat(reply.request, exchange.target) : "json",
      );
      const headers = {
        ...FIXED_HEADERS,
        connection: "close",
        "content-type": contentType,
        "content-length": Buffer.byteLength(body),
      };
      const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`);
      socket.write(`HTTP/1.1 ${refusal.status} ${STATUS_CODES[refusal.status]}\r\n${lines.join("")}\r\n${body}`);
      if (exchange) log(logLine(reply.request, reply.code(refusal.status), { ...exchange, outcome: refusal.code }));
    }
    socket.destroy();
  }

  const timeouts = {
    requestTimeout: arrivalMs,
    headersTimeout: arrivalMs,
    connectionsCheckingInterval: arrivalMs / 10,
  };

  const app = fastify({
    ...(tls ? { https: { ...tls, ...timeouts } } : { http: timeouts }),
    requestTimeout: arrivalMs,
    clientErrorHandler: refuseUnread,
    return503OnClosing: false,
    // Only the proxy itself is believed, not what its client claims.
    trustProxy: behindProxy && ((_address, hop) => hop === 0),
    // `targetOf` is the only reader of the URL.
    rewriteUrl: () => "/",
  });
  const endConnections = trackConnections(app.server);
  app.server.on("checkContinue", (request: IncomingMessage, response: ServerResponse) => {
    awaitingContinue.add(request);
    app.server.emit("request", request, response);
  });
  app.removeAllContentTypeParsers();
  app.addContentTypeParser("*", (request: FastifyRequest) => readBody(request.raw));

  function send(reply: FastifyReply, { contentType, body }: Answer | EncodedAnswer): FastifyReply {
    if (closing) reply.header("connection", "close");
    return reply.headers(FIXED_HEADERS).type(contentType).send(body);
  }

  app.addHook("onRequest", async (request, reply) => {
    const target = targetOf(request.method, request.originalUrl, contextRoot);
    const exchange: Exchange = { target, client: behindProxy ? withoutPort(request.ip) : request.ip };
    latest.set(request.raw.socket, reply);
    exchanges.set(request, exchange);
    if (closing) throw new Refusal(503, "stopping", "The service is stopping.", [], { "retry-after": "1" });
    if (target.route === "health") exchange.respond = admitHealth(request);
    else {
      const caller = await gate(request.headers, exchange.client);
      exchange.user = caller.name;
      exchange.respond = admit(options, request, target, caller);
    }
    if (awaitingContinue.has(request.raw)) reply.raw.writeContinue();
  });

  app.all("/", async (request, reply) => {
    const exchange = exchanges.get(request);
    if (!exchange?.respond) throw new Error("The request was not admitted.");
    const answer = await exchange.respond(reply);
    exchange.outcome = answer.decisionId;
    exchange.warning = answer.warning;
    // SVRL has no place for it.
    if (answer.warning) reply.header("rulewright-warning", encodeURIComponent(answer.warning));
    const { body } = answer;
    // By then the system has it all.
    if (typeof body !== "string") reply.raw.once("finish", () => free(body));
    return send(reply, answer);
  });

  app.setErrorHandler((error: FastifyError, request, reply) => {
    const refusal = refusalFor(error);
    const exchange = exchanges.get(request);
    if (exchange) exchange.outcome = refusal.code === "internal-error" ? `${refusal.code}:${error.name}` : refusal.code;
    const format = errorFormat(request, exchange?.target ?? { route: "none" });
    const status = refusalStatus(refusal, format);
    return send(reply.code(status).headers(refusal.headers), refusalAnswer(refusal, format));
  });

  app.addHook("onResponse", async (request, reply) => {
    const exchange = exchanges.get(request);
    if (exchange && exchange.target.route !== "health") log(logLine(request, reply, exchange));
  });

  // For `localhost` fastify would open a second server, without the listeners above.
  await app.listen({ host: options.host === "localhost" ? "127.0.0.1" : options.host, port: options.port });
  const { port } = app.server.address() as AddressInfo;
  const host = options.host.includes(":") ? `[${options.host}]` : options.host;
  return {
    url: `${tls ? "https" : "http"}://${host}:${port}${contextRoot}`,
    renew: (renewed) => (app.server instanceof TlsServer ? app.server.setSecureContext(renewed) : undefined),
    async close() {
      closing = true;
      await Promise.all([app.close(), endConnections(arrivalMs)]);
    },
  };
}
