// Moving between spelllsp's findings, and their corrections from the right-click menu.
import {
  commands,
  type Disposable,
  languages,
  type Range,
  Selection,
  type TextEditor,
  TextEditorRevealType,
  type Uri,
  window,
} from "vscode";

const NOTE_MS = 3000;

export function findingsIn(uri: Uri): Range[] {
  const ours = languages.getDiagnostics(uri).filter(({ source }) => source === "spelllsp");
  return ours.map(({ range }) => range).sort((one, other) => one.start.compareTo(other.start));
}

export function registerFindings(): Disposable[] {
  const handlers = {
    nextFinding: (editor: TextEditor) => goTo(editor, next(editor)),
    previousFinding: (editor: TextEditor) => goTo(editor, previous(editor)),
    showCorrections,
  };
  return Object.entries(handlers).map(([name, run]) =>
    commands.registerCommand(`spelllsp.${name}`, () => window.activeTextEditor && run(window.activeTextEditor)),
  );
}

function next({ document, selection }: TextEditor): Range | undefined {
  const all = findingsIn(document.uri);
  const isAhead = (range: Range) => range.start.isAfterOrEqual(selection.start) && !range.isEqual(selection);
  return all.find(isAhead) ?? all[0];
}

function previous({ document, selection }: TextEditor): Range | undefined {
  const all = findingsIn(document.uri).reverse();
  return all.find((range) => range.start.isBefore(selection.start)) ?? all[0];
}

function goTo(editor: TextEditor, finding: Range | undefined): void {
  if (!finding) return void window.setStatusBarMessage("spelllsp has marked nothing in this file", NOTE_MS);
  editor.selection = new Selection(finding.start, finding.end);
  editor.revealRange(finding, TextEditorRevealType.InCenterIfOutsideViewport);
}

/** A menu's entries are fixed in the manifest, so ours opens the list of corrections at the word. */
async function showCorrections({ document, selection }: TextEditor): Promise<void> {
  if (!findingsIn(document.uri).some((range) => range.intersection(selection))) {
    return void window.setStatusBarMessage("spelllsp has marked nothing here", NOTE_MS);
  }
  await commands.executeCommand("editor.action.codeAction", { kind: "quickfix", apply: "never" });
}
