//! An example must lint, and one with a `.stdout` file beside it must print that when it runs.
//! `dicta audit` must find nothing in it, unless a `.audit` file beside it says what.

use std::fs::File;
use std::path::Path;
use std::process::Stdio;

use libtest_mimic::Failed;

use crate::{dicta, expect_contents};

pub(crate) fn run(source: &Path) -> Result<(), Failed> {
    execute(source)?;
    audit(source)
}

fn audit(source: &Path) -> Result<(), Failed> {
    let output = dicta(source.parent().unwrap())
        .args(["audit", "--no-cache"])
        .arg(source.file_name().unwrap())
        .output()?;
    let (expected, findings) = (
        source.with_extension("audit"),
        String::from_utf8_lossy(&output.stderr),
    );
    match (expected.exists(), output.status.code()) {
        (false, Some(0)) if findings.is_empty() => Ok(()),
        (true, Some(1)) => expect_contents(&expected, &findings),
        _ => Err(format!("the audit ended with {}\n{findings}", output.status).into()),
    }
}

fn execute(source: &Path) -> Result<(), Failed> {
    let expected = source.with_extension("stdout");
    let output = dicta(source.parent().unwrap())
        .args([
            if expected.exists() { "run" } else { "check" },
            "--lint",
            "--no-cache",
        ])
        .arg(source.file_name().unwrap())
        .stdin(
            File::open(source.with_extension("stdin")).map_or_else(|_| Stdio::null(), Stdio::from),
        )
        .output()?;
    if !output.status.success() {
        return Err(format!(
            "{}\n{}",
            output.status,
            String::from_utf8_lossy(&output.stderr)
        )
        .into());
    }
    if expected.exists() {
        expect_contents(&expected, &String::from_utf8_lossy(&output.stdout))
    } else {
        Ok(())
    }
}
