//! Instances of classes, written or derived.

use dicta_base::{Name, Namespace, OverlapMode, known};
use dicta_hir::{
    FamilyInstanceDecl, InstanceDecl, InstanceSource, Signature, Strategy, TypeExpr, TypeExprKind,
    UnitKind,
};
use dicta_source::Warning;
use dicta_syntax::ast::{self, Instance, InstanceHead, TypeId, TypeKind};

use super::Output;
use super::family::Owner;
use super::generated::{GeneratedNames, Stem};
use crate::codes;
use crate::renamer::Renamer;
use crate::spans::Item;
use crate::types::Site;

impl Renamer<'_> {
    pub(super) fn instance(&mut self, instance: &Instance, out: &mut Output<'_>) {
        let name = self.begin_instance(&instance.head, &mut out.generated);
        let start = self.mentions.len();
        let (decl, class, variables) = self.type_scope(|this| {
            let mut decl =
                this.instance_head(name, &instance.head, InstanceSource::Written(Vec::new()));
            let class = decl.head.applied_name();
            let owner = class.map_or(Owner::Unknown, Owner::Class);
            decl.source = InstanceSource::Written(this.associated_instances(
                instance,
                owner,
                &mut out.generated,
            ));
            (decl, class, this.type_vars.names().collect::<Vec<_>>())
        });
        out.type_level.instances.push(start..self.mentions.len());
        out.declarations.instances.push(decl);
        let piece = self.method_piece(name, instance.head.span, &variables, |this| {
            let methods = this.instance_methods(class, &instance.values);
            class.map(|_| UnitKind::Instance(methods))
        });
        out.pieces.extend(piece);
    }

    fn associated_instances(
        &mut self,
        instance: &Instance,
        owner: Owner,
        generated: &mut GeneratedNames,
    ) -> Vec<FamilyInstanceDecl> {
        let mut decls = Vec::new();
        for data in &instance.data_instances {
            let name = generated.family_instance(self, &data.kind.lhs);
            decls.extend(self.data_instance(name, &data.kind, owner, data.span, generated));
        }
        for equation in &instance.type_instances {
            let name = generated.family_instance(self, &equation.lhs);
            decls.extend(self.type_instance(name, equation, owner));
        }
        decls
    }

    pub(super) fn standalone_deriving(
        &mut self,
        strategy: Option<ast::Strategy>,
        head: &InstanceHead,
        out: &mut Output<'_>,
    ) {
        let name = self.begin_instance(head, &mut out.generated);
        let start = self.mentions.len();
        let decl = self.type_scope(|this| {
            let source = InstanceSource::Derived(this.strategy(strategy));
            this.instance_head(name, head, source)
        });
        if let TypeExprKind::App(class, subject) = &decl.head.kind
            && let Some(subject) = subject.applied_name()
        {
            let parts = self.scope.children(subject);
            self.use_by_deriving(class, parts.into_iter());
        }
        out.type_level.instances.push(start..self.mentions.len());
        out.declarations.instances.push(decl);
    }

    /// Derived code uses a type's constructors without naming them. `Show` and `Read` use its fields too.
    pub(super) fn use_by_deriving(&mut self, class: &TypeExpr, parts: impl Iterator<Item = Name>) {
        if !self.options.warns(Warning::UnusedTopBinds)
            && !self.options.warns(Warning::UnusedImports)
        {
            return;
        }
        let uses_fields = class
            .applied_name()
            .is_some_and(|class| [known().show, known().read].contains(&class));
        for part in parts.filter(|part| uses_fields || part.namespace() == Namespace::Constructor) {
            if self.scope.reach(part) {
                self.implied_uses.push(part);
            }
        }
    }

    fn begin_instance(&mut self, head: &InstanceHead, generated: &mut GeneratedNames) -> Name {
        let name = generated.instance(self, &Stem::of_type(self.syntax, head.ty), head.span);
        generated.declared_instances += 1;
        self.spans.begin(Item::Declaration(name.text()));
        name
    }

    /// Leaves the variables in scope.
    fn instance_head(
        &mut self,
        name: Name,
        written: &InstanceHead,
        source: InstanceSource,
    ) -> InstanceDecl {
        self.refuse_inferred(written.binders.as_deref(), "an instance");
        let (implicit, binders, (context, mut head)) = self
            .quantified(written.binders.as_deref(), |this| {
                (this.context(written.context.as_ref()), this.ty(written.ty))
            });
        self.warn_of_unused_binders(written.binders.as_deref().unwrap_or_default());
        if !self.is_unquantified(written.ty, "the head of an instance") {
            head.kind = TypeExprKind::Error;
        }
        let pragma = Some(written.overlap).filter(|&mode| mode != OverlapMode::None);
        InstanceDecl {
            name,
            pragma,
            implicit,
            binders,
            context,
            head,
            source,
            loc: self.loc(written.span),
        }
    }

    /// Leaves the variables of a `via` type in scope.
    pub(super) fn strategy(&mut self, strategy: Option<ast::Strategy>) -> Option<Strategy> {
        Some(match strategy? {
            ast::Strategy::Stock => Strategy::Stock,
            ast::Strategy::Newtype => Strategy::Newtype,
            ast::Strategy::Anyclass => Strategy::AnyClass,
            ast::Strategy::Via(ty) => {
                let via = self.derived_type(ty, "a `via` type");
                let explicit = self
                    .outer_binders(ty)
                    .into_iter()
                    .flatten()
                    .map(|binder| binder.name.text);
                self.type_vars
                    .extend(via.implicit.iter().copied().chain(explicit));
                Strategy::Via(via)
            }
        })
    }

    /// A class in a deriving clause, or a `via` type. It may have one `forall`, and no context.
    pub(super) fn derived_type(&mut self, ty: TypeId, what: &str) -> Signature {
        self.refuse_inferred(self.outer_binders(ty), what);
        let mut signature = self.signature(ty, Site::Declaration);
        let body = if let TypeKind::Forall(_, body) = self.syntax[ty].kind {
            body
        } else {
            ty
        };
        if !self.is_unquantified(body, what) {
            signature.ty.kind = TypeExprKind::Error;
        }
        signature
    }

    fn is_unquantified(&mut self, ty: TypeId, what: &str) -> bool {
        let node = &self.syntax[self.without_parentheses(ty)];
        let is_quantified = matches!(
            node.kind,
            TypeKind::Forall(..) | TypeKind::RequiredForall(..) | TypeKind::Qualified(..)
        );
        if is_quantified {
            let message = format!("{what} cannot have a nested `forall` or context");
            self.error(codes::NESTED_QUANTIFIER, node.span, message);
        }
        !is_quantified
    }
}
