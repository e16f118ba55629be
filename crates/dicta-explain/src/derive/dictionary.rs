//! The dictionary that a derivation builds, as a term with the names that `dicta core` uses.

use dicta_base::{Map, Set};

use crate::derivation::{Form, Goal};

struct Writer<'a> {
    /// By their ids.
    goals: Map<usize, &'a Goal>,
    /// The dictionaries that are needed more than once, and are worth a name.
    variables: Map<usize, String>,
}

/// A dictionary that is needed twice is named in a `where`, which keeps the term linear and lets it be recursive.
pub(super) fn term(root: &Goal) -> String {
    let all = root.all();
    let repeated: Set<usize> = all.iter().filter_map(|goal| goal.same_as).collect();
    let named: Vec<&Goal> = all
        .iter()
        .copied()
        .filter(|goal| repeated.contains(&goal.id) && !is_simple(goal))
        .collect();
    let mut uses: Map<&str, usize> = Map::default();
    let variables = named.iter().map(|goal| {
        let (stem, count) = (
            &goal.term.variable,
            uses.entry(&goal.term.variable).or_default(),
        );
        *count += 1;
        (
            goal.id,
            if *count == 1 {
                stem.clone()
            } else {
                format!("{stem}_{count}")
            },
        )
    });
    let writer = Writer {
        variables: variables.collect(),
        goals: all.iter().map(|&goal| (goal.id, goal)).collect(),
    };
    let mut text = writer.mention(root);
    for (position, goal) in named.iter().enumerate() {
        let lead = if position == 0 { "where" } else { "     " };
        text += &format!(
            "\n  {lead} {} = {}",
            writer.variables[&goal.id],
            writer.definition(goal)
        );
    }
    text
}

fn is_simple(goal: &Goal) -> bool {
    goal.needs.is_empty() || matches!(goal.term.form, Form::Atom(_))
}

impl Writer<'_> {
    fn mention(&self, goal: &Goal) -> String {
        let goal = goal.same_as.map_or(goal, |id| self.goals[&id]);
        self.variables
            .get(&goal.id)
            .cloned()
            .unwrap_or_else(|| self.definition(goal))
    }

    fn definition(&self, goal: &Goal) -> String {
        let needs = goal.needs.iter().map(|need| self.mention(need));
        match &goal.term.form {
            Form::Atom(text) => text.clone(),
            Form::Call(function) => needs.fold(function.clone(), |call, argument| {
                match argument.contains(' ') {
                    true => format!("{call} ({argument})"),
                    false => format!("{call} {argument}"),
                }
            }),
            Form::Lambda(parameters) if parameters.is_empty() => needs.collect(),
            Form::Lambda(parameters) => format!(
                "\\{} -> {}",
                parameters.join(" "),
                needs.collect::<String>()
            ),
            Form::Tuple if goal.needs.len() == 1 => needs.collect(),
            Form::Tuple => format!("({})", needs.collect::<Vec<_>>().join(", ")),
        }
    }
}
