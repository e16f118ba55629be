//! Library code that passes over one of the program's instances.
//!
//! The library chose its instances before the program was written. Where it chose a general one for
//! a type variable, a more specific one of the program's is never used:
//!
//! ```haskell
//! instance {-# OVERLAPPING #-} Show [Bit]
//! print (Set.fromList [O, I])    -- `Show (Set a)` shows its `[a]` by the general instance
//! ```
//!
//! Such choices are found by following the Core from each use in the program, at that use's types.

use std::sync::Arc;

use dicta_base::{Name, Set, with_stack_room};
use dicta_core::{Arg, Expr, Extent, Param, Program as _};
use dicta_driver::{ModuleView, Program};
use dicta_instenv::{Specificity, specificity, unifying_instances};
use dicta_solver::{Env, HeadPrinter};
use dicta_source::{Report, Span};
use dicta_types::{Entities, Instance, Matcher, Subst, Type, Types};

use super::{WholeProgram, finding};

/// Polymorphic recursion makes ever larger types, and is followed no further than this.
const MAX_TYPE_SIZE: u32 = 64;
const MAX_USES: usize = 200_000;

/// A top-level name at some types.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Use {
    name: Name,
    types: Types,
}

/// A use of a general instance in the library, at types for which the program has its own.
struct Bypass {
    /// The library's binding that makes the choice.
    within: Name,
    general: Arc<Instance>,
    goal: Type,
    own: Arc<Instance>,
}

pub(super) fn overrides_library(env: &dyn Env, instance: &Instance) -> bool {
    let is_overridden = |other: Arc<Instance>| {
        other.module().in_library && specificity(instance, &other) == Specificity::MoreSpecific
    };
    !instance.module().in_library
        && unifying_instances(env, instance.class.name, &instance.args).any(is_overridden)
}

impl<'a> WholeProgram<'a> {
    pub(super) fn review_library(&self, modules: &[ModuleView<'a>], findings: &mut Vec<Report>) {
        if self.overriders.is_empty() {
            return;
        }
        // Each is followed once, so one bypass is reported at the first place that leads to it.
        let mut followed = Set::default();
        for &module in modules {
            let program = module.program();
            for binding in module.placed_core().unwrap_or_default() {
                let mut uses = Vec::new();
                collect_uses(&binding.value, &Subst::default(), None, &mut uses);
                for (start, extent) in uses {
                    if let Some(extent) = extent
                        && let Some(bypass) = self.follow(&program, start, &mut followed)
                    {
                        findings.push(self.describe(module, extent, &bypass));
                    }
                }
            }
        }
    }

    fn follow(&self, program: &Program<'_>, start: Use, followed: &mut Set<Use>) -> Option<Bypass> {
        let mut pending = vec![start];
        while let Some(current) = pending.pop() {
            if followed.len() >= MAX_USES || !followed.insert(current.clone()) {
                continue;
            }
            let Some(binding) = program.binding(current.name) else {
                continue;
            };
            let mut uses = Vec::new();
            collect_uses(
                &binding.value,
                &instantiation(&binding.value, &current.types),
                None,
                &mut uses,
            );
            for (next, _) in uses {
                if current.name.module().in_library
                    && let Some(bypass) = self.bypass(program, current.name, &next)
                {
                    return Some(bypass);
                }
                if next.types.iter().all(|ty| ty.size() <= MAX_TYPE_SIZE) {
                    pending.push(next);
                }
            }
        }
        None
    }

    fn bypass(&self, program: &Program<'_>, within: Name, used: &Use) -> Option<Bypass> {
        let general = program.instance(used.name)?;
        // An instance's use of itself, for its default methods, is no further choice.
        if within == general.name || general.vars.len() != used.types.len() {
            return None;
        }
        let goal = Subst::new(&general.vars, &used.types).apply(general.head());
        let own = self.overriders.iter().find(|own| {
            Matcher::run(&own.vars, &[own.head()], &[goal]).is_some()
                && specificity(own, &general) == Specificity::MoreSpecific
        })?;
        Some(Bypass {
            within,
            general,
            goal,
            own: own.clone(),
        })
    }

    fn describe(&self, module: ModuleView<'a>, extent: Extent, bypass: &Bypass) -> Report {
        let Bypass {
            within,
            general,
            goal,
            own,
        } = bypass;
        let message = format!(
            "the library solves `{goal}` by a general instance, but the program has a more \
             specific one"
        );
        let location = module.location(Span::new(extent.start, extent.end));
        let mut report = finding(
            message,
            location,
            "this leads to that library code".to_owned(),
        );
        let heads = HeadPrinter::default();
        let note = format!(
            "`{within}` was compiled to use `{}` at {}, and never sees `{}` at {}",
            heads.head(general),
            self.whereabouts(module, general.name),
            heads.head(own),
            self.whereabouts(module, own.name),
        );
        let hint = "give the instance to a newtype, so that it overlaps none of the library's";
        report.diagnostic = report.diagnostic.with_note(note).with_hint(hint);
        self.relate(
            &mut report,
            module,
            own.name,
            "this instance is passed over".to_owned(),
        );
        report
    }
}

/// What the type parameters of a binding stand for, in a use at `types`.
fn instantiation(value: &Expr, types: &[Type]) -> Subst {
    let Expr::Lam(params, _) = value.unplaced() else {
        return Subst::default();
    };
    let vars = params.iter().filter_map(|param| match *param {
        Param::Type(var) => Some(var),
        _ => None,
    });
    vars.zip(types.iter().copied()).collect()
}

/// Each with the innermost piece of source around it.
fn collect_uses(
    expr: &Expr,
    subst: &Subst,
    mut around: Option<Extent>,
    uses: &mut Vec<(Use, Option<Extent>)>,
) {
    match expr {
        Expr::At(extent, _) => around = Some(*extent),
        Expr::Global(name) => uses.push((
            Use {
                name: *name,
                types: Types::new(),
            },
            around,
        )),
        Expr::App(function, args) if let Expr::Global(name) = *function.unplaced() => {
            let mut types = Types::new();
            for arg in args {
                match arg {
                    Arg::Type(ty) => types.push(subst.apply(*ty)),
                    Arg::Dictionary(inner) | Arg::Value(inner) => {
                        with_stack_room(|| collect_uses(inner, subst, around, uses));
                    }
                }
            }
            return uses.push((Use { name, types }, around));
        }
        _ => {}
    }
    expr.for_each_child(|child| with_stack_room(|| collect_uses(child, subst, around, uses)));
}
