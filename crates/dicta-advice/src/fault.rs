//! One error, with the code around it and the types that inference found there.

use dicta_base::{Map, Name, Namespace, known};
use dicta_hir::{ExprId, ExprKind, Signature, Unit, Var};
use dicta_solver::{Blame, Complaint};
use dicta_source::{Code, Diagnostic, Edit, Loc, Place, Span};
use dicta_typeck::Checked;
use dicta_types::{Flags, Shape, Type, TypePrinter};

use crate::codes;
use crate::program::{Program, span_in};
use crate::scheme::Scheme;
use crate::text::{Text, encloses, insert, surround};
use crate::tree::{Owner, Role, Tree, values};

#[derive(Clone, Copy)]
pub(crate) struct Fault<'a> {
    pub(crate) program: &'a Program<'a>,
    pub(crate) text: &'a Text<'a>,
    pub(crate) diagnostic: &'a Diagnostic,
    pub(crate) span: Span,
}

/// A fault that the solver found in a unit's code.
#[derive(Clone, Copy)]
pub(crate) struct TypeFault<'a> {
    pub(crate) scene: &'a Scene<'a>,
    pub(crate) blame: &'a Blame,
    /// `None` if the blame falls on a pattern, a statement or a definition.
    pub(crate) expr: Option<ExprId>,
    pub(crate) span: Span,
}

/// A unit that has type errors.
pub(crate) struct Scene<'a> {
    pub(crate) program: &'a Program<'a>,
    pub(crate) text: &'a Text<'a>,
    pub(crate) tree: Tree<'a>,
    pub(crate) checked: &'a Checked,
    /// The type of each variable and constructor, where it is bound or used.
    mentioned: &'a Map<Loc, Type>,
}

/// A function and the values that it is applied to.
pub(crate) struct Call {
    pub(crate) whole: ExprId,
    pub(crate) function: ExprId,
    pub(crate) arguments: Vec<ExprId>,
    pub(crate) is_infix: bool,
}

const SHOWN_TYPE_BYTES: usize = 200;

/// How far out from an error its slip is looked for.
const MAX_ANCESTORS: usize = 6;

/// How many of the expressions nearest to an error are suspected.
const MAX_NEIGHBOURS: usize = 48;

impl Fault<'_> {
    /// Whether it is a variable or a constructor that is not in scope.
    pub(crate) fn is_about_scope(self) -> bool {
        self.is(codes::UNKNOWN_TERM)
    }

    pub(crate) fn is(self, code: Code) -> bool {
        self.diagnostic.code == Some(code)
    }

    /// The span of the top-level declaration that it lies in.
    pub(crate) fn declaration(self) -> Option<Span> {
        let position = self.program.position_of(self.span.start);
        Some(self.program.syntax.decls.get(position)?.span)
    }

    /// The class that a token names.
    pub(crate) fn class_at(self, index: usize) -> Option<Name> {
        let meaning = self
            .program
            .meaning(Namespace::Type, self.text.word(index))?;
        Some(self.program.env.class(meaning.entity.name)?.con.name)
    }
}

impl<'a> Scene<'a> {
    pub(crate) fn new(
        program: &'a Program<'a>,
        text: &'a Text<'a>,
        unit: &'a Unit,
        checked: &'a Checked,
        signatures: &Map<Name, &'a Signature>,
        mentioned: &'a Map<Loc, Type>,
    ) -> Self {
        Self {
            program,
            text,
            tree: Tree::new(unit, signatures),
            checked,
            mentioned,
        }
    }

    pub(crate) fn span(&self, id: ExprId) -> Span {
        self.program.span(self.tree.body.exprs[id].loc)
    }

    pub(crate) fn span_of(&self, place: Place) -> Option<Span> {
        span_in(self.program.renamed, place)
    }

    pub(crate) fn outer_span(&self, id: ExprId) -> Span {
        self.text.with_parentheses(self.span(id))
    }

    pub(crate) fn type_at(&self, loc: Loc) -> Option<Type> {
        let ty = *self.mentioned.get(&loc)?;
        Some(self.checked.body.solution.apply_solved(ty))
    }

