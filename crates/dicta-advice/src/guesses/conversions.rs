//! Values that are one function away from the type that is expected of them.

use dicta_base::{Name, Namespace, known};
use dicta_hir::{ExprId, ExprKind, Literal};
use dicta_solver::Complaint;
use dicta_source::{Edit, Extension};
use dicta_types::{Shape, Type};

use super::Guesses;
use crate::fault::{Scene, TypeFault};
use crate::scheme::Scheme;
use crate::slip::{Conversion, Slip};
use crate::text::{encloses, insert, replace, surround};
use crate::tree::Role;

/// What libraries call the functions between their own types and lists.
const CONVERTERS: [&str; 6] = [
    "pack",
    "unpack",
    "fromList",
    "toList",
    "fromStrict",
    "toStrict",
];

/// The types that are tried where nothing decides one.
const EXAMPLES: [&str; 3] = ["Int", "Double", "[Int]"];

pub(super) fn guess(fault: TypeFault<'_>, found: &mut Guesses) {
    if let Complaint::Ambiguous(_) = fault.blame.complaint {
        return annotations(fault, found);
    }
    let Some(expected) = fault.expected() else {
        return;
    };
    let mut converter = Converter {
        scene: fault.scene,
        expected,
        found,
    };
    if let (Some(id), Some(actual)) = (fault.expr, fault.found()) {
        converter.literal(id);
        converter.lift(fault, id, actual);
        converter.by_function(id, actual);
        converter.run(id, actual);
    }
    converter.whole_division(fault);
    converter.wrap(fault);
}

struct Converter<'g, 'a> {
    scene: &'a Scene<'a>,
    expected: Type,
    found: &'g mut Guesses,
}

fn is_one_of(ty: Type, names: &[Name]) -> bool {
    ty.head_name().is_some_and(|it| names.contains(&it))
}

fn is_string(ty: Type) -> bool {
    ty.same(Type::string())
}

/// Whether it could be `m a` for a monad that is not, first of all, a container or a function.
fn is_action(ty: Type) -> bool {
    let known = known();
    ty.split_app().is_some()
        && !is_one_of(ty, &[known.list, known.arrow])
        && ty.head_name().and_then(Name::tuple_arity).is_none()
}

impl Converter<'_, '_> {
    fn add(&mut self, expr: ExprId, conversion: Conversion, edits: Vec<Edit>) {
        let slip = Slip::Unconverted {
            expr,
            expected: self.expected,
            conversion,
        };
        self.found.add(slip, self.scene.span(expr), edits);
    }

    /// `"a"` for `'a'`, and the reverse.
    fn literal(&mut self, id: ExprId) {
        let span = self.scene.span(id);
        let inside = self.scene.text.of(span).trim_matches(['"', '\'']);
        match self.scene.tree.kind(id) {
            ExprKind::Lit(Literal::String(text))
                if self.expected.same(Type::char()) && text.len() == 1 =>
            {
                let edit = replace(span, format!("'{inside}'"));
                self.add(id, Conversion::SingleQuotes, vec![edit]);
            }
            ExprKind::Lit(Literal::String(_)) if self.expected.split_app().is_none() => {
                let edit = Edit::Enable(Extension::OverloadedStrings);
                self.add(id, Conversion::OverloadedStrings, vec![edit]);
            }
            ExprKind::Lit(Literal::Char(_)) if is_string(self.expected) => {
                let edit = replace(span, format!("\"{inside}\""));
                self.add(id, Conversion::DoubleQuotes, vec![edit]);
            }
            _ => {}
        }
    }

