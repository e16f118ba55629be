//! What the result of an injective family says about its arguments (rule F6).

use dicta_base::{Name, with_stack_room};
use dicta_types::{Equation, FamilyFlavour, Flags, Matcher, Shape, Subst, TyVar, Type, Types};

use super::closed::{self, Choice};
use crate::index::{Instances, Probe, Relation};

/// An equation whose right side fits the result of a stuck application.
#[derive(Clone, Debug)]
pub struct InjectiveImprovement {
    vars: Vec<TyVar>,
    found: Vec<Option<Type>>,
    /// Each injective argument of the application, with the equation's pattern for it.
    pairs: Vec<(Type, Type)>,
}

impl InjectiveImprovement {
    /// Pairs of an argument and what it has to be. `fresh` supplies the variables of the equation
    /// that its right side leaves open.
    pub fn equations(&self, mut fresh: impl FnMut(TyVar) -> Type) -> Vec<(Type, Type)> {
        let mut subst = Subst::default();
        for (&var, &found) in self.vars.iter().zip(&self.found) {
            let kind = subst.apply(var.kind);
            subst.insert(var, found.unwrap_or_else(|| fresh(TyVar { kind, ..var })));
        }
        self.pairs
            .iter()
            .map(|&(arg, pattern)| (arg, subst.apply(pattern)))
            .collect()
    }
}

/// What follows from `family args ~ result`, as `a ~ True` does from `Not a ~ False`. Empty unless
/// the family is declared injective.
pub fn improve_from_equations(
    source: &dyn Instances,
    family: Name,
    args: &[Type],
    result: Type,
) -> Vec<InjectiveImprovement> {
    let annotations = source
        .annotations(family)
        .filter(|it| !it.injective.is_empty());
    let (Some(annotations), Some(declaration)) = (annotations, source.family(family)) else {
        return Vec::new();
    };
    let improve = |equation: &Equation| improvement(equation, &annotations.injective, args, result);
    let FamilyFlavour::Closed(equations) = &declaration.flavour else {
        let instances = super::instances(source, Probe::new(family, &[], Relation::Any));
        return instances
            .filter_map(|instance| improve(&instance.equation))
            .collect();
    };
    for (position, equation) in equations.iter().enumerate() {
        let Some(found) = improve(equation) else {
            continue;
        };
        // An earlier equation may take the very arguments that this one would need:
        //     type family Flip a = r | r -> a where
        //       { Flip Int = Bool; Flip Bool = Int; Flip a = a }
        let known = found
            .vars
            .iter()
            .zip(&found.found)
            .filter_map(|(&var, &ty)| Some((var, ty?)));
        let needed: Types = known.collect::<Subst>().apply_all(&equation.args);
        let choice = closed::choose(&declaration, equations, &needed);
        if matches!(choice, Choice::Reduces(chosen, _) if chosen == position) {
            return vec![found];
        }
    }
    Vec::new()
}

fn improvement(
    equation: &Equation,
    injective: &[usize],
    args: &[Type],
    result: Type,
) -> Option<InjectiveImprovement> {
    let mut matcher = Matcher::new(&equation.vars);
    if !matches_around_families(&mut matcher, equation.rhs, result) {
        return None;
    }
    let pairs = injective
        .iter()
        .filter_map(|&at| Some((*args.get(at)?, *equation.args.get(at)?)));
    Some(InjectiveImprovement {
        vars: equation.vars.clone(),
        found: matcher.into_types().to_vec(),
        pairs: pairs.collect(),
    })
}

/// Matches a right side, in which a family application could be anything: `[F a]` fits `[Int]`.
fn matches_around_families(matcher: &mut Matcher<'_>, pattern: Type, target: Type) -> bool {
    if !pattern.has(Flags::FAMILY) {
        return matcher.matches(pattern, target);
    }
    if let Shape::Family(..) = pattern.shape() {
        return true;
    }
    let (Some((f, a)), Some((g, b))) = (pattern.split_app(), target.split_app()) else {
        return false;
    };
    with_stack_room(|| {
        matches_around_families(matcher, f, g) && matches_around_families(matcher, a, b)
    })
}
