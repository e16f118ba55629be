//! The head of a declaration while its kind is being inferred, and its generalisation afterwards.

use dicta_base::Symbol;
use dicta_hir::{FamilyDefinition, TypeBinder, TypeDecl, TypeDeclKind, TypeExprKind};
use dicta_source::Diagnostic;
use dicta_types::{Flags, TyCon, TyVar, Type, Types, VarFlavour, Visibility};

use super::{Head, Heads, kind_over, written_result_kind};
use crate::codes;
use crate::lower::{Lowerer, Rigidity};
use crate::telescope::{Numbering, forward_reference, in_dependency_order, types_of, vars_of};
use crate::validity::Site;

type Named = Vec<(Symbol, Type)>;

pub(super) struct Draft<'d> {
    pub(super) decl: &'d TypeDecl,
    /// The variables of the enclosing class.
    inherited: Named,
    implicit: Named,
    params: Named,
    param_kinds: Types,
    pub(super) result_kind: Type,
    pub(super) families: Vec<Draft<'d>>,
}

impl Draft<'_> {
    pub(super) fn provisional(&self) -> TyCon {
        TyCon {
            name: self.decl.head.name,
            kind: Type::funs(&self.param_kinds, self.result_kind),
        }
    }

    /// Whether a kind that is written in the head names this variable.
    fn mentions(&self, name: Symbol) -> bool {
        let head = &self.decl.head;
        let mut found = false;
        for kind in head
            .params
            .iter()
            .filter_map(|param| param.kind.as_ref())
            .chain(&head.result_kind)
        {
            kind.walk(&mut |part| found |= part.kind == TypeExprKind::Var(name));
        }
        found
    }

    pub(super) fn has_unknowns(&self) -> bool {
        self.param_kinds
            .iter()
            .chain([&self.result_kind])
            .any(|kind| kind.has(Flags::META))
            || self.families.iter().any(Draft::has_unknowns)
    }

    pub(super) fn variables(&self) -> impl Iterator<Item = (Symbol, Type)> {
        self.implicit.iter().chain(&self.params).copied()
    }
}

