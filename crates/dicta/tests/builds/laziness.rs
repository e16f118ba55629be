//! A client pays for the instances that it uses, and laziness never changes an answer.

use dicta_driver::{Build, Session};
use dicta_source::Verdict;

use crate::project::{Project, accepted, library, modules_checked};

const TYPES: usize = 200;

fn check(project: &Project, file: &str) -> Build {
    Session::new(project.cached_config(), library())
        .load(&[file.into()])
        .unwrap()
        .build(&|_| ())
}

fn decoded(build: &Build) -> Vec<&'static str> {
    let instances = build.stats.instances_decoded.iter();
    instances.map(|name| name.as_str()).collect()
}

fn opened(build: &Build) -> Vec<&'static str> {
    let modules = build.stats.interfaces_opened.iter();
    modules
        .filter(|module| !module.in_library)
        .map(|module| module.text.as_str())
        .collect()
}

#[test]
fn one_of_two_hundred_stored_instances_is_decoded() {
    let each = |line: fn(usize) -> String| (0..TYPES).map(line).collect::<String>();
    let project = Project::new(&format!(
        "{}module Tags where\n{}class Tag a where tag :: a -> Bool\n{}",
        each(|i| format!("module T{i} where\ndata T{i} = T{i}\n")),
        each(|i| format!("import T{i}\n")),
        each(|i| format!("instance Tag T{i} where tag _ = True\n")),
    ));
    accepted(check(&project, "Tags.hs"));
    project.write(
        "Client.hs",
        "module Client where\nimport Tags\nimport T7\nseventh = tag T7\n",
    );
    let build = accepted(check(&project, "Client.hs"));
    assert_eq!(modules_checked(&build), ["Client"]);
    assert_eq!(opened(&build), ["T7", "Tags"]);
    assert_eq!(decoded(&build), ["$fTagT7"]);
}

#[test]
fn a_rival_that_only_unifies_is_found_in_a_module_that_nothing_names() {
    let project = Project::new(
        "
        module Class where
        class Size a where size :: a -> Int
        instance {-# OVERLAPPABLE #-} Size [a] where size = length
        module Hidden where
        import Class
        data Bit = Bit
        instance Size [Bit] where size _ = 0
        module Facade (size) where
        import Class
        import Hidden ()
        ",
    );
    accepted(check(&project, "Facade.hs"));
    project.write(
        "Closed.hs",
        "module Closed where\nimport Facade\nf :: [Bool] -> Int\nf = size\n",
    );
    assert_eq!(
        opened(&accepted(check(&project, "Closed.hs"))),
        ["Class", "Facade"]
    );
    project.write(
        "Open.hs",
        "module Open where\nimport Facade\nf :: [a] -> Int\nf = size\n",
    );
    let build = check(&project, "Open.hs");
    assert_eq!(
        (build.verdict(), opened(&build)),
        (Verdict::Rejected, vec!["Class", "Facade", "Hidden"])
    );
}

#[test]
fn a_small_program_decodes_little_of_the_library() {
    let build = accepted(check(
        &Project::new("module Main where\nmain = print True"),
        "Main.hs",
    ));
    assert_eq!(decoded(&build), ["$fShowBool"]);
    assert!(
        build.stats.interfaces_opened.len() < 10,
        "{:?}",
        build.stats.interfaces_opened
    );
}
