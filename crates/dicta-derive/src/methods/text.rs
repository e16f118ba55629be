//! `Show` and `Read`, which follow the way each constructor was declared.

use dicta_hir::{Clause, ExprId, MethodBinding};
use dicta_solver::Env;

use super::builder::Builder;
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

fn labels(constructor: &Constructor) -> impl Iterator<Item = dicta_base::Symbol> {
    constructor
        .declaration
        .fields
        .iter()
        .filter_map(|field| Some(field.label?.text()))
}

/// ```haskell
/// showsPrec _ Leaf = showString "Leaf"
/// showsPrec d (Node a1 a2) = showPrefix d "Node" [showArgument a1, showArgument a2]
/// showsPrec d (a1 :+ a2) = showInfix d 6 ":+" a1 a2
/// showsPrec d (Point a) = showRecord d "Point" [showField "x" a]
/// ```
pub(super) fn show(code: &Builder, env: &dyn Env, subject: &Subject) -> Vec<MethodBinding> {
    let mut clauses: Vec<Clause> = subject
        .possible_constructors()
        .map(|constructor| show_constructor(code, env, constructor))
        .collect();
    if clauses.is_empty() {
        let value = code.local("value");
        clauses.push(code.clause(
            [code.wildcard(), code.bind(value)],
            code.case(code.var(value), Vec::new()),
        ));
    }
    vec![code.method("showsPrec", clauses)]
}

fn show_constructor(code: &Builder, env: &dyn Env, constructor: &Constructor) -> Clause {
    let (pattern, fields) = code.unpack(constructor, "a");
    let text = constructor.name().text();
    let name = || code.string(&text.prefix_form());
    let each = |helper| {
        code.list(
            fields
                .iter()
                .map(|&field| code.call(helper, [code.var(field)])),
        )
    };
    let without_precedence = |value| code.clause([code.wildcard(), pattern], value);
    let with_precedence = |helper, arguments: &[ExprId]| {
        let context = code.local("d");
        let value = code.call(
            helper,
            [code.var(context)]
                .into_iter()
                .chain(arguments.iter().copied()),
        );
        code.clause([code.bind(context), pattern], value)
    };
    match Notation::of(env, constructor) {
        Notation::Constant => without_precedence(code.call("showString", [name()])),
        Notation::Tuple => without_precedence(code.call("showTuple", [each("shows")])),
        Notation::Prefix => with_precedence("showPrefix", &[name(), each("showArgument")]),
        Notation::Infix(precedence) => {
            let operator = if text.is_operator() {
                code.string(text.as_str())
            } else {
                code.string(&format!("`{text}`"))
            };
            with_precedence(
                "showInfix",
                &[
                    code.int(precedence),
                    operator,
                    code.var(fields[0]),
                    code.var(fields[1]),
                ],
            )
        }
        Notation::Record => {
            let shown = labels(constructor).zip(&fields).map(|(label, &field)| {
                code.call(
                    "showField",
                    [code.string(&label.prefix_form()), code.var(field)],
                )
            });
            with_precedence("showRecord", &[name(), code.list(shown)])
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
    let (mut constants, mut parsers) = (Vec::new(), Vec::new());
    for constructor in &subject.constructors {
        let (name, build) = (
            || code.string(constructor.name().as_str()),
            code.global(constructor.name(), []),
        );
        let named = || code.call("readName", [name(), build]);
        match Notation::of(env, constructor) {
            Notation::Constant => constants.push(code.tuple([name(), build])),
            Notation::Infix(precedence) => {
                parsers.push(code.call("readInfix", [code.int(precedence), name(), build]))
            }
            Notation::Prefix => {
                let fields = constructor
                    .fields
                    .iter()
                    .fold(named(), |before, _| code.call("thenArgument", [before]));
                parsers.push(code.call("readPrefix", [fields]));
            }
            Notation::Record => {
                let fields =
                    labels(constructor)
                        .enumerate()
                        .fold(named(), |before, (position, label)| {
                            let opener = code.string(if position == 0 { "{" } else { "," });
                            code.call("thenField", [opener, code.string(label.as_str()), before])
                        });
                parsers.push(code.call("readRecord", [fields]));
            }
            Notation::Tuple => {
                let first = code.call("firstComponent", [build]);
                let all = constructor.fields[1..]
                    .iter()
                    .fold(first, |before, _| code.call("thenComponent", [before]));
                parsers.push(code.call("paren", [all]));
            }
        }
    }
    let constants =
        (!constants.is_empty()).then(|| code.call("readConstants", [code.list(constants)]));
    vec![
        code.define(
            "readPrec",
            code.call(
                "readAlternatives",
                [code.list(constants.into_iter().chain(parsers))],
            ),
        ),
        code.define("readList", code.call("readListDefault", [])),
        code.define("readListPrec", code.call("readListPrecDefault", [])),
    ]
}
