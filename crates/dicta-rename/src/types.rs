//! Types and kinds, and the scope of their variables.
//!
//! A variable that nothing binds is a fault, except under [`Renamer::quantifying`], where its mention binds it.

use dicta_base::{Name, Symbol, sym};
use dicta_hir::{self as hir, Fixity, Signature, TypeExpr, TypeExprKind};
use dicta_source::{Diagnostic, Extension, Span, Warning};
use dicta_syntax::ast::{
    BinderForm, Chain, Context, Ident, QName, TypeBinder, TypeId, TypeKind, TypeOperator,
};
use indexmap::IndexSet;

use crate::codes;
use crate::operators::{Grouping, Operator, Tree};
use crate::renamer::Renamer;
use crate::scope::Sort;
use crate::shadowing::Shadowing;

/// Where a type stands, which decides what becomes of a wildcard in it.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Site {
    #[default]
    Declaration,
    /// The signature of a variable, an expression or a pattern.
    Signature,
    /// A type argument, or the left side of a family instance.
    Argument,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Level {
    #[default]
    Type,
    Kind,
}

#[derive(Clone, Copy)]
struct TypeVar {
    span: Span,
    is_used: bool,
}

#[derive(Default)]
pub(crate) struct TypeVars {
    bound: Shadowing<TypeVar>,
    /// Present while a mention can bind a variable.
    implicit: Option<IndexSet<Symbol, rustc_hash::FxBuildHasher>>,
    site: Site,
    level: Level,
}

impl TypeVars {
    pub(crate) fn depth(&self) -> usize {
        self.bound.depth()
    }

    pub(crate) fn truncate(&mut self, depth: usize) {
        self.bound.truncate(depth);
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = Symbol> {
        self.bound.names()
    }

    pub(crate) fn contains(&self, name: Symbol) -> bool {
        self.bound.get(name).is_some()
    }

    pub(crate) fn extend(&mut self, names: impl IntoIterator<Item = Symbol>) {
        names.into_iter().for_each(|name| {
            self.bound.push(
                name,
                TypeVar {
                    span: Span::default(),
                    is_used: true,
                },
            )
        });
    }
}

impl Tree for TypeExpr {
    type Function = TypeExpr;

    fn apply(
        renamer: &mut Renamer<'_>,
        function: TypeExpr,
        left: Option<Self>,
        right: Self,
        span: Span,
    ) -> Self {
        let loc = renamer.loc(span);
        let apply = |function, argument| TypeExpr {
            kind: TypeExprKind::App(Box::new(function), Box::new(argument)),
            loc,
        };
        left.into_iter().chain([right]).fold(function, apply)
    }

    fn faulty(_: &mut Renamer<'_>, guess: Self, _: Span) -> Self {
        TypeExpr {
            kind: TypeExprKind::Error,
            loc: guess.loc,
        }
    }
}

impl<'a> Renamer<'a> {
    /// Forgets the type variables that `rename` brings into scope.
    pub(crate) fn type_scope<T>(&mut self, rename: impl FnOnce(&mut Self) -> T) -> T {
        let depth = self.type_vars.depth();
        let result = rename(self);
        self.type_vars.truncate(depth);
        result
    }

    /// Runs `rename` with no type variable in scope.
    pub(crate) fn without_type_vars<T>(&mut self, rename: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::take(&mut self.type_vars);
        let result = rename(self);
        self.type_vars = outer;
        result
    }

    pub(crate) fn at_site<T>(&mut self, site: Site, rename: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.type_vars.site, site);
        let result = rename(self);
        self.type_vars.site = outer;
        result
    }

    /// Also gives the unbound variables that `rename` meets, and leaves them in scope.
    pub(crate) fn quantifying<T>(
        &mut self,
        rename: impl FnOnce(&mut Self) -> T,
    ) -> (Vec<Symbol>, T) {
        self.type_vars.implicit = Some(IndexSet::default());
        let result = rename(self);
        let implicit: Vec<Symbol> = self
            .type_vars
            .implicit
            .take()
            .into_iter()
            .flatten()
            .collect();
        self.type_vars.extend(implicit.iter().copied());
        (implicit, result)
    }

    /// The forall-or-nothing rule: what has a `forall` in front binds no variable by mention. Either way the
    /// variables stay in scope.
    pub(crate) fn quantified<T>(
        &mut self,
        binders: Option<&[TypeBinder]>,
        rename: impl FnOnce(&mut Self) -> T,
    ) -> (Vec<Symbol>, Vec<hir::TypeBinder>, T) {
        if let Some(binders) = binders {
            return (Vec::new(), self.binders(binders), rename(self));
        }
        let (implicit, result) = self.quantifying(rename);
        (implicit, Vec::new(), result)
    }

