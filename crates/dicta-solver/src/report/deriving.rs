//! Advice for a missing instance that a deriving clause would supply.
//!
//! The fix is offered only when it is sure to help, so this errs on the side of saying nothing.

use std::sync::Arc;

use dicta_base::{Name, known};
use dicta_instenv::{Detail, Outcome, lookup};
use dicta_source::{Edit, Extension, Fix};
use dicta_types::{DataCon, DataType, Shape, Subst, TyCon, TyVar, Type};

use super::reporter::Reporter;
use crate::env::Env;

/// How many instances deep the fields are followed.
const MAX_DEPTH: u32 = 6;

/// A data type of the user's that can have a deriving clause.
struct Candidate<'e> {
    env: &'e dyn Env,
    data: Arc<DataType>,
    constructors: Vec<Arc<DataCon>>,
}

impl Reporter<'_, '_> {
    pub(super) fn deriving_fix(&mut self, class: TyCon, subject: Type) -> Option<Fix> {
        let env = self.store.env;
        let name = subject.head_name()?;
        let candidate = Candidate::new(env, name)?;
        // `Ord` cannot be derived without `Eq`, so the missing superclasses come first.
        let mut classes = Vec::new();
        let needed = self.store.classes.implied_by(Type::con(class, &[subject]));
        for constraint in needed.into_iter().rev() {
            let (class, args) = constraint.as_con()?;
            let found = lookup(env, class.name, args, env.options().overlap, Detail::Full);
            if found.candidates.is_empty() {
                classes.push(candidate.can_derive(class).then_some(class.name)?);
            }
        }
        let extensions = classes
            .iter()
            .filter_map(|&class| container_extension(class));
        let mut edits: Vec<Edit> = extensions
            .filter(|&it| !env.options().has(it))
            .map(Edit::Enable)
            .collect();
        // Which extensions another module has is not known here.
        if classes.is_empty() || !edits.is_empty() && name.module() != env.module() {
            return None;
        }
        let clause: Vec<&str> = classes.iter().map(|class| class.as_str()).collect();
        let title = format!(
            "add `deriving ({})` to the declaration of `{name}`",
            clause.join(", ")
        );
        edits.push(Edit::Derive(name, classes));
        Some(Fix { title, edits })
    }
}

fn container_extension(class: Name) -> Option<Extension> {
    let known = known();
    let extensions = [
        (known.functor, Extension::DeriveFunctor),
        (known.foldable, Extension::DeriveFoldable),
        (known.traversable, Extension::DeriveTraversable),
    ];
    extensions
        .into_iter()
        .find(|&(name, _)| name == class)
        .map(|(_, extension)| extension)
}

impl<'e> Candidate<'e> {
    fn new(env: &'e dyn Env, name: Name) -> Option<Self> {
        let data = env.data_type(name).filter(|_| !name.module().in_library)?;
        let mut constructors = Vec::new();
        for &constructor in &data.constructors {
            constructors.push(env.constructor(constructor).filter(|it| it.is_plain())?);
        }
        (!constructors.is_empty()).then_some(Self {
            env,
            data,
            constructors,
        })
    }

    fn can_derive(&self, class: TyCon) -> bool {
        let known = known();
        let mut fields = self
            .constructors
            .iter()
            .flat_map(|constructor| &constructor.fields)
            .map(|field| field.ty);
        let is_enumeration = fields.clone().next().is_none();
        match class.name {
            name if name == known.enum_class => is_enumeration,
            name if name == known.bounded && self.constructors.len() > 1 => is_enumeration,
            name if [known.eq, known.ord, known.show, known.read, known.bounded]
                .contains(&name) =>
            {
                fields.all(|field| self.would_hold(Type::con(class, &[field]), 0))
            }
            name if container_extension(name).is_some() => {
                self.data.params.last().is_some_and(|&element| {
                    fields.all(|field| self.contains(class, field, element))
                })
            }
            _ => false,
        }
    }

    /// Whether the instances reduce a constraint to ones on the type itself and on its parameters.
    fn would_hold(&self, constraint: Type, depth: u32) -> bool {
        let Some((class, args @ [.., subject])) = constraint.as_con() else {
            return false;
        };
        if subject.as_var().is_some() || subject.head_name() == Some(self.data.con.name) {
            return true;
        }
        let found = lookup(
            self.env,
            class.name,
            args,
            self.env.options().overlap,
            Detail::Brief,
        );
        let Outcome::Chosen(chosen) = found.outcome else {
            return false;
        };
        let subst = Subst::new(&chosen.instance.vars, &chosen.instantiate(TyVar::ty));
        depth < MAX_DEPTH
            && chosen
                .instance
                .context
                .iter()
                .all(|&next| self.would_hold(subst.apply(next), depth + 1))
    }

    /// Whether a field holds `element` only at the end of a nest of containers.
    fn contains(&self, class: TyCon, field: Type, element: TyVar) -> bool {
        if !field.mentions(element) || matches!(field.shape(), Shape::Var(_)) {
            return true;
        }
        field.split_app().is_some_and(|(container, inside)| {
            !container.mentions(element)
                && self.would_hold(Type::con(class, &[container]), 0)
                && self.contains(class, inside, element)
        })
    }
}
