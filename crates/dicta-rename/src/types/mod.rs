//! Types and kinds.
//!
//! A variable that nothing binds is a fault, except under [`TypeRenamer::quantifying`], where its
//! mention binds it. What binds variables is in `binders`.

mod binders;

use dicta_base::{Name, Symbol, sym, with_stack_room};
use dicta_hir::{self as hir, Fixity, TypeExpr, TypeExprKind};
use dicta_source::{Extension, Span};
use dicta_syntax::ast::{self, Chain, Ident, QName, TypeBinder, TypeId, TypeKind, TypeOperator};
use dicta_types::builtin::{self, Unboxed};
use indexmap::IndexSet;

pub(crate) use binders::{
    bind_scoped_variables, kind_signature, outer_binders, pattern_signature, refuse_inferred,
    signature, type_pattern, warn_of_unused_binders,
};

use crate::context::Context;
use crate::errors::{BinderSite, NameError, Operator, Reporter, Sort, TypeError, Unsupported};
use crate::operators::{Builder, Grouping, Operand};

/// Where a type stands, which decides what becomes of a wildcard in it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Site {
    Declaration,
    /// The signature of a variable, an expression or a pattern, which may be partial.
    Partial,
    /// A type argument, or the left side of a family instance.
    Argument,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Level {
    Type,
    Kind,
}

/// Renames the types of one signature, head or constructor.
pub(crate) struct TypeRenamer<'c, 'a> {
    pub(crate) cx: &'c mut Context<'a>,
    /// Present while a mention can bind a variable.
    implicit: Option<IndexSet<Symbol, rustc_hash::FxBuildHasher>>,
    site: Site,
    level: Level,
    /// Whether an enclosing type is being renamed.
    is_nested: bool,
    /// Whether this is a partial signature that starts with `forall`.
    is_closed: bool,
}

pub(crate) fn without_parentheses(syntax: &ast::Arenas, mut ty: TypeId) -> TypeId {
    while let TypeKind::Paren(inner) = syntax[ty].kind {
        ty = inner;
    }
    ty
}

pub(crate) fn constructor_or_error(name: Option<Name>) -> TypeExprKind {
    name.map_or(TypeExprKind::Error, TypeExprKind::Con)
}

impl Builder<TypeExpr> for TypeRenamer<'_, '_> {
    type Function = TypeExpr;

    fn apply(
        &mut self,
        mut function: TypeExpr,
        left: Option<TypeExpr>,
        right: TypeExpr,
        span: Span,
    ) -> TypeExpr {
        let loc = self.cx.loc(span);
        for argument in left.into_iter().chain([right]) {
            let kind = TypeExprKind::App(Box::new(function), Box::new(argument));
            function = TypeExpr { kind, loc };
        }
        function
    }

    fn faulty(&mut self, guess: TypeExpr, _: Span) -> TypeExpr {
        TypeExpr {
            kind: TypeExprKind::Error,
            loc: guess.loc,
        }
    }

    fn errors(&mut self) -> &mut Reporter {
        &mut self.cx.errors
    }
}

impl<'c, 'a> TypeRenamer<'c, 'a> {
    pub(crate) fn new(cx: &'c mut Context<'a>, site: Site) -> Self {
        Self {
            cx,
            implicit: None,
            site,
            level: Level::Type,
            is_nested: false,
            is_closed: false,
        }
    }

    pub(crate) fn in_declaration(cx: &'c mut Context<'a>) -> Self {
        Self::new(cx, Site::Declaration)
    }

