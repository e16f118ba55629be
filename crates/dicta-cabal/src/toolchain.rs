//! What a project is configured against.

use dicta_ghc::Version;

#[derive(Clone, Debug)]
pub struct Toolchain {
    pub ghc: Version,
    /// As GHC spells it, such as `linux` or `darwin`.
    pub system: String,
    pub architecture: String,
    pub units: Vec<InstalledUnit>,
}

/// A library that can be depended on without being built.
#[derive(Clone, Debug)]
pub struct InstalledUnit {
    pub id: String,
    pub package: String,
    pub sub_library: Option<String>,
    pub version: Version,
}

impl Toolchain {
    pub(crate) fn is_system(&self, name: &str) -> bool {
        usual_name(name) == usual_name(&self.system)
    }

    pub(crate) fn is_architecture(&self, name: &str) -> bool {
        usual_name(name) == usual_name(&self.architecture)
    }
}

fn usual_name(name: &str) -> &str {
    match name {
        "mingw32" | "win32" | "cygwin32" => "windows",
        "darwin" | "macos" => "osx",
        "solaris2" => "solaris",
        "amd64" => "x86_64",
        "arm64" => "aarch64",
        "x86" | "i486" | "i586" | "i686" => "i386",
        "powerpc" => "ppc",
        "powerpc64" => "ppc64",
        "powerpc64le" => "ppc64le",
        _ => name,
    }
}
