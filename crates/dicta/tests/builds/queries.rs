//! Within one session, an edit infers again only the units that it can affect.

use dicta_driver::{Build, Session};
use dicta_source::Verdict;

use crate::project::{Project, accepted, build, modules_checked};

const PROGRAM: &str = "
    module Shapes where
    data Square = Square Int deriving Eq
    data Circle = Circle Int
    class Area a where area :: a -> Int
    instance Area Square where area (Square side) = side * side
    unit :: Square
    unit = Square 1
    double x = x + x
    quadruple x = double (double x)
    floorSpace :: Int
    floorSpace = area unit
    label :: String
    label = show True
    module Main where
    import Shapes
    total :: Int
    total = area unit + 1
    scaled :: Int
    scaled = quadruple 2
    main :: IO ()
    main = print (total, scaled)
";

struct Editor(Project, Session);

impl Editor {
    fn new(fixture: &str) -> Self {
        let project = Project::new(fixture);
        let mut session = project.session();
        accepted(build(&mut session));
        Self(project, session)
    }

    fn edit(&mut self, file: &str, old: &str, new: &str) -> Build {
        self.0.replace(file, old, new);
        assert!(self.1.path_changed(file.as_ref()));
        build(&mut self.1)
    }

    fn inferred_after(&mut self, file: &str, old: &str, new: &str) -> Vec<&'static str> {
        inferred(&accepted(self.edit(file, old, new)))
    }
}

fn inferred(build: &Build) -> Vec<&'static str> {
    build
        .stats
        .units_checked
        .iter()
        .map(|unit| unit.as_str())
        .collect()
}

#[test]
fn a_comment_checks_nothing() {
    let build = Editor::new(PROGRAM).edit(
        "Shapes.hs",
        "data Square",
        "-- Plane figures.\n\ndata {- a -} Square",
    );
    assert_eq!(modules_checked(&build), [""; 0]);
}

#[test]
fn moving_a_declaration_infers_nothing() {
    let mut editor = Editor::new(PROGRAM);
    editor
        .0
        .replace("Shapes.hs", "unit :: Square\nunit = Square 1\n", "");
    assert_eq!(
        editor.inferred_after(
            "Shapes.hs",
            "label ::",
            "unit :: Square\nunit = Square 1\nlabel ::"
        ),
        [""; 0]
    );
}

#[test]
fn a_body_edit_infers_one_unit() {
    let mut editor = Editor::new(PROGRAM);
    assert_eq!(
        editor.inferred_after("Shapes.hs", "Square 1", "Square (1 + 1)"),
        ["unit"]
    );
    assert_eq!(
        editor.inferred_after("Shapes.hs", "side * side", "side ^ 2"),
        ["$fAreaSquare"]
    );
    assert_eq!(
        editor.inferred_after("Shapes.hs", "x + x", "2 * x"),
        ["double"]
    );
}

#[test]
fn a_changed_inferred_type_reaches_its_users() {
    let inferred = Editor::new(PROGRAM).inferred_after("Shapes.hs", "x + x", "x `div` 1");
    assert_eq!(inferred, ["double", "quadruple", "scaled"]);
}

#[test]
fn a_new_binding_is_all_that_is_inferred() {
    let inferred = Editor::new(PROGRAM).inferred_after(
        "Shapes.hs",
        "label ::",
        "zero :: Int\nzero = 0\nlabel ::",
    );
    assert_eq!(inferred, ["zero"]);
}

#[test]
fn a_new_instance_reaches_the_units_that_asked_about_its_class() {
    let instance = "instance Area Circle where area _ = 3\nunit ::";
    let inferred = Editor::new(PROGRAM).inferred_after("Shapes.hs", "unit ::", instance);
    assert_eq!(inferred, ["$fAreaCircle", "floorSpace", "total"]);
}

#[test]
fn units_tied_by_the_monomorphism_restriction_are_inferred_together() {
    let mut editor =
        Editor::new("module A where\nlimit = 3\nfirst = take limit \"abcd\"\nother = 'x'");
    assert_eq!(editor.inferred_after("A.hs", "'x'", "'y'"), ["other"]);
    assert_eq!(editor.inferred_after("A.hs", "3", "2"), ["first", "limit"]);
}

#[test]
fn a_passing_fault_in_the_header_costs_nothing() {
    let mut editor = Editor::new(PROGRAM);
    let broken = editor.edit("Shapes.hs", "module Shapes where", "module Shapes ( where");
    assert_eq!(
        (broken.verdict(), broken.reports.len()),
        (Verdict::Rejected, 1)
    );
    assert_eq!(
        editor.inferred_after("Shapes.hs", "( where", "where"),
        [""; 0]
    );
}

#[test]
fn a_new_file_is_all_that_is_checked() {
    let Editor(project, mut session) = Editor::new(PROGRAM);
    project.write(
        "Extra.hs",
        "module Extra where\nimport Shapes\nbig = Square 9\n",
    );
    assert!(session.path_changed("Extra.hs".as_ref()));
    assert_eq!(inferred(&accepted(build(&mut session))), ["big"]);
}
