//! The lines that describe a derivation. The text and the picture differ only in how they lay these
//! out.

mod svg;
mod text;

use dicta_base::Map;

use crate::derivation::{Derivation, Fate, Goal, Means, Rival, Site};

/// The most instances that are listed of those that took no part in a decision. JSON has them all.
const MAX_POSSIBLE: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Tone {
    Plain,
    Quiet,
    Good,
    Bad,
    /// A step that changes the goal.
    Change,
    Rival,
}

struct Line {
    tone: Tone,
    /// Words, in which code stands between backticks.
    words: String,
    /// Code that follows the words, and needs no backticks.
    code: String,
    location: Option<Site>,
}

impl Line {
    fn new(tone: Tone, words: impl Into<String>) -> Self {
        Self {
            tone,
            words: words.into(),
            code: String::new(),
            location: None,
        }
    }

    fn then_code(self, code: impl Into<String>) -> Self {
        Self {
            code: code.into(),
            ..self
        }
    }

    fn at(self, location: &Option<Site>) -> Self {
        Self {
            location: location.clone(),
            ..self
        }
    }
}

/// Numbers, from 1, for the goals that a later one refers to.
struct Labels(Map<usize, usize>);

impl Labels {
    fn of(tree: &Goal) -> Self {
        let mut repeated: Vec<usize> = tree.all().iter().filter_map(|goal| goal.same_as).collect();
        repeated.sort_unstable();
        repeated.dedup();
        Self(repeated.into_iter().zip(1..).collect())
    }

    fn title(&self, goal: &Goal) -> Line {
        let (tone, mark) = if goal.solved {
            (Tone::Good, "✓ ")
        } else {
            (Tone::Bad, "✗ ")
        };
        let mut line = Line::new(tone, mark).then_code(&goal.goal);
        if let Some(number) = self.0.get(&goal.id) {
            line.code += &format!("  [{number}]");
        }
        line
    }

    fn details(&self, goal: &Goal) -> Vec<Line> {
        let mut lines = Vec::new();
        for step in &goal.steps {
            lines.push(Line::new(Tone::Change, &step.what.text).at(&step.what.location));
        }
        lines.push(self.decision(goal).at(&goal.how.location));
        if !goal.substitution.is_empty() {
            let pairs = Vec::from_iter(goal.substitution.iter().map(ToString::to_string));
            lines.push(Line::new(Tone::Plain, "with ").then_code(pairs.join(", ")));
        }
        if goal.by == Means::FaultyInstance {
            lines.push(Line::new(Tone::Bad, "but that instance cannot be built"));
        }
        let is_possible = |rival: &&Rival| rival.verdict == Fate::Possible;
        let (possible, rivals): (Vec<_>, Vec<_>) = goal.rivals.iter().partition(is_possible);
        lines.extend(rivals.into_iter().flat_map(describe_rival));
        lines.extend(describe_possible(&possible));
        lines
    }

    fn decision(&self, goal: &Goal) -> Line {
        let text = &goal.how.text;
        if goal.instance.is_some()
            && let Some(declaration) = text.strip_prefix("by ")
        {
            return Line::new(Tone::Plain, "by ").then_code(declaration);
        }
        let tone = if goal.by.is_failure() {
            Tone::Bad
        } else {
            Tone::Plain
        };
        match goal.same_as.and_then(|id| self.0.get(&id)) {
            Some(number) => Line::new(tone, format!("{text} [{number}]")),
            None => Line::new(tone, text),
        }
    }
}

fn describe_rival(rival: &Rival) -> [Line; 2] {
    let lead = match rival.verdict {
        Fate::Removed => "rejected ",
        Fate::Matches => "matching ",
        Fate::Blocks => "blocked by ",
        Fate::Ignored | Fate::Possible => "ignored ",
    };
    let instance = Line::new(Tone::Rival, lead).then_code(&rival.instance);
    let reason = format!("  {} (rule {})", rival.reason, rival.rule);
    [instance.at(&rival.location), Line::new(Tone::Quiet, reason)]
}

fn describe_possible(possible: &[&Rival]) -> Vec<Line> {
    const FIT: &str = "only some of the types that it stands for";
    let heading = match possible.len() {
        0 => return Vec::new(),
        1 => format!("this fits {FIT}:"),
        2..=MAX_POSSIBLE => format!("these fit {FIT}:"),
        count => {
            return vec![Line::new(
                Tone::Quiet,
                format!("{count} instances fit {FIT}"),
            )];
        }
    };
    let mut lines = vec![Line::new(Tone::Quiet, heading)];
    for rival in possible {
        let line = Line::new(Tone::Quiet, "  ").then_code(&rival.instance);
        lines.push(line.at(&rival.location));
    }
    lines
}

fn introduction(derivation: &Derivation) -> Option<Line> {
    let origin = derivation.origin.as_ref()?;
    let text = match origin.location.as_ref().and_then(Site::source) {
        Some(location) => format!("{location}: {} needs", origin.text),
        None => format!("{} needs", origin.text),
    };
    Some(Line::new(Tone::Plain, text))
}

fn conclusion(derivation: &Derivation) -> Vec<Line> {
    let mut lines = Vec::new();
    for found in &derivation.found {
        lines.push(Line::new(Tone::Change, "found: ").then_code(found.to_string()));
    }
    match &derivation.dictionary {
        // Core of several lines goes below the heading, to keep its alignment.
        Some(term) if term.contains('\n') => {
            lines.push(Line::new(Tone::Plain, "dictionary:"));
            for line in term.lines() {
                lines.push(Line::new(Tone::Plain, "  ").then_code(line));
            }
        }
        Some(term) => lines.push(Line::new(Tone::Plain, "dictionary: ").then_code(term)),
        None if derivation.errors.is_empty() => lines.push(Line::new(Tone::Bad, "unsolved")),
        None => {}
    }
    let mut add = |tone, text: String| lines.extend(text.lines().map(|it| Line::new(tone, it)));
    for error in &derivation.errors {
        add(Tone::Bad, format!("unsolved: {error}"));
    }
    for hint in &derivation.hints {
        add(Tone::Plain, format!("hint: {hint}"));
    }
    lines
}
