// Whether an input method may be in the middle of a word. An edit then, anywhere in the document,
// makes VS Code keep the unfinished letters. It does not tell extensions, so we judge by the edits.
import {
  Disposable,
  type TextDocument,
  type TextDocumentChangeEvent,
  type TextDocumentContentChangeEvent as Change,
  TextEditorSelectionChangeKind,
  window,
  workspace,
} from "vscode";

export class Composition {
  private readonly subscriptions: Disposable;
  private last: { document: TextDocument; change: Change } | undefined;
  private open: { ended: Promise<void>; end: () => void } | undefined;

  constructor() {
    this.subscriptions = Disposable.from(
      workspace.onDidChangeTextDocument((event) => this.edited(event)),
      workspace.onDidCloseTextDocument((document) => document === this.last?.document && this.end()),
      window.onDidChangeActiveTextEditor(() => this.end()),
      window.onDidChangeTextEditorSelection(({ textEditor, kind, selections }) => {
        if (textEditor.document !== this.last?.document) return;
        const hasLeft = selections[0].active.line !== this.last.change.range.start.line;
        if (hasLeft || kind === TextEditorSelectionChangeKind.Mouse) this.end();
      }),
    );
  }

  /** Finished text looks like unfinished, so this waits for a plain key or a move of the cursor. */
  async ended(): Promise<void> {
    await this.open?.ended;
  }

  end(): void {
    this.open?.end();
    this.open = undefined;
  }

  dispose(): void {
    this.end();
    this.subscriptions.dispose();
  }

  private edited({ document, contentChanges }: TextDocumentChangeEvent): void {
    const change = contentChanges.at(-1);
    const hasCursor = document === window.activeTextEditor?.document || document.uri.scheme === "vscode-scm";
    if (!change || !hasCursor) return;
    const before = this.last?.document === document ? this.last.change : undefined;
    this.last = { document, change };
    if (!mayBeUnfinished(change, before)) return this.end();
    if (this.open) return;
    let end = () => {};
    const ended = new Promise<void>((resolve) => (end = resolve));
    this.open = { ended, end };
  }
}

/** Each stage replaces the one before. The first is a kana, say, or for pinyin a word's first letter. */
function mayBeUnfinished({ text, rangeOffset, rangeLength }: Change, before: Change | undefined): boolean {
  const replacesLast = rangeLength > 0 && rangeOffset === before?.rangeOffset && rangeLength === before.text.length;
  const isLetter = (typed = "") => /^[a-z]$/i.test(typed);
  const startsWord = isLetter(text) && !isLetter(before?.text);
  return (replacesLast && text !== "") || startsWord || /[^\0-\x7f]/.test(text);
}
