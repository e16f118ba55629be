//! Finding instances, and decoding no others.

use dicta_base::{ModuleName, Name, OverlapMode, OverlapRule, known};
use dicta_ghc::Interfaces;
use dicta_instenv::{Detail, Instances, Outcome, Probe, data_instance, lookup, reduce};
use dicta_types::{Entities, Entity, Type};

use crate::fixture::{constructor, module, shapes, ty, value, with_each_ghc};

struct InModule<'a>(&'a Interfaces, ModuleName);

impl Entities for InModule<'_> {
    fn entity(&self, name: Name) -> Option<Entity> {
        self.0.entity(name)
    }
}

impl Instances for InModule<'_> {
    fn candidates(&self, probe: &Probe<'_>, found: &mut Vec<Name>) {
        if let Some(index) = self.0.index(self.1, probe.owner()) {
            index.search(probe, found);
        }
    }
}

fn area_of(interfaces: &Interfaces, subject: Type) -> Option<Name> {
    let source = InModule(interfaces, shapes());
    match lookup(
        &source,
        ty("Area"),
        &[subject],
        OverlapRule::Either,
        Detail::Brief,
    )
    .outcome
    {
        Outcome::Chosen(chosen) => Some(chosen.instance.name),
        _ => None,
    }
}

#[test]
fn only_the_instance_that_a_goal_meets_is_decoded() {
    with_each_ghc(|ghc| {
        assert_eq!(area_of(ghc, Type::int()), Some(value("$fAreaInt")));
        let statistics = ghc.statistics();
        assert_eq!(statistics.instances, [value("$fAreaInt")]);
        assert_eq!(statistics.opened, [shapes()]);
    });
}

#[test]
fn lists_and_functions_are_found_under_dictas_names() {
    with_each_ghc(|ghc| {
        let of_lists = ghc.instance(area_of(ghc, Type::string()).unwrap()).unwrap();
        assert_eq!(of_lists.overlap, OverlapMode::Overlappable);
        assert!(area_of(ghc, Type::fun(Type::int(), Type::char())).is_some());
        assert_eq!(area_of(ghc, Type::char()), None);
    });
}

#[test]
fn associated_instances_reduce() {
    with_each_ghc(|ghc| {
        let source = InModule(ghc, shapes());
        assert_eq!(
            reduce(&source, ty("Index"), &[Type::string()])
                .unwrap()
                .result,
            Type::int()
        );
        // GHC's equation lacks the last argument, which both of its sides would end with.
        let args = [Type::string(), Type::bool()];
        let (_, generated) = data_instance(&source, ty("Cursor"), &args).unwrap();
        let cursor = ghc.constructor(constructor("Cursor")).unwrap();
        assert_eq!(generated.head_name(), Some(cursor.parent));
        assert_eq!(cursor.result.to_string(), "Cursor [a] b");
    });
}

#[test]
fn a_module_lists_the_orphans_and_family_instances_below_it() {
    with_each_ghc(|ghc| {
        let plans = module("plans-1.0", "Plans");
        let orphans = module("shapes-1.0", "Shapes.Orphans");
        assert_eq!(*ghc.orphans_below(plans), [orphans]);
        assert_eq!(*ghc.orphans_below(orphans), [orphans]);
        assert_eq!(*ghc.family_modules_below(plans), [shapes()]);
        assert!(ghc.imports(plans).contains(&orphans));
        let [Entity::Instance(orphan)] = &ghc.instances(orphans)[..] else {
            panic!("there is one orphan");
        };
        assert!(orphan.orphan && orphan.args[0].head_name() == Some(known().bool));
    });
}
