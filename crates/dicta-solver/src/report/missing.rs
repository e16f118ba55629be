//! The message for a constraint that no instance matches (rule L2), with the instances that nearly
//! do.

use std::sync::Arc;

use dicta_base::{known, with_stack_room};
use dicta_instenv::{all_instances, unifying_instances};
use dicta_source::{Diagnostic, Outline};
use dicta_types::{Flags, Instance, Shape, TyCon, Type, Types};

use super::builtin::describe_builtin_failure;
use super::families::{applications_in, describe_stuck};
use super::heads::{HeadPrinter, namesakes, only_kinds_differ};
use super::printer::tell_apart;
use super::reporter::{Reporter, listed};
use super::subject::Subject;
use super::{advice, codes};

const MAX_NEAR_MISSES: usize = 3;

/// The most instances that a class may have for the message to list them all.
const MAX_LISTED: usize = 5;

/// How many instances a goal is compared with, lest it read like one.
const MAX_COMPARED: usize = 200;

/// An outline is a tree, so it cannot share parts as a type does.
const MAX_OUTLINE_SIZE: u32 = 1000;

/// The names in a type, by which the driver can tell whether an instance that is not imported would
/// match it.
pub fn outline(ty: Type) -> Outline {
    with_stack_room(|| match ty.shape() {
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
    })
}

