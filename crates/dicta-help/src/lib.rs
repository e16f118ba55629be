//! A short page for each code that dicta gives, and for each numbered rule of `docs/instances.md`.
//!
//! The pages are the Markdown files in `pages`, one file for each topic. `docs/contributing.md`
//! says how to write one. `subject` reads what a user asks about, and `page` reads and prints a
//! page.

mod page;
mod subject;

pub use page::Page;
pub use subject::Subject;

macro_rules! topics {
    ($($name:literal)*) => {
        [$(include_str!(concat!("../pages/", $name, ".md"))),*]
    };
}

const TOPICS: &[&str] = &topics! {
    "text" "expressions" "patterns" "records" "modules" "names" "inference" "types" "kinds" "data"
    "classes" "deriving" "families" "foreign"
    "lookup-rules" "built-in-rules" "instance-rules" "family-rules"
};

pub fn pages() -> impl Iterator<Item = Page> {
    let sections = TOPICS.iter().flat_map(|topic| topic.split("\n## ").skip(1));
    sections.filter_map(Page::parse)
}

pub fn page(subject: &Subject) -> Option<Page> {
    pages().find(|page| page.subject == *subject)
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn every_section_is_a_page_with_a_subject_of_its_own() {
        let headings = TOPICS.iter().flat_map(|topic| topic.matches("\n## "));
        let subjects: HashSet<Subject> = pages().map(|page| page.subject).collect();
        assert_eq!(subjects.len(), headings.count());
    }

    #[test]
    fn every_file_is_a_topic() {
        let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/pages");
        assert_eq!(std::fs::read_dir(folder).unwrap().count(), TOPICS.len());
    }
}
