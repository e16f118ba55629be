// All that a link or the browser's storage holds. docs/playground.md describes it: it is a stored
// format, so a field may be added, but none may change its meaning.

import type { Overlap, Program, SourceFile, Termination } from "./engine/protocol";

export const TERMINATIONS = [
  "paterson",
  "haskell98",
  "variables",
  "distinct-variables",
  "cycles",
] as const satisfies Termination[];
export const OVERLAPS = ["either", "overlapped-only", "eager"] as const satisfies Overlap[];
export const VIEWS = ["core", "derivation", "stages", "output", "prompt"] as const;
export type View = (typeof VIEWS)[number];

export const MOST_FILES = 64;

export interface Sheet extends Program {
  /** The path of the file that is shown. */
  open: string;
  cursor: number;
  view: View;
  /** A constraint to explain, in place of those at the cursor. */
  goal: string;
  /** The program's standard input. */
  input: string;
}

/** `Data/Tree.hs`, or a name such as `hello-world.hs` for a program. */
export function isPath(path: string): boolean {
  return path.length <= 200 && /^([\p{L}\p{N}_'-]+\/)*[\p{L}\p{N}_'-]+\.l?hs$/u.test(path);
}

/** Takes nothing on trust. Only `files` has to be there. */
export function readSheet(value: unknown): Sheet {
  const fields = readObject(value);
  const files = readFiles(fields.files);
  const paths = files.map((file) => file.path);
  const cursor = fields.cursor ?? 0;
  if (typeof cursor !== "number" || !Number.isInteger(cursor) || cursor < 0) {
    throw new Error("its cursor is no position");
  }
  return {
    files,
    termination: readChoice(fields.termination, TERMINATIONS, "termination rule"),
    overlap: readChoice(fields.overlap, OVERLAPS, "overlap rule"),
    open: readChoice(fields.open, paths, "open file"),
    cursor,
    view: VIEWS.find((view) => view === fields.view) ?? "core",
    goal: readText(fields.goal ?? ""),
    input: readText(fields.input ?? ""),
  };
}

function readObject(value: unknown): Record<string, unknown> {
  if (typeof value !== "object" || value === null) throw new Error("it holds no program");
  return value as Record<string, unknown>;
}

function readText(value: unknown): string {
  if (typeof value !== "string") throw new Error("it has something else where text should be");
  return value;
}

/** The first choice is the default. */
export function readChoice<T>(value: unknown, choices: readonly T[], what: string): T {
  const choice = choices.find((it) => value === undefined || it === value);
  if (choice === undefined) throw new Error(`its ${what} is unknown`);
  return choice;
}

function readFiles(value: unknown): SourceFile[] {
  if (!Array.isArray(value) || value.length === 0) throw new Error("it holds no program");
  if (value.length > MOST_FILES) throw new Error(`it has more than ${MOST_FILES} modules`);
  const files = new Map<string, SourceFile>();
  for (const { path, text } of value.map(readObject)) {
    if (typeof path !== "string" || !isPath(path) || files.has(path)) {
      throw new Error("one of its files has a bad name");
    }
    // The editor has only line feeds, and offsets must mean the same to it and to the compiler.
    files.set(path, { path, text: readText(text).replace(/\r\n?/g, "\n") });
  }
  return [...files.values()];
}
