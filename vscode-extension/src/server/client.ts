import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import type * as vscode from "vscode";
import {
  CloseAction,
  ErrorAction,
  LanguageClient,
  type ServerCapabilities,
} from "vscode-languageclient/node";
import { HOST_ROOT } from "../pyodide/paths";
import { launch, type Runtime } from "../runtime/runtime";
import { SERVED_DOCUMENTS } from "./documents";
import { serverSettings } from "./settings";

const START_MILLISECONDS = 120_000;

/** A connection to one server process. It is not used again once that has ended. */
export class Client extends LanguageClient {
  private constructor(
    readonly runtime: Runtime,
    private readonly child: ChildProcess,
    log: vscode.LogOutputChannel,
  ) {
    super("marc-ls", "marc-ls", () => Promise.resolve(child), {
      documentSelector: SERVED_DOCUMENTS,
      outputChannel: log,
      initializationOptions: {
        ...serverSettings(),
        ...(runtime.kind === "pyodide" && { fileSystemRoot: HOST_ROOT }),
      },
      initializationFailedHandler: () => false,
      errorHandler: {
        error: () => ({ action: ErrorAction.Continue, handled: true }),
        closed: () => ({ action: CloseAction.DoNotRestart, handled: true }),
      },
    });
    this.registerFeature({
      fillClientCapabilities: (capabilities) => {
        capabilities.experimental = { reopensCompletion: true };
      },
      preInitialize: useRangeTokensOnly,
      initialize: () => undefined,
      getState: () => ({ kind: "static" }),
      clear: () => undefined,
    });
  }

  static async connect(runtime: Runtime, log: vscode.LogOutputChannel): Promise<Client> {
    const child = launch(runtime, ["server"]);
    await once(child, "spawn");
    const client = new Client(runtime, child, log);
    const timer = setTimeout(() => child.kill(), START_MILLISECONDS);
    try {
      await Promise.race([
        client.start(),
        once(child, "close").then(() => Promise.reject(new Error("it ended without answering."))),
      ]);
      return client;
    } catch (error) {
      child.kill();
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  onEnd(listener: () => void): void {
    this.child.once("close", listener);
  }

  async end(): Promise<void> {
    // A server that is stuck or gone fails to shut down, and is killed all the same.
    await this.dispose().catch(() => undefined);
    this.child.kill();
  }

  /** The library's pop-ups are written for programmers: they go to the log alone. */
  override error(message: string, data?: unknown): void {
    super.error(message, data, false);
  }
}

/** Full tokens cover only part of a long file, and once VS Code has them it asks for no ranges. */
function useRangeTokensOnly({ semanticTokensProvider }: ServerCapabilities): void {
  if (semanticTokensProvider?.range) {
    semanticTokensProvider.full = false;
  }
}
