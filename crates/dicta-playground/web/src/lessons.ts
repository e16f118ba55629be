// The gallery's programs, which are those of `examples/`, and what to try with each.

import dependencies from "../../../../examples/instances/Dependencies.hs";
import deriving from "../../../../examples/instances/Deriving.hs";
import families from "../../../../examples/instances/Families.hs";
import heads from "../../../../examples/instances/Heads.hs";
import incoherence from "../../../../examples/instances/Incoherence.hs";
import orphansMain from "../../../../examples/instances/orphans/Main.hs";
import orphansRender from "../../../../examples/instances/orphans/Render.hs";
import orphansSwitch from "../../../../examples/instances/orphans/Switch.hs";
import overlap from "../../../../examples/instances/Overlap.hs";
import termination from "../../../../examples/instances/Termination.hs";
import render from "../../../../examples/Render.hs";
import type { Overlap, Termination } from "./engine/protocol";
import { readSheet, type Sheet } from "./sheet";

export interface Lesson {
  title: string;
  summary: string;
  /** By path. The first is shown. */
  files: Record<string, string>;
  steps: Step[];
}

/** Each starts afresh from the lesson's program. Code stands between backticks. */
export interface Step {
  label: string;
  /** It starts with "Refused" exactly if the program then is, which the tests check. */
  moral: string;
  /** The text at whose last occurrence the cursor is put, and a derivation shown. */
  at?: string;
  /** Text to take out. */
  without?: string;
  termination?: Termination;
  overlap?: Overlap;
}

export function sheetOf(lesson: Lesson, step?: Step): Sheet {
  const files = Object.entries(lesson.files).map(([path, text]) => {
    return { path, text: text.replace(step?.without ?? "", "") };
  });
  const sheet = readSheet({ files, termination: step?.termination, overlap: step?.overlap });
  if (step?.at === undefined) return sheet;
  return { ...sheet, view: "derivation", cursor: sheet.files[0]?.text.lastIndexOf(step.at) ?? 0 };
}

export const FIRST: Lesson = {
  title: "Classes become dictionaries",
  summary:
    "A class is a record of functions, an instance is such a record, and a constraint is an " +
    "argument.",
  files: { "Render.hs": render },
  steps: [
    {
      label: "See the Core",
      moral:
        "Each instance has become a dictionary, in orange. `main` passes `render` one that it " +
        "builds from two others.",
    },
    {
      label: "Why those two?",
      at: 'render ["one"',
      moral:
        "The list instance needs `Render String`. Two instances match that, and the more " +
        "specific one wins.",
    },
  ],
};

const PRAGMA = "{-# OVERLAPPING #-} ";
const UNDECIDABLE = "{-# LANGUAGE UndecidableInstances #-}\n";

export const LESSONS: Lesson[] = [
  FIRST,
  {
    title: "Overlap",
    summary:
      "When two instances match, the more specific may win. The Overlap switch says whose " +
      "consent that takes.",
    files: { "Overlap.hs": overlap },
    steps: [
      {
        label: "See the winner",
        at: 'json ["ab"',
        moral:
          "Under `either`, which is GHC's rule, a pragma on one of the two instances is enough.",
      },
      {
        label: "Drop the pragma",
        at: 'json ["ab"',
        without: PRAGMA,
        moral: "Refused, where the instances are used: both match, and neither may give way.",
      },
      {
        label: "Switch to `overlapped-only`",
        at: 'json ["ab"',
        overlap: "overlapped-only",
        moral:
          "Refused: now only the general instance can consent. Mark it `{-# OVERLAPPABLE #-}`.",
      },
      {
        label: "Switch to `eager`",
        without: PRAGMA,
        overlap: "eager",
        moral:
          "Refused, and sooner: without the pragma, the two instances clash where they are " +
          "declared.",
      },
      {
        label: "Hide the type",
        at: "json [x, x]",
        moral:
          "No caller can reveal an existential type, so the instance for `[Char]` does not hold " +
          "up the choice.",
      },
    ],
  },
  {
    title: "Termination",
    summary:
      "Solving one constraint leads to others. The Termination switch says which instances are " +
      "trusted to end.",
    files: { "Termination.hs": termination },
    steps: [
      {
        label: "See a cycle",
        at: "print (In",
        moral:
          "`UndecidableInstances` turns the check off. The goal comes up again, and the " +
          "dictionary refers to itself.",
      },
      {
        label: "Turn the check on",
        without: UNDECIDABLE,
        moral:
          "Refused: under `paterson`, which is GHC's rule, each constraint must be smaller than " +
          "the instance's head.",
      },
      {
        label: "Switch to `cycles`",
        without: UNDECIDABLE,
        termination: "cycles",
        moral:
          "Refused, but only for `Fix`. Nothing leads from `Ord a` or `Show a` back to `Key a`, " +
          "so they need not shrink.",
      },
    ],
  },
  {
    title: "Instance heads",
    summary:
      "Older and simpler termination rules go by the shape of an instance, and not by its size.",
    files: { "Heads.hs": heads },
    steps: [
      { label: "GHC's rule", moral: "With `FlexibleInstances`, a head may be any type." },
      {
        label: "Switch to `haskell98`",
        termination: "haskell98",
        moral: "Refused: a head must be one constructor, applied to distinct variables.",
      },
      {
        label: "Switch to `variables`",
        termination: "variables",
        moral:
          "A head needs only one argument that is no variable, and a context may constrain only " +
          "variables.",
      },
    ],
  },
  {
    title: "Incoherence",
    summary: "An incoherent instance never holds up a choice, so one type can get two answers.",
    files: { "Incoherence.hs": incoherence },
    steps: [
      {
        label: "The type is known",
        at: 'size "abc"',
        moral: "Here the instance for `[Char]` wins.",
      },
      {
        label: "The type is not known",
        at: "size\n",
        moral:
          "`a` might be `Char`, but the general instance is chosen all the same. Run it to see " +
          "both answers.",
      },
    ],
  },
  {
    title: "Orphans",
    summary:
      "An instance that is declared apart from its class and its type is seen only through " +
      "imports.",
    files: { "Main.hs": orphansMain, "Render.hs": orphansRender, "Switch.hs": orphansSwitch },
    steps: [
      {
        label: "Find the instance",
        at: "render True",
        moral: "It comes from `Switch`, which exports no name.",
      },
      {
        label: "Drop the import",
        without: "import Switch ()\n",
        at: "render True",
        moral: "Refused: the instance exists, but `Main` cannot see it.",
      },
    ],
  },
  {
    title: "Functional dependencies",
    summary: "Some arguments of a class decide the others, so an instance can work out a type.",
    files: { "Dependencies.hs": dependencies },
    steps: [
      {
        label: "See a type found",
        at: "`per`",
        moral: "The types of the operands decide that of the result.",
      },
    ],
  },
  {
    title: "Type families",
    summary:
      "A goal is rewritten by the equations of its families before an instance is looked for.",
    files: { "Families.hs": families },
    steps: [
      {
        label: "See a reduction",
        at: "depth [",
        moral: "The derivation says which equation rewrote the goal.",
      },
    ],
  },
  {
    title: "Deriving",
    summary: "The four strategies write four different dictionaries.",
    files: { "Deriving.hs": deriving },
    steps: [
      {
        label: "See the Core",
        moral: 'Tick "Derived code" to see the methods that were written for you.',
      },
    ],
  },
];
