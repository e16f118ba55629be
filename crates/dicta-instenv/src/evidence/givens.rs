//! The class constraints that may be assumed in a scope, closed under superclasses.

use dicta_base::{Name, with_stack_room};
use dicta_types::{Predicate, Type, Types};

use super::builtin::{implicit_parameter, wraps_implicit_parameter};
use super::context::Context;
use super::graph::EvidenceId;
use super::loopy::written_size;
use super::quantified::QuantifiedGiven;
use crate::rule::Rule;

/// How often one class may recur along a chain of superclasses, which `UndecidableSuperClasses`
/// lets be endless.
const MAX_RECURRENCE: usize = 5;

/// Whether a chain of superclasses that has passed through `path` may go on through `class`.
pub fn may_expand(path: &[Name], class: Name) -> bool {
    class.constraint_tuple_arity().is_some()
        || path.iter().filter(|&&seen| seen == class).count() < MAX_RECURRENCE
}

#[derive(Clone, Debug)]
pub struct Givens<O> {
    pub dictionaries: Vec<GivenDictionary<O>>,
    pub quantified: Vec<QuantifiedGiven<O>>,
}

/// A class constraint, or one whose class is not known yet.
#[derive(Clone, Copy, Debug)]
pub struct GivenDictionary<O> {
    pub ty: Type,
    pub evidence: EvidenceId<O>,
    /// For a superclass, the [`written_size`] of the largest constraint that it is selected
    /// through.
    pub subclass_size: Option<u32>,
}

/// Looks at each given, and at each of its superclasses, before it is assumed.
pub trait Admit {
    type Origin: Copy;

    fn context(&mut self) -> &mut impl Context<Origin = Self::Origin>;

    /// The constraint in normal form, with evidence of exactly that. `None` if it is not to be
    /// added, as an equality is not.
    fn admit(
        &mut self,
        given: EvidenceId<Self::Origin>,
    ) -> Option<(Type, EvidenceId<Self::Origin>)>;

    /// Whether `constraint` may join `count` others. A few classes can have millions of
    /// superclasses.
    fn has_room_for(&mut self, constraint: Type, count: usize) -> bool;
}

impl<O> Default for Givens<O> {
    fn default() -> Self {
        Self {
            dictionaries: Vec::new(),
            quantified: Vec::new(),
        }
    }
}

impl<O: Copy> Givens<O> {
    pub fn assume(&mut self, gate: &mut impl Admit<Origin = O>, given: EvidenceId<O>) {
        self.add(gate, given, None, &mut Vec::new());
    }

    /// Has every dictionary admitted afresh, since a new equality may have changed its normal form.
    pub fn reconsider(&mut self, gate: &mut impl Admit<Origin = O>) {
        for given in std::mem::take(&mut self.dictionaries) {
            self.add(gate, given.evidence, given.subclass_size, &mut Vec::new());
        }
    }

    fn add(
        &mut self,
        gate: &mut impl Admit<Origin = O>,
        given: EvidenceId<O>,
        subclass_size: Option<u32>,
        path: &mut Vec<Name>,
    ) {
        let Some((ty, evidence)) = gate.admit(given) else {
            return;
        };
        if !gate.has_room_for(ty, self.dictionaries.len() + self.quantified.len()) {
            return;
        }
        if ty.is_quantified() {
            return self.add_quantified(gate, QuantifiedGiven::new(ty, evidence), &mut Vec::new());
        }
        // An inner binding hides an outer one, whatever their types:
        //     let ?x = 'a' in let ?x = True in not ?x
        if let Some((name, _)) = implicit_parameter(ty) {
            self.dictionaries.retain(|outer| {
                implicit_parameter(outer.ty).is_none_or(|(other, _)| !other.same(name))
            });
        }
        let dictionary = GivenDictionary {
            ty,
            evidence,
            subclass_size,
        };
        // The parameters inside it are bound again too.
        if wraps_implicit_parameter(ty) {
            self.dictionaries.retain(|outer| !outer.ty.same(ty));
        }
        if let Some(earlier) = self.dictionaries.iter_mut().find(|it| it.ty.same(ty)) {
            // Prefer a dictionary that was passed in, and then one selected from something small.
            if subclass_size <= earlier.subclass_size {
                *earlier = dictionary;
            }
            return;
        }
        self.dictionaries.push(dictionary);
        with_stack_room(|| self.add_superclasses(gate, dictionary, path));
    }

    fn add_superclasses(
        &mut self,
        gate: &mut impl Admit<Origin = O>,
        subclass: GivenDictionary<O>,
        path: &mut Vec<Name>,
    ) {
        let Some((name, superclasses)) = expand(gate.context(), subclass.ty, path) else {
            return;
        };
        let mut size = subclass.subclass_size;
        if name.constraint_tuple_arity().is_none() {
            size = size.max(Some(written_size(subclass.ty)));
        }
        let scope = gate.context().scope();
        path.push(name);
        for (position, superclass) in (0..).zip(superclasses) {
            let rule = Rule::Superclass(position);
            let selected =
                gate.context()
                    .graph()
                    .add_consequence(superclass, rule, subclass.evidence, scope);
            self.add(gate, selected, size, path);
        }
        path.pop();
    }

    /// From `forall a. Ord a => Ord (f a)` it follows that `forall a. Ord a => Eq (f a)`.
    fn add_quantified(
        &mut self,
        gate: &mut impl Admit<Origin = O>,
        mut given: QuantifiedGiven<O>,
        path: &mut Vec<Name>,
    ) {
        if !gate.has_room_for(given.head, self.dictionaries.len() + self.quantified.len()) {
            return;
        }
        given.open(gate.context());
        self.quantified.push(given.clone());
        let Some((name, superclasses)) = expand(gate.context(), given.head, path) else {
            return;
        };
        path.push(name);
        for (position, superclass) in (0..).zip(superclasses) {
            with_stack_room(|| self.add_quantified(gate, given.select(position, superclass), path));
        }
        path.pop();
    }
}

/// The class of a constraint and its superclasses, if it has any and `path` allows going on.
fn expand(context: &mut impl Context, constraint: Type, path: &[Name]) -> Option<(Name, Types)> {
    let Predicate::Class(con, args) = constraint.predicate() else {
        return None;
    };
    let class = context.class(con.name)?;
    if class.superclasses.is_empty() || !may_expand(path, con.name) {
        return None;
    }
    Some((con.name, class.superclasses_at(args)))
}
