//! What cabal writes for a package: its version macros, and the modules `Paths_NAME` and
//! `PackageInfo_NAME`.

use dicta_base::quoted;
use dicta_ghc::Version;

use crate::description::Description;

/// Whatever the package turns on by default must not change what these modules mean.
const PRAGMAS: &str = "\
    {-# LANGUAGE Haskell2010, NoCPP, NoImplicitPrelude, NoRebindableSyntax #-}\n\
    {-# LANGUAGE NoOverloadedLists, NoOverloadedStrings #-}\n\
    {-# OPTIONS_GHC -w #-}\n";

const FOLDER_ACTIONS: [&str; 6] = [
    "getBinDir",
    "getLibDir",
    "getDynLibDir",
    "getDataDir",
    "getLibexecDir",
    "getSysconfDir",
];

fn identifier(package: &str) -> String {
    package.replace('-', "_")
}

fn string(text: &str) -> String {
    quoted('"', text.chars()).to_string()
}

/// `VERSION_text` and `MIN_VERSION_text(a,b,c)`, or with `sort` `TOOL_`, the same for a program.
pub(crate) fn version_macros(sort: &str, package: &str, version: &Version) -> [String; 2] {
    let name = identifier(package);
    let [major, minor, patch] = [0, 1, 2].map(|position| version.part(position));
    [
        format!("-D{sort}VERSION_{name}=\"{version}\""),
        format!(
            "-DMIN_{sort}VERSION_{name}(a,b,c)=\
             ((a) < {major} || (a) == {major} && ((b) < {minor} || (b) == {minor} && (c) <= {patch}))"
        ),
    ]
}

pub(crate) fn own_macros(package: &Description, unit_id: &str) -> Vec<String> {
    let mut macros = version_macros("", &package.name, &package.version).to_vec();
    macros.push(format!("-DCURRENT_PACKAGE_VERSION=\"{}\"", package.version));
    macros.push(format!("-DCURRENT_PACKAGE_KEY=\"{unit_id}\""));
    macros.push(format!("-DCURRENT_COMPONENT_ID=\"{unit_id}\""));
    macros
}

/// Each with its name.
pub(crate) fn modules(package: &Description) -> Vec<(String, String)> {
    let module = |prefix: &str, bindings: String| {
        let name = format!("{prefix}_{}", identifier(&package.name));
        let version = &package.version.0;
        let text = format!(
            "{PRAGMAS}module {name} where\n\n\
             import Data.Version (Version (..))\n\
             import Prelude\n\n\
             version :: Version\n\
             version = Version {version:?} []\n{bindings}"
        );
        (name, text)
    };
    vec![
        module("Paths", paths(package)),
        module("PackageInfo", package_info(package)),
    ]
}

/// Nothing is installed, so every folder is the one in which the package keeps its data.
fn paths(package: &Description) -> String {
    let data = package.folder().join(package.text("data-dir")).join(".");
    let data = string(&data.to_string_lossy());
    let mut text = format!(
        "\ngetDataFileName :: FilePath -> IO FilePath\n\
         getDataFileName file = return ({data} ++ '/' : file)\n"
    );
    for action in FOLDER_ACTIONS {
        text += &format!("\n{action} :: IO FilePath\n{action} = return {data}\n");
    }
    text
}

fn package_info(package: &Description) -> String {
    let name = string(&identifier(&package.name));
    let mut text = format!("\nname :: String\nname = {name}\n");
    for field in ["synopsis", "copyright", "homepage"] {
        text += &format!(
            "\n{field} :: String\n{field} = {}\n",
            string(package.text(field))
        );
    }
    text
}
