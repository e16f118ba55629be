//! Where a type's last parameter occurs in a field, which is all that `Functor`, `Foldable` and
//! `Traversable` need.

use dicta_base::{Name, Namespace, known, with_stack_room};
use dicta_types::builtin::Unboxed;
use dicta_types::{Shape, TyVar, Type, Types};

use crate::subject::{Constructor, Subject};

#[derive(Debug)]
pub(crate) enum Occurrence {
    Absent,
    /// The field is the parameter.
    Here,
    /// In the last argument of this container.
    Inside(Type, Box<Occurrence>),
    /// In the components of a tuple with this constructor, which may be unboxed.
    Tuple(Name, Vec<Occurrence>),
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

impl Variance {
    fn flipped(self) -> Self {
        match self {
            Self::Produced => Self::Consumed,
            Self::Consumed => Self::Produced,
        }
    }
}

impl Occurrence {
    /// One for each field of `constructor`.
    pub(crate) fn in_fields(subject: &Subject, constructor: &Constructor) -> Vec<Occurrence> {
        let Some(&last) = subject.dropped.last() else {
            return constructor.fields.iter().map(|_| Self::Absent).collect();
        };
        // In `Both :: a -> T a a`, the field is said to have the first parameter's type, and an
        // equality adds the rest.
        let mut equalities = constructor.equalities.iter();
        let equal = equalities.find(|(left, _)| left.as_var() == Some(last));
        let parameter = equal.and_then(|(_, right)| right.as_var()).unwrap_or(last);
        let locate = |&field| Self::of(parameter, field, Variance::Produced);
        constructor.fields.iter().map(locate).collect()
    }

    fn of(var: TyVar, ty: Type, variance: Variance) -> Self {
        if !ty.mentions(var) {
            return Self::Absent;
        }
        with_stack_room(|| match ty.shape() {
            Shape::Var(other) if other == var && variance == Variance::Produced => Self::Here,
            Shape::Var(other) if other == var => Self::Contravariant,
            Shape::Forall(_, body) | Shape::Qualified(_, body) => Self::of(var, body, variance),
            Shape::Fun(argument, result) => {
                let argument = Self::of(var, argument, variance.flipped());
                Self::Function(argument.into(), Self::of(var, result, variance).into())
            }
            Shape::Con(con, args)
                if let Some((constructor, components)) = as_tuple(con.name, args) =>
            {
                let parts = components.iter().map(|&ty| Self::of(var, ty, variance));
                Self::Tuple(constructor, parts.collect())
            }
            _ => match ty.split_app() {
                Some((container, element)) if !container.mentions(var) => {
                    Self::Inside(container, Self::of(var, element, variance).into())
                }
                _ => Self::Unreachable,
            },
        })
    }

    pub(crate) fn is_absent(&self) -> bool {
        matches!(self, Self::Absent)
    }

    /// This occurrence and all those within it, outermost first.
    pub(crate) fn parts(&self) -> impl Iterator<Item = &Occurrence> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            match next {
                Self::Inside(_, inner) => pending.push(inner),
                Self::Tuple(_, parts) => pending.extend(parts.iter().rev()),
                Self::Function(argument, result) => pending.extend([&**result, &**argument]),
                Self::Absent | Self::Here | Self::Contravariant | Self::Unreachable => {}
            }
            Some(next)
        })
    }
}

/// It is as deep as the field's type.
impl Drop for Occurrence {
    fn drop(&mut self) {
        with_stack_room(|| match self {
            Self::Inside(_, inner) => **inner = Self::Absent,
            Self::Tuple(_, parts) => parts.clear(),
            Self::Function(argument, result) => {
                **argument = Self::Absent;
                **result = Self::Absent;
            }
            Self::Absent | Self::Here | Self::Contravariant | Self::Unreachable => {}
        });
    }
}

/// The constructor and the components of a whole tuple type.
fn as_tuple(name: Name, args: &[Type]) -> Option<(Name, &[Type])> {
    // An unboxed one takes the representations of its components first.
    if let Some(Unboxed::Tuple { arity }) = Unboxed::of(name) {
        return Some((
            Unboxed::TupleConstructor { arity }.name(),
            args.get(arity..)?,
        ));
    }
    let is_whole = name.module() == known().builtin && name.tuple_arity() == Some(args.len());
    is_whole.then(|| (Name::tuple(Namespace::Constructor, args.len()), args))
}

/// The types that the derived methods have to look inside, except those that a field's own `forall`
/// supplies.
pub(crate) fn containers(subject: &Subject, constructor: &Constructor) -> Types {
    let mut found = Types::new();
    for occurrence in Occurrence::in_fields(subject, constructor) {
        for part in occurrence.parts() {
            if let Occurrence::Inside(container, _) = *part
                && container.is_locally_closed()
            {
                found.push(container);
            }
        }
    }
    found
}
