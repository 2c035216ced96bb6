// Ask the server about each finished word, apply its correction, and show that it happened.
import {
  DecorationRangeBehavior,
  Disposable,
  type Position,
  type TextDocument,
  type TextDocumentChangeEvent,
  type TextEdit,
  type TextEditorSelectionChangeEvent,
  ThemeColor,
  window,
  workspace,
  WorkspaceEdit,
} from "vscode";
import { DocumentOnTypeFormattingRequest } from "vscode-languageclient/node";
import type { Corrected } from "./client";
import type { Server } from "./server";

const HIGHLIGHT_MS = 2000;

interface Trigger {
  document: TextDocument;
  version: number;
  key: string;
  cursor: Position;
  sent: Promise<void>;
}

export class Autocorrect {
  private readonly subscriptions: Disposable;
  private trigger: Trigger | undefined;

  constructor(private readonly server: Server) {
    this.subscriptions = Disposable.from(
      server.edited.event(({ event, sent }) => this.edited(event, sent)),
      window.onDidChangeTextEditorSelection((event) => this.moved(event)),
      server.corrected.event((corrected) => this.highlight(corrected)),
    );
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private edited(event: TextDocumentChangeEvent, sent: Promise<void>): void {
    const { document, contentChanges, reason } = event;
    const change = contentChanges.at(-1);
    const isUndoOrRedo = reason !== undefined;
    const key = change && !isUndoOrRedo && this.triggerIn(change.text);
    if (!key || isTurnedOff(document)) return;
    const cursor = document.positionAt(change.rangeOffset + change.text.length);
    const trigger = { document, version: document.version, key, cursor, sent };
    // The commit message box reports no cursor.
    if (document.uri.scheme === "vscode-scm") void this.ask(trigger);
    else this.trigger = trigger;
  }

  /** A key was typed if the cursor follows it. It does not follow a formatter's edit. */
  private moved({ textEditor, selections }: TextEditorSelectionChangeEvent): void {
    const trigger = this.trigger;
    if (trigger?.document !== textEditor.document) return;
    this.trigger = undefined;
    if (selections.length === 1 && selections[0].active.isEqual(trigger.cursor)) void this.ask(trigger);
  }

  private triggerIn(text: string): string | undefined {
    const triggers = this.server.client?.initializeResult?.capabilities.documentOnTypeFormattingProvider;
    // Enter brings indentation, and perhaps a list's or a comment's marker.
    const key = /^\r?\n[^\p{L}\n]*$/u.test(text) ? "\n" : text;
    const isTrigger = triggers?.firstTriggerCharacter === key || triggers?.moreTriggerCharacter?.includes(key);
    return isTrigger ? key : undefined;
  }

  private async ask({ document, version, key, cursor, sent }: Trigger): Promise<void> {
    const client = this.server.client;
    try {
      await sent;
      const found = await client?.sendRequest(DocumentOnTypeFormattingRequest.type, {
        textDocument: { uri: document.uri.toString() },
        position: { line: cursor.line, character: cursor.character },
        ch: key,
        options: { tabSize: 4, insertSpaces: true },
      });
      const edits = await client?.protocol2CodeConverter.asTextEdits(found);
      // If the writer has typed on, the server sends the correction again later.
      if (!edits?.length || document.version !== version) return;
      if (this.server.attention.isOn(document, edits)) await apply(document, edits);
    } catch (error) {
      this.server.output.appendLine(`Autocorrect failed: ${error}`);
    }
  }

  private highlight({ uri, range, fix }: Corrected): void {
    const where = this.server.client?.protocol2CodeConverter.asRange(range);
    const editors = window.visibleTextEditors.filter(
      ({ document }) => document.uri.toString() === uri && document.getText(where) === fix,
    );
    if (!where || editors.length === 0) return;
    // A decoration type of its own, so that each word fades by itself.
    const style = window.createTextEditorDecorationType({
      backgroundColor: new ThemeColor("spelllsp.correctedBackground"),
      borderRadius: "3px",
      rangeBehavior: DecorationRangeBehavior.ClosedClosed,
    });
    for (const editor of editors) editor.setDecorations(style, [where]);
    setTimeout(() => style.dispose(), HIGHLIGHT_MS);
  }
}

/** Turning off on-type formatting for a language by name turns off autocorrect there. */
function isTurnedOff(document: TextDocument): boolean {
  const set = workspace.getConfiguration("editor", document).inspect<boolean>("formatOnType");
  return (set?.workspaceFolderLanguageValue ?? set?.workspaceLanguageValue ?? set?.globalLanguageValue) === false;
}

/** As an undo step of its own. Either way is refused if the text has changed meanwhile. */
function apply(document: TextDocument, edits: TextEdit[]): Thenable<boolean> {
  const editor = window.activeTextEditor;
  if (editor?.document === document) {
    return editor.edit((builder) => edits.forEach((edit) => builder.replace(edit.range, edit.newText)));
  }
  const edit = new WorkspaceEdit();
  edit.set(document.uri, edits);
  return workspace.applyEdit(edit);
}
