//! From drafts to heads: the kinds that are still unknown become invisible parameters.

use dicta_hir::BinderForm;
use dicta_types::{TyCon, TyVar, Type, Types, VarFlavour, Visibility};

use super::draft::Draft;
use super::head::{Head, Heads, kind_over};
use crate::errors::KindError;
use crate::lower::Lowerer;
use crate::telescope::{Numbering, forward_reference, in_dependency_order, types_of, vars_of};

pub(super) fn drafts(lowerer: &mut Lowerer, drafts: &[Draft<'_>], heads: &mut Heads) {
    // Mismatches read best while the unknowns in them are still unknown.
    lowerer.solver.settle();
    for draft in drafts {
        let (head, vars) = generalise(lowerer, draft, &[]);
        heads.insert(head.con.name, head);
        families(lowerer, &draft.families, &vars, heads);
    }
}

pub(super) fn families(
    lowerer: &mut Lowerer,
    families: &[Draft<'_>],
    class_vars: &[TyVar],
    heads: &mut Heads,
) {
    for family in families {
        let (head, _) = generalise(lowerer, family, class_vars);
        heads.insert(head.con.name, head);
    }
}

/// The parameters of a head, in the three parts in which they come.
struct Parameters {
    /// Those that inference added.
    inferred: Vec<TyVar>,
    /// Those that the head mentions in kinds.
    specified: Vec<TyVar>,
    /// Those that it binds.
    written: Vec<TyVar>,
}

/// The head, and the variables of this solver run that became its parameters.
fn generalise(
    lowerer: &mut Lowerer,
    draft: &Draft<'_>,
    class_vars: &[TyVar],
) -> (Head, Vec<TyVar>) {
    let declared = &draft.decl.head;
    lowerer.default_unknowns(&[draft.provisional().kind], declared.loc);
    let mut open: Types = draft.variables().map(|(_, ty)| ty).collect();
    open.push(draft.result_kind);
    lowerer.generalise(&open);
    let result_kind = lowerer.completed(draft.result_kind);

    let parts = parameters(lowerer, draft, result_kind);
    let vars = [&parts.inferred[..], &parts.specified, &parts.written].concat();
    let numbering = Numbering::of(&vars);
    let result_kind = numbering.apply(result_kind);
    let params = numbering.vars;
    let kind = match forward_reference(&vars) {
        None => kind_of_head(draft, &params, parts.inferred.len(), result_kind),
        Some((var, later)) => {
            let name = declared.name;
            lowerer.fail(
                declared.loc,
                KindError::BadParameterOrder {
                    declared: name,
                    var,
                    later,
                },
            )
        }
    };
    let named = &params[parts.inferred.len()..];
    let class_param = |var| class_vars.iter().position(|shared| shared == var);
    let head = Head {
        con: TyCon {
            name: declared.name,
            kind,
        },
        scope: named.iter().map(|param| (param.name, param.ty())).collect(),
        class_params: vars.iter().map(class_param).collect(),
        params,
        unbound: 0,
        result_kind,
    };
    (head, vars)
}

fn parameters(lowerer: &mut Lowerer, draft: &Draft<'_>, result_kind: Type) -> Parameters {
    let own = distinct_variables(lowerer, draft);
    let (implicit, written) = own.split_at(draft.implicit.len());
    let mut mentioned = vars_of(&types_of(&own));
    result_kind.collect_vars(&mut mentioned);

    // An associated family takes the class's variables that its kinds name:
    //     class C (a :: k) where type F (b :: k)
    let mut named = Vec::new();
    for &(name, ty) in &draft.inherited {
        if draft.mentions(name)
            && let Some(var) = lowerer.solver.zonk(ty).as_var()
            && mentioned.contains(&var)
            && !own.contains(&var)
        {
            named.push(TyVar { name, ..var });
        }
    }
    named.extend(implicit);
    // Variables are equal by id, so this takes each one's name from the source.
    let as_named = |var| named.iter().copied().find(|&named| named == var);
    let specified = in_dependency_order(&named)
        .into_iter()
        .filter_map(as_named)
        .collect();
    mentioned.retain(|var| !named.contains(var) && !written.contains(var));
    Parameters {
        inferred: mentioned,
        specified,
        written: written.to_vec(),
    }
}

fn kind_of_head(draft: &Draft<'_>, params: &[TyVar], inferred: usize, result_kind: Type) -> Type {
    let binders = &draft.decl.head.params;
    let (unwritten, written) = params.split_at(params.len() - binders.len());
    let mut kind = result_kind;
    for (&param, binder) in written.iter().zip(binders).rev() {
        kind = match binder.form {
            BinderForm::Invisible => Type::forall(&[param], kind),
            _ => kind_over(&[param], kind),
        };
    }
    let visibility = |position| {
        if position < inferred {
            Visibility::Inferred
        } else {
            Visibility::Specified
        }
    };
    Type::quantify(unwritten, visibility, kind)
}

/// The skolem behind each of the draft's own names. Two names may not have come to mean one:
///
/// ```haskell
/// data T (a :: j) (b :: k) = MkT (SameKind a b)
/// ```
fn distinct_variables(lowerer: &mut Lowerer, draft: &Draft<'_>) -> Vec<TyVar> {
    let mut vars: Vec<TyVar> = Vec::new();
    for (name, ty) in draft.variables() {
        let ty = lowerer.completed(ty);
        let var = ty.as_var();
        let alias = vars.iter().copied().find(|&earlier| Some(earlier) == var);
        if let Some(alias) = alias.filter(|alias| alias.name != name) {
            lowerer.report(
                draft.decl.head.loc,
                KindError::AliasedVariables(alias.name, name),
            );
        }
        vars.push(match var {
            Some(var) if alias.is_none() => TyVar { name, ..var },
            _ => lowerer
                .solver
                .fresh_var(name, ty.kind(), VarFlavour::Skolem),
        });
    }
    vars
}
