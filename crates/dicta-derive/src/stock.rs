//! The classes whose methods the compiler knows how to write.

use dicta_base::{Name, known};
use dicta_source::Extension;
use dicta_types::Type;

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
    Generic,
    Generic1,
    Data,
    Lift,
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
            (known.generic, Self::Generic),
            (known.generic1, Self::Generic1),
            (known.data_class, Self::Data),
            (known.lift_class, Self::Lift),
        ];
        let (_, stock) = classes.into_iter().find(|&(name, _)| name == class)?;
        Some(stock)
    }

    pub(crate) fn extension(self) -> Option<Extension> {
        match self {
            Self::Functor => Some(Extension::DeriveFunctor),
            Self::Foldable => Some(Extension::DeriveFoldable),
            Self::Traversable => Some(Extension::DeriveTraversable),
            Self::Generic | Self::Generic1 => Some(Extension::DeriveGeneric),
            Self::Data => Some(Extension::DeriveDataTypeable),
            Self::Lift => Some(Extension::DeriveLift),
            _ => None,
        }
    }

    /// Whether its methods visit the values of the type's last parameter.
    pub(crate) fn is_container(self) -> bool {
        matches!(self, Self::Functor | Self::Foldable | Self::Traversable)
    }

    pub(crate) fn is_generic(self) -> bool {
        matches!(self, Self::Generic | Self::Generic1)
    }

    /// Whether a newtype reuses its field's instance without any extension, since the result is the
    /// same.
    pub(crate) fn is_always_coerced(self) -> bool {
        matches!(self, Self::Eq | Self::Ord | Self::Ix | Self::Bounded)
    }

    /// Whether a newtype reuses its field's instance only on request: it would hide the
    /// constructor, or not coerce.
    pub(crate) fn is_never_coerced(self) -> bool {
        matches!(
            self,
            Self::Show | Self::Read | Self::Traversable | Self::Data | Self::Lift
        ) || self.is_generic()
    }

    /// The function that turns an unlifted field into a value that this class's methods can take.
    pub(crate) fn boxing(self, field: Type) -> Option<Name> {
        let name = field.head_name()?;
        let is_allowed = match self {
            Self::Eq | Self::Ord | Self::Lift => true,
            Self::Show => name != known().unboxed_address,
            _ => false,
        };
        let (_, boxing) = boxings()
            .into_iter()
            .find(|&(unboxed, _)| unboxed == name)?;
        is_allowed.then_some(boxing)
    }
}

pub(crate) fn is_unlifted(ty: Type) -> bool {
    ty.kind().args_of(known().type_of_rep).is_some()
}

fn boxings() -> [(Name, Name); 14] {
    let known = known();
    [
        (known.unboxed_char, known.box_char),
        (known.unboxed_int, known.box_int),
        (known.unboxed_int8, known.box_int8),
        (known.unboxed_int16, known.box_int16),
        (known.unboxed_int32, known.box_int32),
        (known.unboxed_int64, known.box_int64),
        (known.unboxed_word, known.box_word),
        (known.unboxed_word8, known.box_word8),
        (known.unboxed_word16, known.box_word16),
        (known.unboxed_word32, known.box_word32),
        (known.unboxed_word64, known.box_word64),
        (known.unboxed_address, known.box_address),
        (known.unboxed_float, known.box_float),
        (known.unboxed_double, known.box_double),
    ]
}
