//! A derivation as a tree for the terminal.

use dicta_source::{Colour, printable};

use super::{Labels, Line, Tone, conclusion, introduction};
use crate::Explanation;
use crate::derivation::Goal;

struct Writer {
    colour: Colour,
    text: String,
}

impl Explanation {
    pub fn to_text(&self, colour: Colour) -> String {
        let mut writer = Writer {
            colour,
            text: String::new(),
        };
        for (position, derivation) in self.derivations.iter().enumerate() {
            writer.text += if position == 0 { "" } else { "\n" };
            if let Some(line) = introduction(derivation) {
                writer.line("", &line);
            }
            writer.goal(&derivation.tree, &Labels::of(&derivation.tree), "", "");
            writer.text += "\n";
            for line in conclusion(derivation) {
                writer.line("", &line);
            }
        }
        writer.text
    }
}

impl Writer {
    /// `first` goes before the goal's own line, and `rest` before each line after that.
    fn goal(&mut self, goal: &Goal, labels: &Labels, first: &str, rest: &str) {
        self.line(first, &labels.title(goal));
        let trunk = if goal.needs.is_empty() { ' ' } else { '│' };
        let margin = format!("{rest}{trunk}   ");
        for line in labels.details(goal) {
            self.line(&margin, &line);
        }
        for (position, need) in goal.needs.iter().enumerate() {
            let (branch, trunk) = if position + 1 == goal.needs.len() {
                ("└─", "  ")
            } else {
                ("├─", "│ ")
            };
            let first = format!("{rest}{branch} ");
            let rest = format!("{rest}{trunk} ");
            dicta_base::with_stack_room(|| self.goal(need, labels, &first, &rest));
        }
    }

    fn line(&mut self, margin: &str, line: &Line) {
        self.paint(Tone::Quiet, margin);
        self.paint(line.tone, &format!("{}{}", line.words, line.code));
        if let Some(site) = &line.location {
            self.paint(Tone::Quiet, &format!("  -- {site}"));
        }
        self.text.push('\n');
    }

    fn paint(&mut self, tone: Tone, text: &str) {
        let style = match tone {
            _ if self.colour == Colour::Plain || text.is_empty() => None,
            Tone::Plain => None,
            Tone::Quiet => Some("2"),
            Tone::Good => Some("1;32"),
            Tone::Bad => Some("1;31"),
            Tone::Change => Some("36"),
            Tone::Rival => Some("33"),
        };
        let text = printable(text);
        self.text += &style
            .map(|style| format!("\x1b[{style}m{text}\x1b[0m"))
            .unwrap_or(text);
    }
}
