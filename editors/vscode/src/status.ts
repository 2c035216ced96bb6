// The status bar item: what spelllsp is doing in the active file. A click opens the menu.
import { Disposable, languages, StatusBarAlignment, type TextDocument, ThemeColor, window } from "vscode";
import type { Description } from "./client";
import type { Server } from "./server";

export class Status {
  private readonly item = window.createStatusBarItem("spelllsp.status", StatusBarAlignment.Right, 101);
  private readonly subscriptions: Disposable;
  private description: Description | undefined;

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
    const document = window.activeTextEditor?.document;
    const description = document && (await this.server.describe(document));
    if (document !== window.activeTextEditor?.document) return;
    this.description = description;
    this.draw();
  }

  private draw(): void {
    const document = window.activeTextEditor?.document;
    if (!document || !this.server.checks(document)) return this.item.hide();
    const isStopped = !this.server.client && !this.server.isStarting;
    [this.item.text, this.item.tooltip] = this.state(document);
    this.item.backgroundColor = isStopped ? new ThemeColor("statusBarItem.warningBackground") : undefined;
    this.item.show();
  }

  private state(document: TextDocument): [text: string, tooltip: string] {
    const { server, description } = this;
    if (server.isStarting) return ["$(loading~spin) Spelling", "spelllsp is starting"];
    if (!server.client) return ["$(warning) Spelling stopped", "The spelllsp server is not running"];
    if (description?.paused) return ["$(debug-pause) Spelling paused", "spelllsp is paused for this file"];
    if (description?.excluded) return ["$(circle-slash) Spelling", "spelllsp leaves this file out"];
    const count = languages.getDiagnostics(document.uri).filter(({ source }) => source === "spelllsp").length;
    const details = description
      ? `; dialect ${description.dialect}; autocorrect ${description.autocorrect ? "on" : "off"}`
      : "";
    return [count ? `$(book) Spelling ${count}` : "$(check) Spelling", `spelllsp: ${count} marked${details}`];
  }
}
