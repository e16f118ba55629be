//! What differs between the versions of GHC. Each has a module here, and a folder in `data` that
//! `cargo xtask interfaces tables` fills from that GHC's own answers.

mod v9_10;
mod v9_6;

use crate::Version;

#[derive(Debug)]
pub(crate) struct Release {
    /// The first two parts of the version. Those after them do not change the format.
    series: [u64; 2],
    pub(crate) layout: Layout,
    /// The packages that interfaces mention by their names, not by their unit ids.
    pub(crate) wired_packages: &'static [&'static str],
    pub(crate) data: Data,
}

/// The places where the encoding of interface files varies.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Layout {
    pub(crate) fields: FieldNaming,
    /// Whether the source text of a pragma is in the string table, or else is spelled out in place.
    pub(crate) shares_source_text: bool,
    pub(crate) warnings: WarningFormat,
    /// Whether a coercion between `forall`s gives the visibility of each side.
    pub(crate) has_coercion_visibility: bool,
    /// Whether an ordinary parameter of a type says which arrow follows it in the type's kind.
    pub(crate) has_parameter_arrows: bool,
}

/// How two record fields with one label are told apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FieldNaming {
    /// The selector is called `$sel:label:Constructor`, and the label is stored beside it.
    Mangled,
    /// The fields of each constructor have a namespace of their own.
    Namespaced,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum WarningFormat {
    /// Each name that a message quotes comes with its place in the source.
    Located,
    /// A warning may have a category, and may be for an instance or an export.
    Categorised,
}

/// What GHC knows without reading any file. `names::Tables` describes the first three.
#[derive(Debug)]
pub(crate) struct Data {
    pub(crate) modules: &'static str,
    pub(crate) keys: &'static str,
    pub(crate) public: &'static str,
    /// An interface for `GHC.Prim`, which also declares the wired-in names of other modules.
    pub(crate) wired: &'static [u8],
}

macro_rules! data {
    ($series:literal) => {
        $crate::release::Data {
            modules: include_str!(concat!("../../data/", $series, "/modules.tsv")),
            keys: include_str!(concat!("../../data/", $series, "/keys.tsv")),
            public: include_str!(concat!("../../data/", $series, "/public.tsv")),
            wired: include_bytes!(concat!("../../data/", $series, "/wired.hi")),
        }
    };
}
use data;

pub(crate) static RELEASES: [&Release; 2] = [&v9_6::RELEASE, &v9_10::RELEASE];

impl Release {
    pub(crate) fn of(version: &Version) -> Option<&'static Self> {
        let series = [version.part(0), version.part(1)];
        RELEASES.into_iter().find(|it| it.series == series)
    }
}
