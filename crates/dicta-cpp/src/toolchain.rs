//! The macros and headers that GHC and cabal supply.

/// The GHC that a module is to believe that it is compiled by.
#[derive(Clone, Copy, Debug)]
pub struct Toolchain<'a> {
    /// Such as `9.10.3`.
    pub version: &'a str,
    /// As GHC spells them: `linux`, `darwin`, `mingw32`; `x86_64`, `aarch64`.
    pub os: &'a str,
    pub arch: &'a str,
}

/// The first numbers of a version, with zeros for those that it lacks.
fn components<const N: usize>(version: &str) -> [u32; N] {
    let mut numbers = version.split('.').map(|part| part.parse().unwrap_or(0));
    std::array::from_fn(|_| numbers.next().unwrap_or(0))
}

/// The flag that defines `name(a,b,…)`, which tells whether `version` is at least `a.b.…`.
fn at_least(name: &str, version: &[u32]) -> String {
    let parameters = &["a", "b", "c", "d"][..version.len()];
    let mut test = "1".to_owned();
    for (parameter, number) in parameters.iter().zip(version).rev() {
        test = format!("(({parameter})<{number}||({parameter})=={number}&&{test})");
    }
    format!("-D{name}({})={test}", parameters.join(","))
}

/// The flags that define `VERSION_name` and `MIN_VERSION_name` for a package.
pub fn version_macros(package: &str, version: &str) -> [String; 2] {
    let name = package.replace('-', "_");
    [
        format!("-DVERSION_{name}=\"{version}\""),
        at_least(&format!("MIN_VERSION_{name}"), &components::<3>(version)),
    ]
}

/// The C types that `MachDeps.h` gives a size and an alignment, by their size on a 64-bit machine.
#[rustfmt::skip]
const SIZES: [(u32, &[&str]); 4] = [
    (1, &["CHAR", "INT8", "WORD8", "UNSIGNED_CHAR"]),
    (2, &["INT16", "WORD16", "SHORT", "UNSIGNED_SHORT"]),
    (4, &["INT32", "WORD32", "HSCHAR", "HSFLOAT", "FLOAT", "INT", "UNSIGNED_INT"]),
    (8, &[
        "INT64", "WORD64", "HSDOUBLE", "DOUBLE", "HSINT", "HSWORD", "HSPTR", "HSFUNPTR",
        "HSSTABLEPTR", "VOID_P", "LONG", "UNSIGNED_LONG", "LONG_LONG", "UNSIGNED_LONG_LONG",
    ]),
];

impl Toolchain<'_> {
    /// The flags that define what GHC defines for every module.
    pub fn macros(&self) -> Vec<String> {
        let Self { version, os, arch } = self;
        let numbers @ [major, minor, patch, _] = components(version);
        let mut flags = vec![
            format!("-D__GLASGOW_HASKELL__={}", major * 100 + minor),
            format!("-D__GLASGOW_HASKELL_FULL_VERSION__={version}"),
            format!("-D__GLASGOW_HASKELL_PATCHLEVEL1__={patch}"),
            at_least("MIN_VERSION_GLASGOW_HASKELL", &numbers),
            "-D__GLASGOW_HASKELL_TH__".to_owned(),
            "-D__IO_MANAGER_MIO__".to_owned(),
            format!("-D{os}_HOST_OS"),
            format!("-D{os}_BUILD_OS"),
            format!("-D{arch}_HOST_ARCH"),
            format!("-D{arch}_BUILD_ARCH"),
        ];
        if *arch == "x86_64" {
            flags.extend(["-D__SSE__", "-D__SSE2__"].map(String::from));
        }
        flags
    }

    /// The text of one of GHC's own headers, for where none is installed. dicta's words have 64
    /// bits.
    pub fn header(&self, name: &str) -> Option<String> {
        let platform = format!(
            "#define HOST_OS \"{}\"\n#define HOST_ARCH \"{}\"\n",
            self.os, self.arch
        );
        match name {
            "ghcversion.h" => Some(String::new()),
            "ghcplatform.h" => Some(platform),
            "ghcconfig.h" | "ghcautoconf.h" => Some(platform + &sizes()),
            "MachDeps.h" => Some(platform + &sizes() + WORD_SIZE),
            _ => None,
        }
    }
}

const WORD_SIZE: &str = "#define WORD_SIZE_IN_BITS 64\n#define WORD_SIZE_IN_BITS_FLOAT 64.0\n\
                         #define TAG_BITS 3\n#define TAG_MASK 7\n";

fn sizes() -> String {
    let mut text = String::new();
    for (size, types) in SIZES {
        for name in types {
            text += &format!("#define SIZEOF_{name} {size}\n#define ALIGNMENT_{name} {size}\n");
        }
    }
    text
}
