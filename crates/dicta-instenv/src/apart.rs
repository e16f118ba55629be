//! Keeping a declaration's variables apart from those of whatever it is unified with.

use dicta_base::{Set, with_stack_room};
use dicta_types::{Flags, Shape, Subst, TyVar, Type, Types, Unification, Unifier, VarFlavour};

/// Every declaration numbers its variables from zero, so one side of a unification moves above
/// this.
const RENAMED: u32 = 1 << 31;

/// Maps a declaration's variables to ones that occur in no goal and no other declaration.
pub(crate) fn renaming(vars: &[TyVar]) -> Subst {
    let mut subst = Subst::default();
    for &var in vars {
        let kind = subst.apply(var.kind);
        subst.insert(
            var,
            TyVar::declared(var.id.index | RENAMED, var.name, kind).ty(),
        );
    }
    subst
}

pub(crate) fn renamed(vars: &[TyVar], types: &[Type]) -> Types {
    renaming(vars).apply_all(types)
}

pub(crate) fn is_renamed(ty: Type) -> bool {
    ty.as_var()
        .is_some_and(|var| var.id.flavour == VarFlavour::Declared && var.id.index >= RENAMED)
}

/// Unifies the left side of a declaration with `targets`, whatever the variables of either.
pub(crate) fn unify_apart(vars: &[TyVar], patterns: &[Type], targets: &[Type]) -> Unification {
    Unifier::new(&|_| true).unify_all(&renamed(vars, patterns), targets)
}

/// What the unknowns of `goal` must become in order to equal `head`, which is [`renamed`] already.
pub(crate) fn instantiation(
    head: &[Type],
    goal: &[Type],
    can_bind: &dyn Fn(Type) -> bool,
) -> Option<Vec<(Type, Type)>> {
    let mut unifier = Unifier::new(can_bind);
    if unifier.unify_all(head, goal) != Unification::Unifiable {
        return None;
    }
    let mut seen = Set::default();
    let mut unknowns = Vec::new();
    for &ty in goal {
        collect_unknowns(ty, &mut seen, &mut unknowns);
    }
    let pairs = unknowns
        .into_iter()
        .map(|unknown| (unknown, unifier.apply(unknown)));
    Some(pairs.filter(|&(unknown, value)| unknown != value).collect())
}

/// Appends the variables and outermost family applications of a type, from left to right.
fn collect_unknowns(ty: Type, seen: &mut Set<Type>, found: &mut Vec<Type>) {
    if !ty.has(Flags::UNKNOWN) || !seen.insert(ty.without_synonym()) {
        return;
    }
    match ty.shape() {
        Shape::Var(_) | Shape::Meta(_) | Shape::Family(..) => found.push(ty.without_synonym()),
        _ => with_stack_room(|| ty.for_each_child(|child| collect_unknowns(child, seen, found))),
    }
}
