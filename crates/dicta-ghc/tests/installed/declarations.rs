//! Each sort of declaration in the fixture `Shapes`.

use dicta_base::{Name, Namespace, Symbol, known};
use dicta_ghc::Interfaces;
use dicta_hir::{Associativity, ExportQuestion, NoticeKind};
use dicta_types::{ConLike, Direction, Entities, FamilyFlavour, Minimal, Role, Type, ValueRole};

use crate::fixture::{constructor, module, shapes, ty, value, with_each_ghc};

fn type_of(interfaces: &Interfaces, name: Name) -> String {
    interfaces.type_of(name).unwrap().to_string()
}

#[test]
fn types_keep_their_literals_and_unboxed_parts() {
    with_each_ghc(|ghc| {
        assert_eq!(
            type_of(ghc, value("literals")),
            "Tag 18446744073709551616 -> Tag 'x' -> Tag '[ 'True] -> Tag ((->) Int) -> Bool"
        );
        assert_eq!(
            type_of(ghc, value("unboxed")),
            "forall r a. (Int# -> a) -> (# Int#, Char #) -> (# Int# | Char #) -> a"
        );
    });
}

#[test]
fn a_synonym_may_be_given_to_another_without_its_argument() {
    with_each_ghc(|ghc| {
        let liberal = ghc.type_of(value("liberal")).unwrap();
        assert!(liberal.same(Type::fun(Type::int(), Type::int())));
    });
}

#[test]
fn constructors_have_their_fields_strictness_and_fixity() {
    with_each_ghc(|ghc| {
        let circle = ghc.constructor(constructor("Circle")).unwrap();
        assert_eq!((circle.tag, circle.constructor_count), (0, 3));
        assert!(circle.fields[0].strict);
        let radius = circle.fields[0].label.unwrap();
        assert_eq!(type_of(ghc, radius), "forall a. Shape a -> Int");

        let boxed = ghc.constructor(constructor("Boxed")).unwrap();
        assert_eq!(boxed.ty.to_string(), "forall a b. Area b => b -> Shape a");
        let escaping = ValueRole::Field {
            parent: ty("Shape"),
            escapes: true,
        };
        assert_eq!(
            ghc.value(boxed.fields[0].label.unwrap()).unwrap().role,
            escaping
        );

        let fixity = ghc.fixity(constructor(":*")).unwrap();
        assert_eq!(
            (fixity.associativity, fixity.precedence),
            (Associativity::Right, 5)
        );
        assert_eq!(ghc.fixity(constructor("Circle")), None);
        assert_eq!(type_of(ghc, constructor("Tally")), "Count -> Char -> Tally");
        assert_eq!(ghc.data_type(ty("Tag")).unwrap().roles, [Role::Nominal; 2]);
    });
}

#[test]
fn a_gadt_constructor_has_its_written_type_and_its_equalities() {
    with_each_ghc(|ghc| {
        let wrap = ghc.constructor(constructor("Wrap")).unwrap();
        assert!(wrap.ty.to_string().ends_with("Expr a1 -> Expr [a1]"));
        let element = wrap.existentials[0].ty();
        assert_eq!(wrap.equalities, [(wrap.universals[0], Type::list(element))]);
    });
}

#[test]
fn a_class_has_its_defaults_and_its_minimal_definition() {
    with_each_ghc(|ghc| {
        let area = ghc.class(ty("Area")).unwrap();
        let defaults: Vec<_> = area
            .methods
            .iter()
            .map(|it| it.default.map(|it| it.ty.to_string()))
            .collect();
        let with_signature = "Holds [a] a => [a] -> [Int]".to_owned();
        assert_eq!(
            defaults,
            [None, Some("a -> Int".to_owned()), Some(with_signature)]
        );
        let [first, second, third] = ["area", "size", "sizes"].map(|it| Minimal::Method(value(it)));
        assert_eq!(
            area.minimal,
            Minimal::Any(vec![first, Minimal::All(vec![second, third])])
        );
        assert_eq!(type_of(ghc, value("size")), "forall a. Area a => a -> Int");
        assert_eq!(
            ghc.type_of(value("size").default_method()),
            ghc.type_of(value("size"))
        );
    });
}