    /// An action of one monad, in a stack that is built on that monad.
    fn lift(&mut self, fault: TypeFault<'_>, id: ExprId, actual: Type) {
        let program = self.scene.program;
        let Some((monad, _)) = self.expected.split_app() else {
            return;
        };
        if !is_action(actual) || monad.as_var().is_none() && monad.split_app().is_none() {
            return;
        }
        if is_one_of(actual, &[known().io]) {
            let (function, mut edits) = program.brought("Control.Monad.IO.Class", "liftIO");
            edits.extend(self.scene.apply(&function, id));
            self.add(id, Conversion::Lift("liftIO"), edits.clone());
            let mut signatures = fault.signatures().into_iter();
            if let Some(var) = monad.as_var()
                && let Some((_, signature)) =
                    signatures.rfind(|it| it.1.implicit.contains(&var.name))
            {
                let constraint = format!("MonadIO {}", var.name);
                if program.meaning(Namespace::Type, "MonadIO").is_none() {
                    edits.retain(|it| !matches!(it, Edit::AddImport(_)));
                    edits.push(Edit::AddImport("import Control.Monad.IO.Class".into()));
                }
                edits.push(Edit::AddConstraint(signature.ty.loc.into(), constraint));
                self.add(id, Conversion::Lift("liftIO"), edits);
            }
        }
        let (function, import) = program.brought("Control.Monad.Trans.Class", "lift");
        for function in [function.clone(), format!("({function} . {function})")] {
            let edits = [import.clone(), self.scene.apply(&function, id)].concat();
            self.add(id, Conversion::Lift("lift"), edits);
        }
    }

    fn by_function(&mut self, id: ExprId, actual: Type) {
        let known = known();
        let program = self.scene.program;
        let whole = [known.int, known.integer, known.word];
        let real = [known.double, known.float];
        let is_number = is_one_of(self.expected, &whole) || is_one_of(self.expected, &real);
        let mut functions = Vec::new();
        if is_one_of(actual, &whole) && (is_number || self.expected.as_var().is_some()) {
            functions.push("fromIntegral".to_owned());
        } else if is_one_of(actual, &real) && is_one_of(self.expected, &whole) {
            self.add(id, Conversion::Round, self.scene.apply("round", id));
        } else if is_one_of(actual, &real) && is_number {
            functions.push("realToFrac".to_owned());
        } else if is_string(actual)
            && is_number
            && !matches!(self.scene.tree.kind(id), ExprKind::Lit(_))
        {
            functions.push("read".to_owned());
        }
        for spelling in CONVERTERS {
            for function in program.spelled(Namespace::Value, spelling) {
                let scheme = program.env.type_of(function.entity.name).map(Scheme::of);
                if let Some(Scheme {
                    parameters, result, ..
                }) = scheme
                    && parameters.first().map(|it| it.head_name()) == Some(actual.head_name())
                    && result.head_name() == self.expected.head_name()
                {
                    functions.push(function.to_string());
                }
            }
        }
        for function in functions {
            let edits = self.scene.apply(&function, id);
            self.add(id, Conversion::Function(function), edits);
        }
    }

    /// `read getLine`, for `read <$> getLine`.
    fn run(&mut self, id: ExprId, actual: Type) {
        let scene = self.scene;
        let Some(call) = scene.tree.parent(id).and_then(|it| scene.application(it)) else {
            return;
        };
        if !is_one_of(actual, &[known().io]) || call.is_infix || call.arguments.last() != Some(&id)
        {
            return;
        }
        for operator in ["<$> ", "=<< "] {
            let edit = insert(scene.outer_span(id).start, operator);
            self.add(id, Conversion::Run, vec![edit]);
        }
    }

    /// `sum xs / length xs`, where both operands are whole numbers.
    fn whole_division(&mut self, fault: TypeFault<'_>) {
        let scene = self.scene;
        for call in fault
            .ancestors()
            .into_iter()
            .filter_map(|it| scene.application(it))
        {
            if call.is_infix && scene.name(call.function) == Some("/") {
                let operands = call.arguments.iter();
                let operands =
                    operands.filter(|&&it| !matches!(scene.tree.kind(it), ExprKind::Lit(_)));
                let edits = operands.flat_map(|&it| scene.apply("fromIntegral", it));
                self.found
                    .add(Slip::WholeDivision, scene.span(call.whole), edits.collect());
            }
        }
    }