impl Lowerer<'_, '_> {
    /// Binds the variables of a head. Any that is in scope already belongs to the enclosing class.
    pub(super) fn draft<'d>(&mut self, decl: &'d TypeDecl) -> Draft<'d> {
        let (mark, inherited): (_, Named) = (self.scope.mark(), self.scope.iter().collect());
        // An open family has no equations of its own to learn from.
        let is_open = matches!(
            decl.kind,
            TypeDeclKind::Family(FamilyDefinition::Open | FamilyDefinition::Data)
        );
        let unwritten = is_open.then(Type::star);

        let names: Vec<_> = decl
            .head
            .implicit
            .iter()
            .copied()
            .filter(|&name| self.scope.lookup(name).is_none())
            .collect();
        let implicit = names
            .iter()
            .copied()
            .zip(self.bind_implicit(&names, Rigidity::Renamable))
            .collect();
        let params: Named = decl
            .head
            .params
            .iter()
            .map(|param| (param.name, self.parameter(param, unwritten)))
            .collect();
        let param_kinds = params
            .iter()
            .map(|&(_, ty)| self.solver.kind_of(ty))
            .collect();
        let result_kind = match (written_result_kind(decl), &decl.kind) {
            (Some(kind), _) => self.kind(kind, Site::Kind),
            (None, TypeDeclKind::Data(_)) => Type::star(),
            (None, TypeDeclKind::Class(_)) => Type::constraint(),
            (None, _) => unwritten.unwrap_or_else(|| self.fresh_kind()),
        };
        let families = self.draft_families(decl);
        self.scope.release(mark);
        Draft {
            decl,
            inherited,
            implicit,
            params,
            param_kinds,
            result_kind,
            families,
        }
    }

    pub(super) fn draft_families<'d>(&mut self, decl: &'d TypeDecl) -> Vec<Draft<'d>> {
        let TypeDeclKind::Class(class) = &decl.kind else {
            return Vec::new();
        };
        class
            .families
            .iter()
            .map(|family| self.draft(family))
            .collect()
    }

    fn parameter(&mut self, param: &TypeBinder, unwritten: Option<Type>) -> Type {
        let annotation = self.annotation(param);
        let Some(shared) = self.scope.lookup(param.name) else {
            let kind = annotation
                .or(unwritten)
                .unwrap_or_else(|| self.fresh_kind());
            return self.bind(param.name, kind, Rigidity::Renamable);
        };
        if let Some(annotation) = annotation {
            self.unify_kinds(self.solver.kind_of(shared), annotation, param.loc);
        }
        shared
    }

    pub(super) fn generalise_drafts(&mut self, drafts: &[Draft<'_>], heads: &mut Heads) {
        // Mismatches read best while the unknowns in them are still unknown.
        self.solver.settle();
        for draft in drafts {
            let (head, vars) = self.generalise_draft(draft, &[]);
            heads.insert(head.con.name, head);
            self.generalise_families(&draft.families, &vars, heads);
        }
    }

    pub(super) fn generalise_families(
        &mut self,
        families: &[Draft<'_>],
        class_vars: &[TyVar],
        heads: &mut Heads,
    ) {
        let generalised = families
            .iter()
            .map(|family| self.generalise_draft(family, class_vars).0);
        heads.extend(generalised.map(|head| (head.con.name, head)));
    }

    /// The head, and the variables of this solver run that became its parameters.
    /// They are ordered: those that inference added, those that the head mentions, and those that it binds.
    fn generalise_draft(&mut self, draft: &Draft<'_>, class_vars: &[TyVar]) -> (Head, Vec<TyVar>) {
        self.default_kinds(&[draft.provisional().kind]);
        self.generalise(
            &draft
                .variables()
                .map(|(_, ty)| ty)
                .chain([draft.result_kind])
                .collect::<Types>(),
        );
        let result_kind = self.completed(draft.result_kind);
        let own = self.distinct_variables(draft);
        let required = &own[draft.implicit.len()..];

        let mut mentioned = vars_of(&types_of(&own));
        result_kind.collect_vars(&mut mentioned);
        let mut named = self.inherited_among(draft, &mentioned);
        named.retain(|var| !own.contains(var));
        named.extend(&own[..draft.implicit.len()]);
        let specified = in_dependency_order(&named);
        mentioned.retain(|var| !named.contains(var) && !required.contains(var));
        let inferred = mentioned.len();

        // Variables are equal by id, so this takes each one's name from the source.
        let named_at = |var: &TyVar| named.iter().find(|&written| written == var).copied();
        let vars: Vec<_> = mentioned
            .into_iter()
            .chain(specified.iter().filter_map(named_at))
            .chain(required.to_vec())
            .collect();
        let numbering = Numbering::of(&vars);
        let (params, result_kind) = (numbering.vars.clone(), numbering.apply(result_kind));
        let (invisible, visible) = params.split_at(params.len() - required.len());
        let kind = match forward_reference(&vars) {
            None => {
                let visibility = |position| {
                    if position < inferred {
                        Visibility::Inferred
                    } else {
                        Visibility::Specified
                    }
                };
                Type::quantify(invisible, visibility, kind_over(visible, result_kind))
            }
            Some((var, later)) => self.fail(ill_scoped(draft, var, later)),
        };
        let head = Head {
            con: TyCon {
                name: draft.decl.head.name,
                kind,
            },
            scope: params[inferred..]
                .iter()
                .map(|param| (param.name, param.ty()))
                .collect(),
            class_params: vars
                .iter()
                .map(|var| class_vars.iter().position(|shared| shared == var))
                .collect(),
            params,
            result_kind,
        };
        (head, vars)
    }

    /// The rigid variable behind each of the draft's own names. Two names may not have come to mean one variable.
    fn distinct_variables(&mut self, draft: &Draft<'_>) -> Vec<TyVar> {
        let mut vars: Vec<TyVar> = Vec::new();
        for (name, ty) in draft.variables() {
            let ty = self.completed(ty);
            let alias = ty
                .as_var()
                .and_then(|var| vars.iter().find(|&&earlier| earlier == var));
            if let Some(alias) = alias.filter(|alias| alias.name != name) {
                let message = format!(
                    "`{}` and `{name}` would have to be the same variable",
                    alias.name
                );
                self.solver.report(Diagnostic::error(
                    codes::ALIASED_VARIABLES,
                    draft.decl.head.loc,
                    message,
                ));
            }
            vars.push(match ty.as_var().filter(|_| alias.is_none()) {
                Some(var) => TyVar { name, ..var },
                None => self.solver.fresh_var(name, ty.kind(), VarFlavour::Skolem),
            });
        }
        vars
    }

    fn inherited_among(&mut self, draft: &Draft<'_>, vars: &[TyVar]) -> Vec<TyVar> {
        let settle = |&(name, ty): &(Symbol, Type)| {
            Some(TyVar {
                name,
                ..self.solver.zonk(ty).as_var()?
            })
        };
        draft
            .inherited
            .iter()
            .filter(|&&(name, _)| draft.mentions(name))
            .filter_map(settle)
            .filter(|var| vars.contains(var))
            .collect()
    }
}

fn ill_scoped(draft: &Draft<'_>, var: TyVar, later: TyVar) -> Diagnostic {
    let head = &draft.decl.head;
    let message = format!(
        "the parameters of `{}` are in an impossible order",
        head.name
    );
    let label = format!(
        "the kind of `{}` mentions `{}`, which is bound after it",
        var.name, later.name
    );
    Diagnostic::error(codes::BAD_DECLARATION_TELESCOPE, head.loc, message).with_label(label)
}
