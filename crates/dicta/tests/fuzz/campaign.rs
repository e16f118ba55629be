//! Playing the rounds of one fuzzer, and keeping the inputs on which it failed.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, Seek, Write};
use std::panic::{self, AssertUnwindSafe};
use std::path::Path;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{env, fs, process, thread};

use fastrand::Rng;

const SECONDS_VARIABLE: &str = "DICTA_FUZZ_SECONDS";
const SEED_VARIABLE: &str = "DICTA_FUZZ_SEED";

/// The file that holds the input of the round being played.
const CURRENT: &str = "current";

/// A round that takes this long is a hang, even without optimisation on a busy machine.
const PATIENCE: Duration = Duration::from_secs(120);

/// `Err` describes a fault. Its first line, less any numbers and quoted code, says which kind it
/// is.
pub(crate) type Finding = Result<Depth, String>;

/// How far an input got. A fuzzer whose inputs are all turned away tests little.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Depth {
    Refused,
    Accepted,
}

pub(crate) struct Campaign {
    pub(crate) name: &'static str,
    pub(crate) quick_rounds: u64,
}

pub(crate) struct Round {
    pub(crate) random: Rng,
    input: File,
}

impl Round {
    /// Saves the input before it is tried, so that it outlasts a hang or a stack overflow.
    pub(crate) fn keep(&self, input: impl AsRef<[u8]>) {
        let mut file = &self.input;
        file.rewind()
            .and_then(|()| file.write_all(input.as_ref()))
            .unwrap();
        file.set_len(input.as_ref().len() as u64).unwrap();
    }
}

impl Campaign {
    pub(crate) fn run(&self, play: impl Fn(&mut Round) -> Finding + Sync) {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR"))
            .join("fuzz")
            .join(self.name);
        fs::create_dir_all(&folder).unwrap();
        let (heartbeat, heartbeats) = mpsc::channel();
        let (folder, play) = (&folder, &play);
        let rounds = move || self.play_rounds(folder, play, |seed| heartbeat.send(seed).unwrap());
        let faults = thread::scope(|scope| {
            let player = scope.spawn(rounds);
            watch(&heartbeats, folder);
            player
                .join()
                .unwrap_or_else(|payload| panic::resume_unwind(payload))
        });
        assert!(
            faults.is_empty(),
            "the inputs are in {}\n\n{}",
            folder.display(),
            faults.join("\n\n")
        );
    }

    /// Gives the first fault of each kind.
    fn play_rounds(
        &self,
        folder: &Path,
        play: impl Fn(&mut Round) -> Finding,
        begin: impl Fn(u64),
    ) -> Vec<String> {
        let (started, first_seed) = (Instant::now(), setting(SEED_VARIABLE).unwrap_or(0));
        let seconds = setting(SECONDS_VARIABLE);
        let (mut faults, mut rounds, mut accepted) = (BTreeMap::new(), 0, 0);
        let mut round = Round {
            random: Rng::new(),
            input: File::create(folder.join(CURRENT)).unwrap(),
        };
        while seconds.map_or(rounds < self.quick_rounds, |seconds| {
            started.elapsed().as_secs() < seconds
        }) {
            let seed = first_seed + rounds;
            begin(seed);
            round.random.seed(seed);
            let finding = panic::catch_unwind(AssertUnwindSafe(|| play(&mut round)));
            match finding.unwrap_or_else(|payload| Err(format!("panic: {}", message(&*payload)))) {
                Ok(depth) => accepted += u64::from(depth == Depth::Accepted),
                Err(fault) => {
                    faults.entry(kind_of(&fault)).or_insert_with(|| {
                        fs::copy(folder.join(CURRENT), folder.join(seed.to_string())).unwrap();
                        println!("seed {seed}: {}", fault.lines().next().unwrap_or_default());
                        format!("seed {seed}: {fault}")
                    });
                }
            }
            rounds += 1;
        }
        println!(
            "{}: {rounds} rounds from seed {first_seed}, of which {accepted} were accepted",
            self.name
        );
        assert!(
            accepted > 0 || !faults.is_empty(),
            "no input got past the first checks"
        );
        faults.into_values().collect()
    }
}

/// Returns when the rounds are over. A thread cannot be stopped, so a hang ends the process.
fn watch(heartbeats: &Receiver<u64>, folder: &Path) {
    let mut seed = 0;
    loop {
        match heartbeats.recv_timeout(PATIENCE) {
            Ok(next) => seed = next,
            Err(RecvTimeoutError::Disconnected) => return,
            Err(RecvTimeoutError::Timeout) => {
                fs::copy(folder.join(CURRENT), folder.join(seed.to_string())).unwrap();
                // The test harness would swallow `eprintln!`.
                let report = format!("seed {seed} hangs; its input is in {}\n", folder.display());
                io::stderr().write_all(report.as_bytes()).unwrap();
                process::exit(1);
            }
        }
    }
}

fn setting(variable: &str) -> Option<u64> {
    env::var(variable).ok().map(|value| {
        value
            .parse()
            .unwrap_or_else(|_| panic!("{variable} must be a number"))
    })
}

fn message(payload: &dyn std::any::Any) -> &str {
    payload
        .downcast_ref::<String>()
        .map(String::as_str)
        .or(payload.downcast_ref().copied())
        .unwrap_or_default()
}

fn kind_of(fault: &str) -> String {
    let unquoted = fault
        .lines()
        .next()
        .unwrap_or_default()
        .split('`')
        .step_by(2);
    unquoted
        .flat_map(str::chars)
        .filter(|c| !c.is_ascii_digit())
        .collect()
}

#[test]
#[should_panic(expected = "panic: on purpose")]
fn a_panic_fails_the_campaign() {
    Campaign {
        name: "panicking",
        quick_rounds: 1,
    }
    .run(|round| {
        round.keep("input");
        panic!("on purpose")
    });
}
