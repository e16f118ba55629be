//! Overloaded literals, lists, labels and fields, in expressions and in patterns.

use dicta_base::{Name, Namespace, Symbol, known, sym};
use dicta_hir::{
    Argument, ExprId, ExprKind, Literal, PatId, PatKind, Signature, TypeExpr, TypeExprKind,
};
use dicta_source::{Extension, Span};
use dicta_syntax::ast::Ident;

use crate::body::BodyRenamer;
use crate::scope::Route;

impl BodyRenamer<'_, '_> {
    /// Whether [`Self::overloaded_expr`] or [`Self::overloaded_pattern`] can change anything.
    pub(in crate::body) fn overloads_syntax(&self) -> bool {
        self.cx.has(Extension::RebindableSyntax) || self.cx.has(Extension::OverloadedLists)
    }

    /// Allocates a node, or what the module's extensions make of it.
    pub(in crate::body) fn overloaded_expr(&mut self, kind: ExprKind, span: Span) -> ExprId {
        let source = self.source();
        let is_rebound = self.cx.has(Extension::RebindableSyntax);
        let has_lists = self.cx.has(Extension::OverloadedLists);
        match kind {
            ExprKind::Lit(literal) if self.is_rebound(&literal) => self.converted(literal, span),
            ExprKind::Negate(operand) if is_rebound => {
                self.call_syntax(source, known().negate, [operand], span)
            }
            ExprKind::If(condition, yes, no) if is_rebound => {
                let function = self.rebound(None, sym!("ifThenElse"), span);
                self.call(function, [condition, yes, no], span)
            }
            ExprKind::Con(name) if has_lists && name == known().nil => self.list_of(0, kind, span),
            ExprKind::List(ref items) if has_lists => self.list_of(items.len(), kind, span),
            ExprKind::Range { .. } if has_lists => {
                let list = self.alloc_expr(kind, span);
                self.call_syntax(source, known().from_list, [list], span)
            }
            _ => self.alloc_expr(kind, span),
        }
    }

    pub(in crate::body) fn overloaded_pattern(&mut self, kind: PatKind, span: Span) -> PatId {
        let is_rebound = self.cx.has(Extension::RebindableSyntax);
        let has_lists = self.cx.has(Extension::OverloadedLists);
        match kind {
            PatKind::Lit(literal) if self.is_rebound(&literal) => {
                let value = self.converted(literal, span);
                self.equal_to(value, span)
            }
            PatKind::Negative(literal) if self.is_rebound(&literal) => {
                let magnitude = self.converted(literal, span);
                let value = self.call_syntax(self.source(), known().negate, [magnitude], span);
                self.equal_to(value, span)
            }
            PatKind::NPlusK(var, k) if is_rebound => {
                let variable = self.alloc_pattern(PatKind::Var(var), span);
                self.at_least(Literal::Integer(k), variable, span)
            }
            PatKind::Con(name, ref fields)
                if has_lists && name == known().nil && fields.is_empty() =>
            {
                self.as_list(kind, span)
            }
            PatKind::List(_) if has_lists => self.as_list(kind, span),
            _ => self.alloc_pattern(kind, span),
        }
    }

    fn is_rebound(&self, literal: &Literal) -> bool {
        let is_overloaded = match literal {
            Literal::Integer(_) | Literal::Fraction(_) => true,
            Literal::String(_) => self.cx.has(Extension::OverloadedStrings),
            _ => false,
        };
        is_overloaded && self.cx.has(Extension::RebindableSyntax)
    }

    /// `1` is `fromInteger (1 :: Integer)`, and so on.
    fn converted(&mut self, literal: Literal, span: Span) -> ExprId {
        let known = known();
        let (conversion, ty) = match literal {
            Literal::Integer(_) => (known.from_integer, &[known.integer][..]),
            Literal::Fraction(_) => (known.from_rational, &[known.ratio, known.integer][..]),
            _ => (known.from_string, &[known.list, known.char][..]),
        };
        let value = self.typed_literal(literal, ty, span);
        self.call_syntax(self.source(), conversion, [value], span)
    }

