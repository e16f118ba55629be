//! The lines that describe a derivation. The text and the picture differ only in how they lay these
//! out.

mod svg;
mod text;

use dicta_base::Map;

use crate::derivation::{Derivation, Fate, Goal, Remark, Rival, Site};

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
    text: String,
    location: Option<Site>,
}

impl Line {
    fn new(tone: Tone, text: String) -> Self {
        Self {
            tone,
            text,
            location: None,
        }
    }

    fn of(tone: Tone, remark: &Remark) -> Self {
        Self {
            tone,
            text: remark.text.clone(),
            location: remark.location.clone(),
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
            (Tone::Good, '✓')
        } else {
            (Tone::Bad, '✗')
        };
        let label = self
            .0
            .get(&goal.id)
            .map(|number| format!("  [{number}]"))
            .unwrap_or_default();
        Line::new(tone, format!("{mark} {}{label}", goal.goal))
    }

    fn details(&self, goal: &Goal) -> Vec<Line> {
        let mut lines: Vec<Line> = goal
            .steps
            .iter()
            .map(|step| Line::of(Tone::Change, &step.what))
            .collect();
        let mut how = Line::of(
            if goal.by.is_failure() {
                Tone::Bad
            } else {
                Tone::Plain
            },
            &goal.how,
        );
        if let Some(number) = goal.same_as.and_then(|id| self.0.get(&id)) {
            how.text += &format!(" [{number}]");
        }
        lines.push(how);
        if !goal.substitution.is_empty() {
            let pairs: Vec<_> = goal
                .substitution
                .iter()
                .map(|it| format!("{} = {}", it.variable, it.ty))
                .collect();
            lines.push(Line::new(Tone::Plain, format!("with {}", pairs.join(", "))));
        }
        let (possible, rivals): (Vec<_>, Vec<_>) = goal
            .rivals
            .iter()
            .partition(|rival| rival.verdict == Fate::Possible);
        lines.extend(rivals.into_iter().flat_map(describe_rival));
        lines.extend(describe_possible(&possible));
        lines
    }
}

fn describe_rival(rival: &Rival) -> [Line; 2] {
    let lead = match rival.verdict {
        Fate::Removed => "rejected",
        Fate::Matches => "matching",
        Fate::Blocks => "blocked by",
        Fate::Ignored | Fate::Possible => "ignored",
    };
    let instance = Line {
        tone: Tone::Rival,
        text: format!("{lead} {}", rival.instance),
        location: rival.location.clone(),
    };
    [
        instance,
        Line::new(
            Tone::Quiet,
            format!("  {} (rule {})", rival.reason, rival.rule),
        ),
    ]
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
    let line = |it: &&Rival| Line {
        tone: Tone::Quiet,
        text: format!("  {}", it.instance),
        location: it.location.clone(),
    };
    std::iter::once(Line::new(Tone::Quiet, heading))
        .chain(possible.iter().map(line))
        .collect()
}

fn introduction(derivation: &Derivation) -> Option<Line> {
    let origin = derivation.origin.as_ref()?;
    let place = origin
        .location
        .as_ref()
        .map(|site| format!("{}: ", site.0))
        .unwrap_or_default();
    Some(Line::new(
        Tone::Plain,
        format!("{place}{} needs", origin.text),
    ))
}

fn conclusion(derivation: &Derivation) -> Vec<Line> {
    let found = derivation
        .found
        .iter()
        .map(|it| (Tone::Change, format!("found: {} = {}", it.variable, it.ty)));
    // Core of several lines goes below the heading, to keep its alignment.
    let dictionary = derivation.dictionary.iter().map(|term| {
        let separator = if term.contains('\n') { "\n  " } else { " " };
        let term = term.replace('\n', "\n  ");
        (Tone::Plain, format!("dictionary:{separator}{term}"))
    });
    let errors = derivation
        .errors
        .iter()
        .map(|error| (Tone::Bad, format!("unsolved: {error}")));
    let bare = (!derivation.solved && derivation.errors.is_empty())
        .then(|| (Tone::Bad, "unsolved".to_owned()));
    let hints = derivation
        .hints
        .iter()
        .map(|hint| (Tone::Plain, format!("hint: {hint}")));
    let paragraphs = found
        .chain(dictionary)
        .chain(errors)
        .chain(bare)
        .chain(hints);
    let lines = |(tone, text): (Tone, String)| {
        text.lines()
            .map(|line| Line::new(tone, line.into()))
            .collect::<Vec<_>>()
    };
    paragraphs.flat_map(lines).collect()
}
