//! Choosing types for ambiguous variables, by the Report's rule and its two extensions.

use dicta_base::{Map, Name, known};
use dicta_source::{Diagnostic, Extension, Warning};
use dicta_types::{Meta, Predicate, TyCon, Type, builtin};

use crate::constraint::{Goal, Implication, Obligation, Wanted};
use crate::generalise::Reach;
use crate::givens::Givens;
use crate::table::MetaFlavour;
use crate::{Origin, Proof, Solver, Step};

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

impl Solver<'_> {
    /// Returns whether any variable was defaulted.
    pub(crate) fn apply_defaults(&mut self) -> bool {
        let wanted = std::mem::take(&mut self.frame_mut().wanted);
        let constraints = self.floating(&wanted, Reach::Everywhere);
        self.frame_mut().wanted = wanted;
        self.default_kinds(&constraints) || self.default_classes(&constraints)
    }

    /// A kind that nothing decides is `Type`.
    fn default_kinds(&mut self, constraints: &[(Type, Origin)]) -> bool {
        let mark = self.table.trail.len();
        for &(constraint, _) in constraints {
            let (mut metas, mut kinds) = (Vec::new(), Vec::new());
            self.collect_metas(constraint, &mut metas);
            metas
                .into_iter()
                .for_each(|meta| self.collect_metas(meta.kind, &mut kinds));
            if !self.env.options().has(Extension::PolyKinds) {
                kinds
                    .into_iter()
                    .for_each(|kind| self.assign(kind, Type::star()));
            }
        }
        self.table.trail.len() > mark
    }

    fn default_classes(&mut self, constraints: &[(Type, Origin)]) -> bool {
        let candidates = self.default_candidates();
        let mut holds = Map::default();
        let mut progress = false;
        let mut groups = self.groups(constraints);
        groups.retain(|group| self.refusal(group).is_none());
        for group in groups {
            let Some(ty) = candidates
                .iter()
                .copied()
                .find(|&ty| self.fits(&group, ty, &mut holds))
            else {
                continue;
            };
            self.warn_of_default(&group, ty);
            self.record(|| Step::Defaulted {
                variable: Type::meta(group.meta),
                ty,
            });
            if let Some(kind) = self.resolve(group.meta.kind).as_meta() {
                self.assign(kind, ty.kind());
            }
            self.assign(group.meta, ty);
            progress = true;
        }
        progress
    }

    fn default_candidates(&self) -> Vec<Type> {
        if let Some(declared) = self.env.default_types() {
            return declared.to_vec();
        }
        let options = self.env.options();
        let mut types = Vec::new();
        if options.has(Extension::ExtendedDefaultRules) {
            types.extend([Type::unit(), Type::con(builtin::list(), &[])]);
        }
        types.extend([Type::integer(), Type::double()]);
        types.extend(options.has(Extension::OverloadedStrings).then(Type::string));
        types
    }

    fn groups(&mut self, constraints: &[(Type, Origin)]) -> Vec<Group> {
        let mut groups: Vec<Group> = Vec::new();
        let mut positions = Map::default();
        let mut entangled = Map::default();
        for &(constraint, origin) in constraints {
            if let Some((class, meta)) = unary(constraint)
                && self.table.info(meta).flavour != MetaFlavour::Rigid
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
                let mut metas = Vec::new();
                self.collect_metas(constraint, &mut metas);
                entangled.extend(metas.into_iter().map(|meta| (meta.index, constraint)));
            }
        }
        groups
            .iter_mut()
            .for_each(|group| group.entangled_by = entangled.get(&group.meta.index).copied());
        groups
    }

    /// Why the rule does not apply to a group at all.
    fn refusal(&self, group: &Group) -> Option<NoDefault> {
        let options = self.env.options();
        let is_string =
            |class: Name| class == known().is_string && options.has(Extension::OverloadedStrings);
        let is_extended = options.has(Extension::ExtendedDefaultRules);
        let classes = || group.constraints.iter().map(|(class, _)| class.name);
        if !classes().any(|class| {
            is_numeric(class) || is_string(class) || is_extended && is_interactive(class)
        }) {
            return Some(NoDefault::NotNumeric);
        }
        let unusual = || {
            classes()
                .find(|&class| !is_standard(class) && !is_string(class))
                .map(NoDefault::Unusual)
        };
        group
            .entangled_by
            .map(NoDefault::Entangled)
            .or_else(unusual)
            .filter(|_| !is_extended)
    }

    /// Why a variable that is still ambiguous among these constraints was given no default.
    pub(crate) fn why_no_default(
        &mut self,
        meta: Meta,
        constraints: &[(Type, Origin)],
    ) -> NoDefault {
        match self
            .groups(constraints)
            .iter()
            .find(|group| group.meta.index == meta.index)
        {
            Some(group) => self
                .refusal(group)
                .unwrap_or_else(|| NoDefault::NoneFits(self.default_candidates())),
            None => NoDefault::NotNumeric,
        }
    }

    fn fits(&mut self, group: &Group, ty: Type, holds: &mut Map<Type, bool>) -> bool {
        let (kind, wanted_kind) = (ty.kind(), self.zonk(group.meta.kind));
        (wanted_kind.same(kind) || wanted_kind.as_meta().is_some())
            && group.constraints.iter().all(|&(_, constraint)| {
                let constraint =
                    constraint
                        .without_synonym()
                        .map_children(|arg| match arg.as_meta() {
                            Some(meta) if meta == group.meta => ty,
                            Some(_) => kind,
                            None => arg,
                        });
                *holds
                    .entry(constraint)
                    .or_insert_with(|| self.holds(constraint, group.origin))
            })
    }

    /// Whether a constraint without unification variables follows from the instances alone.
    pub fn holds(&mut self, constraint: Type, origin: Origin) -> bool {
        let scope = self.child_scope(self.frame().scope, origin);
        let evidence = self.new_evidence(constraint, Proof::Unsolved, scope, origin);
        let wanted = Wanted {
            goals: vec![Goal::Holds(Obligation { evidence, depth: 0 })],
            implications: Vec::new(),
        };
        self.solve_implication(Implication { scope, wanted }, &Givens::default())
            .wanted
            .is_empty()
    }

    fn warn_of_default(&mut self, group: &Group, ty: Type) {
        if self.env.options().warns(Warning::TypeDefaults) {
            let classes: Vec<String> = group
                .constraints
                .iter()
                .map(|(class, _)| format!("`{}`", class.name))
                .collect();
            let warning = Diagnostic::warning(
                Warning::TypeDefaults,
                group.origin.loc,
                format!("defaulting to `{ty}`"),
            );
            self.report(warning.with_label(format!(
                "only known to be an instance of {}",
                classes.join(", ")
            )));
        }
    }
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
    let k = known();
    [
        k.num,
        k.real,
        k.integral,
        k.fractional,
        k.floating,
        k.real_frac,
        k.real_float,
    ]
    .contains(&class)
}

fn is_interactive(class: Name) -> bool {
    let k = known();
    [k.show, k.eq, k.ord, k.foldable, k.traversable].contains(&class)
}

fn is_standard(class: Name) -> bool {
    let k = known();
    let structural = [
        k.functor,
        k.applicative,
        k.monad,
        k.monad_plus,
        k.alternative,
        k.semigroup,
        k.monoid,
        k.is_string,
    ];
    is_numeric(class)
        || is_interactive(class)
        || [k.enum_class, k.ix, k.bounded, k.read].contains(&class)
        || structural.contains(&class)
}