    /// Its type is the first of the constructors applied to the others.
    fn typed_literal(&mut self, literal: Literal, constructors: &[Name], span: Span) -> ExprId {
        let loc = self.cx.loc(span);
        let node = |kind| TypeExpr { kind, loc };
        let mut ty = node(TypeExprKind::Con(constructors[0]));
        for &argument in &constructors[1..] {
            let argument = node(TypeExprKind::Con(argument));
            ty = node(TypeExprKind::App(Box::new(ty), Box::new(argument)));
        }
        let implicit = Vec::new();
        let value = self.alloc_expr(ExprKind::Lit(literal), span);
        let signature = Box::new(Signature { implicit, ty });
        self.alloc_expr(ExprKind::Typed(value, signature), span)
    }

    /// `[a, b]` is `fromListN 2 [a, b]`.
    fn list_of(&mut self, length: usize, list: ExprKind, span: Span) -> ExprId {
        let length = self.typed_literal(Literal::Integer(length.into()), &[known().int], span);
        let list = self.alloc_expr(list, span);
        self.call_syntax(self.source(), known().from_list_n, [length, list], span)
    }

    /// `[p, q]` is `(toList -> [p, q])`.
    fn as_list(&mut self, list: PatKind, span: Span) -> PatId {
        let to_list = self.syntax_function(self.source(), known().to_list, span);
        let list = self.alloc_pattern(list, span);
        self.alloc_pattern(PatKind::View(to_list, list), span)
    }

    fn true_pattern(&mut self, span: Span) -> PatId {
        self.alloc_pattern(PatKind::Con(known().true_value, Vec::new()), span)
    }

    /// `((== value) -> True)`.
    fn equal_to(&mut self, value: ExprId, span: Span) -> PatId {
        let test = self.function_of(span, |this, subject| {
            let subject = this.local_expr(subject, span);
            this.call_syntax(this.source(), known().equals, [subject, value], span)
        });
        let outcome = self.true_pattern(span);
        self.alloc_pattern(PatKind::View(test, outcome), span)
    }

    /// `n + k` is `((\x -> (x >= k, x - k)) -> (True, n))`.
    fn at_least(&mut self, k: Literal, variable: PatId, span: Span) -> PatId {
        let view = self.function_of(span, |this, subject| {
            let parts = [known().at_least, known().minus].map(|operator| {
                let operands = [
                    this.local_expr(subject, span),
                    this.converted(k.clone(), span),
                ];
                Some(this.call_syntax(this.source(), operator, operands, span))
            });
            this.alloc_expr(ExprKind::Tuple(parts.into()), span)
        });
        let parts = vec![self.true_pattern(span), variable];
        let outcome = self.tuple_pattern(parts, span);
        self.alloc_pattern(PatKind::View(view, outcome), span)
    }

    /// `#name` is `fromLabel @"name"`.
    pub(in crate::body) fn label(&mut self, text: Symbol, span: Span) -> ExprKind {
        let function = self.syntax_function(self.source(), known().from_label, span);
        ExprKind::App(function, vec![self.symbol_argument(text, span)])
    }

    /// `record.name` is `getField @"name" record`.
    pub(in crate::body) fn get_field(&mut self, record: ExprId, label: Ident) -> ExprKind {
        self.count_field_uses(label.text);
        let function = self.syntax_function(self.source(), known().get_field, label.span);
        let label = self.symbol_argument(label.text, label.span);
        ExprKind::App(function, vec![label, Argument::Value(record)])
    }

    /// `(.a.b)` is `\x -> x.a.b`.
    pub(in crate::body) fn projection(&mut self, labels: &[Ident], span: Span) -> ExprId {
        self.function_of(span, |this, record| {
            let mut value = this.local_expr(record, span);
            for &label in labels {
                let selected = this.get_field(value, label);
                value = this.alloc_expr(selected, span);
            }
            value
        })
    }

    /// Types decide which field a label selects, so each one that it could select counts as used.
    fn count_field_uses(&mut self, label: Symbol) {
        for found in self.cx.scope.spelled(Route::Any, Namespace::Value, label) {
            if found.entity.field.is_some() {
                self.cx.scope.reach(Route::Any, found.entity.name);
                self.cx.implied_uses.push(found.entity.name);
            }
        }
    }

    fn symbol_argument(&mut self, text: Symbol, span: Span) -> Argument {
        Argument::Type(Box::new(TypeExpr {
            kind: TypeExprKind::Str(text),
            loc: self.cx.loc(span),
        }))
    }
}
