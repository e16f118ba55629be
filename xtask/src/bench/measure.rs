//! Timing whole processes.

use std::fmt;
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use wait4::Wait4;

#[derive(Clone, Copy)]
pub(super) struct Cost {
    pub(super) seconds: f64,
    pub(super) megabytes: f64,
}

pub(super) fn measure(command: &mut Command) -> Result<Cost> {
    let start = Instant::now();
    let spawned = command
        .stdin(Stdio::null())
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn();
    let usage = spawned
        .with_context(|| format!("could not start {command:?}"))?
        .wait4()?;
    let seconds = start.elapsed().as_secs_f64();
    ensure!(
        usage.status.success(),
        "{command:?} ended with {}",
        usage.status
    );
    Ok(Cost {
        seconds,
        megabytes: usage.rusage.maxrss as f64 / f64::from(1 << 20),
    })
}

pub(super) fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// The median time and the median peak memory of `runs` runs.
pub(super) fn typical(runs: usize, mut run: impl FnMut() -> Result<Cost>) -> Result<Cost> {
    let mut costs = Vec::new();
    for _ in 0..runs.max(1) {
        costs.push(run()?);
    }
    Ok(median_cost(&costs))
}

/// The same for commands that take turns, so that a machine whose speed drifts slows all alike.
pub(super) fn typical_in_turn<const N: usize>(
    runs: usize,
    mut commands: [&mut Command; N],
) -> Result<[Cost; N]> {
    let mut costs = [const { Vec::new() }; N];
    for _ in 0..runs.max(1) {
        for (command, costs) in commands.iter_mut().zip(&mut costs) {
            costs.push(measure(command)?);
        }
    }
    Ok(costs.map(|costs| median_cost(&costs)))
}

fn median_cost(costs: &[Cost]) -> Cost {
    Cost {
        seconds: median(costs.iter().map(|cost| cost.seconds).collect()),
        megabytes: median(costs.iter().map(|cost| cost.megabytes).collect()),
    }
}

impl fmt::Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.seconds {
            ..1.0 => write!(
                f,
                "{:.1} ms, {:.0} MB",
                self.seconds * 1000.0,
                self.megabytes
            ),
            _ => write!(f, "{:.2} s, {:.0} MB", self.seconds, self.megabytes),
        }
    }
}