    pub(crate) fn at_site<T>(&mut self, site: Site, rename: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.site, site);
        let result = rename(self);
        self.site = outer;
        result
    }

    pub(crate) fn context(&mut self, context: Option<&ast::Context>) -> Vec<TypeExpr> {
        context.map_or_else(Vec::new, |context| self.types(&context.constraints))
    }

    pub(crate) fn types(&mut self, types: &[TypeId]) -> Vec<TypeExpr> {
        types.iter().map(|&ty| self.ty(ty)).collect()
    }

    pub(crate) fn kind(&mut self, kind: TypeId) -> TypeExpr {
        let outer = std::mem::replace(&mut self.level, Level::Kind);
        let kind = self.ty(kind);
        self.level = outer;
        kind
    }

    pub(crate) fn ty(&mut self, ty: TypeId) -> TypeExpr {
        let syntax = self.cx.syntax;
        let is_nested = std::mem::replace(&mut self.is_nested, true);
        let mut ty = with_stack_room(|| self.node(&syntax[without_parentheses(syntax, ty)]));
        self.is_nested = is_nested;
        // Only the whole type shows how many arguments a synonym gets: `(a :-> b) c`.
        let cx = &mut *self.cx;
        if !is_nested && cx.synonyms.is_complete {
            cx.synonyms.check_arity(&mut ty, cx.options, &mut cx.errors);
        }
        ty
    }

    /// A `_` may be a whole constraint, but no part of one, as in `Eq _`.
    fn constraint(&mut self, ty: TypeId) -> TypeExpr {
        let syntax = self.cx.syntax;
        match syntax[without_parentheses(syntax, ty)].kind {
            TypeKind::Wildcard => self.ty(ty),
            _ => self.at_site(Site::Declaration, |this| this.ty(ty)),
        }
    }

    /// `?name :: ty` is the class constraint `IP "name" ty`.
    fn implicit_parameter(
        &mut self,
        name: ast::Ident,
        ty: ast::TypeId,
        span: Span,
    ) -> TypeExprKind {
        let loc = self.cx.loc(span);
        let node = |kind| Box::new(TypeExpr { kind, loc });
        let class = node(TypeExprKind::Con(dicta_base::known().implicit_parameter));
        let named = node(TypeExprKind::App(class, node(TypeExprKind::Str(name.text))));
        TypeExprKind::App(named, self.boxed(ty))
    }

    /// Types nest deepest through applications, as in `S (S (S Z))`, so those keep out of the
    /// large stack frame that the other forms need.
    fn node(&mut self, node: &ast::Type) -> TypeExpr {
        let TypeKind::Apply(function, argument) = node.kind else {
            return self.other_node(node);
        };
        let kind = TypeExprKind::App(self.boxed(function), self.boxed(argument));
        let loc = self.cx.loc(node.span);
        TypeExpr { kind, loc }
    }

    #[inline(never)]
    fn other_node(&mut self, node: &ast::Type) -> TypeExpr {
        let span = node.span;
        let kind = match node.kind {
            TypeKind::Var(name) => self.variable(name),
            // Kinds decide whether this is the unit type or the empty constraint.
            TypeKind::Con(name) if name.text == sym!("()") => TypeExprKind::Tuple(Vec::new()),
            TypeKind::Con(name) => constructor_or_error(self.cx.lookup_in_type(name)),
            TypeKind::Promoted(name) => constructor_or_error(self.promoted(name)),
            TypeKind::Star => TypeExprKind::Star,
            TypeKind::Wildcard => self.wildcard(span),
            TypeKind::Natural(ref value) => TypeExprKind::Nat(Symbol::new(&value.to_string())),
            TypeKind::String(ref points) => TypeExprKind::Str(symbol_of(points)),
            TypeKind::Apply(..) => return self.node(node),
            TypeKind::KindApply(function, kind) => {
                TypeExprKind::KindApp(self.boxed(function), Box::new(self.kind_argument(kind)))
            }
            TypeKind::Function(argument, result) => {
                TypeExprKind::Fun(self.boxed(argument), self.boxed(result))
            }
            TypeKind::Chain(ref chain) => return self.chain(chain),
            TypeKind::Tuple(ref parts) => self.tuple(parts, span, TypeExprKind::Tuple),
            TypeKind::PromotedTuple(ref parts) => {
                self.tuple(parts, span, TypeExprKind::PromotedTuple)
            }
            TypeKind::List(element) => TypeExprKind::List(self.boxed(element)),
            TypeKind::PromotedList(ref elements) => {
                TypeExprKind::PromotedList(self.types(elements))
            }
            TypeKind::Forall(ref binders, body) => {
                self.forall(binders, body, span, TypeExprKind::Forall)
            }
            TypeKind::RequiredForall(ref binders, body) => {
                refuse_inferred(self.cx, Some(binders), BinderSite::RequiredForall);
                self.forall(binders, body, span, TypeExprKind::RequiredForall)
            }
            TypeKind::Qualified(ref context, body) => {
                let context = context.constraints.iter().map(|&it| self.constraint(it));
                TypeExprKind::Qualified(context.collect(), self.boxed(body))
            }
            TypeKind::Annotated(ty, kind) => {
                TypeExprKind::Kinded(self.boxed(ty), Box::new(self.kind(kind)))
            }
            TypeKind::Char(point) => {
                let character = char::from_u32(point).unwrap_or(char::REPLACEMENT_CHARACTER);
                TypeExprKind::Con(builtin::character(character).name)
            }
            TypeKind::UnboxedTuple(ref parts) => {
                return self.unboxed(Unboxed::Tuple { arity: parts.len() }, parts, span);
            }
            TypeKind::UnboxedSum(ref parts) => {
                return self.unboxed(Unboxed::Sum { arity: parts.len() }, parts, span);
            }
            TypeKind::ImplicitParam(name, ty) => self.implicit_parameter(name, ty, span),
            TypeKind::Splice(code) => match &mut self.cx.type_splices {
                Some(splices) => {
                    splices.push(code);
                    TypeExprKind::Error
                }
                None => self.unsupported(span, "Template Haskell splices"),
            },
            TypeKind::Paren(_) | TypeKind::Error => TypeExprKind::Error,
        };
        let loc = self.cx.loc(span);
        TypeExpr { kind, loc }
    }

    /// `(# a, b #)` is `(#,#) a b`.
    fn unboxed(&mut self, form: Unboxed, parts: &[TypeId], span: Span) -> TypeExpr {
        let loc = self.cx.loc(span);
        let kind = self.tuple(parts, span, TypeExprKind::Tuple);
        let TypeExprKind::Tuple(parts) = kind else {
            return TypeExpr { kind, loc };
        };
        let mut kind = TypeExprKind::Con(form.name());
        for part in parts {
            kind = TypeExprKind::App(Box::new(TypeExpr { kind, loc }), Box::new(part));
        }
        TypeExpr { kind, loc }
    }

    fn unsupported(&mut self, span: Span, feature: &'static str) -> TypeExprKind {
        self.cx.report(span, Unsupported(feature));
        TypeExprKind::Error
    }

    fn boxed(&mut self, ty: TypeId) -> Box<TypeExpr> {
        Box::new(self.ty(ty))
    }

    fn promoted(&mut self, name: QName) -> Option<Name> {
        let constructor = self.cx.lookup(Sort::NamedConstructor, name)?;
        self.cx.promote(constructor, name)
    }

    fn tuple(
        &mut self,
        parts: &[TypeId],
        span: Span,
        tuple: fn(Vec<TypeExpr>) -> TypeExprKind,
    ) -> TypeExprKind {
        let parts = self.types(parts);
        if !self.cx.is_tuple_size(parts.len(), span) {
            return TypeExprKind::Error;
        }
        tuple(parts)
    }

    /// `T @_` leaves a kind to inference even in a signature.
    fn kind_argument(&mut self, kind: TypeId) -> TypeExpr {
        let site = match self.site {
            Site::Partial | Site::Argument => Site::Argument,
            Site::Declaration => Site::Declaration,
        };
        self.at_site(site, |this| this.kind(kind))
    }

    fn wildcard(&mut self, span: Span) -> TypeExprKind {
        match self.site {
            Site::Argument | Site::Partial => return TypeExprKind::Wildcard,
            Site::Declaration => self.cx.report(span, TypeError::WildcardInDeclaration),
        }
        TypeExprKind::Error
    }

    pub(crate) fn variable(&mut self, name: Ident) -> TypeExprKind {
        if !self.cx.type_vars.mark_used(name.text) {
            // Under a `forall`, a mention binds nothing but a named wildcard.
            let may_bind = !self.is_closed || hir::is_named_wildcard(name.text, self.cx.options);
            let Some(implicit) = self.implicit.as_mut().filter(|_| may_bind) else {
                self.cx.report_unknown_type_variable(name);
                return TypeExprKind::Error;
            };
            implicit.insert(name.text);
            if self.cx.has(Extension::RequiredTypeArguments)
                && self.cx.scope.peek(name.text).is_some()
            {
                self.cx
                    .report(name.span, NameError::TermAsTypeVariable(name.text));
            }
        }
        if self.lacks_poly_kinds() {
            self.cx
                .report(name.span, TypeError::KindVariable(name.text));
        }
        TypeExprKind::Var(name.text)
    }

    fn lacks_poly_kinds(&self) -> bool {
        self.level == Level::Kind && !self.cx.has(Extension::PolyKinds)
    }

    fn forall(
        &mut self,
        binders: &[TypeBinder],
        body: TypeId,
        span: Span,
        quantifier: fn(Vec<hir::TypeBinder>, Box<TypeExpr>) -> TypeExprKind,
    ) -> TypeExprKind {
        if self.lacks_poly_kinds() {
            self.cx.report(span, TypeError::ForallInKind);
            return TypeExprKind::Error;
        }
        let depth = self.cx.type_vars.depth();
        let forall = quantifier(self.binders(binders), self.boxed(body));
        warn_of_unused_binders(self.cx, Some(binders));
        self.cx.type_vars.leave(depth);
        forall
    }

    fn chain(&mut self, chain: &Chain<TypeId, TypeOperator>) -> TypeExpr {
        let mut grouping = Grouping::new();
        let mut operand = self.operand(chain.first);
        for &(written, next) in &chain.rest {
            let (operator, function) = self.operator(written);
            grouping.push(self, operand, operator, function);
            operand = self.operand(next);
        }
        grouping.finish(self, operand).tree
    }

    fn operand(&mut self, ty: TypeId) -> Operand<TypeExpr> {
        Operand {
            tree: self.ty(ty),
            span: self.cx.syntax[ty].span,
        }
    }

    fn operator(&mut self, operator: TypeOperator) -> (Operator, TypeExpr) {
        let (written, kind) = match operator {
            TypeOperator::Var(name) => (name.into(), self.variable(name)),
            TypeOperator::Con(name) => (name, constructor_or_error(self.cx.lookup_in_type(name))),
            TypeOperator::Promoted(name) => (name, constructor_or_error(self.promoted(name))),
        };
        let fixity = match kind {
            TypeExprKind::Con(name) => Some(self.cx.scope.fixity(name)),
            TypeExprKind::Error => None,
            _ => Some(Fixity::default()),
        };
        let loc = self.cx.loc(written.span);
        (Operator::new(written, fixity), TypeExpr { kind, loc })
    }
}

/// A symbol cannot hold the surrogates that a Haskell string can.
fn symbol_of(points: &[u32]) -> Symbol {
    let to_char = |&point| char::from_u32(point).unwrap_or(char::REPLACEMENT_CHARACTER);
    Symbol::new(&points.iter().map(to_char).collect::<String>())
}