    /// The type of a variable or a constructor, before it was instantiated.
    pub(crate) fn type_of(&self, id: ExprId) -> Option<Type> {
        self.type_at(self.tree.body.exprs[id].loc)
    }

    /// A variable or a constructor as it is written, less its backticks.
    pub(crate) fn name(&self, id: ExprId) -> Option<&'a str> {
        let meant = match *self.tree.kind(id) {
            ExprKind::Var(Var::Local(local)) => self.tree.body.locals[local].name,
            ExprKind::Var(Var::Global(name)) | ExprKind::Con(name) => name.text(),
            _ => return None,
        };
        // A function that some syntax stands for has the span of that syntax.
        let written = self.text.of(self.span(id)).trim_matches('`');
        written.contains(meant.as_str()).then_some(written)
    }

    /// The same in its parts.
    pub(crate) fn scheme(&self, id: ExprId) -> Option<Scheme> {
        Some(Scheme::of(
            self.type_of(id).filter(|it| !it.has(Flags::ERROR))?,
        ))
    }

    pub(crate) fn arity(&self, id: ExprId) -> Option<usize> {
        Some(self.scheme(id)?.parameters.len())
    }

    pub(crate) fn parameter(&self, function: ExprId, position: usize) -> Option<Type> {
        self.scheme(function)?.parameters.get(position).copied()
    }

    /// Whether the type of its function shows that a call gives an action, as `putStrLn s` does.
    pub(crate) fn is_plainly_action(&self, id: ExprId) -> bool {
        let call = self.call(id);
        let is_block = matches!(self.tree.kind(id), ExprKind::Do(..));
        is_block
            || self.scheme(call.function).is_some_and(|scheme| {
                let is_monadic = matches!(scheme.result.shape(), Shape::App(..));
                scheme.parameters.len() == call.arguments.len()
                    && (is_monadic || scheme.result.head_name() == Some(known().io))
            })
    }

    /// Whether it is the last statement of a block, or a branch of that statement.
    pub(crate) fn is_in_do_block(&self, mut id: ExprId) -> bool {
        while let Role::Branch {
            owner: Owner::Parent,
            ..
        } = self.tree.role(id)
            && let Some(parent) = self.tree.parent(id)
        {
            id = parent;
        }
        self.tree.role(id) == Role::LastStatement
    }

    /// It names the unknowns of these types as the solver does.
    pub(crate) fn printer_for(&self, types: &[Type]) -> TypePrinter {
        let mut printer = TypePrinter::new().limited_to(SHOWN_TYPE_BYTES);
        for &ty in types {
            self.checked.body.solution.name_metas(ty, &mut printer);
        }
        printer
    }

    /// One application, just as it is written.
    pub(crate) fn application(&self, whole: ExprId) -> Option<Call> {
        let ExprKind::App(function, ref arguments) = *self.tree.kind(whole) else {
            return None;
        };
        let arguments: Vec<ExprId> = values(arguments).collect();
        let is_infix = self.span(*arguments.first()?).start < self.span(function).start
            && arguments.len() == 2;
        Some(Call {
            whole,
            function,
            arguments,
            is_infix,
        })
    }

    /// The same as the checker sees it, to which `(f a) b $ c` is `f a b c`.
    pub(crate) fn call(&self, whole: ExprId) -> Call {
        let mut call = Call {
            whole,
            function: whole,
            arguments: Vec::new(),
            is_infix: false,
        };
        while let Some(mut inner) = self.application(call.function) {
            call.is_infix = inner.is_infix;
            if self.is_dollar(&inner) {
                inner.function = inner.arguments.remove(0);
                call.is_infix = false;
            }
            call.function = inner.function;
            call.arguments.extend(inner.arguments.into_iter().rev());
        }
        call.arguments.reverse();
        call
    }

    /// The call that has this expression as its function or as an argument.
    pub(crate) fn call_around(&self, id: ExprId) -> Option<Call> {
        let mut whole = self.application(self.tree.parent(id)?)?.whole;
        while self.is_applied(whole) {
            whole = self.tree.parent(whole)?;
        }
        Some(self.call(whole))
    }

    pub(crate) fn is_applied(&self, id: ExprId) -> bool {
        let Some(around) = self.tree.parent(id).and_then(|it| self.application(it)) else {
            return false;
        };
        around.function == id || self.is_dollar(&around) && around.arguments[0] == id
    }

    fn is_dollar(&self, call: &Call) -> bool {
        let dollar = ExprKind::Var(Var::Global(known().apply));
        call.arguments.len() == 2 && *self.tree.kind(call.function) == dollar
    }

    /// The edits that apply `function` to an expression, with no more parentheses than it takes.
    pub(crate) fn apply(&self, function: &str, id: ExprId) -> Vec<Edit> {
        let span = self.outer_span(id);
        let around = self.tree.parent(id).and_then(|it| self.application(it));
        if around.is_some_and(|call| !call.is_infix) {
            return surround(span, format!("({function} "), ")");
        }
        if self.is_atom(id) {
            return vec![insert(span.start, format!("{function} "))];
        }
        surround(span, format!("{function} ("), ")")
    }

    pub(crate) fn is_atom(&self, id: ExprId) -> bool {
        use ExprKind::*;
        let is_closed = matches!(
            self.tree.kind(id),
            Var(_) | Con(_) | Lit(_) | Tuple(_) | List(_) | Range { .. } | Comprehension(..)
        );
        is_closed || self.outer_span(id) != self.span(id)
    }
}

