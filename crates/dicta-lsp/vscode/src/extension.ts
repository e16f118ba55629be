// Runs `dicta lsp` for Haskell files. All else is the server's work.

import * as vscode from "vscode";
import { LanguageClient, type LanguageClientOptions } from "vscode-languageclient/node";

import { Results } from "./results";

const LANGUAGES = ["haskell", "literate haskell"];

/** The server's commands that give a text, each with the name of the document that shows it. */
const DOCUMENTS = new Map([
  ["dicta.explain", "Derivation.txt"],
  ["dicta.showCore", "Core.hs"],
]);

const results = new Results();
let client: LanguageClient | undefined;
/** Starts and stops take their turns, since a setting may change during either. */
let settled = Promise.resolve();

export function activate(context: vscode.ExtensionContext): Promise<void> {
  context.subscriptions.push(
    vscode.workspace.registerTextDocumentContentProvider(Results.scheme, results),
    vscode.commands.registerCommand("dicta.restart", restart),
    vscode.workspace.onDidChangeConfiguration(async (event) => {
      if (event.affectsConfiguration("dicta")) await restart();
    }),
  );
  for (const command of DOCUMENTS.keys()) {
    const run = () => runAtCursor(command);
    context.subscriptions.push(vscode.commands.registerCommand(`${command}AtCursor`, run));
  }
  return restart();
}

export function deactivate(): Promise<void> {
  return settled.then(stop);
}

function restart(): Promise<void> {
  settled = settled.then(stop).then(start);
  return settled;
}

async function stop(): Promise<void> {
  // A server that has crashed cannot be asked to stop, and needs no asking.
  await client?.dispose().catch(() => undefined);
  client = undefined;
}

async function start(): Promise<void> {
  const settings = vscode.workspace.getConfiguration("dicta");
  const command = settings.get("path", "dicta");
  const args = ["lsp", ...settings.get<string[]>("arguments", [])];
  client = new LanguageClient("dicta", { command, args }, clientOptions());
  try {
    await client.start();
  } catch {
    void offerSettings(`Cannot run "${command} lsp". Install dicta, or say where it is.`);
  }
}

function clientOptions(): LanguageClientOptions {
  return {
    documentSelector: LANGUAGES.flatMap((language) => [
      { language, scheme: "file" },
      { language, scheme: "untitled" },
    ]),
    initializationOptions: { showsResults: true },
    middleware: {
      async executeCommand(command, args, next) {
        const result: unknown = await next(command, args);
        const name = DOCUMENTS.get(command);
        if (name !== undefined && typeof result === "string") await results.show(name, result);
      },
    },
  };
}

async function offerSettings(problem: string): Promise<void> {
  if (await vscode.window.showErrorMessage(problem, "Open Settings")) {
    await vscode.commands.executeCommand("workbench.action.openSettings", "dicta.path");
  }
}

async function runAtCursor(command: string): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  if (editor === undefined || !client?.isRunning()) return;
  const { document, selection } = editor;
  const place = client.code2ProtocolConverter.asTextDocumentPositionParams(
    document,
    selection.active,
  );
  // The client has already told the user why the server refused.
  await vscode.commands.executeCommand(command, place).then(undefined, () => undefined);
}
