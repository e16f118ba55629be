// How the constraints at the cursor are solved, as trees that fold.

import { type Bench, type Pane, placeLink } from "../bench";
import { type Child, find, h, onSubmit, prose } from "../dom";
import type { Assignment, Derivation, Goal, Rival } from "../engine/protocol";

const trees = find("trees", HTMLElement);
const field = find("goal", HTMLInputElement);

const NOTHING_HERE =
  "Put the cursor on an overloaded name, a literal or a `do` statement, to see which instances " +
  "it is given and which ones lost.";

const FATES: Record<Rival["verdict"], string> = {
  removed: "lost",
  matches: "also matches",
  blocks: "blocks",
  ignored: "ignored",
  possible: "might match",
};

export class DerivationPane implements Pane {
  private asked = "";
  /** As JSON. While it stays the same, so does what the reader has folded. */
  private shown = "";

  constructor(
    private readonly bench: Bench,
    changed: () => void,
  ) {
    onSubmit(find("goal-form", HTMLFormElement), () => {
      this.asked = field.value.trim();
      changed();
    });
  }

  /** A constraint that is written out. If it is empty, the cursor decides. */
  get goal(): string {
    return this.asked;
  }

  set goal(text: string) {
    this.asked = field.value = text;
  }

  async refresh(): Promise<void> {
    const { engine, editor, program } = this.bench;
    const explained = await engine.explain(program, editor.path, this.asked || editor.cursor);
    const json = JSON.stringify(explained);
    if (program !== this.bench.program || json === this.shown) return;
    this.shown = json;
    const { derivations, refusal } = explained;
    trees.replaceChildren(...derivations.map((it) => this.derivation(it)));
    if (derivations.length === 0) trees.append(h("p", "note", ...prose(refusal ?? NOTHING_HERE)));
  }

  private derivation({ origin, tree, found, dictionary, errors, hints }: Derivation): HTMLElement {
    const article = h("article", "");
    if (origin !== null) {
      const place = placeLink(this.bench, origin.location);
      article.append(h("p", "note", ...prose(`What ${origin.text} needs`), ...place));
    }
    article.append(this.tree(tree, new Map()), ...assignments("So ", found));
    if (dictionary !== null) {
      article.append(h("p", "", "The dictionary: ", h("code", "dictionary", dictionary)));
    }
    for (const error of errors) article.append(h("p", "fails", ...prose(error)));
    for (const hint of hints) article.append(h("p", "note", ...prose(`Hint: ${hint}`)));
    return article;
  }

  /** `earlier` has the goals so far, to which a later one may refer. */
  private tree(goal: Goal, earlier: Map<number, string>): HTMLElement {
    earlier.set(goal.id, goal.goal);
    const body = h("div", "");
    for (const { text, location } of goal.steps) {
      body.append(h("p", "note", ...prose(text), ...placeLink(this.bench, location)));
    }
    const repeated = goal.same_as === null ? undefined : earlier.get(goal.same_as);
    const means =
      repeated === undefined ? withInstance(goal.text) : prose(`${goal.text} \`${repeated}\``);
    body.append(
      h("p", "", ...means, ...placeLink(this.bench, goal.location)),
      ...assignments("with ", goal.substitution),
      ...goal.rivals.map((rival) => this.rival(rival)),
      ...goal.needs.map((need) => this.tree(need, earlier)),
    );
    const mark = goal.solved ? h("span", "holds", "✓ ") : h("span", "fails", "✗ ");
    const details = h("details", "goal", h("summary", "", mark, h("code", "", goal.goal)), body);
    details.open = true;
    return details;
  }

  private rival({ instance, location, verdict, rule, reason }: Rival): HTMLElement {
    const badge = h("span", "badge", `${FATES[verdict]} · ${rule}`);
    return h(
      "div",
      `rival ${verdict}`,
      h("p", "", h("code", "", instance), " ", badge, ...placeLink(this.bench, location)),
      h("p", "note", ...prose(reason)),
    );
  }
}

/** An instance is quoted without backticks. */
function withInstance(text: string): Child[] {
  return text.startsWith("by instance ") ? ["by ", h("code", "", text.slice(3))] : prose(text);
}

function assignments(lead: string, all: Assignment[]): HTMLElement[] {
  const equations = all.map(({ variable, type }) => `${variable} = ${type}`).join(", ");
  return all.length === 0 ? [] : [h("p", "note", lead, h("code", "", equations))];
}