impl<'a> TypeFault<'a> {
    /// Those of the functions that it lies in, the outermost first.
    pub(crate) fn signatures(self) -> Vec<(Var, &'a Signature)> {
        let scene = self.scene;
        let mut found = Vec::new();
        for (&var, definition) in &scene.tree.definitions {
            let span = scene.program.span(definition.function.loc);
            if let Some(signature) = definition.signature.filter(|_| encloses(span, self.span)) {
                found.push((span.start, var, signature));
            }
        }
        found.sort_by_key(|&(start, ..)| start);
        found.into_iter().map(|(_, var, it)| (var, it)).collect()
    }

    /// The blamed expression and those around it, as far as the statement that it is in.
    pub(crate) fn ancestors(self) -> Vec<ExprId> {
        let tree = &self.scene.tree;
        let outwards = |&id: &ExprId| match tree.role(id) {
            Role::Statement(_) | Role::LastStatement => None,
            _ => tree.parent(id),
        };
        let ancestors = std::iter::successors(self.expr, outwards);
        ancestors.take(MAX_ANCESTORS).collect()
    }

    /// The expressions within the outermost of its ancestors, the nearest first.
    pub(crate) fn neighbours(self) -> Vec<ExprId> {
        let region = self.ancestors().last().map(|&it| self.scene.span(it));
        self.nearest_within(region.unwrap_or(self.span))
    }

    /// The same for a whole unit. A class constraint can fail far from what decided its type.
    pub(crate) fn suspects(self) -> Vec<ExprId> {
        match self.blame.complaint {
            Complaint::Mismatch { .. } if self.expr.is_some() => self.neighbours(),
            _ => self.nearest_within(Span::new(0, u32::MAX)),
        }
    }

    fn nearest_within(self, region: Span) -> Vec<ExprId> {
        let mut found = Vec::new();
        for id in self.scene.tree.all() {
            let span = self.scene.span(id);
            if encloses(region, span) {
                let gap = span.start.saturating_sub(self.span.end)
                    + self.span.start.saturating_sub(span.end);
                found.push((gap, span.range().len(), id));
            }
        }
        found.sort_by_key(|&(gap, length, _)| (gap, length));
        found.truncate(MAX_NEIGHBOURS);
        found.into_iter().map(|(.., id)| id).collect()
    }

    pub(crate) fn found(self) -> Option<Type> {
        match self.blame.complaint {
            Complaint::Mismatch { found, .. } => Some(found),
            _ => None,
        }
    }

    /// The type that the context demands. In `1 + 2 :: IO Int`, that is what lacks an instance.
    pub(crate) fn expected(self) -> Option<Type> {
        match self.blame.complaint {
            Complaint::Mismatch { expected, .. } => Some(expected),
            Complaint::NoInstance(goal) => goal.as_con()?.1.last().copied(),
            _ => None,
        }
    }
}
