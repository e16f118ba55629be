//! Rule V2: what a lookup opens and decodes.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::rc::Rc;
use std::sync::Arc;

use dicta_base::codec::{Table, with_table};
use dicta_base::{Map, ModuleName, Name, Namespace, OverlapRule};
use dicta_instenv::{
    Anchor, Detail, Index, Instances, Modules, Probe, find_clash, lookup, search_modules,
};
use dicta_types::{Entities, Entity, FunDep, Instance};

use crate::lookup::describe;
use crate::notation::{class, goal, instance};

#[derive(Default)]
struct NameTable(RefCell<Vec<Name>>);

impl Table<Name> for NameTable {
    fn number(&self, name: Name) -> Option<u32> {
        self.0.borrow_mut().push(name);
        Some(self.0.borrow().len() as u32 - 1)
    }

    fn entry(&self, number: u32) -> Option<Name> {
        self.0.borrow().get(number as usize).copied()
    }
}

/// Modules of instances of one class, which note what is read from them.
#[derive(Default)]
pub(crate) struct Stored {
    indexes: Map<ModuleName, Arc<Index>>,
    instances: Map<Name, Arc<Instance>>,
    opened: RefCell<BTreeSet<String>>,
    decoded: RefCell<usize>,
}

impl Stored {
    pub(crate) fn new(instances: impl IntoIterator<Item = Instance>, fundeps: &[FunDep]) -> Self {
        let mut stored = Self::default();
        for instance in instances {
            let index = Arc::make_mut(stored.indexes.entry(instance.module()).or_default());
            index.insert(instance.name, instance.class.name, &instance.args, fundeps);
            stored.instances.insert(instance.name, Arc::new(instance));
        }
        with_table(Rc::new(NameTable::default()), || {
            for index in stored.indexes.values_mut() {
                *index = postcard::from_bytes(&postcard::to_stdvec(index).unwrap()).unwrap();
            }
        });
        stored
    }

    /// The answer, the modules opened, and the number of instances decoded.
    fn ask(&self, text: &str) -> (String, String, usize) {
        let (class, args) = goal(text);
        let answer =
            describe(&lookup(self, class, args, OverlapRule::Either, Detail::Brief).outcome);
        (
            answer,
            Vec::from_iter(self.opened.take()).join(" "),
            self.decoded.take(),
        )
    }
}

impl Entities for Stored {
    fn entity(&self, name: Name) -> Option<Entity> {
        *self.decoded.borrow_mut() += 1;
        self.instances.get(&name).cloned().map(Entity::Instance)
    }
}

impl Modules for Stored {
    fn index(&self, module: ModuleName, _: Name) -> Option<Arc<Index>> {
        let index = self.indexes.get(&module)?;
        self.opened.borrow_mut().insert(module.to_string());
        Some(index.clone())
    }

    fn providers(&self, _: Name, anchor: Anchor, visit: &mut dyn FnMut(ModuleName)) {
        let anchored = self
            .indexes
            .iter()
            .filter(|(_, index)| index.anchors().contains(&anchor));
        anchored.for_each(|(&module, _)| visit(module));
    }
}

impl Instances for Stored {
    fn candidates(&self, probe: &Probe<'_>, found: &mut Vec<Name>) {
        search_modules(self, probe, found);
    }
}

pub(crate) fn declared_in(module: &str, text: &str) -> Instance {
    let instance = instance(text);
    Instance {
        name: Name::new(
            ModuleName::user(module),
            Namespace::Value,
            instance.name.text(),
        ),
        ..instance
    }
}

#[test]
fn only_modules_that_could_matter_are_opened() {
    let declarations = [
        ("Class", "OVERLAPPABLE Class.C a"),
        ("Class", "OVERLAPPABLE Class.C [a]"),
        ("Keys", "Class.C Keys.Key"),
        ("Lids", "Class.C Lids.Lid"),
        ("Nested", "Class.C [Nested.Box]"),
        ("Orphan", "Class.C Other.Door"),
    ];
    let stored = Stored::new(
        declarations.map(|(module, text)| declared_in(module, text)),
        &[],
    );
    let ask = |text| {
        let (answer, opened, _) = stored.ask(text);
        format!("{answer}: {opened}")
    };
    assert_eq!(
        ask("Class.C Keys.Key"),
        "Class.C Keys.Key: Class Keys Orphan"
    );
    assert_eq!(
        ask("Class.C [Keys.Key]"),
        "OVERLAPPABLE Class.C [a]: Class Orphan"
    );
    assert_eq!(
        ask("Class.C [Nested.Box]"),
        "Class.C [Nested.Box]: Class Nested Orphan"
    );
    assert_eq!(ask("Class.C [x]"), "blocked: Class Nested Orphan");
    assert_eq!(ask("Class.C x"), "blocked: Class Keys Lids Nested Orphan");
}

#[test]
fn one_instance_is_decoded_among_many_that_differ_deep_inside() {
    let stored = Stored::new((0..500).map(|n| instance(&format!("C [[T{n}]]"))), &[]);
    assert_eq!(
        stored.ask("C [[T7]]"),
        ("C [[T7]]".into(), "Main".into(), 1)
    );
    assert_eq!(
        stored.ask("C [[?a]]"),
        ("no match".into(), "Main".into(), 0)
    );
}

#[test]
fn checking_a_dependency_on_a_later_argument_decodes_no_other_instance() {
    let class = class("C a b | b -> a");
    let stored = Stored::new(
        (0..500).map(|n| instance(&format!("C T{n} U{n}"))),
        &class.fundeps,
    );
    assert_eq!(
        find_clash(&stored, &class, &instance("C T7 U7"), OverlapRule::Either),
        None
    );
    assert_eq!(stored.decoded.take(), 0);
}

#[test]
fn a_key_shows_names_only() {
    assert_eq!(
        Index::describe_key(goal("C (Pair a String) (f Key)").1),
        "(Pair _ ([] Char)) (_ Key)"
    );
}
