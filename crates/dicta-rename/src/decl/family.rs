//! Type families and data families, and their instances.

use dicta_base::{Name, Namespace, Symbol};
use dicta_hir::{
    EquationDecl, FamilyDefinition, FamilyInstanceDecl, FamilyInstanceKind, FamilyPattern,
    TypeDecl, TypeDeclKind, TypeExpr, TypeExprKind,
};
use dicta_source::Span;
use dicta_syntax::ast::{
    DataInstance, Equation, Family, FamilyFlavour, FamilyLhs, TypeArg, TypeBinder,
};

use super::Output;
use super::generated::{GeneratedNames, Stem};
use crate::renamer::Renamer;
use crate::scope::Sort;
use crate::spans::Item;
use crate::types::Site;

/// Where an equation stands, which decides where its family is looked for.
#[derive(Clone, Copy)]
pub(super) enum Owner {
    Module,
    /// In this class, or in an instance of it.
    Class(Name),
    /// In an instance whose head is faulty.
    Unknown,
}

/// The variables that the constructors of a data instance can see. Those of a class instance around it must be repeated.
fn variables_of(pattern: &FamilyPattern, result_kind: Option<&TypeExpr>) -> Vec<Symbol> {
    let mut variables: Vec<Symbol> = pattern.binders.iter().map(|binder| binder.name).collect();
    for ty in result_kind.into_iter().chain([&pattern.lhs]) {
        ty.walk(&mut |part| {
            if let TypeExprKind::Var(name) = part.kind {
                variables.push(name);
            }
        });
    }
    variables
}

impl Renamer<'_> {
    /// The equations of a closed family bind variables of their own.
    pub(super) fn family(&mut self, family: &Family, span: Span) -> TypeDecl {
        let head = self.type_scope(|this| this.kinded_head(&family.head, family.result_kind, span));
        if family.result_name.is_some() {
            self.unsupported(span, "injective type families");
        }
        let definition = match &family.flavour {
            FamilyFlavour::Abstract => {
                self.unsupported(span, "abstract closed families");
                FamilyDefinition::Closed(Vec::new())
            }
            FamilyFlavour::Data => FamilyDefinition::Data,
            FamilyFlavour::Open => FamilyDefinition::Open,
            FamilyFlavour::Closed(equations) => FamilyDefinition::Closed(
                equations
                    .iter()
                    .filter_map(|it| self.equation(it, Owner::Module))
                    .collect(),
            ),
        };
        TypeDecl {
            head,
            kind: TypeDeclKind::Family(definition),
        }
    }

    pub(super) fn top_level_instance(
        &mut self,
        lhs: &FamilyLhs,
        out: &mut Output<'_>,
        rename: impl FnOnce(&mut Self, Name, &mut GeneratedNames) -> Option<FamilyInstanceDecl>,
    ) {
        let (name, start) = (
            out.generated.family_instance(self, lhs),
            self.mentions.len(),
        );
        self.spans.begin(Item::Declaration(name.text()));
        let instance = rename(self, name, &mut out.generated);
        out.type_level
            .family_instances
            .extend(instance.map(|instance| (instance, start..self.mentions.len())));
    }

    pub(super) fn type_instance(
        &mut self,
        name: Name,
        equation: &Equation,
        owner: Owner,
    ) -> Option<FamilyInstanceDecl> {
        Some(FamilyInstanceDecl {
            name,
            kind: FamilyInstanceKind::Type(self.equation(equation, owner)?),
        })
    }

    pub(super) fn equation(&mut self, equation: &Equation, owner: Owner) -> Option<EquationDecl> {
        let Equation {
            ref binders,
            ref lhs,
            rhs,
            span,
        } = *equation;
        self.type_scope(|this| {
            let (pattern, kind) =
                this.family_pattern(binders.as_deref(), lhs, owner, span, |this| {
                    this.outer_kind(rhs)
                });
            let rhs = this.right_side(rhs, kind);
            Some(EquationDecl {
                pattern: pattern?,
                rhs,
            })
        })
    }

    pub(super) fn data_instance(
        &mut self,
        name: Name,
        instance: &DataInstance,
        owner: Owner,
        span: Span,
        generated: &mut GeneratedNames,
    ) -> Option<FamilyInstanceDecl> {
        let DataInstance { binders, lhs, body } = instance;
        self.type_scope(|this| {
            let kind = |this: &mut Self| body.kind.map(|kind| this.kind(kind));
            let (pattern, result_kind) =
                this.family_pattern(binders.as_deref(), lhs, owner, span, kind);
            let variables = pattern.as_ref().map_or_else(
                || this.type_vars.names().collect(),
                |it| variables_of(it, result_kind.as_ref()),
            );
            let definition = this.without_type_vars(|this| {
                this.type_vars.extend(variables);
                this.data_definition(body, &Stem::of_family(this.syntax, lhs), generated)
            });
            Some(FamilyInstanceDecl {
                name,
                kind: FamilyInstanceKind::Data {
                    pattern: pattern?,
                    result_kind,
                    definition,
                },
            })
        })
    }

    /// Leaves the variables in scope. `kind` renames a result kind, which binds variables too.
    fn family_pattern(
        &mut self,
        binders: Option<&[TypeBinder]>,
        lhs: &FamilyLhs,
        owner: Owner,
        span: Span,
        kind: impl FnOnce(&mut Self) -> Option<TypeExpr>,
    ) -> (Option<FamilyPattern>, Option<TypeExpr>) {
        let family = match owner {
            Owner::Module => self
                .lookup(Sort::Type, lhs.family)
                .map(|family| family.name),
            Owner::Class(class) => self
                .lookup_member(class, Namespace::Type, lhs.family)
                .inspect(|&it| self.mention(it)),
            Owner::Unknown => None,
        };
        self.refuse_inferred(binders, "a family instance");
        let (implicit, binders, (lhs, kind)) = self.quantified(binders, |this| {
            (
                this.at_site(Site::Argument, |this| this.applied_family(family, lhs)),
                kind(this),
            )
        });
        (
            family.map(|family| FamilyPattern {
                family,
                implicit,
                binders,
                lhs,
                loc: self.loc(span),
            }),
            kind,
        )
    }

    fn applied_family(&mut self, family: Option<Name>, lhs: &FamilyLhs) -> TypeExpr {
        let head = TypeExpr {
            kind: family.map_or(TypeExprKind::Error, TypeExprKind::Con),
            loc: self.loc(lhs.family.span),
        };
        let loc = self.loc(lhs.span);
        lhs.args.iter().fold(head, |function, &argument| {
            let kind = match argument {
                TypeArg::Type(ty) => TypeExprKind::App(Box::new(function), Box::new(self.ty(ty))),
                TypeArg::Kind(kind) => {
                    TypeExprKind::KindApp(Box::new(function), Box::new(self.kind(kind)))
                }
            };
            TypeExpr { kind, loc }
        })
    }
}
