//! The form of a family equation, and the rule that makes reduction end (rules F4 and F5).

use dicta_types::{Equation, Flags, Shape, Type};

use crate::validity::{Measure, Permissions, SizeFault, illegal_pattern, never_reduces};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FamilyFault {
    /// F4: this part of the left side is a family application, or has a `forall` or a context.
    IllegalPattern(Type),
    /// F5: this application on the right side is no smaller than the left, without
    /// UndecidableInstances.
    Size(Type, SizeFault),
}

/// Checks an equation of an open or closed family, an associated default, or a data instance.
pub fn check_equation(equation: &Equation, permissions: &Permissions) -> Result<(), FamilyFault> {
    if let Some(part) = illegal_pattern(&equation.args) {
        return Err(FamilyFault::IllegalPattern(part));
    }
    if permissions.undecidable_instances || !equation.rhs.has(Flags::FAMILY) {
        return Ok(());
    }
    let left = Measure::of(&equation.args);
    let mut found = None;
    equation.rhs.contains(Flags::FAMILY, &mut |part| {
        found = application_fault(part, &left).map(|fault| FamilyFault::Size(part, fault));
        found.is_some()
    });
    found.map_or(Ok(()), Err)
}

fn application_fault(part: Type, left: &Measure) -> Option<SizeFault> {
    let Shape::Family(family, args) = part.shape() else {
        return None;
    };
    if never_reduces(family) {
        return None;
    }
    if args.iter().any(|arg| arg.has(Flags::FAMILY)) {
        return Some(SizeFault::Family);
    }
    let measure = Measure::of(args);
    measure
        .extra_occurrence(left)
        .or_else(|| measure.excess(left))
}
