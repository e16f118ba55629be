//! The names that GHC's modules export and the library's lack. A program that uses one is not wrong.

use dicta_base::Symbol;
use dicta_source::Diagnostic;
use dicta_syntax::ast::QName;

use super::{Route, TopScope};

const LEFT_OUT: &[(&str, &str)] = &[
    ("Control.Exception", "throwTo"),
    ("Control.Monad.Error.Class", "Error noMsg strMsg"),
    (
        "Data.Array.Unsafe",
        "castIOUArray castSTUArray unsafeForeignPtrToStorableArray",
    ),
    ("Data.IORef", "mkWeakIORef"),
    ("Data.Kind", "FUN"),
    ("Data.Sequence", "Empty :<| :|>"),
    (
        "Data.Typeable",
        "tyConFingerprint tyConPackage typeRepFingerprint",
    ),
    (
        "GHC.Exts",
        "AddrRep Any Coercible DoubleRep Down FUN FloatRep FunPtr IntRep IsList Item LiftedRep Ptr RealWorld \
         RuntimeRep SPEC SpecConstrAnnotation SumRep Symbol TYPE TupleRep UnliftedRep VecCount VecElem VecRep WordRep \
         augment breakpoint breakpointCond build coerce currentCallStack fromList fromListN getDown groupWith inline \
         lazy maxTupleSize noinline oneShot sortWith the toList traceEvent ~~",
    ),
    (
        "GHC.Stack",
        "CostCentre CostCentreStack ccLabel ccModule ccSrcSpan ccsCC ccsParent ccsToStrings clearCCS getCCSOf \
         getCurrentCCS",
    ),
    ("GHC.TypeLits", "natVal' symbolVal'"),
    ("System.Environment", "getExecutablePath"),
    (
        "System.IO",
        "hGetBuf hGetBufNonBlocking hGetBufSome hPutBuf hPutBufNonBlocking",
    ),
    (
        "Unsafe.Coerce",
        "UnsafeEquality UnsafeRefl unsafeCoerceAddr unsafeCoerceUnlifted unsafeEqualityProof",
    ),
];

/// The refusal of a name that `module` does not export, if GHC's module does.
pub(super) fn left_out_of(module: Symbol, name: QName) -> Option<Diagnostic> {
    let (_, names) = LEFT_OUT
        .iter()
        .find(|&&(listed, _)| listed == module.as_str())?;
    let refusal =
        || Diagnostic::unsupported(name.span, &format!("`{}` from `{module}`", name.text));
    names
        .split(' ')
        .any(|listed| listed == name.text.as_str())
        .then(refusal)
}

impl TopScope {
    /// The refusal of an unknown name, if one of the imports might bring it under GHC. Even one with a list might, as
    /// `Seq (..)` does.
    pub(super) fn left_out(&self, name: QName) -> Option<Diagnostic> {
        let mut serving = self
            .imports
            .iter()
            .filter(|import| import.serves(Route::of(name.qualifier)));
        serving.find_map(|import| left_out_of(import.module, name))
    }
}
