//! GHC 9.6.

use super::{FieldNaming, Layout, Release, WarningFormat, data};

pub(super) static RELEASE: Release = Release {
    series: [9, 6],
    layout: Layout {
        fields: FieldNaming::Mangled,
        shares_source_text: false,
        warnings: WarningFormat::Located,
        has_coercion_visibility: false,
        has_parameter_arrows: true,
    },
    wired_packages: &["base", "ghc", "ghc-bignum", "ghc-prim", "template-haskell"],
    data: data!("9.6"),
};
