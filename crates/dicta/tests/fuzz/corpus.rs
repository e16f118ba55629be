//! The programs that mutation starts from: the examples and the sources in the transcripts, or a
//! folder of one's own.

use std::path::{Path, PathBuf};
use std::{env, fs};

const CORPUS_VARIABLE: &str = "DICTA_FUZZ_CORPUS";

/// One module, and where its imports are.
pub(crate) struct Specimen {
    pub(crate) path: PathBuf,
    pub(crate) text: String,
    /// The other files of its transcript, which are not on disk.
    pub(crate) beside: Vec<(PathBuf, String)>,
}

pub(crate) fn specimens() -> Vec<Specimen> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let folders = match env::var_os(CORPUS_VARIABLE) {
        Some(folder) => vec![folder.into()],
        None => vec![root.join("examples"), root.join("tests")],
    };
    let mut found = Vec::new();
    folders
        .iter()
        .for_each(|folder| collect(&folder.canonicalize().unwrap(), &mut found));
    assert!(!found.is_empty(), "there is no Haskell under {folders:?}");
    found
}

fn collect(path: &Path, found: &mut Vec<Specimen>) {
    let read = || dicta_source::decode(&fs::read(path).unwrap());
    match path.extension().and_then(|extension| extension.to_str()) {
        _ if path.is_dir() => {
            let mut entries: Vec<PathBuf> = fs::read_dir(path)
                .unwrap()
                .map(|entry| entry.unwrap().path())
                .collect();
            entries.sort();
            entries.iter().for_each(|entry| collect(entry, found));
        }
        Some("hs") => found.push(Specimen {
            path: path.to_owned(),
            text: read(),
            beside: Vec::new(),
        }),
        Some("case") => {
            let files = sources_of_transcript(&read(), &path.with_extension(""));
            found.extend(files.iter().cloned().map(|(path, text)| Specimen {
                path,
                text,
                beside: files.clone(),
            }));
        }
        _ => {}
    }
}

fn sources_of_transcript(transcript: &str, folder: &Path) -> Vec<(PathBuf, String)> {
    let sections = transcript
        .split("\n=== ")
        .skip(1)
        .filter_map(|section| section.split_once('\n'));
    let modules = sections.filter(|(name, _)| name.ends_with(".hs"));
    modules
        .map(|(name, rest)| {
            (
                folder.join(name),
                rest.split("\n$ ").next().unwrap_or(rest).to_owned(),
            )
        })
        .collect()
}
