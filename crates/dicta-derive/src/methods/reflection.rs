//! `Data` and `Lift`, through which a program sees the constructors of a value.

use dicta_base::known;
use dicta_hir::{ExprId, MethodBinding};
use dicta_types::Type;

use super::builder::Builder;
use crate::stock::StockClass;
use crate::subject::{Constructor, Subject};

/// ```haskell
/// gfoldl k z (Node a1 a2) = k (k (z Node) a1) a2
/// gunfold k z c = case constrIndex c of { 1 -> z Leaf; _ -> k (k (z Node)) }
/// toConstr value = indexConstr (dataTypeOf value) (case value of { Leaf -> 1; Node _ _ -> 2 })
/// dataTypeOf = describedAs "Main.Tree" [("Leaf", []), ("Node", ["left", "right"])]
/// dataCast1 f = castUnary f
/// ```
pub(super) fn data(code: &Builder, subject: &Subject) -> Vec<MethodBinding> {
    let mut methods = vec![
        gfoldl(code, subject),
        gunfold(code, subject),
        to_constr(code, subject),
        data_type_of(code, subject),
    ];
    methods.extend(data_cast(code, subject));
    methods
}

fn gfoldl(code: &Builder, subject: &Subject) -> MethodBinding {
    let mut clauses = Vec::new();
    for constructor in subject.possible_constructors() {
        let step = code.local("k");
        let start = code.local("z");
        let (pattern, fields) = code.unpack(constructor, "a");
        let mut folded = code.apply(code.var(start), [code.call(constructor.name(), [])]);
        for field in fields {
            folded = code.apply(code.var(step), [folded, code.var(field)]);
        }
        clauses.push(code.clause([code.bind(step), code.bind(start), pattern], folded));
    }
    if clauses.is_empty() {
        let value = code.local("value");
        let patterns = [code.wildcard(), code.wildcard(), code.bind(value)];
        clauses.push(code.clause(patterns, code.case(code.var(value), [])));
    }
    code.method(known().gfoldl, clauses)
}

fn gunfold(code: &Builder, subject: &Subject) -> MethodBinding {
    let step = code.local("k");
    let start = code.local("z");
    let chosen = code.local("c");
    let build = |constructor: &Constructor| {
        let mut built = code.apply(code.var(start), [code.call(constructor.name(), [])]);
        for _ in &constructor.fields {
            built = code.apply(code.var(step), [built]);
        }
        built
    };
    let body = match &subject.constructors[..] {
        [] => code.call(known().error, [code.string("Void gunfold")]),
        [only] => build(only),
        [others @ .., last] => {
            let mut alternatives = Vec::new();
            for (index, constructor) in (1..).zip(others) {
                alternatives.push(code.clause([code.int_pattern(index)], build(constructor)));
            }
            alternatives.push(code.clause([code.wildcard()], build(last)));
            code.case(
                code.call(known().constr_index, [code.var(chosen)]),
                alternatives,
            )
        }
    };
    let clause = code.clause(code.bind_all(&[step, start, chosen]), body);
    code.method(known().gunfold, [clause])
}

fn to_constr(code: &Builder, subject: &Subject) -> MethodBinding {
    let known = known();
    let value = code.local("value");
    let mut alternatives = Vec::new();
    for constructor in subject.possible_constructors() {
        let fields: Vec<_> = constructor.fields.iter().map(|_| code.wildcard()).collect();
        let pattern = code.constructor_pattern(constructor.name(), fields);
        let index = code.int(constructor.declaration.tag as usize + 1);
        alternatives.push(code.clause([pattern], index));
    }
    let data_type = code.call(known.data_type_of, [code.var(value)]);
    let found = code.call(
        known.index_constr,
        [data_type, code.case(code.var(value), alternatives)],
    );
    code.method(known.to_constr, [code.clause([code.bind(value)], found)])
}

fn data_type_of(code: &Builder, subject: &Subject) -> MethodBinding {
    let describe = |constructor: &Constructor| {
        let labels = constructor
            .labels()
            .map(|label| code.string(label.as_str()));
        code.tuple([code.string(constructor.name().as_str()), code.list(labels)])
    };
    let name = subject.name();
    let name = code.string(&format!("{}.{name}", name.module().spelling()));
    let constructors = code.list(subject.constructors.iter().map(describe));
    code.define(
        known().data_type_of,
        code.call(known().described_as, [name, constructors]),
    )
}

/// Only a type of kind `Type -> Type` or `Type -> Type -> Type` has one.
fn data_cast(code: &Builder, subject: &Subject) -> Option<MethodBinding> {
    let known = known();
    let has_arity = |arity| {
        subject
            .con
            .kind
            .same(Type::funs(&vec![Type::star(); arity], Type::star()))
    };
    let is_data_instance = subject.data.con.name != subject.name();
    if is_data_instance {
        return None;
    }
    let (method, cast) = if has_arity(1) {
        (known.data_cast1, known.cast_unary)
    } else if has_arity(2) {
        (known.data_cast2, known.cast_binary)
    } else {
        return None;
    };
    let f = code.local("f");
    let clause = code.clause([code.bind(f)], code.call(cast, [code.var(f)]));
    Some(code.method(method, [clause]))
}

/// ```haskell
/// lift (Node a1 a2) = liftConstructor "Main" "Node" [lift a1, lift a2]
/// liftTyped value = unsafeCodeCoerce (lift value)
/// ```
pub(super) fn lift(code: &Builder, subject: &Subject) -> Vec<MethodBinding> {
    let known = known();
    let lifted = |value: ExprId| code.call(known.lift, [value]);
    let mut clauses = Vec::new();
    for constructor in subject.possible_constructors() {
        let (pattern, fields) = code.unpack_lifted(StockClass::Lift, constructor, "a");
        let name = constructor.name();
        let arguments = [
            code.string(name.module().spelling().as_str()),
            code.string(name.as_str()),
            code.list(fields.into_iter().map(lifted)),
        ];
        clauses.push(code.clause([pattern], code.call(known.lift_constructor, arguments)));
    }
    if clauses.is_empty() {
        let value = code.local("value");
        clauses.push(code.clause([code.bind(value)], code.case(code.var(value), [])));
    }
    let value = code.local("value");
    let typed = code.call(known.unsafe_code_coerce, [lifted(code.var(value))]);
    vec![
        code.method(known.lift, clauses),
        code.method(known.lift_typed, [code.clause([code.bind(value)], typed)]),
    ]
}
