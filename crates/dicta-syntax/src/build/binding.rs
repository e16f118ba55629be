//! Function clauses, pattern bindings, signatures and fixities.

use dicta_source::Span;

use super::Builder;
use crate::ast::{
    Associativity, Chain, Clause, ExprId, ExprKind, FixityDecl, Function, Ident, Literal, Node,
    Notation, Operand, QName, Rhs, Signature, TypeId, ValueDecl, ValueDeclKind,
};
use crate::codes;

const MAX_PRECEDENCE: u8 = 9;

/// The left-hand side of a function's clause.
struct Call {
    name: QName,
    notation: Notation,
    arguments: Vec<ExprId>,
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
        let Some(Call {
            name,
            notation,
            arguments,
        }) = self.call(lhs)
        else {
            return Some(Node {
                kind: ValueDeclKind::Pattern(self.pattern(lhs), rhs),
                span,
            });
        };
        if name.text.as_str() == "_" {
            return self.fail(
                codes::INFIX_HOLE_DEFINED,
                name.span,
                "`_` cannot be defined",
            );
        }
        let name = self.declared(name);
        let clauses = vec![Clause {
            notation,
            patterns: self.patterns(&arguments),
            rhs,
            span,
        }];
        Some(Node {
            kind: ValueDeclKind::Function(Function { name, clauses }),
            span,
        })
    }

    /// Reads `f x y`, `x + y` or `(x + y) z` as a call. Anything else is left whole, to be a pattern.
    fn call(&mut self, mut lhs: ExprId) -> Option<Call> {
        let mut arguments = Vec::new();
        let (name, notation) = loop {
            match &self.arenas[lhs].kind {
                &ExprKind::Apply(function, argument) => {
                    arguments.push(argument);
                    lhs = function;
                }
                &ExprKind::Paren(inner) if !arguments.is_empty() => lhs = inner,
                &ExprKind::Var(name) => break (name, Notation::Prefix),
                ExprKind::Chain(Chain { first, rest }) => {
                    let index = rest
                        .iter()
                        .rposition(|(operator, _)| !operator.is_constructor())?;
                    let (operator, second) = rest[index];
                    let left = Chain {
                        first: *first,
                        rest: rest[..index].to_vec(),
                    };
                    let right = Chain {
                        first: second,
                        rest: rest[index + 1..].to_vec(),
                    };
                    arguments.extend([self.chain(right), self.chain(left)]);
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
        let ExprKind::Var(
            name @ QName {
                qualifier: None, ..
            },
        ) = self.arenas[first].kind
        else {
            return self.fail(
                codes::INVALID_SIGNATURE,
                span,
                "a type signature must be for plain variables",
            );
        };
        names.insert(0, name.ident());
        Some(Node {
            kind: ValueDeclKind::Signature(Signature { names, ty }),
            span: span.to(self.type_span(ty)),
        })
    }

    pub(crate) fn fixity(
        &mut self,
        keyword: Node<Associativity>,
        precedence: Option<Span>,
        operators: Vec<QName>,
    ) -> ValueDecl {
        let span = operators
            .iter()
            .fold(keyword.span, |span, operator| span.to(operator.span));
        let precedence = precedence
            .and_then(|token| self.precedence(token))
            .unwrap_or(MAX_PRECEDENCE);
        let operators = operators
            .into_iter()
            .map(|operator| self.fixity_subject(operator))
            .collect();
        Node {
            kind: ValueDeclKind::Fixity(FixityDecl {
                associativity: keyword.kind,
                precedence,
                namespace: None,
                operators,
            }),
            span,
        }
    }

    fn fixity_subject(&mut self, operator: QName) -> Ident {
        if operator.qualifier.is_none() && operator.text.as_str() == ":" {
            self.reject(
                codes::BUILT_IN_FIXITY,
                operator.span,
                "the fixity of `:` is built in",
            );
            return operator.ident();
        }
        self.declared(operator)
    }

    fn precedence(&mut self, token: Span) -> Option<u8> {
        let Literal::Integer(value) = self.integer(token)? else {
            return None;
        };
        let precedence = u8::try_from(value)
            .ok()
            .filter(|&precedence| precedence <= MAX_PRECEDENCE);
        if precedence.is_none() {
            self.report(
                codes::PRECEDENCE_OUT_OF_RANGE,
                token,
                "a precedence must be between 0 and 9",
            );
        }
        precedence
    }
}

/// Moves the clauses of `next` into `previous` if they continue its function, and tells whether they did.
pub(crate) fn absorb_clauses(previous: &mut ValueDeclKind, next: &mut ValueDeclKind) -> bool {
    let (ValueDeclKind::Function(previous), ValueDeclKind::Function(next)) = (previous, next)
    else {
        return false;
    };
    let continues =
        previous.name.text == next.name.text && !previous.clauses[0].patterns.is_empty();
    if continues {
        previous.clauses.append(&mut next.clauses);
    }
    continues
}

/// Joins the adjacent clauses of each function.
pub(crate) fn gather_bindings(decls: Vec<Option<ValueDecl>>) -> Vec<ValueDecl> {
    let mut gathered: Vec<ValueDecl> = Vec::with_capacity(decls.len());
    let mut is_adjacent = false;
    for decl in decls {
        let was_adjacent = std::mem::replace(&mut is_adjacent, decl.is_some());
        let Some(mut decl) = decl else { continue };
        if let Some(previous) = gathered.last_mut().filter(|_| was_adjacent)
            && absorb_clauses(&mut previous.kind, &mut decl.kind)
        {
            previous.span.end = decl.span.end;
        } else {
            gathered.push(decl);
        }
    }
    gathered
}
