//! No text makes a reader panic or hang.

use std::env;
use std::time::{Duration, Instant};

use dicta_cabal::Problem;
use dicta_host::Memory;

use crate::packages::VARIED;
use crate::{configure, package};

const PIECES: [&str; 16] = [
    "{", "}", "(", ")", ",", ":", "\n", "\n  ", "\"", "\\", "--", "é", "*", "if ", "else",
    "\u{2003}",
];

/// `DICTA_FUZZ_SECONDS` plays on for that long.
#[test]
fn a_damaged_file_is_read_or_named() {
    let seconds = env::var("DICTA_FUZZ_SECONDS").map_or(0, |text| text.parse().unwrap());
    let deadline = Instant::now() + Duration::from_secs(seconds);
    let project = "packages: ./*.cabal, {a,b}/*\nimport: cabal.project\npackage *\n flags: -fast";
    let mut refused = 0;
    for seed in (0..).take_while(|&seed| seed < 2000 || Instant::now() < deadline) {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut damaged = |text: &str| {
            let mut bytes = text.as_bytes().to_vec();
            for _ in 0..random.usize(..4) {
                let start = random.usize(..=bytes.len());
                let end = bytes.len().min(start + random.usize(..6));
                bytes.splice(start..end, random.choice(PIECES).unwrap().bytes());
            }
            bytes
        };
        let host = Memory::default()
            .with_file(
                "p.cabal",
                damaged(&format!("name: p\nversion: 1\n{VARIED}")),
            )
            .with_file("cabal.project", damaged(project));
        for file in ["p.cabal", "cabal.project"] {
            if let Err(error) = configure(&host, file, "") {
                assert!(
                    error.file.to_string_lossy().contains("cabal"),
                    "seed {seed}: {error}"
                );
                refused += 1;
            }
        }
    }
    assert!(refused > 0);
}

#[test]
fn depth_and_doubling_are_bounded() {
    let problem = |text: String| package(&text, "").unwrap_err().problem;
    assert_eq!(
        problem(format!("library\n if {}", "(".repeat(100_000))),
        Problem::NestedTooDeeply
    );
    assert_eq!(
        problem("library {".to_owned() + &"if true {".repeat(100_000)),
        Problem::NestedTooDeeply
    );
    let mut doubling = "common c0\n ghc-options: -w\n".to_owned();
    for level in 1..60 {
        doubling += &format!("common c{level}\n import: c{0}, c{0}\n", level - 1);
    }
    let components = package(&(doubling + "library\n import: c59"), "").unwrap();
    assert_eq!(components[0].ghc_flags, ["-XHaskell98", "-w"]);
}
