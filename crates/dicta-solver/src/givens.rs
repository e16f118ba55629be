//! The assumptions in force inside a scope, in the form in which the solver consults them.

use dicta_instenv::evidence;
use dicta_types::Type;

use crate::origin::Origin;
use crate::table::Level;
use crate::unify::Stage;

#[derive(Clone, Debug, Default)]
pub(crate) struct Givens {
    pub(crate) equalities: Equalities,
    pub(crate) classes: evidence::Givens<Origin>,
}

impl Givens {
    /// For solving inside a scope whose own givens are not at hand, but may have equalities.
    pub(crate) fn unknown(touchable: Level) -> Self {
        let equalities = Equalities {
            touchable,
            ..Equalities::default()
        };
        Self {
            equalities,
            ..Self::default()
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Equalities {
    /// The level of the innermost scope whose equalities say something about the types outside it.
    pub(crate) touchable: Level,
    /// Each from a variable or a family application, in canonical form, to what it equals.
    pub(crate) rewrites: Vec<(Type, Type)>,
    /// Those that make no rewrite, such as `Int ~ Bool`.
    pub(crate) inert: Vec<(Type, Type)>,
}

impl Equalities {
    pub(crate) fn stage(&self) -> Stage {
        Stage {
            touchable: self.touchable,
            normalised: true,
        }
    }

    pub(crate) fn rewrite_of(&self, ty: Type) -> Option<Type> {
        let key = ty.canonical();
        for &(lhs, rhs) in &self.rewrites {
            // A variable is the same one even if more has become known of its kind.
            if lhs == key || lhs.as_var().is_some_and(|var| key.as_var() == Some(var)) {
                return Some(rhs);
            }
        }
        None
    }
}
