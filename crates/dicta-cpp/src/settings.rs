//! What GHC's flags tell the preprocessor.

/// The meaning of `-D`, `-U`, `-I`, and of the same and `-include` after `-optP`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Settings {
    /// In order, since a later one overrides an earlier.
    pub(crate) changes: Vec<Change>,
    /// Read before the module itself.
    pub(crate) forced_includes: Vec<String>,
    folders: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Change {
    /// As it would follow `#define`.
    Define(String),
    Undefine(String),
}

impl Settings {
    /// Flags that mean nothing to the preprocessor are passed over.
    pub fn from_flags<'a>(flags: impl IntoIterator<Item = &'a str>) -> Self {
        let mut settings = Self::default();
        // `-optP -DX`, `-optP-DX` and `-optP=-DX` are all `-DX`.
        let mut flags = (flags.into_iter())
            .map(|flag| {
                flag.strip_prefix("-optP")
                    .map_or(flag, |it| it.trim_start_matches('='))
            })
            .filter(|flag| !flag.is_empty());
        while let Some(flag) = flags.next() {
            let options = ["-D", "-U", "-I", "-include"];
            let Some(option) = options.into_iter().find(|it| flag.starts_with(it)) else {
                continue;
            };
            let attached = Some(&flag[option.len()..]).filter(|it| !it.is_empty());
            if let Some(argument) = attached.or_else(|| flags.next()) {
                settings.apply(option, argument);
            }
        }
        settings
    }

    fn apply(&mut self, option: &str, argument: &str) {
        match option {
            "-D" => {
                let (head, body) = argument.split_once('=').unwrap_or((argument, "1"));
                self.changes.push(Change::Define(format!("{head} {body}")));
            }
            "-U" => self.changes.push(Change::Undefine(argument.to_owned())),
            "-I" => self.folders.push(argument.to_owned()),
            _ => self.forced_includes.push(argument.to_owned()),
        }
    }

    /// Where `-I` says that included files are to be looked for.
    pub fn folders(&self) -> &[String] {
        &self.folders
    }
}
