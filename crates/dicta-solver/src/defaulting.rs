//! What is tried when solving can go no further: choosing types for ambiguous variables, by the
//! Report's rule and its two extensions, and using a given that is `Unsatisfiable`.

use dicta_base::{Map, Name, known, with_stack_room};
use dicta_instenv::evidence::Purpose;
use dicta_instenv::{Builtin, Rule};
use dicta_source::Extension;
use dicta_types::{Meta, Predicate, TyCon, Type, builtin};

use crate::assume::givens_inside;
use crate::env::Env;
use crate::evidence::ScopeId;
use crate::givens::Givens;
use crate::journal::Event;
use crate::notice::Notice;
use crate::origin::Origin;
use crate::residue::{Reach, floating};
use crate::simplify::{Round, Trial, holds};
use crate::store::Store;
use crate::table::{MetaFlavour, Table};
use crate::wanted::{Goal, Wanted};

/// The single-parameter constraints on one ambiguous variable.
struct Group {
    meta: Meta,
    constraints: Vec<(TyCon, Type)>,
    origin: Origin,
    /// A constraint of any other form that mentions the variable.
    entangled_by: Option<Type>,
}

/// Why a variable is not defaulted.
pub(crate) enum NoDefault {
    NotNumeric,
    /// This constraint on it is not a class applied to the variable alone.
    Entangled(Type),
    /// This class is not one of the standard ones.
    Unusual(Name),
    /// None of these types is an instance of all its classes.
    NoneFits(Vec<Type>),
}

/// Returns whether any variable of the constraints at the top level, `top`, was defaulted.
pub(crate) fn apply_defaults(store: &mut Store<'_>, top: ScopeId, wanted: &Wanted) -> bool {
    let mark = store.table.mark();
    let constraints = floating(store, wanted, Reach::Everywhere);
    default_kinds(store, &constraints);
    if !store.table.has_changed_since(mark) {
        default_classes(store, top, &constraints);
    }
    store.table.has_changed_since(mark)
}

/// Without `PolyKinds`, a kind that nothing decides is `Type`.
fn default_kinds(store: &mut Store<'_>, constraints: &[(Type, Origin)]) {
    let has_poly_kinds = store.env.options().has(Extension::PolyKinds);
    let table = &mut store.table;
    for &(constraint, _) in constraints {
        let mut kinds = Vec::new();
        for meta in table.metas_in(&[constraint]) {
            if !table.default_representation(meta) && !has_poly_kinds {
                kinds.push(meta.kind);
            }
        }
        for kind in table.metas_in(&kinds) {
            table.assign(kind, Type::star());
        }
    }
}

fn default_classes(store: &mut Store<'_>, top: ScopeId, constraints: &[(Type, Origin)]) {
    let candidates = candidates(store.env);
    let mut verdicts = Map::default();
    for group in groups(&mut store.table, constraints) {
        if refusal(store.env, &group).is_some() {
            continue;
        }
        let Some(&ty) = candidates
            .iter()
            .find(|&&ty| fits(store, top, &group, ty, &mut verdicts))
        else {
            continue;
        };
        let classes = group
            .constraints
            .iter()
            .map(|(class, _)| class.name)
            .collect();
        store
            .notices
            .push((Notice::Defaulted { classes, ty }, group.origin));
        let variable = Type::meta(group.meta);
        store.journal.record(|| Event::Defaulted { variable, ty });
        if let Some(kind) = store.table.resolve(group.meta.kind).as_meta() {
            store.table.assign(kind, ty.kind());
        }
        store.table.assign(group.meta, ty);
    }
}

fn candidates(env: &dyn Env) -> Vec<Type> {
    if let Some(declared) = env.default_types() {
        return declared.to_vec();
    }
    let mut types = Vec::new();
    if env.options().has(Extension::ExtendedDefaultRules) {
        types.extend([Type::unit(), Type::con(builtin::list(), &[])]);
    }
    types.extend([Type::integer(), Type::double()]);
    if env.options().has(Extension::OverloadedStrings) {
        types.push(Type::string());
    }
    types
}

fn groups(table: &mut Table, constraints: &[(Type, Origin)]) -> Vec<Group> {
    let mut groups: Vec<Group> = Vec::new();
    let mut positions = Map::default();
    let mut entangled = Map::default();
    for &(constraint, origin) in constraints {
        if let Some((class, meta)) = unary(constraint)
            && table.info(meta).flavour != MetaFlavour::CycleBreaker
        {
            let position = *positions.entry(meta.index).or_insert(groups.len());
            if position == groups.len() {
                groups.push(Group {
                    meta,
                    constraints: Vec::new(),
                    origin,
                    entangled_by: None,
                });
            }
            groups[position].constraints.push((class, constraint));
        } else {
            for meta in table.metas_in(&[constraint]) {
                entangled.insert(meta.index, constraint);
            }
        }
    }
    for group in &mut groups {
        group.entangled_by = entangled.get(&group.meta.index).copied();
    }
    groups
}

