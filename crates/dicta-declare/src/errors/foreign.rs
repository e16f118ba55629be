//! Types that a foreign declaration cannot have.

use dicta_base::Name;
use dicta_source::{Diagnostic, Extension, Loc};
use dicta_types::Type;

use super::{codes, show};

pub(crate) enum ForeignError {
    Unmarshallable(ForeignPart, Type, Unmarshallable),
    /// The type of an import of `&name`.
    AddressNotPointer(Type),
    /// The pointer of a `dynamic` or `wrapper` import, and the type that it should point to.
    WrongPointer {
        pointer: Type,
        target: Type,
    },
    WrapperArity,
    WrapperNotInIo(Type),
    DynamicWithoutPointer,
    FunctionAsValue,
    NeedsPrim,
}

#[derive(Clone, Copy)]
pub(crate) enum ForeignPart {
    Argument,
    Result,
}

/// Why values of a type cannot be passed to or from C.
pub(crate) enum Unmarshallable {
    NotADataType,
    HiddenNewtype(Name),
    NeedsUnliftedTypes,
    NotBasic,
    /// An unboxed tuple or sum.
    Compound,
    /// `foreign import prim` passes no lifted type but `Any`.
    NotUnlifted,
    NestedForall,
}

impl ForeignError {
    pub(super) fn describe(self, loc: Loc) -> Diagnostic {
        let error = |code, message: String| Diagnostic::error(code, loc, message);
        match self {
            Self::Unmarshallable(part, ty, reason) => unmarshallable(part, ty, reason, loc),
            Self::AddressNotPointer(ty) => {
                let message = format!("an address cannot have the type `{}`", show(ty));
                error(codes::FOREIGN_ADDRESS, message).with_note("it is a `Ptr` or a `FunPtr`")
            }
            Self::WrongPointer { pointer, target } => {
                let message = format!(
                    "`{}` should be a `FunPtr` or a `Ptr` to `{}`",
                    show(pointer),
                    show(target)
                );
                error(codes::FOREIGN_POINTER, message)
            }
            Self::WrapperArity => error(
                codes::FOREIGN_ONE_ARGUMENT,
                "a `wrapper` takes exactly one argument".into(),
            ),
            Self::WrapperNotInIo(ty) => {
                let message = format!("a `wrapper` returns an `IO` action, not `{}`", show(ty));
                error(codes::FOREIGN_IO_RESULT, message)
            }
            Self::DynamicWithoutPointer => {
                let message = "a `dynamic` import takes the pointer to call as its first argument";
                error(codes::FOREIGN_SOME_ARGUMENT, message.into())
            }
            Self::FunctionAsValue => error(
                codes::FOREIGN_VALUE,
                "a `value` import cannot be a function".into(),
            ),
            Self::NeedsPrim => error(
                codes::FOREIGN_PRIM,
                "this import has the convention `prim`".into(),
            )
            .needing(Extension::GHCForeignImportPrim),
        }
    }
}

fn unmarshallable(part: ForeignPart, ty: Type, reason: Unmarshallable, loc: Loc) -> Diagnostic {
    let part = match part {
        ForeignPart::Argument => "an argument",
        ForeignPart::Result => "the result",
    };
    let message = format!("`{}` cannot be {part} of a foreign call", show(ty));
    let error = |code| Diagnostic::error(code, loc, message);
    match reason {
        Unmarshallable::NotADataType => error(codes::FOREIGN_NO_DATA_TYPE),
        Unmarshallable::HiddenNewtype(constructor) => error(codes::FOREIGN_HIDDEN_NEWTYPE)
            .with_hint(format!("import its constructor `{constructor}`")),
        Unmarshallable::NeedsUnliftedTypes => {
            error(codes::FOREIGN_UNLIFTED).needing(Extension::UnliftedFFITypes)
        }
        Unmarshallable::NotBasic => error(codes::FOREIGN_NOT_BASIC)
            .with_note("only numbers, characters, `Bool`, pointers and newtypes of them can"),
        Unmarshallable::Compound => error(codes::FOREIGN_COMPOUND),
        Unmarshallable::NotUnlifted => error(codes::FOREIGN_NOT_UNLIFTED)
            .with_note("the convention `prim` passes only unlifted types and `Any`"),
        Unmarshallable::NestedForall => error(codes::FOREIGN_NESTED_FORALL),
    }
}
