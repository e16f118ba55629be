//! Across processes, a change reaches exactly the modules that it affects.

use dicta_driver::{Build, Session};
use dicta_source::Verdict;

use crate::project::{Project, accepted, build, library, modules_checked, rendered};

const PROGRAM: &str = "
    module Base where
    data Colour = Red | Green
    data Size = Small
    type Count = Int
    class Describe a where describe :: a -> String
    instance Describe Colour where describe _ = \"colour\"
    instance Describe Size where describe _ = \"size\"
    instance Describe a => Describe [a] where describe = concatMap describe
    infixl 6 |-|
    (|-|) :: Int -> Int -> Int
    a |-| b = a - b
    twice x = x ++ x
    module Extras where
    import Base
    module Lists where
    import Base
    import Extras
    colours :: String
    colours = twice (describe [Red])
    module Sizes where
    import Base
    import Extras
    small :: String
    small = describe Small
    module Sums where
    import Base
    difference :: Int
    difference = 9 |-| 4 |-| 2
    module Counts where
    import Base
    count :: Count
    count = fromIntegral (length [Red])
";

fn after(edit: impl FnOnce(&Project)) -> Build {
    let project = Project::new(PROGRAM);
    accepted(project.build_with_cache());
    edit(&project);
    project.build_with_cache()
}

fn checked_after(old: &str, new: &str) -> Vec<&'static str> {
    modules_checked(&accepted(after(|project| {
        project.replace("Base.hs", old, new)
    })))
}

fn reason(build: &Build, module: &str) -> String {
    build
        .stats
        .modules_checked
        .iter()
        .find(|(name, _)| name.text.as_str() == module)
        .unwrap()
        .1
        .to_string()
}

#[test]
fn saving_the_same_text_checks_and_opens_nothing() {
    let build = after(|project| project.replace("Base.hs", "Red", "Red"));
    assert_eq!(build.stats, Default::default());
}

#[test]
fn a_comment_or_a_body_checks_no_other_module() {
    assert_eq!(
        checked_after("data Colour", "-- Paint.\ndata Colour"),
        ["Base"]
    );
    assert_eq!(checked_after("a - b", "abs (a - b)"), ["Base"]);
    assert_eq!(checked_after("x ++ x", "concat [x, x ++ []]"), ["Base"]);
}

#[test]
fn an_unused_new_export_checks_no_other_module() {
    assert_eq!(
        checked_after(
            "type Count",
            "data Unused = Unused\nunused = Unused\ntype Count"
        ),
        ["Base"]
    );
}

#[test]
fn a_module_is_found_fresh_the_slow_way_only_once() {
    let build = after(|project| {
        project.append("Base.hs", "unused = ()");
        assert_ne!(project.build_with_cache().stats.interfaces_opened, []);
    });
    assert_eq!(build.stats, Default::default());
}

#[test]
fn a_new_export_that_clashes_reaches_the_module_that_uses_the_name() {
    let build = after(|project| project.append("Base.hs", "length = 'x'"));
    assert_eq!(
        (build.verdict(), modules_checked(&build)),
        (Verdict::Rejected, vec!["Base", "Counts"])
    );
}

#[test]
fn a_changed_type_fixity_or_synonym_reaches_its_users() {
    assert_eq!(
        checked_after("twice x = x ++ x", "twice x = x"),
        ["Base", "Lists"]
    );
    assert_eq!(checked_after("infixl 6", "infixr 6"), ["Base", "Sums"]);
    assert_eq!(
        checked_after("Count = Int", "Count = Integer"),
        ["Base", "Counts"]
    );
}

#[test]
fn an_instance_that_no_lookup_could_find_checks_no_other_module() {
    assert_eq!(
        checked_after(
            "infixl",
            "instance Describe Bool where describe = show\ninfixl"
        ),
        ["Base"]
    );
}

#[test]
fn a_new_overlapping_instance_reaches_the_lookups_that_it_changes() {
    let instance = "instance {-# OVERLAPPING #-} Describe [Colour] where describe _ = \"palette\"";
    let build = accepted(after(|project| project.append("Base.hs", instance)));
    assert_eq!(modules_checked(&build), ["Base", "Lists"]);
    assert_eq!(reason(&build, "Base"), "its source changed");
    assert_eq!(
        reason(&build, "Lists"),
        "the instances of `Describe` that it looked for changed"
    );
}

#[test]
fn a_new_orphan_reaches_the_lookups_that_it_changes() {
    let orphan = "instance {-# OVERLAPPING #-} Describe [Colour] where describe _ = \"palette\"";
    assert_eq!(
        modules_checked(&accepted(after(
            |project| project.append("Extras.hs", orphan)
        ))),
        ["Extras", "Lists"]
    );
}

#[test]
fn a_removed_instance_reaches_its_users() {
    let build = after(|project| {
        project.replace("Base.hs", "instance Describe Size", "instance Describe ()")
    });
    assert_eq!(
        (build.verdict(), modules_checked(&build)),
        (Verdict::Rejected, vec!["Base", "Sizes"])
    );
}

#[test]
fn an_error_in_a_body_leaves_importers_fresh() {
    let build = after(|project| project.replace("Base.hs", "a - b", "a - 'b'"));
    assert_eq!(
        (build.verdict(), modules_checked(&build)),
        (Verdict::Rejected, vec!["Base"])
    );
}

#[test]
fn a_changed_family_instance_reaches_the_module_that_reduced_it() {
    let project = Project::new(
        "
        {-# LANGUAGE TypeFamilies #-}
        module Family where
        type family Element a
        type instance Element Bool = Int
        type instance Element Char = Int
        module UsesBool where
        import Family
        x = 1 :: Element Bool
        module UsesChar where
        import Family
        y = 1 :: Element Char
        ",
    );
    accepted(project.build_with_cache());
    project.replace("Family.hs", "Char = Int", "Char = Double");
    assert_eq!(
        modules_checked(&accepted(project.build_with_cache())),
        ["Family", "UsesChar"]
    );
}

#[test]
fn a_module_that_comes_to_hide_the_librarys_reaches_its_importers() {
    let project = Project::new("module A where\nimport Data.Char\nx = ord 'a'");
    accepted(project.build_with_cache());
    project.write("Data/Char.hs", "module Data.Char where\nord c = [c]\n");
    assert_eq!(
        reason(&accepted(project.build_with_cache()), "A"),
        "an import now means another module"
    );
}

#[test]
fn flags_count_and_warnings_are_replayed() {
    let project = Project::new(PROGRAM);
    accepted(project.build_with_cache());
    let mut config = project.cached_config();
    config.options.apply_flag("-Wall").unwrap();
    let first = build(&mut Session::new(config.clone(), library()));
    assert_eq!(reason(&first, "Sums"), "its flags changed");
    assert!(rendered(&first).contains("missing-signatures"));
    let second = build(&mut Session::new(config, library()));
    assert_eq!(
        (modules_checked(&second), rendered(&second)),
        (vec![], rendered(&first))
    );
}

#[test]
fn a_diagnostic_follows_a_definition_that_has_moved_in_a_stored_module() {
    let project = Project::new(PROGRAM);
    project.write(
        "Clash.hs",
        "module Clash where\nimport Base\ninstance Describe Size where describe _ = []\n",
    );
    assert!(rendered(&project.build_with_cache()).contains("Base.hs:7:"));
    project.replace("Base.hs", "data Colour", "\n\ndata Colour");
    let from_source = rendered(&project.build_with_cache());
    assert!(from_source.contains("Base.hs:9:"), "{from_source}");
    assert_eq!(rendered(&project.build_with_cache()), from_source);
}