impl Reporter<'_, '_> {
    pub(super) fn missing(&mut self, goal: &mut Subject, assumed: &[Type]) -> Diagnostic {
        let env = self.store.env;
        self.tell_from_instances(goal);
        let message = format!("no instance for `{}`", goal.shown());
        let mut error = goal.error(codes::of_unsolved(goal.ty), message);
        if let Some(reason) = describe_builtin_failure(env, goal.ty, &mut |ty| goal.quoted(ty)) {
            return error.with_note(reason);
        }
        let stuck = applications_in(goal.ty).into_iter().next();
        if let Some(application) = stuck {
            error
                .notes
                .extend(describe_stuck(env, application, &mut |ty| goal.quoted(ty)));
        }
        if is_about_variables(goal.ty) {
            error = with_givens(error, goal, assumed);
            if goal.ty.has(Flags::META) {
                return error;
            }
            return self.with_context_fix(error, goal);
        }
        // What is missing is more likely an equation for the family than an instance of the class.
        if let Some(Shape::Family(family, args)) = stuck.map(Type::shape) {
            error.missing_instance = Some(Box::new(outline(Type::con(family, args))));
            return error;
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

    /// Keeps the goal from reading like an instance that is there, by showing modules or kinds.
    fn tell_from_instances(&mut self, goal: &mut Subject) {
        let env = self.store.env;
        let Some((class, args)) = goal.ty.as_con() else {
            return;
        };
        // A class of the library has too many instances to look at them all.
        let mut instances: Vec<Arc<Instance>> = Vec::new();
        if class.name.module().in_library {
            instances.extend(
                self.near_misses(goal, class, args)
                    .into_iter()
                    .map(|it| it.0),
            );
        } else {
            let names = all_instances(env, class.name)
                .into_iter()
                .take(MAX_COMPARED);
            instances.extend(names.filter_map(|it| env.instance(it)));
        }
        for instance in instances {
            if let Some(namesakes) = namesakes([goal.ty, instance.head()]) {
                tell_apart(&mut goal.printer, env, namesakes);
            }
            if only_kinds_differ(goal.ty, &instance) {
                goal.printer = std::mem::take(&mut goal.printer).showing_kinds();
            }
        }
    }

    /// Each with the position of the argument at which it fails.
    fn near_misses(
        &mut self,
        goal: &Subject,
        class: TyCon,
        args: &[Type],
    ) -> Vec<(Arc<Instance>, usize)> {
        let env = self.store.env;
        let mut near: Vec<(Arc<Instance>, usize)> = Vec::new();
        for (position, loosened) in self.loosenings(goal, class, args) {
            let mut relaxed = Types::from_slice(args);
            relaxed[position] = loosened;
            for instance in unifying_instances(env, class.name, &relaxed) {
                if near.len() < MAX_NEAR_MISSES
                    && near.iter().all(|(old, _)| old.name != instance.name)
                {
                    near.push((instance, position));
                }
            }
        }
        near
    }

    fn with_near_misses(
        &mut self,
        mut error: Diagnostic,
        goal: &mut Subject,
        class: TyCon,
        args: &[Type],
    ) -> Diagnostic {
        let near = self.near_misses(goal, class, args);
        let rivals = HeadPrinter::among(near.iter().map(|(instance, _)| &**instance));
        if near.is_empty() {
            return self.with_listing(error, goal, class);
        }
        for (instance, position) in near {
            let own = instance.args[position];
            let wanted = args[position];
            let heads = match HeadPrinter::telling_apart(own, wanted) {
                _ if only_kinds_differ(goal.ty, &instance) => rivals.with_kinds(),
                plain if plain == HeadPrinter::default() => rivals,
                telling => telling,
            };
            let needs = if heads.shows_kinds() {
                heads.print(wanted)
            } else {
                goal.printer.print(wanted)
            };
            let head = heads.head(&instance);
            let has = heads.print(own);
            let label = format!("`{head}` comes close, but is for `{has}` rather than `{needs}`");
            error = error.with_related(instance.name, label);
        }
        error
    }

    /// Each written argument's position with a looser form of it, the least loosened first: its
    /// constructor at any types, and then anything.
    fn loosenings(&mut self, goal: &Subject, class: TyCon, args: &[Type]) -> Vec<(usize, Type)> {
        let positions = (0..args.len()).zip(class.visibilities());
        let written: Vec<usize> = positions
            .filter_map(|(at, is_visible)| is_visible.then_some(at))
            .collect();
        let mut within = self.store.within(goal.scope);
        let mut anything = |ty: Type| within.fresh_meta(None, ty.kind());
        let mut loosened = Vec::new();
        for &at in &written {
            if args[at].head_name().is_some() && args[at].split_app().is_some() {
                loosened.push((at, args[at].without_synonym().map_children(&mut anything)));
            }
        }
        if written.len() > 1 {
            loosened.extend(written.iter().map(|&at| (at, anything(args[at]))));
        }
        loosened
    }

    /// A class of the user's own often has so few instances that all are worth seeing.
    fn with_listing(&self, error: Diagnostic, goal: &Subject, class: TyCon) -> Diagnostic {
        if class.name.module().in_library {
            return error;
        }
        let env = self.store.env;
        let names = all_instances(env, class.name);
        let instances = names.iter().filter_map(|&name| env.instance(name));
        let shown = instances.map(|instance| {
            let mut heads = HeadPrinter::telling_apart(instance.head(), goal.ty);
            if only_kinds_differ(goal.ty, &instance) {
                heads = heads.with_kinds();
            }
            format!("`{}`", heads.head(&instance))
        });
        let note = match names.len() {
            0 => format!("no instance of `{}` is visible here", class.name),
            1 => format!("the only instance is {}", listed(shown, "and")),
            2..=MAX_LISTED => format!("the only instances are {}", listed(shown, "and")),
            _ => return error,
        };
        error.with_note(note)
    }

    fn with_instance_advice(
        &mut self,
        error: Diagnostic,
        goal: &mut Subject,
        class: TyCon,
    ) -> Diagnostic {
        if let Some(fix) = goal
            .last_argument()
            .and_then(|subject| self.deriving_fix(class, subject))
        {
            return error.with_fix(fix.title, fix.edits);
        }
        let mut is_users = false;
        goal.ty
            .for_each_name(&mut |name| is_users |= !name.module().in_library);
        if !is_users {
            return error;
        }
        error.with_hint(format!("write an instance for `{}`", goal.shown()))
    }
}

fn with_givens(error: Diagnostic, goal: &mut Subject, assumed: &[Type]) -> Diagnostic {
    let vars = goal.ty.free_vars();
    let relevant = assumed
        .iter()
        .filter(|given| vars.iter().any(|&var| given.mentions(var)));
    let shown: Vec<String> = relevant.map(|&given| goal.quoted(given)).collect();
    if shown.is_empty() {
        return error;
    }
    error.with_note(format!("only {} can be assumed here", listed(shown, "and")))
}

/// Whether the constraint is of the sort that a context supplies, rather than an instance.
fn is_about_variables(constraint: Type) -> bool {
    let is_open = |ty: Type| ty.has(Flags::VAR) && ty.head_name().is_none();
    is_open(constraint)
        || constraint
            .as_con()
            .is_some_and(|(class, args)| class.visible_args(args).any(is_open))
}
