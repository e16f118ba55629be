//! The message for a constraint that no instance matches (rule L2), with the instances that nearly do.

use std::sync::Arc;

use dicta_base::known;
use dicta_instenv::{all_instances, unifying_instances};
use dicta_source::{Diagnostic, Outline};
use dicta_types::{Flags, Instance, Shape, TyCon, Type, Types};

use super::heads::HeadPrinter;
use super::instance::Unsolved;
use super::{Reporter, advice, listed};
use crate::codes;

const MAX_NEAR_MISSES: usize = 3;

/// The most instances that a class may have for the message to list them all.
const MAX_LISTED: usize = 5;

/// An outline is a tree, so it cannot share parts as a type does.
const MAX_OUTLINE_SIZE: u32 = 1000;

/// The names in a type, by which the driver can tell whether an instance that is not imported would match it.
pub fn outline(ty: Type) -> Outline {
    match ty.shape() {
        _ if ty.size() > MAX_OUTLINE_SIZE => Outline::Opaque,
        Shape::Con(con, args) => {
            Outline::Constructor(con.name, args.iter().copied().map(outline).collect())
        }
        Shape::Fun(argument, result) => {
            Outline::Constructor(known().arrow, vec![outline(argument), outline(result)])
        }
        Shape::Var(var) => Outline::Variable(var.id.index),
        Shape::Nat(text) | Shape::Str(text) => Outline::Literal(text),
        _ => ty.head_name().map_or(Outline::Opaque, |name| {
            Outline::Constructor(name, Vec::new())
        }),
    }
}

impl Reporter<'_, '_> {
    pub(super) fn missing(&mut self, goal: &mut Unsolved<'_>) -> Diagnostic {
        let message = format!("no instance for `{}`", goal.shown());
        let mut error = goal.error(codes::NO_INSTANCE, message);
        if is_about_variables(goal.ty) {
            error = self.with_givens(error, goal);
            return if goal.ty.has(Flags::META) {
                error
            } else {
                self.with_context_fix(error, goal)
            };
        }
        let Some((class, args)) = goal.ty.as_con() else {
            return error;
        };
        error.missing_instance = Some(Box::new(outline(goal.ty)));
        if let Some(hint) = advice::likely_slip(goal) {
            return error.with_hint(hint);
        }
        error = self.with_near_misses(error, goal, class, args);
        self.with_instance_advice(error, goal, class)
    }

    fn with_givens(&mut self, error: Diagnostic, goal: &mut Unsolved<'_>) -> Diagnostic {
        let vars = goal.ty.free_vars();
        let written = goal
            .site
            .givens
            .facts
            .iter()
            .filter(|fact| fact.subclass_size.is_none());
        let givens = written.map(|fact| self.solver.zonk(fact.ty));
        let relevant = givens.filter(|given| vars.iter().any(|&var| given.mentions(var)));
        let shown: Vec<String> = relevant
            .map(|given| format!("`{}`", goal.printer.print(given)))
            .collect();
        if shown.is_empty() {
            error
        } else {
            error.with_note(format!("only {} can be assumed here", listed(shown, "and")))
        }
    }

    fn with_near_misses(
        &mut self,
        error: Diagnostic,
        goal: &mut Unsolved<'_>,
        class: TyCon,
        args: &[Type],
    ) -> Diagnostic {
        let env = self.solver.env;
        let mut near: Vec<(Arc<Instance>, usize)> = Vec::new();
        for (position, relaxed) in self.relaxations(class, args) {
            let found = unifying_instances(env, class.name, &relaxed);
            let new: Vec<_> = found
                .filter(|new| near.iter().all(|(old, _)| old.name != new.name))
                .collect();
            near.extend(new.into_iter().map(|instance| (instance, position)));
        }
        if near.is_empty() {
            return self.with_listing(error, class);
        }
        near.iter()
            .take(MAX_NEAR_MISSES)
            .fold(error, |error, (instance, position)| {
                let heads = HeadPrinter::default();
                let (has, needs) = (
                    heads.print(instance.args[*position]),
                    goal.printer.print(args[*position]),
                );
                let head = heads.head(instance);
                error.with_related(
                    instance.name,
                    format!("`{head}` comes close, but is for `{has}` rather than `{needs}`"),
                )
            })
    }

    /// The arguments with one of them loosened, the least loosened first: to its constructor, and then to anything.
    fn relaxations(&mut self, class: TyCon, args: &[Type]) -> Vec<(usize, Types)> {
        let visible: Vec<usize> = (0..args.len())
            .zip(class.visibilities())
            .filter_map(|(at, is)| is.then_some(at))
            .collect();
        let mut anything = |ty: Type| self.solver.fresh_meta(self.solver.kind_of(ty));
        let mut loosened = Vec::new();
        for &at in visible
            .iter()
            .filter(|&&at| args[at].head_name().is_some() && args[at].split_app().is_some())
        {
            loosened.push((at, args[at].without_synonym().map_children(&mut anything)));
        }
        if visible.len() > 1 {
            loosened.extend(visible.iter().map(|&at| (at, anything(args[at]))));
        }
        let with = |at: usize, ty: Type| {
            (0..args.len())
                .map(|other| if other == at { ty } else { args[other] })
                .collect()
        };
        loosened
            .into_iter()
            .map(|(at, ty)| (at, with(at, ty)))
            .collect()
    }

    /// A class of the user's own often has so few instances that all are worth seeing.
    fn with_listing(&self, error: Diagnostic, class: TyCon) -> Diagnostic {
        if class.name.module().in_library {
            return error;
        }
        let env = self.solver.env;
        let names = all_instances(env, class.name);
        let shown = names.iter().filter_map(|&name| env.instance(name));
        let shown = shown.map(|instance| format!("`{}`", HeadPrinter::default().head(&instance)));
        match names.len() {
            0 => error.with_note(format!("no instance of `{}` is visible here", class.name)),
            1 => error.with_note(format!("the only instance is {}", listed(shown, "and"))),
            2..=MAX_LISTED => {
                error.with_note(format!("the only instances are {}", listed(shown, "and")))
            }
            _ => error,
        }
    }

    fn with_instance_advice(
        &mut self,
        error: Diagnostic,
        goal: &mut Unsolved<'_>,
        class: TyCon,
    ) -> Diagnostic {
        if let Some(fix) = goal
            .subject()
            .and_then(|subject| self.deriving_fix(class, subject))
        {
            return error.with_fix(fix.title, fix.edits);
        }
        let mut is_users = false;
        goal.ty
            .for_each_name(&mut |name| is_users |= !name.module().in_library);
        match is_users && !goal.ty.has(Flags::FAMILY) {
            true => error.with_hint(format!("write an instance for `{}`", goal.shown())),
            false => error,
        }
    }
}

/// Whether the constraint is of the sort that a context supplies, rather than an instance.
fn is_about_variables(constraint: Type) -> bool {
    let is_open = |ty: Type| ty.has(Flags::VAR) && ty.head_name().is_none();
    is_open(constraint)
        || constraint
            .as_con()
            .is_some_and(|(class, args)| class.visible_args(args).any(is_open))
}
