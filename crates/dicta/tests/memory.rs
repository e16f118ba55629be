//! A session's memory stays flat over a thousand edits. This is a program of its own, so that no
//! other test's memory is counted with it.
#![cfg(target_os = "linux")]

use std::fs;

use dicta_driver::{Config, Session};
use dicta_iface::Library;

fn resident_kilobytes() -> usize {
    let status = fs::read_to_string("/proc/self/status").unwrap();
    let line = status
        .lines()
        .find_map(|line| line.strip_prefix("RssAnon:"))
        .unwrap();
    line.trim().trim_end_matches(" kB").parse().unwrap()
}

/// Edits change a body, put errors in and take them out, and add and remove declarations.
fn module(edit: usize) -> String {
    let filler: String = (0..10)
        .map(|i| format!("filler{i} xs = zip xs (drop {i} xs)\n"))
        .collect();
    let passing = [
        "",
        "wrong = not 'x'",
        "data Extra = Extra deriving (Eq, Show)",
        "broken = (",
    ][edit % 4];
    format!(
        "module A where\n{filler}-- Edit {edit}.\nvalue :: Int\nvalue = length (filler0 [{edit}])\n{passing}\n"
    )
}

#[test]
fn a_thousand_edits_take_no_more_memory_than_a_hundred() {
    let folder = tempfile::tempdir().unwrap();
    let mut config = Config::default();
    config.folder = folder.path().to_owned();
    let mut session = Session::new(config, Library::embedded(dicta_stdlib::LIBRARY));
    session.set_overlay("Main.hs".as_ref(), Some("import A\nmain = print value\n"));
    let mut settled = 0;
    for edit in 0..1100 {
        session.set_overlay("A.hs".as_ref(), Some(&module(edit)));
        let build = session.load(&["Main.hs".into()]).unwrap().build(&|_| ());
        assert_eq!(build.reports.len(), edit % 2);
        if edit == 100 {
            settled = resident_kilobytes();
        }
    }
    // Keeping any one tree of each version would take several times this.
    let growth = resident_kilobytes().saturating_sub(settled);
    assert!(growth < 1500, "memory grew by {growth} kB");
}
