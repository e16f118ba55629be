//! Many modules in one file, each with its interface, its Core and its source: the library inside
//! the executable.

use std::sync::{Arc, OnceLock};

use dicta_base::ModuleName;
use dicta_source::SourceFile;

use crate::array::{Array, ArrayWriter};
use crate::decode::Document;
use crate::envelope::{self, Envelope};
use crate::{CoreFile, Fingerprint, Interface};

const INTERNAL_PREFIX: &str = "Dicta.";

/// Each section is an array with an item for every module, in order of their names.
#[derive(Clone, Copy)]
enum Section {
    Names,
    Interfaces,
    Core,
    Sources,
}

/// What [`Library::write`] needs of a module.
pub struct LibraryModule<'a> {
    pub name: ModuleName,
    pub interface: &'a Interface,
    pub core: &'a CoreFile,
    pub source: &'a str,
}

/// Gets one of the files of [`Library::split`], by its name.
pub type Fetch = fn(&str) -> Vec<u8>;

/// Opening one reads nothing but the number of its modules.
#[derive(Clone)]
pub struct Library {
    compiler: Fingerprint,
    sections: Array<'static>,
    slots: Vec<Slot>,
    /// Where the Core and the sources are, if they are not among the sections.
    fetch: Option<Fetch>,
}

#[derive(Clone, Default)]
struct Slot {
    interface: OnceLock<Arc<Interface>>,
    core: OnceLock<Arc<CoreFile>>,
    source: OnceLock<Arc<SourceFile>>,
}

impl Library {
    pub fn write(compiler: Fingerprint, mut modules: Vec<LibraryModule<'_>>) -> Vec<u8> {
        modules.sort_by_key(|module| module.name);
        let mut arrays: [ArrayWriter; 4] = Default::default();
        for module in modules {
            arrays[Section::Names as usize].push(module.name.text.as_str().as_bytes());
            arrays[Section::Interfaces as usize].push(module.interface.bytes());
            arrays[Section::Core as usize].push(module.core.bytes());
            arrays[Section::Sources as usize].push(module.source.as_bytes());
        }
        let sections = arrays.map(|array| array.to_bytes());
        Envelope::seal(compiler, sections.iter().map(Vec::as_slice))
            .bytes()
            .to_vec()
    }

    /// `bytes` came from [`Library::write`].
    pub fn embedded(bytes: &'static [u8]) -> Self {
        let envelope = Envelope::embedded(bytes);
        let compiler = Fingerprint::combine([envelope.compiler(), envelope.checksum()]);
        let mut library = Self {
            sections: envelope::sections(bytes),
            ..Self::empty(compiler)
        };
        library.slots.resize_with(
            library.section(Section::Names).len() as usize,
            Slot::default,
        );
        library
    }

    /// The same library without its Core and sources, and a named file for each of those. Checking
    /// needs only the first part, which is a third of the whole.
    pub fn split(&self) -> (Vec<u8>, Vec<(String, &'static [u8])>) {
        let kept = [Section::Names, Section::Interfaces];
        let kept = kept.map(|section| self.sections.get(section as u32).unwrap_or_default());
        let outline = Envelope::seal(self.compiler, kept);
        let mut files = Vec::new();
        for (position, name) in (0..).zip(self.module_names()) {
            for section in [Section::Core, Section::Sources] {
                let bytes = self.section(section).get(position).unwrap_or_default();
                files.push((part_name(outline.compiler(), section, name), bytes));
            }
        }
        (outline.bytes().to_vec(), files)
    }

    /// `outline` came from [`Library::split`]. Each other file is fetched when it is first needed.
    pub fn in_parts(outline: &'static [u8], fetch: Fetch) -> Self {
        Self {
            compiler: Envelope::embedded(outline).compiler(),
            fetch: Some(fetch),
            ..Self::embedded(outline)
        }
    }

    /// What the library itself is compiled against.
    pub fn empty(compiler: Fingerprint) -> Self {
        Self {
            compiler,
            sections: Array::default(),
            slots: Vec::new(),
            fetch: None,
        }
    }

    /// Identifies the compiler together with this library. An interface is good only for the pair
    /// that wrote it.
    pub fn compiler(&self) -> Fingerprint {
        self.compiler
    }

    fn section(&self, section: Section) -> Array<'static> {
        Array::new(self.sections.get(section as u32).unwrap_or_default())
    }

    pub fn module_names(&self) -> impl Iterator<Item = &'static str> + use<> {
        let names = self.section(Section::Names);
        (0..names.len()).filter_map(move |position| str::from_utf8(names.get(position)?).ok())
    }

    /// Those that a program is meant to import: all but the ones in the library's own folder.
    pub fn public_modules(&self) -> impl Iterator<Item = ModuleName> + use<> {
        let names = self.module_names();
        names
            .filter(|name| !name.starts_with(INTERNAL_PREFIX))
            .map(ModuleName::library)
    }

    fn position(&self, module: ModuleName) -> Option<u32> {
        let wanted = module.in_library.then_some(module.text.as_str())?;
        self.section(Section::Names).find(wanted.as_bytes())
    }

    /// Makes a module's part of a section into a value, once.
    fn decoded<T>(
        &self,
        section: Section,
        module: ModuleName,
        cell: fn(&Slot) -> &OnceLock<Arc<T>>,
        decode: impl FnOnce(&'static [u8]) -> T,
    ) -> Option<&Arc<T>> {
        let position = self.position(module)?;
        let bytes = || match (self.section(section).get(position), self.fetch) {
            (None, Some(fetch)) => {
                fetch(&part_name(self.compiler, section, module.text.as_str())).leak()
            }
            (bytes, _) => bytes.unwrap_or_default(),
        };
        Some(cell(&self.slots[position as usize]).get_or_init(|| Arc::new(decode(bytes()))))
    }

    pub fn contains(&self, module: ModuleName) -> bool {
        self.position(module).is_some()
    }

    pub fn interface(&self, module: ModuleName) -> Option<&Arc<Interface>> {
        let decode = |bytes| Interface(Document::new(Envelope::embedded(bytes)));
        self.decoded(Section::Interfaces, module, |it| &it.interface, decode)
    }

    pub fn core(&self, module: ModuleName) -> Option<&Arc<CoreFile>> {
        let decode = |bytes| CoreFile(Document::new(Envelope::embedded(bytes)));
        self.decoded(Section::Core, module, |it| &it.core, decode)
    }

    pub fn source(&self, module: ModuleName) -> Option<&Arc<SourceFile>> {
        let decode = |bytes| {
            let text = String::from_utf8_lossy(bytes).into_owned();
            SourceFile::new(Self::file_name(module), text)
        };
        self.decoded(Section::Sources, module, |it| &it.source, decode)
    }

    /// How messages name the source of a library module.
    pub fn file_name(module: ModuleName) -> String {
        format!("<library>/{}.hs", module.text.as_str().replace('.', "/"))
    }
}

/// The library's identity is in the name, so that no cache can mix the parts of two.
fn part_name(library: Fingerprint, section: Section, module: &str) -> String {
    let extension = match section {
        Section::Sources => "hs",
        _ => "core",
    };
    format!(
        "{:016x}/{module}.{extension}",
        u64::from_le_bytes(library.0)
    )
}
