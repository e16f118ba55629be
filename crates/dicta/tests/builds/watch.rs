//! `dicta watch`, as a process that sees the files change.

use std::fs;
use std::process::{Child, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use crate::project::{Project, json_lines};

const PROGRAM: &str = "
    module Numbers where
    one :: Int
    one = 1
    two :: Int
    two = 2
    module Main where
    import Numbers
    main = print (one + two)
";

struct Watching {
    project: Project,
    process: Child,
    builds_seen: usize,
    output_seen: usize,
}

impl Watching {
    fn start(path: &str) -> Self {
        let project = Project::new(PROGRAM);
        let output = fs::File::create(project.scratch("output")).unwrap();
        let mut command = project.command(&["watch", path, "--stats", "../stats"]);
        let process = command
            .stdout(Stdio::null())
            .stderr(output)
            .spawn()
            .unwrap();
        let mut watching = Self {
            project,
            process,
            builds_seen: 0,
            output_seen: 0,
        };
        watching.await_checked("Numbers");
        watching
    }

    /// One save may lead to several builds, so this waits for the one that shows what is expected.
    fn wait<T>(&mut self, what: &str, mut find: impl FnMut(&mut Self) -> Option<T>) -> T {
        let deadline = Instant::now() + Duration::from_secs(60);
        loop {
            if let Some(found) = find(self) {
                return found;
            }
            let output = fs::read_to_string(self.project.scratch("output")).unwrap();
            assert!(
                Instant::now() < deadline,
                "there was no sign of {what} in:\n{output}"
            );
            sleep(Duration::from_millis(10));
        }
    }

    fn await_checked(&mut self, module: &str) -> Value {
        self.wait(module, |watching| {
            let mut builds = json_lines(&watching.project.scratch("stats"))
                .into_iter()
                .enumerate();
            let has_module = |stats: &Value| {
                stats["modules_checked"]
                    .as_array()
                    .unwrap()
                    .contains(&json!(module))
            };
            let (position, stats) =
                builds.find(|(at, stats)| *at >= watching.builds_seen && has_module(stats))?;
            watching.builds_seen = position + 1;
            Some(stats)
        })
    }

    fn await_output(&mut self, text: &str) {
        self.wait(text, |watching| {
            let output = fs::read_to_string(watching.project.scratch("output")).ok()?;
            watching.output_seen += output[watching.output_seen..].find(text)? + text.len();
            Some(())
        });
    }

    /// As many editors do, so that a crash cannot leave half a file.
    fn save_by_renaming(&self, name: &str, old: &str, new: &str) {
        let text = fs::read_to_string(self.project.path(name))
            .unwrap()
            .replace(old, new);
        self.project.write("unsaved~", text);
        self.rename("unsaved~", name);
    }

    fn rename(&self, old: &str, new: &str) {
        fs::rename(self.project.path(old), self.project.path(new)).unwrap();
    }
}

impl Drop for Watching {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

#[test]
fn each_save_infers_what_it_changed() {
    let mut watching = Watching::start("Main.hs");
    for (old, new) in [("= 1", "= 11"), ("= 2", "= 22")] {
        watching.save_by_renaming("Numbers.hs", old, new);
        let stats = watching.await_checked("Numbers");
        assert_eq!(
            (&stats["modules_checked"], &stats["bindings_checked"]),
            (&json!(["Numbers"]), &json!(1))
        );
    }
    watching.project.replace("Numbers.hs", "= 11", "= 'a'");
    watching.await_output("Numbers.hs:3:7");
}

/// Each save brings half a megabyte of names that no earlier one had.
#[test]
#[cfg(target_os = "linux")]
fn names_that_have_gone_do_not_make_it_grow_for_ever() {
    let mut watching = Watching::start("Main.hs");
    let status = format!("/proc/{}/status", watching.process.id());
    let resident_kilobytes = || -> usize {
        let status = fs::read_to_string(&status).unwrap();
        let line = status.lines().find_map(|it| it.strip_prefix("RssAnon:"));
        line.unwrap()
            .trim_matches([' ', '\t', 'k', 'B'])
            .parse()
            .unwrap()
    };
    let at_first = resident_kilobytes();
    let stem = "x".repeat(1 << 19);
    for save in 0..100 {
        let text = format!("module Numbers where\none = 1\ntwo = 2\n{stem}{save} = ()\n");
        watching.project.write("unsaved~", text);
        watching.rename("unsaved~", "Numbers.hs");
        watching.await_checked("Numbers");
    }
    let growth = resident_kilobytes().saturating_sub(at_first);
    assert!(growth < 40_000, "it grew by {growth} kB");
}

#[test]
fn files_and_folders_may_come_and_go() {
    let mut watching = Watching::start(".");
    watching.project.write(
        "Deep/Down/Extra.hs",
        "module Deep.Down.Extra where\nx = ()\n",
    );
    watching.await_checked("Deep.Down.Extra");
    watching.rename("Numbers.hs", "Numbers.old");
    watching.await_output("there is no module named `Numbers`");
    watching.rename("Numbers.old", "Numbers.hs");
    watching.await_output("no errors");
    fs::remove_dir_all(watching.project.path("Deep")).unwrap();
    watching.project.write(
        "Deep/Down/Again.hs",
        "module Deep.Down.Again where\nx = ()\n",
    );
    watching.await_checked("Deep.Down.Again");
    watching.project.append("Deep/Down/Again.hs", "y = missing");
    watching.await_output("Again.hs:3:5");
}

#[test]
fn the_watched_file_itself_may_vanish_for_a_while() {
    let mut watching = Watching::start("Main.hs");
    fs::remove_file(watching.project.path("Main.hs")).unwrap();
    watching.await_output("there is no file or folder named `Main.hs`");
    watching
        .project
        .write("Main.hs", "import Later\nmain = later\n");
    watching.await_output("there is no module named `Later`");
    watching
        .project
        .write("Later.hs", "module Later where\nlater = print ()\n");
    watching.await_checked("Later");
}
