//! The message for a constraint on a type that nothing determines, with the reason why nothing did.

use dicta_source::{Diagnostic, Edit};
use dicta_types::{Flags, Meta, Type, TypePrinter, Types, VarFlavour};

use super::instance::Unsolved;
use super::{Reporter, listed};
use crate::defaulting::NoDefault;
use crate::generalise::Reach;
use crate::{Cause, Origin, codes};

/// Each message looks through all the unsolved constraints, so only the first few go into detail.
const MAX_DETAILED: usize = 100;

impl Reporter<'_, '_> {
    pub(super) fn ambiguous(&mut self, goal: &mut Unsolved<'_>) -> Diagnostic {
        let shown = goal.shown();
        let variables: Vec<_> = self
            .metas_of(goal.ty)
            .into_iter()
            .map(|meta| quoted(goal, Type::meta(meta)))
            .collect();
        let (types, are) = if variables.len() == 1 {
            ("type", "is")
        } else {
            ("types", "are")
        };
        let message = format!(
            "the {types} {} in `{shown}` {are} ambiguous",
            listed(variables, "and")
        );
        self.with_reason_for_ambiguity(goal.error(codes::NO_INSTANCE, message), goal)
    }

    pub(super) fn with_reason_for_ambiguity(
        &mut self,
        mut error: Diagnostic,
        goal: &mut Unsolved<'_>,
    ) -> Diagnostic {
        let Some(&meta) = self
            .metas_of(goal.ty)
            .first()
            .filter(|_| self.faults.len() < MAX_DETAILED)
        else {
            return error;
        };
        let floating = self
            .floating
            .get_or_insert_with(|| self.solver.floating(self.unsolved, Reach::Everywhere));
        let mut constraints = floating.clone();
        constraints.retain(|&(constraint, _)| mentions(constraint, meta));
        let variable = quoted(goal, Type::meta(meta));
        let demands: Vec<String> = constraints
            .iter()
            .map(|&(constraint, _)| quoted(goal, constraint))
            .collect();
        error = error.with_note(match demands.len() {
            0 | 1 => format!("nothing in the program says which type {variable} is"),
            _ => format!(
                "nothing says which type {variable} is, only that it needs {}",
                listed(demands, "and")
            ),
        });
        let refusal = self.solver.why_no_default(meta, &constraints);
        error = error.with_note(format!(
            "it gets no default, since {}",
            describe_refusal(refusal, goal)
        ));
        match self.restricting_group(meta) {
            Some((origin, types)) => self.with_restriction(error, origin, &types, &constraints),
            None => error.with_hint("add a type annotation to say which type is meant"),
        }
    }

    /// The variables that a reader can see, or failing those, the ones in kinds.
    fn metas_of(&mut self, ty: Type) -> Vec<Meta> {
        let mut all = Vec::new();
        self.solver.collect_metas(ty, &mut all);
        let is_kind = |meta: &Meta| all.iter().any(|other| mentions(other.kind, *meta));
        all.iter().copied().filter(|meta| !is_kind(meta)).collect()
    }

    /// The binding group that would have been polymorphic in `meta`, but for the monomorphism restriction.
    fn restricting_group(&mut self, meta: Meta) -> Option<(Origin, Types)> {
        self.solver
            .restricted
            .clone()
            .into_iter()
            .find_map(|(origin, types)| {
                let types: Types = types.into_iter().map(|ty| self.solver.zonk(ty)).collect();
                types
                    .iter()
                    .any(|&ty| mentions(ty, meta))
                    .then_some((origin, types))
            })
    }

    fn with_restriction(
        &mut self,
        error: Diagnostic,
        Origin { loc, cause }: Origin,
        types: &[Type],
        constraints: &[(Type, Origin)],
    ) -> Diagnostic {
        let Cause::Inferred(name) = cause else {
            return error;
        };
        let error =
            error.with_related(loc, format!("`{name}` has neither parameters nor a signature")).with_note(format!(
                "the monomorphism restriction keeps such a binding from being overloaded, so `{name}` needs one type"
            ));
        let signature = if let [ty] = *types {
            self.overloaded_type(ty, constraints)
        } else {
            None
        };
        match signature
            .map(|ty| format!("{} :: {}", name.prefix_form(), TypePrinter::new().print(ty)))
        {
            Some(text) => error.with_fix(
                format!("add the signature `{text}`"),
                vec![Edit::AddSignature(loc.into(), text)],
            ),
            None => error.with_hint(format!("give `{name}` a type signature")),
        }
    }

    /// The type that the binding would have had without the restriction, if that can be written down.
    fn overloaded_type(&mut self, ty: Type, constraints: &[(Type, Origin)]) -> Option<Type> {
        let metas = self.metas_of(ty);
        let all = self
            .floating
            .iter()
            .flatten()
            .map(|&(constraint, _)| constraint);
        let context: Vec<Type> = all
            .filter(|&it| metas.iter().any(|&meta| mentions(it, meta)))
            .collect();
        // A constraint that another binding put on the type would be left ambiguous by the signature.
        let item = constraints.first()?.1.loc.item;
        let overloaded = Type::qualified(&self.solver.minimise(&context), ty);
        let is_self_contained = constraints
            .iter()
            .all(|(_, origin)| origin.loc.item == item)
            && self.metas_of(overloaded).len() == metas.len()
            && !overloaded.has(Flags::VAR);
        let mut variables = Vec::new();
        for meta in metas {
            let var =
                self.solver
                    .fresh_var(self.solver.meta_hint(meta), meta.kind, VarFlavour::Skolem);
            variables.push((meta.index, var.ty()));
        }
        (is_self_contained && self.can_be_written(overloaded))
            .then(|| replace(overloaded, &variables))
    }
}

fn quoted(goal: &mut Unsolved<'_>, ty: Type) -> String {
    format!("`{}`", goal.printer.print(ty))
}

fn mentions(ty: Type, meta: Meta) -> bool {
    ty.contains(Flags::META, &mut |part| {
        part.as_meta()
            .is_some_and(|other| other.index == meta.index)
    })
}

fn replace(ty: Type, variables: &[(u32, Type)]) -> Type {
    ty.rewrite(|part| match part.as_meta() {
        _ if !part.has(Flags::META) => Some(part),
        Some(meta) => Some(
            variables
                .iter()
                .find(|&&(index, _)| index == meta.index)
                .map_or(part, |&(_, var)| var),
        ),
        None => None,
    })
}

fn describe_refusal(refusal: NoDefault, goal: &mut Unsolved<'_>) -> String {
    match refusal {
        NoDefault::NotNumeric => "no numeric class constrains it".to_owned(),
        NoDefault::Entangled(constraint) => format!(
            "{} is not a class applied to it alone",
            quoted(goal, constraint)
        ),
        NoDefault::Unusual(class) => format!("`{class}` is not one of the standard classes"),
        NoDefault::NoneFits(types) if types.is_empty() => {
            "the `default` declaration is empty".to_owned()
        }
        NoDefault::NoneFits(types) => {
            format!(
                "those needs are not met by {}",
                listed(types.into_iter().map(|ty| quoted(goal, ty)), "or")
            )
        }
    }
}
