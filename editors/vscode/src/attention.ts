// Whether the writer would notice a correction that lands now. One that they would not is left
// as an underline. The server judges that too, but it knows neither the screen nor our delays.
import { Disposable, type TextDocument, type TextEdit, window, workspace } from "vscode";

const OVERDUE_MS = 5000;

export class Attention {
  private readonly subscriptions: Disposable;
  /** Of the documents that have been edited since they were saved. */
  private readonly editedAt = new WeakMap<TextDocument, number>();

  constructor() {
    this.subscriptions = Disposable.from(
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length) this.editedAt.set(document, Date.now());
      }),
      workspace.onWillSaveTextDocument(({ document }) => this.editedAt.delete(document)),
      workspace.onWillSaveNotebookDocument(({ notebook }) => {
        for (const { document } of notebook.getCells()) this.editedAt.delete(document);
      }),
    );
  }

  isOn(document: TextDocument, corrections: TextEdit[]): boolean {
    if (Date.now() - (this.editedAt.get(document) ?? 0) > OVERDUE_MS) return false;
    if (document.uri.scheme === "vscode-scm") return true; // the commit message box reports no editor
    const editor = window.activeTextEditor;
    if (editor?.document !== document) return false;
    const { visibleRanges, selection } = editor;
    return corrections.every(
      ({ range }) => visibleRanges.some((shown) => shown.contains(range)) && range.end.isBefore(selection.start),
    );
  }

  dispose(): void {
    this.subscriptions.dispose();
  }
}
