//! The classes that a whole type belongs to, and what each still needs.
//!
//! `Maybe Int` has `Show (Maybe Int)` outright, and `Maybe a` has it given `Show a`. But
//! `Monoid (Maybe Int)` is left out, since it needs `Semigroup Int`, which no context could supply.

use dicta_base::Symbol;
use dicta_declare::lower_any_type;
use dicta_driver::ModuleView;
use dicta_instenv::{Detail, Outcome, lookup};
use dicta_solver::{Cause, Env, Origin, Solver};
use dicta_source::{Diagnostic, Loc};
use dicta_types::{
    Binder, Entity, Flags, Instance, Predicate, Subst, Type, Types, VarFlavour, Visibility,
};

use crate::{Refusal, question};

/// Those of `visible` whose last argument can be the type, each as it applies to that type.
pub(super) fn instances(
    module: ModuleView<'_>,
    env: &dyn Env,
    text: &str,
    visible: &[Entity],
) -> Result<Vec<Entity>, Refusal> {
    let written = question::read(module, &name_wildcards(text))?;
    let subject = question::lower(env, text, &written, lower_any_type)?;
    let opened = subject.open_with(|binder| Some(Type::any(binder.kind)));
    if opened.kind().split_funs().1.same(Type::constraint()) {
        return Err(Refusal::BadQuestion {
            reason: format!(
                "`{}` is a constraint, and not a type or a class",
                text.trim()
            ),
            hints: vec!["name the class alone, or ask `dicta explain` about it".to_owned()],
        });
    }
    let mut found = Vec::new();
    for entity in visible {
        if let Entity::Instance(instance) = entity
            && let Some(applied) = apply(env, instance, subject)
        {
            found.push(Entity::Instance(applied.into()));
        }
    }
    Ok(found)
}

/// `Either _ _` asks about `Either w w1`.
fn name_wildcards(text: &str) -> String {
    let is_separator = |c: char| !c.is_alphanumeric() && !"_'".contains(c);
    let mut named = String::new();
    let mut names = std::iter::once("w".to_owned()).chain((1..).map(|n| format!("w{n}")));
    for piece in text.split_inclusive(is_separator) {
        if piece.trim_end_matches(is_separator) == "_" {
            named.extend(names.find(|name| !text.split(is_separator).any(|word| word == name)));
            named += &piece[1..];
        } else {
            named += piece;
        }
    }
    named
}

/// `subject` is under a `forall` of its variables.
fn apply(env: &dyn Env, instance: &Instance, subject: Type) -> Option<Instance> {
    let origin = Origin::new(Loc::default(), Cause::Question);
    let mut solver = Solver::new(env);
    solver.enter_scope(origin);
    // The hidden kind in `Const Int` is whatever each instance needs it to be.
    let mut unknowns = Vec::new();
    let subject = subject.open_with(
        |Binder {
             name,
             kind,
             visibility,
         }| {
            if visibility != Visibility::Inferred {
                return Some(solver.bind_skolem(name, kind, VarFlavour::Skolem).ty());
            }
            let meta = solver.fresh_named_meta(name, kind);
            unknowns.push((name, meta));
            Some(meta)
        },
    );
    let subject = solver.reduce_families(subject, origin);
    let last = *instance.args.last()?;
    if last
        .head_name()
        .is_some_and(|name| Some(name) != subject.head_name())
    {
        return None;
    }

    // The `s` of `MonadState s m => MonadState s (MaybeT m)` is for a dependency to find.
    let mut subst = Subst::default();
    for &var in &instance.vars {
        let meta = solver.fresh_named_meta(var.name, subst.apply(var.kind));
        subst.insert(var, meta);
        unknowns.push((var.name, meta));
    }
    let last = subst.apply(last);
    solver.unify(last.kind(), subject.kind(), origin);
    solver.unify(last, subject, origin);
    if !solver.floatable().is_empty() || solver.has_errors() {
        return None;
    }
    for &constraint in &instance.context {
        solver.want(subst.apply(constraint), origin);
    }
    solver.floatable();
    for (name, meta) in unknowns {
        rigidify(&mut solver, name, meta, origin);
    }

    let needs = solver.floatable();
    let args: Types = instance
        .args
        .iter()
        .map(|&it| solver.zonk(subst.apply(it)))
        .collect();
    if !needs.iter().all(|&need| could_be_given(env, need)) || is_displaced(env, instance, &args) {
        return None;
    }
    let context = solver.minimise(&needs).to_vec();
    for &need in &context {
        solver.assume(need);
    }
    let (_, diagnostics) = solver.finish();
    if diagnostics.iter().any(Diagnostic::is_error) {
        return None;
    }
    Some(Instance {
        vars: Type::con(instance.class, &args).free_vars(),
        context,
        args: args.to_vec(),
        ..instance.clone()
    })
}

/// Lets a variable of the instance stand for any type, if nothing has decided it.
fn rigidify(solver: &mut Solver<'_>, name: Symbol, meta: Type, origin: Origin) {
    if let Some(open) = solver.zonk(meta).as_meta() {
        let skolem = solver.bind_skolem(name, open.kind, VarFlavour::Skolem);
        solver.unify(meta, skolem.ty(), origin);
    }
}

/// Whether the constraint could still hold, for some choice of its variables.
fn could_be_given(env: &dyn Env, need: Type) -> bool {
    let Predicate::Class(class, args) = need.predicate() else {
        return need.has(Flags::VAR);
    };
    let found = || lookup(env, class.name, args, env.options().overlap, Detail::Brief);
    let is_open = |arg: Type| arg.head_name().is_none() && arg.has(Flags::VAR);
    class.visible_args(args).any(is_open) || matches!(found().outcome, Outcome::Blocked { .. })
}

/// Whether a more specific instance is chosen at these arguments.
fn is_displaced(env: &dyn Env, instance: &Instance, args: &[Type]) -> bool {
    let found = lookup(
        env,
        instance.class.name,
        args,
        env.options().overlap,
        Detail::Brief,
    );
    match found.outcome {
        Outcome::Chosen(it) | Outcome::Blocked { prime: it, .. } => {
            it.instance.name != instance.name
        }
        _ => false,
    }
}
