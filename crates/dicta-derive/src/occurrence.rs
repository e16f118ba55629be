//! Where a type's last parameter occurs in a field, which is all that `Functor`, `Foldable` and `Traversable` need.

use dicta_base::{Name, known};
use dicta_types::{Shape, TyVar, Type, Types};

use crate::subject::{Constructor, Subject};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Occurrence {
    Absent,
    /// The field is the parameter.
    Here,
    /// In the last argument of this container.
    Inside(Type, Box<Occurrence>),
    Tuple(Vec<Occurrence>),
    /// In a function's argument and result.
    Function(Box<Occurrence>, Box<Occurrence>),
    /// As something that the field consumes, as in `a -> Int`.
    Contravariant,
    /// In an argument other than the last, or under a type family.
    Unreachable,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Variance {
    Produced,
    Consumed,
}

impl Occurrence {
    /// One for each field of `constructor`.
    pub(crate) fn in_fields(subject: &Subject, constructor: &Constructor) -> Vec<Occurrence> {
        // In `Both :: a -> T a a`, the field is said to have the first parameter's type, and an equality adds the rest.
        let parameter = subject.dropped.last().map(|&last| {
            let equal = constructor
                .equalities
                .iter()
                .find(|(left, _)| left.as_var() == Some(last));
            equal.and_then(|(_, right)| right.as_var()).unwrap_or(last)
        });
        let locate =
            |&field| parameter.map_or(Self::Absent, |var| Self::of(var, field, Variance::Produced));
        constructor.fields.iter().map(locate).collect()
    }

    fn of(var: TyVar, ty: Type, variance: Variance) -> Self {
        match ty.shape() {
            Shape::Var(other) if other == var && variance == Variance::Produced => Self::Here,
            Shape::Var(other) if other == var => Self::Contravariant,
            Shape::Forall(_, body) | Shape::Qualified(_, body) => Self::of(var, body, variance),
            Shape::Fun(argument, result) => {
                let opposite = if variance == Variance::Produced {
                    Variance::Consumed
                } else {
                    Variance::Produced
                };
                match (
                    Self::of(var, argument, opposite),
                    Self::of(var, result, variance),
                ) {
                    (Self::Absent, Self::Absent) => Self::Absent,
                    (argument, result) => Self::Function(argument.into(), result.into()),
                }
            }
            Shape::Con(con, components) if is_tuple(con.name, components.len()) => {
                let parts: Vec<Self> = components
                    .iter()
                    .map(|&ty| Self::of(var, ty, variance))
                    .collect();
                if parts.iter().all(|part| *part == Self::Absent) {
                    Self::Absent
                } else {
                    Self::Tuple(parts)
                }
            }
            _ => match ty.split_app() {
                Some((container, _)) if container.mentions(var) => Self::Unreachable,
                Some((container, element)) => match Self::of(var, element, variance) {
                    Self::Absent => Self::Absent,
                    inner => Self::Inside(container, inner.into()),
                },
                None if ty.mentions(var) => Self::Unreachable,
                None => Self::Absent,
            },
        }
    }

    /// Visits this occurrence and all those within it, outermost first.
    pub(crate) fn walk(&self, visit: &mut impl FnMut(&Occurrence)) {
        visit(self);
        match self {
            Self::Inside(_, inner) => inner.walk(visit),
            Self::Tuple(parts) => parts.iter().for_each(|part| part.walk(visit)),
            Self::Function(argument, result) => [argument, result]
                .into_iter()
                .for_each(|part| part.walk(visit)),
            Self::Absent | Self::Here | Self::Contravariant | Self::Unreachable => {}
        }
    }
}

fn is_tuple(name: Name, components: usize) -> bool {
    name.module() == known().builtin && name.tuple_arity() == Some(components)
}

/// The types that the derived methods have to look inside, except those that a field's own `forall` supplies.
pub(crate) fn containers(subject: &Subject, constructor: &Constructor) -> Types {
    let mut found = Types::new();
    for occurrence in Occurrence::in_fields(subject, constructor) {
        occurrence.walk(&mut |part| match part {
            Occurrence::Inside(container, _) if container.is_locally_closed() => {
                found.push(*container)
            }
            _ => {}
        });
    }
    found
}
