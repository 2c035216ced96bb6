// The running server: starting it, asking it, and hearing from it.
import {
  type CancellationToken,
  CancellationTokenSource,
  commands,
  Disposable,
  EventEmitter,
  type ExtensionContext,
  languages,
  type TextDocument,
  type TextDocumentChangeEvent,
  Uri,
  window,
  workspace,
} from "vscode";
import {
  type ApplyWorkspaceEditParams,
  ExecuteCommandRequest,
  type LanguageClientOptions,
  State,
} from "vscode-languageclient/node";
import { Attention } from "./attention";
import { Client, type Corrected, type Description } from "./client";
import { Composition } from "./composition";
import { locateServer } from "./locate";

const SCHEMES = ["file", "untitled", "vscode-userdata"];
// Whatever language another extension says that these are.
const MARKDOWN_FILES = "**/*.{md,mdx,mdc,qmd,rmd,Rmd}";
const SETTINGS_FILES = "**/{spelllsp,pyproject}.toml";
const HOVER_COMMANDS = ["spelllsp.changeBack", "spelllsp.alwaysKeep"];
const LATE_CORRECTION = "Autocorrect"; // the label of its edit
const RELOAD_MS = 3000;

export class Server {
  /** The server started or stopped, or settings or a document's state changed. */
  readonly changed = new EventEmitter<void>();
  readonly corrected = new EventEmitter<Corrected>();
  /** `sent` resolves once the server has the edit. */
  readonly edited = new EventEmitter<{ event: TextDocumentChangeEvent; sent: Promise<void> }>();
  readonly output = window.createOutputChannel("spelllsp", { log: true });
  readonly attention = new Attention();
  private readonly selector;
  private readonly composition = new Composition();
  private current: Client | undefined;
  // One start at a time: a second client would register the server's commands twice.
  private queue = Promise.resolve();
  private startsWaiting = 0;
  private onReload = () => {};

  constructor(private readonly context: ExtensionContext) {
    this.selector = selectorFor(context.extension.packageJSON.activationEvents);
  }

  get client(): Client | undefined {
    return this.current?.isRunning() ? this.current : undefined;
  }

  get isStarting(): boolean {
    return this.startsWaiting > 0 || this.current?.state === State.Starting;
  }

  checks(document: TextDocument): boolean {
    return languages.match(this.selector, document) > 0;
  }

  async execute<T>(command: string, args: unknown[], token?: CancellationToken): Promise<T | undefined> {
    const params = { command, arguments: args };
    return this.client?.sendRequest(ExecuteCommandRequest.type, params, token);
  }

  /** Null if the server does not have it open; undefined if the server is too old to say. */
  async describe(document: TextDocument): Promise<Description | null | undefined> {
    if (!this.client) return null;
    return this.execute<Description | null>("spelllsp.describe", [document.uri.toString()]).catch(() => undefined);
  }

  /** Resolves once any start that is under way has ended. */
  started(): Promise<void> {
    return this.queue;
  }

  /** Resolves once the server has taken in a change of settings, or has had time to. */
  nextReload(): Promise<void> {
    return new Promise((resolve) => {
      this.onReload = resolve;
      setTimeout(resolve, RELOAD_MS);
    });
  }

  restart(): Promise<void> {
    this.startsWaiting += 1;
    this.changed.fire();
    this.queue = this.queue
      .then(() => this.start())
      .catch((error) => this.output.error(String(error)))
      .finally(() => {
        this.startsWaiting -= 1;
        this.changed.fire();
      });
    return this.queue;
  }

  async stop(): Promise<void> {
    const running = this.current;
    this.current = undefined;
    // Stopping fails if the server has already died, which is just as good.
    await running?.dispose().catch(() => undefined);
  }

  dispose(): void {
    Disposable.from(this.changed, this.corrected, this.edited, this.output, this.attention, this.composition).dispose();
  }

