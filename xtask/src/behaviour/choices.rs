//! The types, words and exclusions to use, which their file explains.

use std::fs;

use anyhow::Result;

use crate::project;

const PATH: &str = "xtask/src/behaviour/choices.txt";

/// Lines of the form `TOPIC: KEY KEY = VALUE`, of which the first that fits counts.
pub(super) struct Choices(String);

impl Choices {
    pub(super) fn read() -> Result<Self> {
        Ok(Self(fs::read_to_string(project::root().join(PATH))?))
    }

    pub(super) fn first(&self, topic: &str, fits: impl Fn(&str) -> bool) -> Option<&str> {
        for line in self.0.lines() {
            let entry = line
                .strip_prefix(topic)
                .and_then(|rest| rest.strip_prefix(": "));
            if let Some((keys, value)) = entry.and_then(|entry| entry.split_once(" = "))
                && keys.split(' ').any(&fits)
            {
                return Some(value);
            }
        }
        None
    }

    pub(super) fn get(&self, topic: &str, key: &str) -> Option<&str> {
        self.first(topic, |listed| listed == key)
    }

    pub(super) fn for_module(&self, topic: &str, module: &str) -> Option<&str> {
        self.first(topic, |prefix| module.starts_with(prefix))
    }
}
