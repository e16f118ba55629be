//! Unboxed tuples and sums. Each takes the representations of its components before their types:
//!
//! ```haskell
//! (#,#) :: forall k0 k1. TYPE k0 -> TYPE k1 -> TYPE (TupleRep [k0, k1])
//! ```

use std::sync::Arc;

use dicta_base::{Name, Namespace, Symbol, known};

use super::outline::{self, Position};
use crate::{DataCon, Entity, TyCon, TyVar, Type, Types};

/// What a built-in name between `(#` and `#)` stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unboxed {
    /// The type `(#,#)`.
    Tuple { arity: usize },
    /// The constructor `(#,#)`.
    TupleConstructor { arity: usize },
    /// The type `(#|#)`.
    Sum { arity: usize },
    /// The constructor of `(# | x #)`, where `alternative` counts from zero.
    SumConstructor { alternative: usize, arity: usize },
}

impl Unboxed {
    pub fn name(self) -> Name {
        let commas = |arity| match arity {
            0 => String::new(),
            1 => "_".to_owned(),
            _ => ",".repeat(arity - 1),
        };
        let (namespace, inside) = match self {
            Self::Tuple { arity } => (Namespace::Type, commas(arity)),
            Self::TupleConstructor { arity } => (Namespace::Constructor, commas(arity)),
            Self::Sum { arity } => (Namespace::Type, "|".repeat(arity.saturating_sub(1))),
            Self::SumConstructor { alternative, arity } => {
                let before = "|".repeat(alternative);
                let after = "|".repeat(arity.saturating_sub(alternative + 1));
                (Namespace::Constructor, format!("{before}_{after}"))
            }
        };
        let text = Symbol::new(&format!("(#{inside}#)"));
        Name::new(known().builtin, namespace, text)
    }

    /// The inverse of [`Unboxed::name`].
    pub fn of(name: Name) -> Option<Self> {
        if name.module() != known().builtin {
            return None;
        }
        let inside = name.as_str().strip_prefix("(#")?.strip_suffix("#)")?;
        let is_type = name.namespace() == Namespace::Type;
        if inside.contains('|') {
            let arity = inside.matches('|').count() + 1;
            if is_type {
                return Some(Self::Sum { arity });
            }
            let alternative = inside.find('_')?;
            return Some(Self::SumConstructor { alternative, arity });
        }
        let arity = match inside {
            "" | "_" => inside.len(),
            commas => commas.len() + 1,
        };
        if is_type {
            Some(Self::Tuple { arity })
        } else {
            Some(Self::TupleConstructor { arity })
        }
    }

    /// How many components the type has.
    pub fn arity(self) -> usize {
        match self {
            Self::Tuple { arity }
            | Self::TupleConstructor { arity }
            | Self::Sum { arity }
            | Self::SumConstructor { arity, .. } => arity,
        }
    }
}

pub fn unboxed_tuple(arity: usize) -> TyCon {
    over_reps(Unboxed::Tuple { arity }, Type::tuple_rep)
}

pub fn unboxed_sum(arity: usize) -> TyCon {
    over_reps(Unboxed::Sum { arity }, Type::sum_rep)
}

fn over_reps(form: Unboxed, combine: fn(&[Type]) -> Type) -> TyCon {
    let rep_var = |position| {
        let name = Symbol::new(&format!("k{position}"));
        TyVar::declared(position, name, Type::runtime_rep())
    };
    let vars: Vec<TyVar> = (0..form.arity() as u32).map(rep_var).collect();
    let reps: Types = vars.iter().map(|var| var.ty()).collect();
    let components: Types = reps.iter().map(|&rep| Type::of_rep(rep)).collect();
    let result = Type::of_rep(combine(&reps));
    TyCon {
        name: form.name(),
        kind: Type::forall(&vars, Type::funs(&components, result)),
    }
}

pub(super) fn entity(name: Name) -> Option<Entity> {
    match Unboxed::of(name)? {
        Unboxed::Tuple { arity } => {
            let constructor = Unboxed::TupleConstructor { arity }.name();
            Some(outline::data_type(unboxed_tuple(arity), vec![constructor]))
        }
        Unboxed::Sum { arity } => {
            let constructors = (0..arity)
                .map(|alternative| Unboxed::SumConstructor { alternative, arity }.name())
                .collect();
            Some(outline::data_type(unboxed_sum(arity), constructors))
        }
        Unboxed::TupleConstructor { .. } | Unboxed::SumConstructor { .. } => None,
    }
}

pub(super) fn constructor(name: Name) -> Option<Arc<DataCon>> {
    match Unboxed::of(name)? {
        Unboxed::TupleConstructor { arity } => {
            let fields = |params: &[Type]| params[arity..].to_vec();
            let parent = unboxed_tuple(arity);
            Some(outline::constructor(name, parent, Position::ONLY, fields))
        }
        Unboxed::SumConstructor { alternative, arity } => {
            let position = Position {
                tag: alternative,
                count: arity,
            };
            let fields = |params: &[Type]| vec![params[arity + alternative]];
            let parent = unboxed_sum(arity);
            Some(outline::constructor(name, parent, position, fields))
        }
        Unboxed::Tuple { .. } | Unboxed::Sum { .. } => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_tells_its_form() {
        let mut forms = vec![Unboxed::Sum { arity: 3 }];
        for position in 0..3 {
            forms.push(Unboxed::Tuple { arity: position });
            forms.push(Unboxed::TupleConstructor { arity: position });
            forms.push(Unboxed::SumConstructor {
                alternative: position,
                arity: 3,
            });
        }
        for form in forms {
            assert_eq!(Unboxed::of(form.name()), Some(form));
        }
    }
}