  private async start(): Promise<void> {
    await this.stop();
    const { command, problem } = locateServer(this.context.extensionPath);
    if (problem) void explain(problem, command !== undefined);
    if (!command) return;
    this.output.info(`Running ${command}`);
    const client = (this.current = new Client("spelllsp", { command, args: ["--stdio"] }, this.options()));
    client.onDidChangeState(() => this.changed.fire());
    client.onNotification("spelllsp/reloaded", () => {
      this.onReload();
      this.changed.fire();
    });
    client.onNotification("spelllsp/status", () => this.changed.fire());
    client.onNotification("spelllsp/deepReaderTip", () => void mentionDeepReader());
    client.onNotification("spelllsp/corrected", (params) => this.corrected.fire(params));
    await client.start();
  }

  /** The server's edits wait until they are allowed or refused. */
  private async allows({ label, edit }: ApplyWorkspaceEditParams): Promise<boolean> {
    const client = this.current;
    if (!client) return false;
    const entries = label === LATE_CORRECTION ? (await client.protocol2CodeConverter.asWorkspaceEdit(edit)).entries() : [];
    await this.composition.ended();
    return entries.every(([uri, edits]) => {
      const document = workspace.textDocuments.find((each) => each.uri.toString() === uri.toString());
      return document && this.attention.isOn(document, edits);
    });
  }

  private options(): LanguageClientOptions {
    return {
      documentSelector: this.selector,
      outputChannel: this.output,
      synchronize: { configurationSection: "spelllsp" },
      markdown: { isTrusted: { enabledCommands: HOVER_COMMANDS } },
      middleware: {
        didChange: (event, next) => {
          const sent = next(event);
          this.edited.fire({ event, sent });
          return sent;
        },
        notebooks: {
          didChange: (change, next) => {
            const sent = next(change);
            for (const event of change.cells?.textContent ?? []) this.edited.fire({ event, sent });
            return sent;
          },
        },
        // Whoever chooses "Change back" is not in the middle of a word.
        executeCommand: (command, args, next) => {
          this.composition.end();
          return next(command, args);
        },
        workspace: {
          handleApplyEdit: async (params, next) =>
            (await this.allows(params)) ? next(params, new CancellationTokenSource().token) : { applied: false },
          configuration: async (params, token, next) => {
            const sections = await next(params, token);
            if (!Array.isArray(sections)) return sections;
            return sections.map((section, at) => withoutDefaultDeep(section, params.items[at].scopeUri));
          },
        },
      },
    };
  }
}

/** The languages are listed once, as the extension's activation events. */
function selectorFor(events: string[]) {
  const named = events.flatMap((event) => /^onLanguage:(.*)/.exec(event)?.[1] ?? []);
  return [
    ...named.flatMap((language) => SCHEMES.map((scheme) => ({ language, scheme }))),
    { scheme: "file", pattern: MARKDOWN_FILES },
    { scheme: "file", pattern: SETTINGS_FILES },
    { scheme: "vscode-notebook-cell" },
    { scheme: "vscode-scm", language: "scminput" },
  ];
}

/** The default of `spelllsp.deep` must not overrule the menu's switch, which the server keeps. */
function withoutDefaultDeep(section: object | null, scope: string | undefined) {
  const set = workspace.getConfiguration("spelllsp", scope ? Uri.parse(scope) : null).inspect("deep");
  return { ...section, deep: set?.workspaceFolderValue ?? set?.workspaceValue ?? set?.globalValue };
}

async function mentionDeepReader(): Promise<void> {
  const message = "spelllsp has an optional deep reader, which finds more wrong words. It is in the Spelling menu.";
  if (await window.showInformationMessage(message, "Turn It On…")) await commands.executeCommand("spelllsp.toggleDeepReader");
}

async function explain(problem: string, isRunning: boolean): Promise<void> {
  const show = isRunning ? window.showWarningMessage : window.showErrorMessage;
  const choice = await show(`spelllsp: ${problem}`, "Open Settings", "Retry");
  if (choice === "Open Settings") {
    await commands.executeCommand("workbench.action.openSettings", "spelllsp.server");
  } else if (choice === "Retry") {
    await commands.executeCommand("spelllsp.restart");
  }
}
