//! `Show` and `Read`, which follow the way each constructor was declared.

use dicta_base::known;
use dicta_hir::{Clause, ExprId, MethodBinding};
use dicta_solver::Env;

use super::builder::Builder;
use crate::stock::StockClass;
use crate::subject::{Constructor, Subject};

enum Notation {
    Constant,
    Prefix,
    /// With its precedence.
    Infix(usize),
    Record,
    Tuple,
}

impl Notation {
    fn of(env: &dyn Env, constructor: &Constructor) -> Self {
        match &constructor.declaration.fields[..] {
            [] => Self::Constant,
            _ if constructor.name().tuple_arity().is_some() => Self::Tuple,
            [first, ..] if first.label.is_some() => Self::Record,
            [_, _] if constructor.declaration.infix => {
                Self::Infix(env.fixity(constructor.name()).precedence.into())
            }
            _ => Self::Prefix,
        }
    }
}

/// ```haskell
/// showsPrec _ Leaf = showString "Leaf"
/// showsPrec d (Node a1 a2) = showPrefix d "Node" [showArgument a1, showArgument a2]
/// showsPrec d (a1 :+ a2) = showInfix d 6 ":+" a1 a2
/// showsPrec d (Point a) = showRecord d "Point" [showField "x" a]
/// ```
pub(super) fn show(code: &Builder, env: &dyn Env, subject: &Subject) -> Vec<MethodBinding> {
    let mut clauses = Vec::new();
    for constructor in subject.possible_constructors() {
        clauses.push(show_constructor(code, env, constructor));
    }
    if clauses.is_empty() {
        let value = code.local("value");
        let absurd = code.case(code.var(value), []);
        clauses.push(code.clause([code.wildcard(), code.bind(value)], absurd));
    }
    vec![code.method(known().shows_prec, clauses)]
}

fn show_constructor(code: &Builder, env: &dyn Env, constructor: &Constructor) -> Clause {
    let known = known();
    let (pattern, fields) = code.unpack_lifted(StockClass::Show, constructor, "a");
    let text = constructor.name().text();
    let name = || code.string(&text.prefix_form());
    let each = |helper| code.list(fields.iter().map(|&field| code.call(helper, [field])));
    let without_precedence = |value| code.clause([code.wildcard(), pattern], value);
    let with_precedence = |helper, arguments: &[ExprId]| {
        let context = code.local("d");
        let arguments = [&[code.var(context)], arguments].concat();
        code.clause([code.bind(context), pattern], code.call(helper, arguments))
    };
    match Notation::of(env, constructor) {
        Notation::Constant => without_precedence(code.call(known.show_string, [name()])),
        Notation::Tuple => without_precedence(code.call(known.show_tuple, [each(known.shows)])),
        Notation::Prefix => {
            with_precedence(known.show_prefix, &[name(), each(known.show_argument)])
        }
        Notation::Infix(precedence) => {
            let operator = if text.is_operator() {
                code.string(text.as_str())
            } else {
                code.string(&format!("`{text}`"))
            };
            let arguments = [code.int(precedence), operator, fields[0], fields[1]];
            with_precedence(known.show_infix, &arguments)
        }
        Notation::Record => {
            let mut shown = Vec::new();
            for (label, &field) in constructor.labels().zip(&fields) {
                let label = code.string(&label.prefix_form());
                shown.push(code.call(known.show_field, [label, field]));
            }
            with_precedence(known.show_record, &[name(), code.list(shown)])
        }
    }
}

/// ```haskell
/// readPrec = readAlternatives
///   [ readConstants [("Leaf", Leaf)]
///   , readPrefix (thenArgument (thenArgument (readName "Node" Node)))
///   , readInfix 6 ":+" (:+)
///   , readRecord (thenField "," "y" (thenField "{" "x" (readName "Point" Point))) ]
/// ```
pub(super) fn read(code: &Builder, env: &dyn Env, subject: &Subject) -> Vec<MethodBinding> {
    let known = known();
    let mut constants = Vec::new();
    let mut parsers = Vec::new();
    for constructor in &subject.constructors {
        let name = || code.string(constructor.name().as_str());
        let build = code.call(constructor.name(), []);
        match Notation::of(env, constructor) {
            Notation::Constant => constants.push(code.tuple([name(), build])),
            Notation::Infix(precedence) => {
                parsers.push(code.call(known.read_infix, [code.int(precedence), name(), build]));
            }
            Notation::Prefix => {
                let mut parser = code.call(known.read_name, [name(), build]);
                for _ in &constructor.fields {
                    parser = code.call(known.then_argument, [parser]);
                }
                parsers.push(code.call(known.read_prefix, [parser]));
            }
            Notation::Record => {
                let mut parser = code.call(known.read_name, [name(), build]);
                for (position, label) in constructor.labels().enumerate() {
                    let opener = code.string(if position == 0 { "{" } else { "," });
                    let label = code.string(label.as_str());
                    parser = code.call(known.then_field, [opener, label, parser]);
                }
                parsers.push(code.call(known.read_record, [parser]));
            }
            Notation::Tuple => {
                let mut parser = code.call(known.first_component, [build]);
                for _ in &constructor.fields[1..] {
                    parser = code.call(known.then_component, [parser]);
                }
                parsers.push(code.call(known.paren, [parser]));
            }
        }
    }
    if !constants.is_empty() {
        parsers.insert(0, code.call(known.read_constants, [code.list(constants)]));
    }
    vec![
        code.define(
            known.read_prec,
            code.call(known.read_alternatives, [code.list(parsers)]),
        ),
        code.define(known.read_list, code.call(known.read_list_default, [])),
        code.define(
            known.read_list_prec,
            code.call(known.read_list_prec_default, []),
        ),
    ]
}
