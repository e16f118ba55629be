// What the page can ask of the compiler, and what it answers. `src/protocol.rs` has the same types.
//
// Every offset counts UTF-16 code units, as a JavaScript string does, and lines end with a line
// feed alone. All text is plain text.

export interface Program {
  /** `Main.hs`, or `Data/Tree.hs` for the module `Data.Tree`. All are checked. */
  files: SourceFile[];
  termination: Termination;
  overlap: Overlap;
}

export interface SourceFile {
  path: string;
  text: string;
}

export type Termination = "paterson" | "haskell98" | "variables" | "distinct-variables" | "cycles";
export type Overlap = "either" | "overlapped-only" | "eager";
export type Stage = "tokens" | "ast" | "renamed" | "wanted";

export interface Range {
  from: number;
  to: number;
}

/** A library's file starts with `<library>/`. `line` and `column` count from 1. */
export interface Place extends Range {
  file: string;
  line: number;
  column: number;
}

export type Verdict = "accepted" | "rejected" | "unsupported" | "internal-error";

export interface Checked {
  verdict: Verdict;
  diagnostics: Diagnostic[];
}

export interface Diagnostic {
  severity: "error" | "warning";
  /** GHC's for the same fault. */
  code: number | null;
  place: Place;
  /** Here and below, code stands between backticks. */
  message: string;
  label: string | null;
  notes: string[];
  hints: string[];
  related: { place: Place; message: string }[];
  fixes: Fix[];
  /** All of it as `dicta check` prints it. */
  rendered: string;
}

/** The edits do not overlap, and may lie in several files. */
export interface Fix {
  title: string;
  edits: { place: Place; text: string }[];
}

export interface Hover extends Range {
  blocks: { language: "haskell" | "text"; text: string }[];
}

export interface CoreOptions {
  fullTypes: boolean;
  /** Whether derived instances show their bodies. */
  derived: boolean;
}

export interface Core {
  text: string;
  /**
   * Stretches of `text` with the source that they came from. Links nest, and an outer one comes
   * first. The shortest around a position, on either side, is the one to light up.
   */
  links: { core: Range; source: Range }[];
  /** The stretches of `text` that name a dictionary. */
  dictionaries: Range[];
}

/** As in the JSON of `dicta explain`, which docs/explain.md describes. */
export interface Derivation {
  solved: boolean;
  origin: { text: string; location: Site | null } | null;
  tree: Goal;
  found: Assignment[];
  dictionary: string | null;
  errors: string[];
  hints: string[];
}

export interface Goal {
  id: number;
  goal: string;
  solved: boolean;
  steps: { kind: string; text: string; location: Site | null }[];
  by: string;
  /** For `shared` and `cycle`, it is to be followed by a reference to the goal `same_as`. */
  text: string;
  location: Site | null;
  instance: string | null;
  substitution: Assignment[];
  rivals: Rival[];
  same_as: number | null;
  needs: Goal[];
}

export interface Rival {
  instance: string;
  location: Site | null;
  verdict: "removed" | "matches" | "blocks" | "ignored" | "possible";
  rule: string;
  reason: string;
}

export interface Assignment {
  variable: string;
  type: string;
}

export interface Site {
  file: string;
  line: number;
  column: number;
}

export interface Explained {
  /** Empty if no constraint arises there, or if the question has a fault. */
  derivations: Derivation[];
  /** What is wrong with a written goal. */
  refusal: string | null;
}

/** Output comes in pieces, as it is written. */
export type OnOutput = (stream: "stdout" | "stderr", text: string) => void;

export type Ending =
  | { kind: "exited"; status: number }
  /** The program has errors or no `main`, or needs what the evaluator lacks. */
  | { kind: "refused"; reason: string };

/**
 * A promise is rejected with this if the compiler crashes, cannot be loaded, or is stopped, or if a
 * request makes no sense, as when it names a file that the program lacks.
 */
export class EngineFailure extends Error {
  readonly kind: "crashed" | "unavailable" | "stopped" | "refused";

  constructor(kind: EngineFailure["kind"], message: string) {
    super(message);
    this.kind = kind;
  }
}

/**
 * The compiler, in workers of its own. It keeps nothing that the page needs: each call brings the
 * whole program, and only what changed is checked again. After a failure, the next call starts a
 * new worker. A running program holds up no other call.
 */
export interface Engine {
  check(program: Program): Promise<Checked>;
  hover(program: Program, file: string, offset: number): Promise<Hover | null>;
  /** `null` if the file, or one that it imports, has errors. */
  core(program: Program, file: string, options: CoreOptions): Promise<Core | null>;
  /** For the constraints at an offset, or for one that is written out, such as `Show [Int]`. */
  explain(program: Program, file: string, goal: number | string): Promise<Explained>;
  /** `null` if errors keep the file from that stage. */
  dump(program: Program, file: string, stage: Stage): Promise<string | null>;
  /** Runs the file's `main`, with all of its standard input given at the start. */
  run(program: Program, file: string, input: string, onOutput: OnOutput): Promise<Ending>;
  /**
   * Gives the prompt an expression, a declaration or a `:command`, in the scope of the file.
   * Answers and errors come as output. What is defined there lasts until the program changes.
   */
  prompt(program: Program, file: string, entry: string, onOutput: OnOutput): Promise<void>;
  /** Ends any `run` or `prompt` that is under way, whose promise is then rejected. */
  stop(): void;
}
