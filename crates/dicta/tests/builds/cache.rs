//! Whatever happens to the cache, the worst result is a rebuild.

use std::fs;
use std::process::Stdio;

use dicta_driver::Session;

use crate::project::{Project, Ran, accepted, build, library, modules_checked};

const PROGRAM: &str = "
    module Greeting where
    greeting = \"hello\"
    module Main where
    import Greeting
    main = putStrLn greeting
";

const RUN: &[&str] = &["run", "Main.hs"];

#[test]
fn core_is_stored_only_once_something_needs_it() {
    let project = Project::new(PROGRAM);
    assert_eq!(project.dicta(&["check", "Main.hs"]), Ran::printing(""));
    assert_eq!(project.cache_files().len(), 2);
    let first = project.dicta(&["run", "-v", "Main.hs"]);
    assert_eq!(first.stderr.matches("stored without its Core").count(), 2);
    assert_eq!(
        project.dicta(&["check", "-v", "Main.hs"]),
        Ran::printing("")
    );
    assert_eq!(
        project.dicta(&["run", "-v", "Main.hs"]),
        Ran::printing("hello\n")
    );
    project.replace("Greeting.hs", "hello", "howdy");
    let ran = project.dicta(&["run", "-v", "Main.hs"]);
    assert_eq!(
        (&*ran.stdout, &*ran.stderr),
        ("howdy\n", "checked Greeting: its source changed\n")
    );
}

#[test]
fn a_damaged_file_is_rebuilt() {
    let project = Project::new(PROGRAM);
    project.dicta(RUN);
    assert_eq!(project.cache_files().len(), 4);
    for file in project.cache_files() {
        let good = fs::read(&file).unwrap();
        let flipped = |at: usize| [&good[..at], &[!good[at]], &good[at + 1..]].concat();
        let damaged = [
            Vec::new(),
            good[..good.len() / 2].to_vec(),
            flipped(0),
            flipped(good.len() / 2),
        ];
        let reasons = damaged.map(|bytes| (bytes, "damaged")).into_iter();
        for (bytes, reason) in reasons.chain([
            (flipped(6), "another version"),
            (flipped(8), "another version"),
        ]) {
            fs::write(&file, bytes).unwrap();
            let ran = project.dicta(&["run", "-v", "Main.hs"]);
            assert!(
                ran.stdout == "hello\n" && ran.stderr.contains(reason),
                "{ran:?}"
            );
            assert_eq!(fs::read(&file).unwrap(), good);
        }
    }
}

#[test]
fn core_from_another_build_of_the_module_is_not_run() {
    let project = Project::new(PROGRAM);
    project.dicta(RUN);
    let core_files = project
        .cache_files()
        .into_iter()
        .filter(|file| file.extension().unwrap() == "core");
    let old: Vec<_> = core_files
        .map(|file| (fs::read(&file).unwrap(), file))
        .collect();
    project.replace("Greeting.hs", "hello", "howdy");
    project.dicta(RUN);
    // As if a process had been killed between its two writes.
    old.iter()
        .for_each(|(bytes, file)| fs::write(file, bytes).unwrap());
    assert_eq!(project.dicta(RUN), Ran::printing("howdy\n"));
}

#[test]
fn a_cache_that_cannot_be_written_costs_one_warning() {
    let project = Project::new(PROGRAM);
    fs::write(
        project.scratch("cache"),
        "a file where the folder should be",
    )
    .unwrap();
    let ran = project.dicta(RUN);
    assert_eq!(
        (ran.status, &*ran.stdout, ran.stderr.lines().count()),
        (Some(0), "hello\n", 1)
    );
    assert!(ran.stderr.starts_with("warning: cannot write the cache"));
}

#[test]
fn processes_may_share_the_cache() {
    let project = Project::new(PROGRAM);
    let start = |flag| {
        project
            .command(&["run", flag, "Main.hs"])
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
    };
    let processes =
        ["-w", "-XGADTs", "-w", "-XLambdaCase", "-XGADTs", "-w"].map(|flag| start(flag).unwrap());
    for process in processes {
        assert_eq!(
            Ran::from(process.wait_with_output().unwrap()),
            Ran::printing("hello\n")
        );
    }
    assert_eq!(project.cache_files().len(), 4);
}

#[test]
fn no_cache_neither_reads_nor_writes() {
    let project = Project::new(PROGRAM);
    project.dicta(&["check", "--no-cache", "."]);
    assert!(!project.scratch("cache").exists());
    project.dicta(&["check", "."]);
    assert_eq!(
        project
            .dicta(&["check", "--no-cache", "-v", "."])
            .stderr
            .lines()
            .count(),
        2
    );
}

#[test]
fn edits_do_not_grow_the_cache() {
    let project = Project::new(PROGRAM);
    for _ in 0..5 {
        project.append("Greeting.hs", "-- More.");
        assert!(modules_checked(&accepted(project.build_with_cache())).contains(&"Greeting"));
    }
    assert_eq!(project.cache_files().len(), 2);
}

#[test]
fn the_oldest_entries_make_way() {
    const CAPACITY: u64 = 20_000;
    let project = Project::new(
        &(0..400)
            .map(|i| format!("module M{i} where\n"))
            .collect::<String>(),
    );
    let mut config = project.cached_config();
    config.cache = config.cache.map(|cache| cache.with_capacity(CAPACITY));
    accepted(build(&mut Session::new(config, library())));
    let size: u64 = project
        .cache_files()
        .iter()
        .map(|file| file.metadata().unwrap().len())
        .sum();
    assert!((CAPACITY / 2..=CAPACITY).contains(&size), "{size}");
}

#[test]
fn clean_removes_only_what_dicta_wrote() {
    let project = Project::new(PROGRAM);
    assert_eq!(project.dicta(&["clean"]), Ran::printing(""));
    project.dicta(RUN);
    let (beside, inside) = (
        project.scratch("cache/notes.core"),
        project.scratch("cache/dicta-modules/notes.core"),
    );
    let abandoned = project.scratch("cache/dicta-modules/0123456789abcdef.77-0.tmp");
    [&beside, &inside, &abandoned]
        .iter()
        .for_each(|file| fs::write(file, "text").unwrap());
    assert_eq!(project.dicta(&["clean"]), Ran::printing(""));
    assert_eq!(project.cache_files(), [inside]);
    assert!(beside.exists());
}
