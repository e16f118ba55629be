//! Files that are cut short, changed or from elsewhere.
//!
//! The fuzzers play a few hundred seeded rounds, or for `DICTA_FUZZ_SECONDS`, from
//! `DICTA_FUZZ_SEED`.

use std::env;
use std::panic::{self, AssertUnwindSafe};
use std::path::Path;
use std::time::{Duration, Instant};

use dicta_ghc::{Error, Interfaces, PackageFlags, Selection};
use dicta_host::Memory;
use dicta_types::Entities;
use fastrand::Rng;

use crate::fixture::{self, SERIES, host, module, open, shapes, value};

const SHAPES: &str = "/ghc/lib/shapes-1.0/Shapes.hi";
const CACHE: &str = "/ghc/lib/package.conf.d/package.cache";
const ROUNDS: u64 = 300;

fn bytes_of(series: &str, path: &str) -> Vec<u8> {
    fixture::files(series)
        .into_iter()
        .find(|it| it.0 == Path::new(path))
        .unwrap()
        .1
}

/// What is found wrong when `Shapes.hi` has these bytes.
fn faults_with(bytes: Vec<u8>) -> Vec<Error> {
    let interfaces = open(host("9.10").with_file(SHAPES, bytes)).unwrap();
    assert_eq!(interfaces.entity(value("area")), None);
    interfaces.faults()
}

#[test]
fn a_file_that_is_cut_short_is_named() {
    let whole = bytes_of("9.10", SHAPES);
    for length in [10, 100, whole.len() / 2, whole.len() - 1] {
        let faults = faults_with(whole[..length].to_vec());
        assert_eq!(
            faults,
            [Error::DamagedInterface(SHAPES.into())],
            "at {length}"
        );
    }
}

#[test]
fn a_file_from_elsewhere_is_named() {
    let text = faults_with(b"module Shapes where".to_vec());
    assert_eq!(text, [Error::NotAnInterface(SHAPES.into())]);
    let older = faults_with(bytes_of("9.6", SHAPES));
    assert!(matches!(&older[..], [Error::ForeignInterface { version, .. }] if version == "9066"));
    let misplaced = Error::MisplacedInterface {
        file: SHAPES.into(),
        expected: shapes(),
        found: module("shapes-2.0", "Shapes"),
    };
    assert_eq!(
        faults_with(bytes_of("9.10", "/ghc/lib/shapes-2.0/Shapes.hi")),
        [misplaced]
    );
}

#[test]
fn a_promised_declaration_that_is_missing_is_a_fault() {
    let interfaces = open(host("9.10")).unwrap();
    let name = value("perimeter");
    assert_eq!(interfaces.entity(name), None);
    let file = SHAPES.into();
    assert_eq!(
        interfaces.faults(),
        [Error::MissingDeclaration { file, name }]
    );
}

#[test]
fn a_database_that_is_cut_short_is_named() {
    let cache = bytes_of("9.10", CACHE);
    let host = host("9.10").with_file(CACHE, &cache[..600]);
    assert_eq!(open(host).err(), Some(Error::DamagedDatabase(CACHE.into())));
}

#[test]
fn an_unknown_version_is_unsupported() {
    let mut cache = bytes_of("9.10", CACHE);
    let version = [9u64, 10].map(u64::to_be_bytes).concat();
    let start = cache
        .windows(version.len())
        .position(|it| it == version)
        .unwrap();
    cache[start + version.len() - 1] = 12;
    let error = open(host("9.10").with_file(CACHE, cache)).err().unwrap();
    assert!(error.is_unsupported() && error.to_string().contains("GHC 9.12."));
}

#[test]
fn no_interface_makes_the_reader_panic() {
    fuzz(SHAPES, |host| read_everything(&open(host).unwrap()));
}

#[test]
fn no_database_makes_the_reader_panic() {
    fuzz(CACHE, |host| {
        let packages = fixture::packages(&host, &PackageFlags::default());
        if let Ok(selection) = packages.and_then(Selection::from_flags) {
            for name in selection.importable() {
                selection.find(name, None);
            }
        }
        if let Ok(interfaces) = open(host) {
            interfaces.exports(shapes());
        }
    });
}

fn read_everything(interfaces: &Interfaces) {
    interfaces.entities(shapes());
    interfaces.imports(shapes());
    interfaces.orphans_below(shapes());
    for name in interfaces.declared_names(shapes()) {
        interfaces
            .type_of(name)
            .map(|ty| (ty.to_string(), ty.kind()));
        interfaces.annotations(name);
        interfaces.fixity(name);
        interfaces.index(shapes(), name);
    }
}

fn fuzz(path: &str, play: impl Fn(Memory)) {
    let number = |name| env::var(name).ok().and_then(|it| it.parse::<u64>().ok());
    let first = number("DICTA_FUZZ_SEED").unwrap_or(0);
    let deadline = number("DICTA_FUZZ_SECONDS").map(|it| Instant::now() + Duration::from_secs(it));
    let goes_on = |&seed: &u64| deadline.map_or(seed < first + ROUNDS, |it| Instant::now() < it);
    let originals = SERIES.map(|series| (fixture::files(series), bytes_of(series, path)));
    for seed in (first..).take_while(goes_on) {
        let mut rng = Rng::with_seed(seed);
        let (files, bytes) = &originals[rng.usize(..originals.len())];
        let host = fixture::host_with(files.clone()).with_file(path, mutated(bytes, &mut rng));
        let outcome = panic::catch_unwind(AssertUnwindSafe(|| play(host)));
        assert!(outcome.is_ok(), "with DICTA_FUZZ_SEED={seed}");
    }
}

/// The length stays, since any other change is caught before a declaration is read.
fn mutated(bytes: &[u8], rng: &mut Rng) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    for _ in 0..rng.usize(1..4) {
        let position = rng.usize(..bytes.len() - 8);
        match rng.u8(..4) {
            0 => bytes[position] = rng.u8(..),
            1 => bytes[position] = rng.u8(..10),
            2 => bytes[position] ^= 1 << rng.u8(..7),
            _ => {
                let source = rng.usize(..bytes.len() - 8);
                bytes.copy_within(source..source + rng.usize(1..8), position);
            }
        }
    }
    bytes
}
