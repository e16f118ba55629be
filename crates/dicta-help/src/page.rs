//! One page: a heading, a paragraph and an example.

use std::fmt;

use crate::subject::Subject;

const INDENT: &str = "    ";

pub struct Page {
    pub subject: Subject,
    pub title: &'static str,
    pub explanation: &'static str,
    indented_example: &'static str,
}

impl Page {
    /// `section` is what follows `## `.
    pub(crate) fn parse(section: &'static str) -> Option<Self> {
        let (heading, body) = section.split_once("\n\n")?;
        let (subject, title) = heading.split_once(": ")?;
        let (explanation, example) = body.split_once("\n\n")?;
        Some(Self {
            subject: Subject::parse(subject)?,
            title,
            explanation,
            indented_example: example.trim_end(),
        })
    }

    pub fn example_lines(&self) -> impl Iterator<Item = &'static str> {
        let lines = self.indented_example.lines();
        lines.map(|line| line.strip_prefix(INDENT).unwrap_or(line))
    }
}

impl fmt::Display for Page {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}: {}\n", self.subject, self.title)?;
        writeln!(f, "{}\n", self.explanation)?;
        writeln!(f, "Example:\n\n{}", self.indented_example)
    }
}
