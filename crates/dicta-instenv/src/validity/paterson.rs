//! The Paterson conditions (rule T1): each constraint of a context is smaller than the head, under
//! any substitution.

use dicta_base::{known, with_stack_room};
use dicta_types::{Flags, Shape, TyCon, TyVar, Type, Types};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SizeFault {
    /// T1a: `var` occurs `count` times, and only `head_count` times in the head.
    MoreOccurrences {
        var: TyVar,
        count: usize,
        head_count: usize,
    },
    /// T1b: the counts of constructors and variables.
    NotSmaller { size: usize, head_size: usize },
    /// T1c: a family application could reduce to a type of any size.
    Family,
}

/// Finds the first constraint of `context`, or component of one, that breaks the conditions.
pub fn paterson(context: &[Type], head: Type) -> Result<(), (Type, SizeFault)> {
    if context.is_empty() {
        return Ok(());
    }
    check_all(context, &Measure::of(&[head]))
}

fn check_all(constraints: &[Type], head: &Measure) -> Result<(), (Type, SizeFault)> {
    for &constraint in constraints {
        with_stack_room(|| check(constraint, head))?;
    }
    Ok(())
}

fn check(constraint: Type, head: &Measure) -> Result<(), (Type, SizeFault)> {
    let mut measure = Measure::default();
    match constraint.shape() {
        // The variables of a quantified constraint are `Bound`, and so are not counted as
        // occurrences.
        Shape::Forall(_, body) | Shape::Qualified(_, body) => {
            return check_all(&[body], head).map_err(|(_, fault)| (constraint, fault));
        }
        Shape::Con(class, components) if class.name.constraint_tuple_arity().is_some() => {
            return check_all(components, head);
        }
        Shape::Con(class, args) if always_ends(class, args) => return Ok(()),
        Shape::Con(class, args) => {
            measure.add(constraint);
            // The class's own kind arguments add occurrences, but no size.
            let written: Types = class.visible_args(args).collect();
            measure.size = 1 + Measure::of(&written).size;
        }
        _ if constraint.has(Flags::ERROR) => return Ok(()),
        _ => measure.add(constraint),
    }
    let family = measure.has_family.then_some(SizeFault::Family);
    let fault = measure
        .extra_occurrence(head)
        .or(family)
        .or_else(|| measure.excess(head));
    fault.map_or(Ok(()), |fault| Err((constraint, fault)))
}

/// Solving one of these never leads back to a user's instance at new arguments.
fn always_ends(class: TyCon, args: &[Type]) -> bool {
    let known = known();
    args.is_empty()
        || [
            known.equality,
            known.heterogeneous_equality,
            known.coercible,
            known.typeable,
            known.implicit_parameter,
            known.unsatisfiable,
        ]
        .contains(&class.name)
}

/// `TypeError` has no equations, so `instance TypeError (Text "no") => Show (a -> b)` cannot grow.
pub(crate) fn never_reduces(family: TyCon) -> bool {
    family.name == known().type_error
}

/// The size of some types, and how often each variable occurs in them.
#[derive(Default)]
pub(crate) struct Measure {
    size: usize,
    occurrences: Vec<(TyVar, usize)>,
    has_family: bool,
}

impl Measure {
    pub(crate) fn of(types: &[Type]) -> Self {
        let mut measure = Self::default();
        for &ty in types {
            measure.add(ty);
        }
        measure
    }

    pub(crate) fn extra_occurrence(&self, head: &Measure) -> Option<SizeFault> {
        for &(var, count) in &self.occurrences {
            let in_head = head.occurrences.iter().find(|(other, _)| *other == var);
            let head_count = in_head.map_or(0, |&(_, count)| count);
            if count > head_count {
                return Some(SizeFault::MoreOccurrences {
                    var,
                    count,
                    head_count,
                });
            }
        }
        None
    }

    pub(crate) fn excess(&self, head: &Measure) -> Option<SizeFault> {
        (self.size >= head.size).then_some(SizeFault::NotSmaller {
            size: self.size,
            head_size: head.size,
        })
    }

    fn add(&mut self, ty: Type) {
        with_stack_room(|| match ty.shape() {
            Shape::Var(var) => {
                self.count(var);
                // Its kind adds occurrences, but no size.
                let size = self.size + 1;
                self.add(var.kind);
                self.size = size;
            }
            Shape::Forall(_, body) => self.add(body),
            Shape::Family(family, _) if never_reduces(family) => self.size += 1,
            shape => {
                self.has_family |= matches!(shape, Shape::Family(..));
                self.size += match shape {
                    Shape::App(..) => 0,
                    // GHC also counts an arrow's multiplicity, and spells `Type` with two
                    // constructors.
                    Shape::Fun(..) | Shape::Qualified(..) | Shape::Star => 2,
                    _ => 1,
                };
                ty.for_each_child(|child| self.add(child));
            }
        });
    }

    fn count(&mut self, var: TyVar) {
        match self.occurrences.iter_mut().find(|(other, _)| *other == var) {
            Some((_, count)) => *count += 1,
            None => self.occurrences.push((var, 1)),
        }
    }
}
