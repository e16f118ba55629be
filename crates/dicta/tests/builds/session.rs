//! What an editor relies on: unsaved buffers, cancellation, and the same answers on any number of
//! threads.

use std::num::NonZeroUsize;
use std::sync::mpsc;
use std::thread;

use dicta_driver::{Session, cancellable};

use crate::project::{Project, accepted, build, library, rendered};

#[test]
fn an_unsaved_buffer_stands_in_for_its_file() {
    let project = Project::new("module A where\nx = True\nmodule B where\nimport A\ny = not x");
    let mut session = project.session();
    accepted(build(&mut session));
    session.set_overlay("A.hs".as_ref(), Some("module A (x) where\nimport New\n"));
    session.set_overlay(&project.path("New.hs"), Some("module New where\nx = 'x'\n"));
    assert!(rendered(&build(&mut session)).contains("B.hs:3:9"));
    session.set_overlay("A.hs".as_ref(), None);
    accepted(build(&mut session));
}

#[test]
fn a_module_with_errors_can_still_be_inspected() {
    let project = Project::new("module A where\ngood = show ()\nbad = not 'x'");
    let mut session = project.session();
    let module = session
        .load(&["A.hs".into()])
        .unwrap()
        .module(&project.path("A.hs"))
        .unwrap();
    assert!(module.reports().len() == 1 && module.interface().is_none());
    let good = module
        .units()
        .find(|unit| unit.name.as_str() == "good")
        .unwrap()
        .name;
    let (_, dicta_types::Entity::Value(inferred)) = module.inspect(good).unwrap().entities[0]
    else {
        panic!("a variable is a value")
    };
    assert_eq!(inferred.ty.to_string(), "String");
    assert_eq!(module.locate(good.into()).unwrap().to_string(), "A.hs:2:1");
}

#[test]
fn loading_cancels_work_on_an_older_snapshot() {
    let project = Project::new("module A where\nmodule B where\nimport A");
    let mut session = project.session();
    let snapshot = session.load(&[".".into()]).unwrap().clone();
    let (started, has_started) = mpsc::channel();
    let worker = thread::spawn(move || {
        cancellable(|| {
            loop {
                snapshot.build(&|_| ());
                let _ = started.send(());
            }
        })
    });
    has_started.recv().unwrap();
    accepted(build(&mut session));
    assert_eq!(worker.join().unwrap(), None::<()>);
}

#[test]
fn a_build_of_one_part_does_not_hide_an_edit_from_the_rest() {
    let project = Project::new("module A where\nx = True\nmodule B where\nimport A\ny = not x");
    let mut session = project.session();
    accepted(build(&mut session));
    session.set_overlay("A.hs".as_ref(), Some("module A where\nx = 'x'\n"));
    accepted(session.load(&["A.hs".into()]).unwrap().build(&|_| ()));
    assert!(rendered(&build(&mut session)).contains("B.hs:3:9"));
}

#[test]
fn a_module_that_an_edit_does_not_reach_keeps_its_errors() {
    let project = Project::new("module A where\nx = True\nmodule B where\ny = not 'y'");
    let mut session = project.session();
    let before = rendered(&build(&mut session));
    session.set_overlay("A.hs".as_ref(), Some("module A where\nx = False\n"));
    assert!(before.contains("B.hs:2:9"));
    assert_eq!(rendered(&build(&mut session)), before);
}

fn assert_same_on_any_number_of_threads(fixture: &str, errors: usize) {
    let project = Project::new(fixture);
    let outcomes = [1, 2, 8].map(|threads| {
        let mut config = project.config();
        config.threads = NonZeroUsize::new(threads);
        let build = build(&mut Session::new(config, library()));
        (build.reports.len(), rendered(&build), build.stats)
    });
    assert_eq!(outcomes[0].0, errors);
    assert!(outcomes.iter().all(|outcome| *outcome == outcomes[0]));
}

#[test]
fn the_number_of_threads_changes_nothing() {
    let module = |i: usize| format!("module M{i} where\nimport M{}\nbad{i} = not {i}\n", i / 2);
    assert_same_on_any_number_of_threads(
        &format!(
            "module M0 where\n{}",
            (1..24).map(module).collect::<String>()
        ),
        23,
    );
}

#[test]
fn threads_that_share_one_module_change_nothing() {
    let binding = |i: usize| match i % 50 {
        0 => format!("f{i} x = x\nbad{i} = not (f{} 'x')\n", i - 1),
        _ => format!("f{i} x = f{} x\n", i - 1),
    };
    let bindings: String = (1..=600).map(binding).collect();
    assert_same_on_any_number_of_threads(&format!("module M where\nf0 x = x\n{bindings}"), 12);
}
