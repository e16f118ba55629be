//! GHC 9.10, where most of `base` is defined in `ghc-internal`.

use super::{FieldNaming, Layout, Release, WarningFormat, data};

pub(super) static RELEASE: Release = Release {
    series: [9, 10],
    layout: Layout {
        fields: FieldNaming::Namespaced,
        shares_source_text: true,
        warnings: WarningFormat::Categorised,
        has_coercion_visibility: true,
        has_parameter_arrows: false,
    },
    wired_packages: &[
        "base",
        "ghc-bignum",
        "ghc-experimental",
        "ghc-internal",
        "ghc-prim",
        "template-haskell",
    ],
    data: data!("9.10"),
};
