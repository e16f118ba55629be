//! The edit that the rebuilds are timed on.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

/// Changes a number in the last binding of a project's module, to a new one each time.
pub(super) struct Editor {
    file: PathBuf,
    before: String,
    after: String,
    edits: u32,
}

impl Editor {
    pub(super) fn new(file: &Path) -> Result<Self> {
        let text = fs::read_to_string(file)?;
        let (before, after) = text
            .rsplit_once("= 0 +")
            .context("the module has no binding to edit")?;
        Ok(Self {
            file: file.to_owned(),
            before: before.to_owned(),
            after: after.to_owned(),
            edits: 0,
        })
    }

    pub(super) fn edit(&mut self) -> Result<()> {
        self.edits += 1;
        Ok(fs::write(
            &self.file,
            format!("{}= {} +{}", self.before, self.edits, self.after),
        )?)
    }
}
