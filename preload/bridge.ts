import type { Api, Host, HostEvent } from "./api.js";
import { FEATURE_METHODS } from "./features/index.js";
import type { Method, Reply } from "./wire.js";

export interface Transport {
  call(method: Method, args: readonly unknown[]): Promise<Reply>;
  listen(deliver: (event: HostEvent) => void): void;
  readonly pathOf: Host["pathOf"];
}

/** A plain object of functions, which is all that Electron's context bridge can copy. */
export function createHost(transport: Transport): Host {
  const listeners = new Set<(event: HostEvent) => void>();
  /** Events wait here until the page first listens. */
  let early: HostEvent[] | undefined = [];
  transport.listen((event) => {
    if (early) early.push(event);
    else for (const listener of listeners) listener(event);
  });

  const remote = <M extends Method>(method: M): Api[M] =>
    (async (...args: unknown[]) => {
      const reply = await transport.call(method, args);
      if ("error" in reply) throw new Error(reply.error);
      return reply.value;
    }) as Api[M];

  // A method that is missing from the list makes this too narrow for `Host`.
  const features = Object.fromEntries(FEATURE_METHODS.map((method) => [method, remote(method)])) as Pick<
    Api,
    (typeof FEATURE_METHODS)[number]
  >;

  return {
    ...features,
    start: remote("start"),
    updateSettings: remote("updateSettings"),
    open: remote("open"),
    save: remote("save"),
    close: remote("close"),
    list: remote("list"),
    samples: remote("samples"),
    setText: remote("setText"),
    changeText: remote("changeText"),
    analyse: remote("analyse"),
    check: remote("check"),
    outline: remote("outline"),
    edit: remote("edit"),
    details: remote("details"),
    validate: remote("validate"),
    svrl: remote("svrl"),
    calculate: remote("calculate"),
    cancel: remote("cancel"),
    pathTo: remote("pathTo"),
    functions: remote("functions"),
    chooseFiles: remote("chooseFiles"),
    chooseTarget: remote("chooseTarget"),
    setMenus: remote("setMenus"),
    setWindowState: remote("setWindowState"),
    closeWindow: remote("closeWindow"),
    pathOf: transport.pathOf,
    onEvent(listener) {
      const missed = early ?? [];
      early = undefined;
      listeners.add(listener);
      for (const event of missed) listener(event);
      return () => void listeners.delete(listener);
    },
  };
}