    /// The variables of a leading `forall`. Parentheses around it take its powers away.
    pub(crate) fn outer_binders(&self, ty: TypeId) -> Option<&'a [TypeBinder]> {
        if let TypeKind::Forall(binders, _) = &self.syntax[ty].kind {
            Some(binders)
        } else {
            None
        }
    }

    pub(crate) fn signature(&mut self, ty: TypeId, site: Site) -> Signature {
        self.at_site(site, |this| this.closed(ty, Self::ty))
    }

    pub(crate) fn kind_signature(&mut self, kind: TypeId) -> Signature {
        self.closed(kind, Self::kind)
    }

    fn closed(&mut self, ty: TypeId, rename: fn(&mut Self, TypeId) -> TypeExpr) -> Signature {
        let (implicit, ty) = match self.outer_binders(ty) {
            Some(_) => (Vec::new(), rename(self, ty)),
            None => self.type_scope(|this| this.quantifying(|this| rename(this, ty))),
        };
        Signature { implicit, ty }
    }

    /// Its new variables stay in scope.
    pub(crate) fn pattern_signature(&mut self, ty: TypeId) -> Signature {
        let (implicit, ty) =
            self.at_site(Site::Signature, |this| this.quantifying(|this| this.ty(ty)));
        Signature { implicit, ty }
    }

    /// Renames the code that a signature is for. Under `ScopedTypeVariables` it sees the signature's `forall`.
    pub(crate) fn under_signature<T>(
        &mut self,
        signature: Option<TypeId>,
        rename: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let binders = signature
            .and_then(|ty| self.outer_binders(ty))
            .filter(|_| self.has(Extension::ScopedTypeVariables));
        self.type_scope(|this| {
            this.type_vars
                .extend(binders.into_iter().flatten().map(|binder| binder.name.text));
            rename(this)
        })
    }

    /// Brings the variables into scope, each after its own kind.
    pub(crate) fn binders(&mut self, binders: &[TypeBinder]) -> Vec<hir::TypeBinder> {
        let depth = self.type_vars.depth();
        let bind = |&TypeBinder {
                        name,
                        kind,
                        form,
                        span,
                    }: &TypeBinder| {
            if form == BinderForm::Invisible {
                self.unsupported(span, "`@` binders in declarations");
            }
            let kind = kind.map(|kind| self.kind(kind));
            if let Some(earlier) = self.type_vars.bound.get_above(depth, name.text) {
                self.report_conflict(name, earlier.span);
            }
            self.type_vars.bound.push(
                name.text,
                TypeVar {
                    span: name.span,
                    is_used: false,
                },
            );
            hir::TypeBinder {
                name: name.text,
                kind,
                inferred: form == BinderForm::Inferred,
                loc: self.loc(span),
            }
        };
        binders.iter().map(bind).collect()
    }

    /// `place` is somewhere that type application cannot reach, so braces make no sense there.
    pub(crate) fn refuse_inferred(&mut self, binders: Option<&[TypeBinder]>, place: &str) {
        if let Some(binder) = binders
            .into_iter()
            .flatten()
            .find(|binder| binder.form == BinderForm::Inferred)
        {
            self.error(
                codes::INFERRED_BINDER,
                binder.span,
                format!("{place} cannot bind a variable in braces"),
            );
        }
    }

    pub(crate) fn context(&mut self, context: Option<&Context>) -> Vec<TypeExpr> {
        context.map_or_else(Vec::new, |context| self.types(&context.constraints))
    }

    pub(crate) fn types(&mut self, types: &[TypeId]) -> Vec<TypeExpr> {
        types.iter().map(|&ty| self.ty(ty)).collect()
    }

    pub(crate) fn kind(&mut self, kind: TypeId) -> TypeExpr {
        let outer = std::mem::replace(&mut self.type_vars.level, Level::Kind);
        let kind = self.ty(kind);
        self.type_vars.level = outer;
        kind
    }

    pub(crate) fn without_parentheses(&self, mut ty: TypeId) -> TypeId {
        while let TypeKind::Paren(inner) = self.syntax[ty].kind {
            ty = inner;
        }
        ty
    }

    pub(crate) fn unsupported(&mut self, span: Span, feature: &str) {
        self.report(dicta_source::Diagnostic::unsupported(span, feature));
    }

    fn unsupported_type(&mut self, span: Span, feature: &str) -> TypeExprKind {
        self.unsupported(span, feature);
        TypeExprKind::Error
    }

    pub(crate) fn ty(&mut self, ty: TypeId) -> TypeExpr {
        let node = &self.syntax[self.without_parentheses(ty)];
        let kind = match node.kind {
            TypeKind::Var(name) => self.type_variable(name),
            TypeKind::Con(name) if name.text == sym!("()") => TypeExprKind::Tuple(Vec::new()),
            TypeKind::Con(name) => self
                .lookup_in_type(name)
                .map_or(TypeExprKind::Error, TypeExprKind::Con),
            TypeKind::Promoted(name) => self
                .promoted(name)
                .map_or(TypeExprKind::Error, TypeExprKind::Con),
            TypeKind::Star => TypeExprKind::Star,
            TypeKind::Wildcard => self.wildcard(node.span),
            TypeKind::Natural(ref value) => TypeExprKind::Nat(Symbol::new(&value.to_string())),
            TypeKind::String(ref points) => {
                let text: String = points
                    .iter()
                    .map(|&it| char::from_u32(it).unwrap_or(char::REPLACEMENT_CHARACTER))
                    .collect();
                TypeExprKind::Str(Symbol::new(&text))
            }
            TypeKind::Apply(function, argument) => {
                TypeExprKind::App(self.boxed(function), self.boxed(argument))
            }
            TypeKind::KindApply(function, kind) => {
                TypeExprKind::KindApp(self.boxed(function), Box::new(self.kind_argument(kind)))
            }
            TypeKind::Function(argument, result) => {
                TypeExprKind::Fun(self.boxed(argument), self.boxed(result))
            }
            TypeKind::Chain(ref chain) => return self.type_chain(chain),
            TypeKind::Tuple(ref parts) => self.tuple_type(parts, node.span, TypeExprKind::Tuple),
            TypeKind::PromotedTuple(ref parts) => {
                self.tuple_type(parts, node.span, TypeExprKind::PromotedTuple)
            }
            TypeKind::List(element) => TypeExprKind::List(self.boxed(element)),
            TypeKind::PromotedList(ref elements) => {
                TypeExprKind::PromotedList(self.types(elements))
            }
            TypeKind::Forall(ref binders, body) => {
                self.forall(binders, body, node.span, TypeExprKind::Forall)
            }
            TypeKind::RequiredForall(ref binders, body) => {
                self.refuse_inferred(Some(binders), "a `forall` with an arrow");
                self.forall(binders, body, node.span, TypeExprKind::RequiredForall)
            }
            TypeKind::Qualified(ref context, body) => {
                TypeExprKind::Qualified(self.context(Some(context)), self.boxed(body))
            }
            TypeKind::Annotated(ty, kind) => {
                TypeExprKind::Kinded(self.boxed(ty), Box::new(self.kind(kind)))
            }
            TypeKind::Char(_) => self.unsupported_type(node.span, "characters in types"),
            TypeKind::UnboxedTuple(_) => self.unsupported_type(node.span, "unboxed tuples"),
            TypeKind::UnboxedSum(_) => self.unsupported_type(node.span, "unboxed sums"),
            TypeKind::ImplicitParam(..) => self.unsupported_type(node.span, "implicit parameters"),
            TypeKind::Splice(_) => self.unsupported_type(node.span, "Template Haskell quotes"),
            TypeKind::Paren(_) | TypeKind::Error => TypeExprKind::Error,
        };
        TypeExpr {
            kind,
            loc: self.loc(node.span),
        }
    }

    fn boxed(&mut self, ty: TypeId) -> Box<TypeExpr> {
        Box::new(self.ty(ty))
    }

    fn promoted(&mut self, name: QName) -> Option<Name> {
        Some(self.lookup(Sort::NamedConstructor, name)?.name)
    }

    fn tuple_type(
        &mut self,
        parts: &[TypeId],
        span: Span,
        tuple: fn(Vec<TypeExpr>) -> TypeExprKind,
    ) -> TypeExprKind {
        let parts = self.types(parts);
        if self.is_tuple_size(parts.len(), span) {
            tuple(parts)
        } else {
            TypeExprKind::Error
        }
    }

    /// `T @_` leaves a kind to inference even in a signature.
    pub(crate) fn kind_argument(&mut self, kind: TypeId) -> TypeExpr {
        let site = if self.type_vars.site == Site::Signature {
            Site::Argument
        } else {
            self.type_vars.site
        };
        self.at_site(site, |this| this.kind(kind))
    }

    fn wildcard(&mut self, span: Span) -> TypeExprKind {
        match self.type_vars.site {
            Site::Argument => return TypeExprKind::Wildcard,
            Site::Signature => self.error(
                codes::PARTIAL_SIGNATURE,
                span,
                "a signature cannot leave a type to a wildcard",
            ),
            Site::Declaration => self.error(
                codes::ILLEGAL_WILDCARD,
                span,
                "a wildcard is not allowed in this type",
            ),
        }
        TypeExprKind::Error
    }

    fn type_variable(&mut self, name: Ident) -> TypeExprKind {
        let is_wildcard = self.type_vars.site == Site::Signature
            && self.has(Extension::NamedWildCards)
            && name.text.as_str().starts_with('_');
        match (
            self.type_vars.bound.get_mut(name.text),
            &mut self.type_vars.implicit,
        ) {
            (Some(variable), _) => variable.is_used = true,
            (None, _) if is_wildcard => return self.wildcard(name.span),
            (None, Some(implicit)) => _ = implicit.insert(name.text),
            (None, None) => {
                self.report_unknown_type_variable(name);
                return TypeExprKind::Error;
            }
        }
        if self.lacks_poly_kinds() {
            let error = Diagnostic::error(
                codes::KIND_VARIABLE,
                name.span,
                format!("`{}` is a kind variable", name.text),
            );
            self.report(error.needing(Extension::PolyKinds));
        }
        TypeExprKind::Var(name.text)
    }

    fn lacks_poly_kinds(&self) -> bool {
        self.type_vars.level == Level::Kind && !self.has(Extension::PolyKinds)
    }

    fn forall(
        &mut self,
        binders: &[TypeBinder],
        body: TypeId,
        span: Span,
        quantifier: fn(Vec<hir::TypeBinder>, Box<TypeExpr>) -> TypeExprKind,
    ) -> TypeExprKind {
        if self.lacks_poly_kinds() {
            let error =
                Diagnostic::error(codes::POLYMORPHIC_KIND, span, "this kind has a `forall`");
            self.report(error.needing(Extension::PolyKinds));
            return TypeExprKind::Error;
        }
        self.type_scope(|this| {
            let forall = quantifier(this.binders(binders), this.boxed(body));
            this.warn_of_unused_binders(binders);
            forall
        })
    }

    /// Call this at the end of the binders' scope.
    pub(crate) fn warn_of_unused_binders(&mut self, binders: &[TypeBinder]) {
        for TypeBinder { name, .. } in binders
            .iter()
            .filter(|_| self.options.warns(Warning::UnusedForalls))
        {
            let is_unused = self
                .type_vars
                .bound
                .get(name.text)
                .is_some_and(|variable| !variable.is_used);
            if is_unused && !name.text.as_str().starts_with('_') {
                let message = format!(
                    "the type variable `{}` is quantified but not used",
                    name.text
                );
                self.diagnostics.push(Diagnostic::warning(
                    Warning::UnusedForalls,
                    name.span,
                    message,
                ));
            }
        }
    }

    fn type_chain(&mut self, chain: &Chain<TypeId, TypeOperator>) -> TypeExpr {
        let mut grouping = Grouping::new();
        let mut operand = (self.ty(chain.first), self.syntax[chain.first].span);
        for &(operator, next) in &chain.rest {
            let operator = self.type_operator(operator);
            grouping.push(self, operand, operator);
            operand = (self.ty(next), self.syntax[next].span);
        }
        grouping.finish(self, operand).0
    }

    fn type_operator(&mut self, operator: TypeOperator) -> (Operator, TypeExpr) {
        let named = |this: &mut Self, written: QName, found: Option<Name>| {
            (
                written,
                found.map(|name| this.scope.fixity(name)),
                found.map_or(TypeExprKind::Error, TypeExprKind::Con),
            )
        };
        let (written, fixity, kind) = match operator {
            TypeOperator::Var(name) => (
                name.into(),
                Some(Fixity::default()),
                self.type_variable(name),
            ),
            TypeOperator::Con(name) => {
                let found = self.lookup_in_type(name);
                named(self, name, found)
            }
            TypeOperator::Promoted(name) => {
                let found = self.promoted(name);
                named(self, name, found)
            }
        };
        (
            Operator::new(written, fixity),
            TypeExpr {
                kind,
                loc: self.loc(written.span),
            },
        )
    }
}