/// Why the rule does not apply to a group at all.
fn refusal(env: &dyn Env, group: &Group) -> Option<NoDefault> {
    let options = env.options();
    let is_string =
        |class: Name| class == known().is_string && options.has(Extension::OverloadedStrings);
    let is_extended = options.has(Extension::ExtendedDefaultRules);
    let invites_default =
        |class| is_numeric(class) || is_string(class) || is_extended && is_interactive(class);
    let mut classes = group.constraints.iter().map(|(class, _)| class.name);
    if !classes.clone().any(invites_default) {
        return Some(NoDefault::NotNumeric);
    }
    if is_extended {
        return None;
    }
    if let Some(constraint) = group.entangled_by {
        return Some(NoDefault::Entangled(constraint));
    }
    classes
        .find(|&class| !is_standard(class) && !is_string(class))
        .map(NoDefault::Unusual)
}

/// Why a variable that is still ambiguous among these constraints was given no default.
pub(crate) fn why_no_default(
    store: &mut Store<'_>,
    meta: Meta,
    constraints: &[(Type, Origin)],
) -> NoDefault {
    let groups = groups(&mut store.table, constraints);
    let Some(group) = groups.iter().find(|group| group.meta.index == meta.index) else {
        return NoDefault::NotNumeric;
    };
    refusal(store.env, group).unwrap_or_else(|| NoDefault::NoneFits(candidates(store.env)))
}

/// Whether `ty` is an instance of every class of the group. `verdicts` remembers the trials.
fn fits(
    store: &mut Store<'_>,
    top: ScopeId,
    group: &Group,
    ty: Type,
    verdicts: &mut Map<Type, bool>,
) -> bool {
    let wanted_kind = store.table.zonk(group.meta.kind);
    if !wanted_kind.same(ty.kind()) && wanted_kind.as_meta().is_none() {
        return false;
    }
    group.constraints.iter().all(|&(_, constraint)| {
        // Any other variable is the class's kind argument, as in `Typeable @κ α`.
        let constraint = constraint
            .without_synonym()
            .map_children(|arg| match arg.as_meta() {
                Some(meta) if meta == group.meta => ty,
                Some(_) => ty.kind(),
                None => arg,
            });
        *verdicts.entry(constraint).or_insert_with(|| {
            let trial = Trial {
                constraint,
                origin: group.origin,
                purpose: Purpose::Other,
                round: Round::Final,
            };
            holds(store, top, &Givens::default(), trial)
        })
    })
}

/// Rule B7: proves every goal that is under a given `Unsatisfiable`, since no caller can get there.
pub(crate) fn use_unsatisfiable(store: &mut Store<'_>, wanted: &mut Wanted, givens: &Givens) {
    let mut dictionaries = givens.classes.dictionaries.iter();
    if let Some(given) = dictionaries.find(|it| it.ty.head_name() == Some(known().unsatisfiable)) {
        for goal in wanted.goals.drain(..) {
            if let Goal::Holds(goal) = goal {
                let rule = Rule::Builtin(Builtin::Unsatisfiable);
                store.graph.prove(goal.evidence, rule, [given.evidence]);
            }
        }
    }
    wanted.implications.retain_mut(|inner| {
        let inside = givens_inside(store, inner.scope, givens);
        let givens = inside.as_ref().unwrap_or(givens);
        with_stack_room(|| use_unsatisfiable(store, &mut inner.wanted, givens));
        !inner.wanted.is_empty()
    });
}

fn unary(constraint: Type) -> Option<(TyCon, Meta)> {
    let Predicate::Class(class, args) = constraint.predicate() else {
        return None;
    };
    let mut visible = class.visible_args(args);
    let meta = visible.next()?.as_meta()?;
    visible.next().is_none().then_some((class, meta))
}

fn is_numeric(class: Name) -> bool {
    let known = known();
    [
        known.num,
        known.real,
        known.integral,
        known.fractional,
        known.floating,
        known.real_frac,
        known.real_float,
    ]
    .contains(&class)
}

fn is_interactive(class: Name) -> bool {
    let known = known();
    [
        known.show,
        known.eq,
        known.ord,
        known.foldable,
        known.traversable,
    ]
    .contains(&class)
}

fn is_standard(class: Name) -> bool {
    let known = known();
    let structural = [
        known.functor,
        known.applicative,
        known.monad,
        known.monad_plus,
        known.alternative,
        known.semigroup,
        known.monoid,
        known.is_string,
    ];
    is_numeric(class)
        || is_interactive(class)
        || [known.enum_class, known.ix, known.bounded, known.read].contains(&class)
        || structural.contains(&class)
}
