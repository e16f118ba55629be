//! What could stand in the place of a hole.

use dicta_base::{Namespace, Set, Symbol};
use dicta_hir::{ExportQuestion, ExprId, Standing, Var};
use dicta_instenv::unifying_instances;
use dicta_types::{Flags, Type, Unification, Unifier};

use crate::fault::Scene;
use crate::scheme::Scheme;

/// Looking at a name's type decodes it, so a vast scope is not searched to its end.
const MAX_CANDIDATES: usize = 3_000;

pub(crate) struct Fit {
    /// As it would be written in the hole.
    pub(crate) spelling: String,
    pub(crate) ty: Type,
    /// Whether the types alone show that it fits, with no constraint left to solve.
    pub(crate) is_certain: bool,
}

/// The better sort first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Closeness {
    Local,
    ThisModule,
    /// To name the function that is being defined is seldom the point of a hole.
    Enclosing,
    Project,
    Library,
}

/// The local variables that the hole can see, the innermost first, with their types.
pub(crate) fn locals(scene: &Scene<'_>, hole: ExprId) -> Vec<(Symbol, Type)> {
    let mut names = Set::default();
    let mut found = Vec::new();
    for &id in scene
        .tree
        .seen_by_holes
        .get(&hole)
        .into_iter()
        .flatten()
        .rev()
    {
        let local = scene.tree.body.locals[id];
        if names.insert(local.name)
            && let Some(ty) = scene.type_at(local.loc).filter(|it| !it.has(Flags::ERROR))
        {
            found.push((local.name, ty));
        }
    }
    found
}

/// The names whose types could be `wanted`, the best first: the nearest, and among those the ones
/// with the fewest variables to choose.
pub(crate) fn fits(scene: &Scene<'_>, hole: ExprId, wanted: Type) -> Vec<Fit> {
    let program = scene.program;
    let locals = locals(scene, hole);
    let mut candidates = Vec::new();
    for &(name, ty) in &locals {
        candidates.push((Closeness::Local, name.prefix_form(), ty));
    }
    // Everything fits a type of which nothing is known.
    let mut globals = match wanted.as_meta() {
        Some(_) => Vec::new(),
        None => program.reachable(ExportQuestion::Everything),
    };
    globals.retain(|it| {
        let is_shadowed = locals
            .iter()
            .any(|&(name, _)| name == it.entity.name.text());
        it.entity.name.namespace() != Namespace::Type
            && it.entity.standing != Standing::Gone
            && !it.entity.lacks_selector()
            && (it.qualifier.is_some() || !is_shadowed)
    });
    for global in globals.iter().take(MAX_CANDIDATES) {
        let name = global.entity.name;
        let closeness = if scene.tree.definitions.contains_key(&Var::Global(name)) {
            Closeness::Enclosing
        } else if name.module() == program.env.module() {
            Closeness::ThisModule
        } else if name.module().in_library {
            Closeness::Library
        } else {
            Closeness::Project
        };
        if let Some(ty) = program.env.type_of(name).filter(|it| !it.has(Flags::ERROR)) {
            candidates.push((closeness, global.prefix_form(), ty));
        }
    }

    let mut ranked = Vec::new();
    for (closeness, spelling, ty) in candidates {
        let scheme = Scheme::of(ty);
        if could_have_type(scene, &scheme, wanted) {
            let is_certain = scheme.context.is_empty()
                && !wanted.has(Flags::META)
                && !ty.has(Flags::META)
                && closeness == Closeness::Local;
            let fit = Fit {
                spelling,
                ty,
                is_certain,
            };
            let is_qualified =
                fit.spelling.starts_with(char::is_uppercase) && fit.spelling.contains('.');
            // `mempty` fits a function type only by way of its result.
            let shortfall = wanted
                .split_funs()
                .0
                .len()
                .saturating_sub(scheme.parameters.len());
            ranked.push((
                (closeness, shortfall, is_qualified, scheme.variables.len()),
                fit,
            ));
        }
    }
    ranked.sort_by_key(|&(rank, _)| rank);
    ranked.into_iter().map(|(_, fit)| fit).collect()
}

fn could_have_type(scene: &Scene<'_>, scheme: &Scheme, wanted: Type) -> bool {
    let whole = scheme.after(0);
    // `undefined` and `error` fit everywhere, and so are of no help.
    let comes_from_nowhere = scheme.result.as_var().is_some_and(|var| {
        let mut others = scheme.parameters.iter().chain(&scheme.context);
        scheme.variables.contains(&var) && !others.any(|it| it.mentions(var))
    });
    let can_bind = |ty| scheme.is_open(ty);
    let mut unifier = Unifier::new(&can_bind);
    if comes_from_nowhere || unifier.unify(whole, wanted) != Unification::Unifiable {
        return false;
    }
    scheme
        .context
        .iter()
        .all(|&constraint| match unifier.apply(constraint).as_con() {
            Some((class, args @ [.., last]))
                if last.head_name().is_some() && !last.has(Flags::VAR) =>
            {
                unifying_instances(scene.program.env, class.name, args)
                    .next()
                    .is_some()
            }
            _ => true,
        })
}