#[test]
fn associated_families_share_the_parameters_of_their_class() {
    with_each_ghc(|ghc| {
        let holds = ghc.class(ty("Holds")).unwrap();
        assert_eq!(holds.dependency(0), "c -> e");
        assert_eq!(holds.families, [ty("Index"), ty("Cursor")]);
        let index = ghc.family(ty("Index")).unwrap();
        assert_eq!(
            (index.class, &index.class_params[..]),
            (Some(ty("Holds")), &[Some(0)][..])
        );
        assert_eq!(index.default.as_ref().unwrap().rhs, Type::int());
    });
}

#[test]
fn families_have_their_equations_and_injectivity() {
    with_each_ghc(|ghc| {
        let FamilyFlavour::Closed(equations) = &ghc.family(ty("Length")).unwrap().flavour else {
            panic!("`Length` is closed");
        };
        let results: Vec<_> = equations.iter().map(|it| it.rhs.to_string()).collect();
        assert_eq!(results, ["\"none\"", "\"some\""]);
        assert_eq!(ghc.annotations(ty("Boxed")).unwrap().injective, [0]);
    });
}

#[test]
fn pattern_synonyms_have_their_direction_and_their_complete_set() {
    with_each_ghc(|ghc| {
        let [single, empty] = ["Single", "Empty"].map(constructor);
        let direction = |name| ghc.constructor(name).unwrap().con_like();
        assert_eq!(
            direction(single),
            ConLike::Synonym(Direction::Bidirectional)
        );
        assert_eq!(
            direction(empty),
            ConLike::Synonym(Direction::Unidirectional)
        );
        let sets = &ghc.annotations(empty).unwrap().complete_sets;
        assert!(sets[0].contains(&single) && sets[0].len() == 2);
    });
}

#[test]
fn fields_of_one_label_stay_apart() {
    with_each_ghc(|ghc| {
        let exports = ghc.exports(module("shapes-1.0", "Shapes.Records")).unwrap();
        let fields = exports.answer(ExportQuestion::Spelled(
            Namespace::Value,
            Symbol::new("name"),
        ));
        let mut types: Vec<_> = fields.iter().map(|it| type_of(ghc, it.name)).collect();
        types.sort();
        assert_eq!(types, ["Person -> [Char]", "Pet -> Char"]);
        let traits = fields[0].field.unwrap();
        assert!(traits.allows_duplicates && !traits.has_selector);
    });
}

#[test]
fn an_export_keeps_its_origin_and_its_parent() {
    with_each_ghc(|ghc| {
        let exports = ghc.exports(module("plans-1.0", "Plans")).unwrap();
        let children = exports.answer(ExportQuestion::ChildrenOf(ty("Shape")));
        assert_eq!(
            children.iter().map(|it| it.name).collect::<Vec<_>>(),
            [constructor("Circle")]
        );
        assert_eq!(ghc.home(children[0].name), shapes());
    });
}

#[test]
fn wired_in_names_need_no_file() {
    with_each_ghc(|ghc| {
        let primitives = module("ghc-prim", "GHC.Prim");
        let plus = Name::new(primitives, Namespace::Value, Symbol::new("+#"));
        assert_eq!(type_of(ghc, plus), "Int# -> Int# -> Int#");
        assert_eq!(ghc.fixity(plus).unwrap().precedence, 6);
        assert_eq!(
            ghc.data_type(known().bool).unwrap().constructors[1],
            known().true_value
        );
        assert_eq!(ghc.statistics().opened, []);
    });
}

#[test]
fn a_deprecation_comes_with_the_exports() {
    with_each_ghc(|ghc| {
        let notice = ghc.notice(value("liberal")).unwrap();
        assert_eq!(notice.kind, NoticeKind::Deprecated);
        assert_eq!(notice.text.as_str(), "Use 'literals'.");
    });
}
