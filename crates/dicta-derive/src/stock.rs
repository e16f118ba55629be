//! The classes whose methods the compiler knows how to write.

use dicta_base::{Name, known};
use dicta_source::Extension;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum StockClass {
    Eq,
    Ord,
    Enum,
    Bounded,
    Ix,
    Show,
    Read,
    Functor,
    Foldable,
    Traversable,
}

impl StockClass {
    pub(crate) fn of(class: Name) -> Option<Self> {
        let known = known();
        let classes = [
            (known.eq, Self::Eq),
            (known.ord, Self::Ord),
            (known.show, Self::Show),
            (known.enum_class, Self::Enum),
            (known.bounded, Self::Bounded),
            (known.ix, Self::Ix),
            (known.read, Self::Read),
            (known.functor, Self::Functor),
            (known.foldable, Self::Foldable),
            (known.traversable, Self::Traversable),
        ];
        classes
            .into_iter()
            .find(|&(name, _)| name == class)
            .map(|(_, stock)| stock)
    }

    pub(crate) fn extension(self) -> Option<Extension> {
        match self {
            Self::Functor => Some(Extension::DeriveFunctor),
            Self::Foldable => Some(Extension::DeriveFoldable),
            Self::Traversable => Some(Extension::DeriveTraversable),
            _ => None,
        }
    }

    /// Whether its instances are for a type without its last parameter.
    pub(crate) fn is_container(self) -> bool {
        matches!(self, Self::Functor | Self::Foldable | Self::Traversable)
    }

    /// Whether a newtype reuses its field's instance without any extension, since the result is the same.
    pub(crate) fn is_always_coerced(self) -> bool {
        matches!(self, Self::Eq | Self::Ord | Self::Ix | Self::Bounded)
    }

    /// Whether a newtype reuses its field's instance only on request: it would hide the constructor, or not coerce.
    pub(crate) fn is_never_coerced(self) -> bool {
        matches!(self, Self::Show | Self::Read | Self::Traversable)
    }
}
