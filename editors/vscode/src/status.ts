// The status bar item: what spelllsp is doing in the active file. A click opens the menu.
import { commands, Disposable, languages, StatusBarAlignment, type TextDocument, ThemeColor, window } from "vscode";
import type { Description } from "./client";
import { findingsIn } from "./findings";
import type { Server } from "./server";

type Look = [text: string, tooltip: string];

const CHECKING: Look = ["$(loading~spin) Spelling", "spelllsp is checking this file"];
const WITHOUT_A_COUNT: Record<string, Look> = {
  checking: CHECKING,
  paused: ["$(debug-pause) Spelling paused", "spelllsp is paused for this file"],
  excluded: ["$(circle-slash) Spelling", "spelllsp leaves this file out"],
  failed: ["$(warning) Spelling not checked", "spelllsp could not check this file: the Problems panel says why"],
};
const DEEP = {
  off: "off",
  on: "on",
  reading: "still reading",
  installing: "being installed",
  missing: "not installed",
  failed: "stopped by an error",
};

export class Status {
  private readonly item = window.createStatusBarItem("spelllsp.status", StatusBarAlignment.Right, 101);
  private readonly subscriptions: Disposable;
  private described: { document: TextDocument; description: Description | null | undefined } | undefined;
  private hasFindings = false;

  constructor(private readonly server: Server) {
    this.item.name = "spelllsp";
    this.item.command = "spelllsp.showMenu";
    this.subscriptions = Disposable.from(
      this.item,
      server.changed.event(() => this.update()),
      window.onDidChangeActiveTextEditor(() => this.update()),
      // These come with every key, so the server is not asked again.
      languages.onDidChangeDiagnostics(() => this.draw()),
    );
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private async update(): Promise<void> {
    this.draw();
    const document = window.activeTextEditor?.document;
    if (!document) return;
    const description = await this.server.describe(document);
    if (document !== window.activeTextEditor?.document) return;
    this.described = { document, description };
    this.draw();
  }

  private draw(): void {
    const document = window.activeTextEditor?.document;
    const count = document ? findingsIn(document.uri).length : 0;
    if (this.hasFindings !== count > 0) {
      void commands.executeCommand("setContext", "spelllsp.hasFindings", (this.hasFindings = count > 0));
    }
    if (!document || !this.server.checks(document)) return this.item.hide();
    const isStopped = !this.server.client && !this.server.isStarting;
    const faults = (this.described?.document === document && this.described.description?.settingsFaults) || [];
    const [text, tooltip] = this.look(document, count);
    this.item.text = faults.length ? `${text} $(warning) settings` : text;
    this.item.tooltip = [tooltip, ...faults].join("\n");
    this.item.backgroundColor = isStopped || faults.length ? new ThemeColor("statusBarItem.warningBackground") : undefined;
    this.item.show();
  }

  private look(document: TextDocument, count: number): Look {
    const { server, described } = this;
    if (server.isStarting) return ["$(loading~spin) Spelling", "spelllsp is starting"];
    if (!server.client) return ["$(warning) Spelling stopped", "The spelllsp server is not running"];
    if (described?.document !== document || described.description === null) return CHECKING;
    const { description } = described;
    const state = description?.state ?? (description?.paused ? "paused" : description?.excluded ? "excluded" : "checked");
    if (state in WITHOUT_A_COUNT) return WITHOUT_A_COUNT[state];
    const text = count ? `Spelling ${count}` : "Spelling";
    if (state === "notEnglish") {
      return [`$(globe) ${text}: other language`, "Most of this file is skipped: it is in none of the languages that you chose"];
    }
    const icon = description?.deep === "reading" ? "loading~spin" : count ? "book" : "check";
    return [`$(${icon}) ${text}`, [`spelllsp: ${count} marked`, ...(description ? details(description) : [])].join("; ")];
  }
}

function details({ dialect, autocorrect, deep, depth }: Description): string[] {
  const extent = deep === "on" ? `, for ${depth === "quick" ? "doubtful sentences" : "every sentence"}` : "";
  const reader = deep ? [`deep reader ${DEEP[deep]}${extent}`] : [];
  return [`dialect ${dialect}`, `autocorrect ${autocorrect ? "on" : "off"}`, ...reader];
}
