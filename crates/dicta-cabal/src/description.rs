//! One `.cabal` file.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use dicta_ghc::Version;

use crate::component::{ComponentKind, ComponentName};
use crate::condition::{Commons, Conditional, Flags};
use crate::error::{Error, Located, Parsed, Problem};
use crate::fields::{self, Field, Item, Section};

pub(crate) struct Description {
    pub(crate) file: PathBuf,
    pub(crate) name: String,
    pub(crate) version: Version,
    /// Those outside any stanza, such as `synopsis`.
    fields: Vec<Field>,
    pub(crate) default_flags: Flags,
    /// The flags that may be turned to suit what is installed, in their order in the file.
    pub(crate) automatic_flags: Vec<String>,
    pub(crate) stanzas: Vec<Stanza>,
}

pub(crate) struct Stanza {
    pub(crate) name: ComponentName,
    pub(crate) line: u32,
    pub(crate) body: Conditional,
}

impl Description {
    pub(crate) fn parse(file: &Path, bytes: &[u8]) -> Result<Self, Error> {
        let locate = |located: Located| located.in_file(file);
        let items = fields::parse(bytes).map_err(locate)?;
        let mut fields = Vec::new();
        let mut sections = Vec::new();
        for item in items {
            match item {
                Item::Field(field) => fields.push(field),
                Item::Section(section) => sections.push(section),
            }
        }
        let required = |name| {
            let field = fields.iter().find(|field| field.name == name);
            field.ok_or_else(|| Problem::MissingField(name).of_file(file))
        };
        let name = required("name")?.one(|scanner| scanner.name("a name").map(str::to_owned));
        let version = required("version")?.one(|scanner| scanner.version());
        let mut description = Self {
            file: file.to_owned(),
            name: name.map_err(locate)?,
            version: version.map_err(locate)?,
            fields,
            default_flags: Flags::new(),
            automatic_flags: Vec::new(),
            stanzas: Vec::new(),
        };
        description.add_sections(&sections).map_err(locate)?;
        if description.stanzas.is_empty() {
            description.add_unsectioned().map_err(locate)?;
        }
        if description.stanzas.is_empty() {
            return Err(Problem::NoComponents.of_file(file));
        }
        Ok(description)
    }

    pub(crate) fn folder(&self) -> &Path {
        self.file.parent().unwrap_or(Path::new(""))
    }

    /// A field outside any stanza, or nothing.
    pub(crate) fn text(&self, name: &str) -> &str {
        let field = self.fields.iter().find(|field| field.name == name);
        field.map_or("", |field| field.value.trim())
    }

    fn add_sections(&mut self, sections: &[Section]) -> Parsed<()> {
        // A flag may be declared after its use.
        for section in sections.iter().filter(|section| section.name == "flag") {
            self.add_flag(section)?;
        }
        let mut commons = Commons::new();
        for section in sections {
            let name = section.argument.trim_matches('"');
            let body = || Conditional::parse(&section.items, &self.default_flags, Some(&commons));
            let kind = match section.name.as_str() {
                "common" => {
                    commons.insert(name.to_owned(), Arc::new(body()?));
                    continue;
                }
                "library" => ComponentKind::Library,
                "executable" => ComponentKind::Executable,
                "test-suite" => ComponentKind::Test,
                "benchmark" => ComponentKind::Benchmark,
                _ => continue,
            };
            self.add_stanza(kind, name, section.line, body()?)?;
        }
        Ok(())
    }

    fn add_flag(&mut self, section: &Section) -> Parsed<()> {
        let mut default = true;
        let mut is_manual = false;
        for item in &section.items {
            match item {
                Item::Field(field) if field.name == "default" => default = field.boolean()?,
                Item::Field(field) if field.name == "manual" => is_manual = field.boolean()?,
                _ => {}
            }
        }
        let name = section.argument.to_lowercase();
        self.default_flags.insert(name.clone(), default);
        if !is_manual {
            self.automatic_flags.push(name);
        }
        Ok(())
    }

    fn add_stanza(
        &mut self,
        kind: ComponentKind,
        name: &str,
        line: u32,
        body: Conditional,
    ) -> Parsed<()> {
        if name.is_empty() && kind != ComponentKind::Library {
            return Err(Located(line, Problem::Expected("a name", String::new())));
        }
        let name = ComponentName {
            kind,
            name: (!name.is_empty()).then(|| name.to_owned()),
        };
        if self.stanzas.iter().any(|stanza| stanza.name == name) {
            return Err(Located(line, Problem::DuplicateComponent(name.to_string())));
        }
        self.stanzas.push(Stanza { name, line, body });
        Ok(())
    }

    /// The oldest files have no sections. Their first fields are the library's, each `executable:`
    /// begins a program, and all share the first `build-depends`.
    fn add_unsectioned(&mut self) -> Parsed<()> {
        let fields = self.fields.clone();
        let shared = fields.iter().find(|field| field.name == "build-depends");
        for group in fields.chunk_by(|_, next| next.name != "executable") {
            let items: Vec<Item> = group
                .iter()
                .chain(shared)
                .cloned()
                .map(Item::Field)
                .collect();
            let body = Conditional::parse(&items, &Flags::new(), None)?;
            let first = &group[0];
            if first.name == "executable" {
                self.add_stanza(
                    ComponentKind::Executable,
                    first.value.trim(),
                    first.line,
                    body,
                )?;
            } else if group.iter().any(|field| field.name == "exposed-modules") {
                self.add_stanza(ComponentKind::Library, "", first.line, body)?;
            }
        }
        Ok(())
    }
}
