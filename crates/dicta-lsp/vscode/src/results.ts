// Read-only documents beside the source, for what "Explain" and "Show Core" give.

import * as vscode from "vscode";

export class Results implements vscode.TextDocumentContentProvider {
  static readonly scheme = "dicta";

  private readonly texts = new Map<string, string>();
  private readonly changes = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changes.event;

  provideTextDocumentContent(uri: vscode.Uri): string {
    return this.texts.get(uri.path) ?? "";
  }

  /** A later text of the same name takes the place of this one. The cursor stays in the source. */
  async show(name: string, text: string): Promise<void> {
    const uri = vscode.Uri.from({ scheme: Results.scheme, path: name });
    this.texts.set(name, text);
    this.changes.fire(uri);
    await vscode.window.showTextDocument(uri, {
      viewColumn: vscode.ViewColumn.Beside,
      preserveFocus: true,
      preview: true,
    });
  }
}
