//! Function clauses, pattern bindings, signatures and fixities.

use dicta_source::Span;

use super::Builder;
use super::forms::Parameter;
use crate::ast::{
    Associativity, Body, Chain, Clause, ExprId, ExprKind, FixityDecl, Function, Ident, Literal,
    NamespaceKeyword, Node, Notation, Operand, QName, Rhs, Signature, TypeId, ValueDecl,
    ValueDeclKind,
};
use crate::fault::{DeclFault, Feature, NameFault, PatternFault};

const MAX_PRECEDENCE: u8 = 9;

/// The left-hand side of a function's clause.
struct Call {
    name: QName,
    notation: Notation,
    arguments: Vec<Parameter>,
}

impl Builder<'_> {
    pub(crate) fn binding(
        &mut self,
        lhs: Chain<Operand>,
        ty: Option<TypeId>,
        rhs: Rhs,
        end: u32,
    ) -> Option<ValueDecl> {
        let lhs = match ty {
            Some(ty) => self.annotated(lhs, ty),
            None => self.chain(lhs),
        };
        let span = Span::new(self.expr_span(lhs).start, end);
        let kind = if let ExprKind::ImplicitParam(name) = self.arenas[lhs].kind {
            self.implicit_binding(name, &rhs)?
        } else if let Some(call) = self.call(lhs) {
            self.function(call, rhs, span)?
        } else if let Some(pattern) = self.bare_infix_argument(lhs) {
            return self.fail(
                PatternFault::BareInfixArgument(pattern),
                self.expr_span(lhs),
            );
        } else {
            ValueDeclKind::Pattern(self.pattern(lhs), rhs)
        };
        Some(Node { kind, span })
    }

    /// The `x:xs` of `f n x:xs acc`, which reads as `(f n x) : (xs acc)`.
    fn bare_infix_argument(&self, lhs: ExprId) -> Option<Span> {
        let head_of = |mut id: ExprId| {
            while let ExprKind::Apply(function, _) = self.arenas[id].kind {
                id = function;
            }
            &self.arenas[id]
        };
        let ExprKind::Chain(chain) = &self.arenas[lhs].kind else {
            return None;
        };
        let ExprKind::Apply(function, first) = self.arenas[chain.first.expr].kind else {
            return None;
        };
        let last = head_of(chain.rest.last()?.1.expr);
        let is_function = matches!(head_of(function).kind, ExprKind::Var(_));
        is_function.then(|| self.expr_span(first).to(last.span))
    }

    fn implicit_binding(&mut self, name: Ident, rhs: &Rhs) -> Option<ValueDeclKind> {
        match rhs.body {
            Body::Plain(value) if rhs.bindings.is_empty() => {
                Some(ValueDeclKind::ImplicitParam(name, value))
            }
            _ => self.fail(DeclFault::MisplacedImplicitBinding, name.span),
        }
    }

    fn function(&mut self, call: Call, rhs: Rhs, span: Span) -> Option<ValueDeclKind> {
        if call.name.text.as_str() == "_" {
            return self.fail(NameFault::HoleDefined, call.name.span);
        }
        let name = self.declared(call.name);
        let clauses = vec![Clause {
            notation: call.notation,
            patterns: self.parameters(&call.arguments),
            rhs,
            span,
        }];
        Some(ValueDeclKind::Function(Function { name, clauses }))
    }

    /// Reads `f x y`, `x + y` or `(x + y) z` as a call. Anything else is left whole, to be a
    /// pattern.
    fn call(&mut self, mut lhs: ExprId) -> Option<Call> {
        let mut arguments = Vec::new();
        let (name, notation) = loop {
            if let Some(function) = self.peel_argument(lhs, &mut arguments) {
                lhs = function;
                continue;
            }
            match &self.arenas[lhs].kind {
                &ExprKind::Paren(inner) if !arguments.is_empty() => lhs = inner,
                &ExprKind::Var(name) => break (name, Notation::Prefix),
                ExprKind::Chain(chain) => {
                    // In `x : xs ++ ys`, the operator that is being defined is no constructor.
                    let index = chain
                        .rest
                        .iter()
                        .rposition(|(it, _)| !it.is_constructor())?;
                    let (left, operator, right) = chain.split_at(index);
                    arguments.push(Parameter::Value(self.chain(right)));
                    arguments.push(Parameter::Value(self.chain(left)));
                    break (operator, Notation::Infix);
                }
                _ => return None,
            }
        };
        arguments.reverse();
        Some(Call {
            name,
            notation,
            arguments,
        })
    }

    pub(crate) fn signature(
        &mut self,
        first: Chain<Operand>,
        mut names: Vec<Ident>,
        ty: TypeId,
    ) -> Option<ValueDecl> {
        let first = self.chain(first);
        let span = self.expr_span(first);
        match self.arenas[first].kind {
            ExprKind::Var(name) if name.qualifier.is_none() => names.insert(0, name.ident()),
            _ => return self.fail(DeclFault::InvalidSignature, span),
        }
        Some(Node {
            kind: ValueDeclKind::Signature(Signature { names, ty }),
            span: span.to(self.type_span(ty)),
        })
    }

    pub(crate) fn fixity(
        &mut self,
        keyword: Node<Associativity>,
        precedence: Option<Span>,
        namespace: Option<Node<NamespaceKeyword>>,
        names: Vec<QName>,
    ) -> ValueDecl {
        if let Some(namespace) = &namespace {
            self.require(Feature::FixityNamespace, namespace.span);
        }
        let span = names.iter().fold(keyword.span, |span, it| span.to(it.span));
        let precedence = precedence.and_then(|token| self.precedence(token));
        let kind = ValueDeclKind::Fixity(FixityDecl {
            associativity: keyword.kind,
            precedence: precedence.unwrap_or(MAX_PRECEDENCE),
            namespace: namespace.map(|namespace| namespace.kind),
            operators: names
                .into_iter()
                .map(|it| self.fixity_subject(it))
                .collect(),
        });
        Node { kind, span }
    }

    fn fixity_subject(&mut self, operator: QName) -> Ident {
        if operator.qualifier.is_none() && operator.text.as_str() == ":" {
            self.faults.reject(NameFault::BuiltInFixity, operator.span);
            return operator.ident();
        }
        self.declared(operator)
    }

    fn precedence(&mut self, token: Span) -> Option<u8> {
        if let Literal::Integer(value) = self.integer(token)?
            && let Ok(precedence @ 0..=MAX_PRECEDENCE) = u8::try_from(value)
        {
            return Some(precedence);
        }
        self.faults.report(DeclFault::PrecedenceOutOfRange, token);
        None
    }

    /// The block of a `let` or a `where`.
    pub(crate) fn local_bindings(&mut self, decls: Vec<Option<ValueDecl>>) -> Vec<ValueDecl> {
        let decls = gather_bindings(decls);
        let is_implicit = |decl: &ValueDecl| matches!(decl.kind, ValueDeclKind::ImplicitParam(..));
        if let Some(odd) = decls
            .iter()
            .find(|it| is_implicit(it) != is_implicit(&decls[0]))
        {
            self.faults
                .reject(DeclFault::MixedImplicitBindings, odd.span);
        }
        decls
    }

    /// A value declaration of a module, a class or an instance.
    pub(super) fn outer_value(&mut self, kind: ValueDeclKind, span: Span) -> Option<ValueDecl> {
        if let ValueDeclKind::ImplicitParam(name, _) = kind {
            return self.fail(DeclFault::MisplacedImplicitBinding, name.span);
        }
        Some(Node { kind, span })
    }
}

