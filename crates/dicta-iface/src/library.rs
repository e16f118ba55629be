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

/// Opening one reads nothing but the number of its modules.
#[derive(Clone)]
pub struct Library {
    compiler: Fingerprint,
    sections: Array<'static>,
    slots: Vec<Slot>,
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

    /// What the library itself is compiled against.
    pub fn empty(compiler: Fingerprint) -> Self {
        Self {
            compiler,
            sections: Array::default(),
            slots: Vec::new(),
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

    fn item(&self, section: Section, module: ModuleName) -> Option<(&Slot, &'static [u8])> {
        let wanted = module
            .in_library
            .then_some(module.text.as_str().as_bytes())?;
        let position = self.section(Section::Names).find(wanted)?;
        Some((
            &self.slots[position as usize],
            self.section(section).get(position)?,
        ))
    }

    pub fn contains(&self, module: ModuleName) -> bool {
        self.item(Section::Names, module).is_some()
    }

    pub fn interface(&self, module: ModuleName) -> Option<&Arc<Interface>> {
        let (slot, bytes) = self.item(Section::Interfaces, module)?;
        Some(
            slot.interface
                .get_or_init(|| Arc::new(Interface(Document::new(Envelope::embedded(bytes))))),
        )
    }

    pub fn core(&self, module: ModuleName) -> Option<&Arc<CoreFile>> {
        let (slot, bytes) = self.item(Section::Core, module)?;
        Some(
            slot.core
                .get_or_init(|| Arc::new(CoreFile(Document::new(Envelope::embedded(bytes))))),
        )
    }

    pub fn source(&self, module: ModuleName) -> Option<&Arc<SourceFile>> {
        let (slot, bytes) = self.item(Section::Sources, module)?;
        let text = || String::from_utf8_lossy(bytes).into_owned();
        Some(
            slot.source
                .get_or_init(|| Arc::new(SourceFile::new(Self::file_name(module), text()))),
        )
    }

    /// How messages name the source of a library module.
    pub fn file_name(module: ModuleName) -> String {
        format!("<library>/{}.hs", module.text.as_str().replace('.', "/"))
    }
}
