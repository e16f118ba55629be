//! From a goal to a dictionary, and the index of orphans, with no compiler around them.

#[allow(dead_code, reason = "the notation serves the tests of the rules too")]
#[path = "rules/notation.rs"]
mod notation;

use std::cell::Cell;
use std::sync::Arc;

use dicta_base::{Map, ModuleName, Name, Namespace, OverlapRule};
use dicta_instenv::{
    Anchor, Detail, Index, Instances, Modules, Obstacle, OrphanIndex, Orphans, Outcome, Probe,
    Rule, lookup, resolve, search_modules,
};
use dicta_types::{Entities, Entity, Instance, Type};
use notation::{instance, program, ty};

/// The definition of the dictionary, which must lint.
fn dictionary(classes: &[&str], instances: &[&str], givens: &[&str], goal: &str) -> String {
    let source = program(classes, instances);
    let givens: Vec<Type> = givens.iter().map(|given| ty(given)).collect();
    let derivation = resolve(&source, &givens, ty(goal), OverlapRule::Either);
    let dictionary = derivation.dictionary().unwrap();
    dictionary.lint(&source).unwrap();
    dictionary.print(&source)
}

#[test]
fn a_given_supplies_its_superclass() {
    let text = dictionary(&["S a", "S a => C a"], &["S a => S [a]"], &["C x"], "S [x]");
    assert!(text.contains("$dC_x.super"), "{text}");
}

#[test]
fn a_goal_that_comes_up_again_gives_a_recursive_dictionary() {
    let text = dictionary(&["C a"], &["C [T] => C T", "C a => C [a]"], &[], "C T");
    assert_eq!(text.matches("$dC_T").count(), 3, "{text}");
}

#[test]
fn a_derivation_names_the_goal_that_fails() {
    let source = program(&["C a"], &["C a => C [a]"]);
    let derivation = resolve(&source, &[], ty("C [T]"), OverlapRule::Either);
    assert!(matches!(derivation.root().rule(), Rule::Instance { .. }));
    let (goal, obstacle) = derivation.unsolved().next().unwrap();
    assert_eq!(goal.constraint(), ty("C T"));
    assert!(matches!(obstacle, Obstacle::Lookup(_)));
    assert!(derivation.dictionary().is_none());
}

#[test]
fn a_growing_goal_ends() {
    let source = program(&["C a"], &["C [[a]] => C [a]"]);
    let derivation = resolve(&source, &[], ty("C [T]"), OverlapRule::Either);
    assert!(matches!(
        derivation.unsolved().next(),
        Some((_, Obstacle::Endless))
    ));
}

#[derive(Default)]
struct Chain {
    stored: Map<ModuleName, (Arc<Instance>, Arc<Index>)>,
    orphans: Orphans,
    opened: Cell<usize>,
}

impl Entities for Chain {
    fn entity(&self, name: Name) -> Option<Entity> {
        Some(Entity::Instance(self.stored.get(&name.module())?.0.clone()))
    }
}

impl Modules for Chain {
    fn index(&self, module: ModuleName, _: Name) -> Option<Arc<Index>> {
        let (_, index) = self.stored.get(&module)?;
        self.opened.set(self.opened.get() + 1);
        Some(index.clone())
    }

    fn providers(&self, _: Name, _: Anchor, _: &mut dyn FnMut(ModuleName)) {}

    fn orphans(&self, owner: Name) -> Option<&OrphanIndex> {
        self.orphans.of(owner)
    }
}

impl Instances for Chain {
    fn candidates(&self, probe: &Probe<'_>, found: &mut Vec<Name>) {
        search_modules(self, probe, found);
    }
}

#[test]
fn one_module_is_opened_among_many_with_orphans() {
    let mut chain = Chain::default();
    for number in 0..100 {
        let module = ModuleName::user(&format!("M{number}"));
        let mut declared = instance(&format!("C [T{number}]"));
        declared.name = Name::new(module, Namespace::Value, declared.name.text());
        let mut index = Index::default();
        index.insert(declared.name, declared.class.name, &declared.args, &[]);
        let index = Arc::new(index);
        // Two imports have all the earlier orphans in common.
        let mut left = chain.orphans.clone();
        left.add(module, declared.class.name, &index);
        chain.orphans.inherit(&left);
        chain.stored.insert(module, (Arc::new(declared), index));
    }
    let (class, args) = notation::goal("C [T37]");
    let found = lookup(&chain, class, args, OverlapRule::Either, Detail::Brief);
    assert!(matches!(found.outcome, Outcome::Chosen(_)));
    assert_eq!(chain.opened.get(), 1);
}