/// Moves the clauses of `next` into `previous` if they continue its function. Tells whether they
/// did.
pub(crate) fn absorb_clauses(previous: &mut ValueDeclKind, next: &mut ValueDeclKind) -> bool {
    let (ValueDeclKind::Function(previous), ValueDeclKind::Function(next)) = (previous, next)
    else {
        return false;
    };
    // `x = 1; x = 2` binds `x` twice.
    if previous.name.text != next.name.text || previous.clauses[0].patterns.is_empty() {
        return false;
    }
    previous.clauses.append(&mut next.clauses);
    true
}

/// Joins the adjacent clauses of each function. A `None` stands for something else between them.
pub(super) fn gather_bindings(decls: Vec<Option<ValueDecl>>) -> Vec<ValueDecl> {
    let mut gathered: Vec<ValueDecl> = Vec::with_capacity(decls.len());
    let mut is_adjacent = false;
    for decl in decls {
        let Some(mut decl) = decl else {
            is_adjacent = false;
            continue;
        };
        if is_adjacent
            && let Some(previous) = gathered.last_mut()
            && absorb_clauses(&mut previous.kind, &mut decl.kind)
        {
            previous.span.end = decl.span.end;
        } else {
            gathered.push(decl);
        }
        is_adjacent = true;
    }
    gathered
}
