//! The message for a constraint on a type that nothing determines, with the reason why nothing did.

use dicta_source::{Diagnostic, Edit};
use dicta_types::{Flags, Meta, Type, TypePrinter, Types, VarFlavour};

use super::codes;
use super::reporter::{Reporter, listed};
use super::subject::Subject;
use crate::defaulting::{NoDefault, why_no_default};
use crate::origin::{Cause, Origin};
use crate::table::Level;

/// Each message looks through all the unsolved constraints, so only the first few go into detail.
const MAX_DETAILED: usize = 100;

impl Reporter<'_, '_> {
    pub(super) fn ambiguous(&mut self, goal: &mut Subject) -> Diagnostic {
        let shown = goal.shown();
        let variables: Vec<_> = self
            .metas_of(goal.ty)
            .into_iter()
            .map(|meta| goal.quoted(Type::meta(meta)))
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
        goal: &mut Subject,
    ) -> Diagnostic {
        let Some(&meta) = self.metas_of(goal.ty).first() else {
            return error;
        };
        if self.count >= MAX_DETAILED {
            return error;
        }
        let mut constraints = self.floating();
        constraints.retain(|&(constraint, _)| mentions(constraint, meta));
        let variable = goal.quoted(Type::meta(meta));
        let demands: Vec<String> = constraints
            .iter()
            .map(|&(constraint, _)| goal.quoted(constraint))
            .collect();
        error = error.with_note(match demands.len() {
            0 | 1 => format!("nothing in the program says which type {variable} is"),
            _ => format!(
                "nothing says which type {variable} is, only that it needs {}",
                listed(demands, "and")
            ),
        });
        let refusal = why_no_default(self.store, meta, &constraints);
        error = error.with_note(format!(
            "it gets no default, since {}",
            describe_refusal(refusal, goal)
        ));
        error = error.with_hint("add a type annotation to say which type is meant");
        match self.restricting_group(meta) {
            Some((origin, types)) => self.with_restriction(error, origin, &types, &constraints),
            None => error,
        }
    }

    /// The variables that a reader can see, or failing those, the ones in kinds.
    fn metas_of(&mut self, ty: Type) -> Vec<Meta> {
        let all = self.store.table.metas_in(&[ty]);
        let is_kind = |meta: &Meta| all.iter().any(|other| mentions(other.kind, *meta));
        all.iter().copied().filter(|meta| !is_kind(meta)).collect()
    }

    /// The binding group that would have been polymorphic in `meta`, but for the monomorphism
    /// restriction.
    fn restricting_group(&mut self, meta: Meta) -> Option<(Origin, Types)> {
        for group in self.restricted {
            let types: Types = group
                .types
                .iter()
                .map(|&ty| self.store.table.zonk(ty))
                .collect();
            if types.iter().any(|&ty| mentions(ty, meta)) {
                return Some((group.origin, types));
            }
        }
        None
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
        let &[ty] = types else {
            return error;
        };
        let Some(overloaded) = self.overloaded_type(ty, constraints) else {
            return error;
        };
        // All the words are in the fix, and go with it if it turns out not to help. In
        // `let x = read s in print x`, the use of `x` would be as ambiguous as before.
        let text = format!(
            "{} :: {}",
            name.prefix_form(),
            TypePrinter::new().print(overloaded)
        );
        let title = format!(
            "add the signature `{text}`: without one, the monomorphism restriction \
             gives a binding that has no parameters a single type"
        );
        error.with_fix(title, vec![Edit::AddSignature(loc.into(), text)])
    }

    /// The type that the binding would have had without the restriction, if that can be written
    /// down.
    fn overloaded_type(&mut self, ty: Type, constraints: &[(Type, Origin)]) -> Option<Type> {
        let metas = self.metas_of(ty);
        let all = self
            .floating()
            .into_iter()
            .map(|(constraint, _)| constraint);
        let context: Vec<Type> = all
            .filter(|&it| metas.iter().any(|&meta| mentions(it, meta)))
            .collect();
        // A constraint that another binding put on the type would be left ambiguous by the
        // signature.
        let item = constraints.first()?.1.loc.item;
        let overloaded = Type::qualified(&self.store.classes.minimise(&context), ty);
        let is_self_contained = constraints
            .iter()
            .all(|(_, origin)| origin.loc.item == item)
            && self.metas_of(overloaded).len() == metas.len()
            && !overloaded.has(Flags::VAR);
        let mut variables = Vec::new();
        for meta in metas {
            let table = &mut self.store.table;
            let name = table.info(meta).hint();
            let var = table.new_var(name, meta.kind, VarFlavour::Skolem, Level::default());
            variables.push((meta.index, var.ty()));
        }
        (is_self_contained && self.can_be_written(overloaded))
            .then(|| replace(overloaded, &variables))
    }
}

fn mentions(ty: Type, meta: Meta) -> bool {
    ty.contains(Flags::META, &mut |part| {
        part.as_meta()
            .is_some_and(|other| other.index == meta.index)
    })
}

fn replace(ty: Type, variables: &[(u32, Type)]) -> Type {
    ty.rewrite(|part| {
        let Some(meta) = part.as_meta() else {
            return (!part.has(Flags::META)).then_some(part);
        };
        let replacement = variables.iter().find(|&&(index, _)| index == meta.index);
        Some(replacement.map_or(part, |&(_, var)| var))
    })
}

fn describe_refusal(refusal: NoDefault, goal: &mut Subject) -> String {
    match refusal {
        NoDefault::NotNumeric => "no numeric class constrains it".to_owned(),
        NoDefault::Entangled(constraint) => format!(
            "{} is not a class applied to it alone",
            goal.quoted(constraint)
        ),
        NoDefault::Unusual(class) => format!("`{class}` is not one of the standard classes"),
        NoDefault::NoneFits(types) if types.is_empty() => {
            "the `default` declaration is empty".to_owned()
        }
        NoDefault::NoneFits(types) => {
            format!(
                "those needs are not met by {}",
                listed(types.into_iter().map(|ty| goal.quoted(ty)), "or")
            )
        }
    }
}