    /// The error for `x + 1 :: IO Int` is on a part of it, or even on another use of `x`.
    fn wrap(&mut self, fault: TypeFault<'_>) {
        let scene = self.scene;
        let expected = self.expected;
        let is_final = |&id: &ExprId| {
            let has_branches = matches!(
                scene.tree.kind(id),
                ExprKind::If(..) | ExprKind::Case(..) | ExprKind::Let(..)
            );
            matches!(
                scene.tree.role(id),
                Role::Branch { .. } | Role::LastStatement
            ) && !has_branches
                && !scene.is_plainly_action(id)
        };
        let constructors = self.constructors();
        if is_action(expected) {
            let is_near =
                |&id: &ExprId| fault.found().is_none() || encloses(scene.span(id), fault.span);
            for id in fault
                .suspects()
                .into_iter()
                .filter(is_final)
                .filter(is_near)
                .take(4)
            {
                if constructors.is_empty() || scene.is_in_do_block(id) {
                    self.add(id, Conversion::Pure, scene.apply("pure", id));
                }
            }
        }
        let ancestors = fault.ancestors().into_iter();
        for id in ancestors
            .filter(|&it| scene.tree.role(it) != Role::Function)
            .take(3)
        {
            for constructor in &constructors {
                let conversion = Conversion::Constructor(constructor.clone());
                self.add(id, conversion, scene.apply(constructor, id));
            }
            // `show` would make a string of these too, but with quotes in it.
            let is_text = |ty: Type| ty.same(Type::char()) || ty.same(Type::list(Type::string()));
            if is_string(expected) && !fault.found().is_some_and(is_text) {
                self.add(id, Conversion::Show, scene.apply("show", id));
            } else if is_one_of(expected, &[known().list]) {
                self.add(
                    id,
                    Conversion::Singleton,
                    surround(scene.span(id), "[", "]"),
                );
            }
        }
    }

    /// Those of the expected type that have one field, such as `Just`. `Right` comes before `Left`.
    fn constructors(&self) -> Vec<String> {
        let program = self.scene.program;
        let Some(data) = self
            .expected
            .head_name()
            .and_then(|it| program.env.data_type(it))
        else {
            return Vec::new();
        };
        // A constructor that takes a value of its own type would only move the question inwards.
        let is_plain = |field: Type| {
            !matches!(field.shape(), Shape::Fun(..)) && field.head_name() != Some(data.con.name)
        };
        let wraps = |&name: &Name| {
            let constructor = program.env.constructor(name);
            constructor.is_some_and(|it| matches!(&it.fields[..], [only] if is_plain(only.ty)))
        };
        let constructors = data.constructors.iter().copied().rev().filter(wraps);
        constructors
            .take(3)
            .filter_map(|it| program.spelling_of(it))
            .collect()
    }
}

/// `read line`, for `read line :: Int`.
fn annotations(fault: TypeFault<'_>, found: &mut Guesses) {
    let scene = fault.scene;
    let Some(id) = fault.expr else {
        return;
    };
    let call = scene.call_around(id).filter(|call| call.function == id);
    let mut targets = vec![call.as_ref().map_or(id, |it| it.whole)];
    targets.extend(call.iter().flat_map(|it| &it.arguments).take(2));
    for target in targets {
        let span = scene.span(target);
        let is_enclosed = scene.outer_span(target) != span || scene.tree.parent(target).is_none();
        for example in EXAMPLES {
            let edits = match scene.tree.role(target) {
                Role::Statement(_) => vec![insert(span.end, format!(" :: IO {example}"))],
                _ if is_enclosed => vec![insert(span.end, format!(" :: {example}"))],
                _ => surround(span, "(", &format!(" :: {example})")),
            };
            found.add(Slip::Undecided, span, edits);
        }
    }
}
