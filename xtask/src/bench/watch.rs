//! Timing rebuilds inside `dicta watch`, by its own `--stats`.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};

use super::editor::Editor;
use super::measure::median;

const PATIENCE: Duration = Duration::from_secs(60);

pub(super) fn rebuild_seconds(mut watch: Command, editor: &mut Editor, runs: usize) -> Result<f64> {
    let stats = tempfile::NamedTempFile::new()?;
    let mut child = watch
        .arg("--stats")
        .arg(stats.path())
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()?;
    let timed = time_edits(stats.path(), editor, runs);
    child.kill()?;
    child.wait()?;
    timed
}

fn time_edits(stats: &Path, editor: &mut Editor, runs: usize) -> Result<f64> {
    nth_build(stats, 0)?;
    let seconds =
        (1..=runs.max(1)).map(|build| editor.edit().and_then(|()| nth_build(stats, build)));
    Ok(median(seconds.collect::<Result<_>>()?))
}

/// Waits for a build that checked something, and returns the seconds that it took.
fn nth_build(stats: &Path, position: usize) -> Result<f64> {
    let start = Instant::now();
    loop {
        std::thread::sleep(Duration::from_millis(200));
        let text = fs::read_to_string(stats)?;
        let builds = text
            .lines()
            .filter_map(|line| serde_json::from_str::<serde_json::Value>(line).ok());
        if let Some(build) = builds
            .filter(|build| build["bindings_checked"] != 0)
            .nth(position)
        {
            return Ok(build["ms"].as_f64().context("a build has no time")? / 1000.0);
        }
        ensure!(start.elapsed() < PATIENCE, "`dicta watch` did not rebuild");
    }
}
