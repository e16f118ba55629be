//! A derivation as a picture: a card for each goal, with the cards of its needs hanging below it.
//!
//! Code is set in a monospaced font and words in a proportional one. A picture cannot measure its
//! text, so the size of a card is a generous estimate.

use dicta_source::printable;

use super::{Labels, Line, Tone, conclusion, introduction};
use crate::Explanation;
use crate::derivation::{Derivation, Goal};

const WORDS_FONT: &str = "Helvetica, Arial, 'Liberation Sans', sans-serif";
const CODE_FONT: &str = "'DejaVu Sans Mono', Menlo, Consolas, monospace";
const FONT_SIZE: usize = 13;
/// A little more than the width of a character in any of those fonts, on average for words.
const WORDS_WIDTH: usize = 7;
const CODE_WIDTH: usize = 8;
const LINE_HEIGHT: usize = 19;
/// From the top of a line to its baseline.
const BASELINE: usize = 14;
const PADDING: usize = 10;
const TITLE_HEIGHT: usize = LINE_HEIGHT + PADDING;
const MARGIN: usize = 20;
const GAP: usize = 12;
const INDENT: usize = 36;
const WIRE: &str = "#8c959f";

#[derive(Default)]
struct Canvas {
    shapes: String,
    width: usize,
    /// Where the next thing goes.
    y: usize,
}

impl Explanation {
    pub fn to_svg(&self) -> String {
        let mut canvas = Canvas {
            y: MARGIN,
            ..Canvas::default()
        };
        for derivation in &self.derivations {
            canvas.derivation(derivation);
        }
        let Canvas {
            shapes,
            width,
            y: height,
        } = canvas;
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" font-family=\"{WORDS_FONT}\" \
             font-size=\"{FONT_SIZE}\">\n\
             <rect width=\"100%\" height=\"100%\" fill=\"#ffffff\"/>\n{shapes}</svg>\n"
        )
    }
}

impl Canvas {
    fn derivation(&mut self, derivation: &Derivation) {
        if let Some(line) = introduction(derivation) {
            self.paragraph(MARGIN, &[line]);
            self.y += GAP / 2;
        }
        self.goal(&derivation.tree, &Labels::of(&derivation.tree), MARGIN);
        self.paragraph(MARGIN, &conclusion(derivation));
        self.y += MARGIN;
    }

    fn goal(&mut self, goal: &Goal, labels: &Labels, x: usize) {
        let bottom = self.card(goal, &labels.title(goal), &labels.details(goal), x);
        for need in &goal.needs {
            let trunk = x + INDENT / 2;
            let level = self.y + TITLE_HEIGHT / 2;
            let end = x + INDENT;
            self.shapes += &format!(
                "<path d=\"M{trunk} {bottom}V{level}H{end}\" fill=\"none\" \
                 stroke=\"{WIRE}\" stroke-width=\"1.5\"/>\n"
            );
            dicta_base::with_stack_room(|| self.goal(need, labels, end));
        }
    }

    /// Returns where its lower edge is.
    fn card(&mut self, goal: &Goal, title: &Line, details: &[Line], x: usize) -> usize {
        let width = details
            .iter()
            .chain([title])
            .map(width_of)
            .max()
            .unwrap_or_default()
            + 2 * PADDING;
        let top = self.y;
        let height = TITLE_HEIGHT + details.len() * LINE_HEIGHT + PADDING;
        let (edge, tint) = if goal.solved {
            ("#4ac26b", "#dafbe1")
        } else {
            ("#ff8182", "#ffebe9")
        };
        let dashes = if goal.same_as.is_some() {
            " stroke-dasharray=\"5 3\""
        } else {
            ""
        };
        let frame = format!("x=\"{x}\" y=\"{top}\" width=\"{width}\" rx=\"6\"");
        self.shapes += &format!("<rect {frame} height=\"{TITLE_HEIGHT}\" fill=\"{tint}\"/>\n");
        self.shapes += &format!(
            "<rect {frame} height=\"{height}\" fill=\"none\" stroke=\"{edge}\"{dashes}/>\n"
        );
        self.y += PADDING / 2;
        self.line(x + PADDING, title, "bold");
        self.y += PADDING;
        self.paragraph(x + PADDING, details);
        self.width = self.width.max(x + width + MARGIN);
        self.y = top + height + GAP;
        top + height
    }

    fn paragraph(&mut self, x: usize, lines: &[Line]) {
        for line in lines {
            self.line(x, line, "normal");
        }
    }

    fn line(&mut self, x: usize, line: &Line, weight: &str) {
        let mut text = String::new();
        for (face, run) in runs(line) {
            let run = escape(run);
            text += &match face {
                Face::Words => run,
                Face::Code => format!("<tspan font-family=\"{CODE_FONT}\">{run}</tspan>"),
            };
        }
        if let Some(site) = &line.location {
            let site = escape(&site.to_string());
            text += &format!("<tspan fill=\"{}\">   {site}</tspan>", ink(Tone::Quiet));
        }
        let y = self.y + BASELINE;
        let fill = ink(line.tone);
        self.shapes += &format!(
            "<text x=\"{x}\" y=\"{y}\" fill=\"{fill}\" font-weight=\"{weight}\" \
             xml:space=\"preserve\">{text}</text>\n"
        );
        self.width = self.width.max(x + width_of(line) + MARGIN);
        self.y += LINE_HEIGHT;
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Face {
    Words,
    Code,
}

/// The line's text without its backticks. One that is never closed is only a character.
fn runs(line: &Line) -> Vec<(Face, &str)> {
    let mut runs = Vec::new();
    let mut rest = line.words.as_str();
    while let Some((words, quoted)) = rest.split_once('`')
        && let Some((code, after)) = quoted.split_once('`')
    {
        runs.extend([(Face::Words, words), (Face::Code, code)]);
        rest = after;
    }
    runs.extend([(Face::Words, rest), (Face::Code, &line.code)]);
    runs.retain(|(_, text)| !text.is_empty());
    runs
}

fn width_of(line: &Line) -> usize {
    let mut width = 0;
    for (face, text) in runs(line) {
        width += cells(text)
            * if face == Face::Code {
                CODE_WIDTH
            } else {
                WORDS_WIDTH
            };
    }
    if let Some(site) = &line.location {
        width += (2 + cells(&site.to_string())) * WORDS_WIDTH;
    }
    width
}

/// The marks, the scripts of East Asia and emoji take two cells.
fn cells(text: &str) -> usize {
    text.chars()
        .map(|c| if c >= '\u{2700}' { 2 } else { 1 })
        .sum()
}

fn ink(tone: Tone) -> &'static str {
    match tone {
        Tone::Plain => "#1f2328",
        Tone::Quiet => "#656d76",
        Tone::Good => "#116329",
        Tone::Bad => "#a40e26",
        Tone::Change => "#0550ae",
        Tone::Rival => "#9a6700",
    }
}

/// Text that stays text, and that XML allows.
fn escape(text: &str) -> String {
    let text = printable(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn backticks_become_a_face() {
        let line = Line::new(Tone::Plain, "so `a` is ` ").then_code("x `seq` y");
        assert_eq!(
            runs(&line),
            [
                (Face::Words, "so "),
                (Face::Code, "a"),
                (Face::Words, " is ` "),
                (Face::Code, "x `seq` y")
            ]
        );
    }

    #[test]
    fn source_text_cannot_become_markup() {
        assert_eq!(
            escape("a <script>&amp; \x1b \u{ffff}"),
            "a &lt;script&gt;&amp;amp; ␛ \u{fffd}"
        );
    }
}
