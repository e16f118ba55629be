//! Every name that the compiler knows is accounted for.

use dicta_base::{Map, Name, Namespace, known};

use crate::fixture::{host, open, with_each_ghc};

/// A helper function keeps its embedded declaration, so GHC may lack it. A type cannot, since
/// GHC's own declarations would then be about another. If one is spelled otherwise in GHC, add it
/// to the exceptions in `names/places.rs`.
#[test]
fn ghc_has_every_known_type_and_constructor() {
    let ghc = open(host("9.10")).unwrap();
    let known = known();
    // GHC defines `<=?` by `Compare`, and so needs no family for it.
    let exempt = [known.unit, known.unit_value, known.arrow, known.nat_at_most];
    let is_lacking = |&name: &Name| {
        name.namespace() != Namespace::Value && !exempt.contains(&name) && !ghc.declares(name)
    };
    let lacking: Vec<Name> = known.all().into_iter().filter(is_lacking).collect();
    assert_eq!(lacking, []);
}

#[test]
fn no_two_known_names_share_a_place() {
    with_each_ghc(|ghc| {
        let mut places = Map::default();
        for name in known().all().into_iter().filter(|&name| ghc.declares(name)) {
            let place = (ghc.home(name), name.namespace(), name.text());
            assert_eq!(*places.entry(place).or_insert(name), name);
        }
    });
}

#[test]
fn namesakes_are_told_apart() {
    with_each_ghc(|ghc| {
        let known = known();
        assert_eq!(ghc.home(known.alternative), ghc.home(known.monad));
        for name in [
            known.any,
            known.int_rep,
            known.type_kind,
            known.list,
            known.cons,
        ] {
            assert_eq!(ghc.home(name).text.as_str(), "GHC.Types", "{name}");
        }
    });
}

#[test]
fn a_name_is_shown_by_the_module_to_import() {
    with_each_ghc(|ghc| {
        let shown = |name| ghc.public_module(name).text.as_str();
        assert_eq!(shown(known().monad), "Prelude");
        assert_eq!(shown(known().typeable), "Data.Typeable");
    });
}
