//! A program's own Core and declarations as one string of bytes, and executables that hold one.
//!
//! A built executable is a copy of dicta, which already has the evaluator and the library, followed
//! by the bundle, its length and [`MARK`]. Every dicta looks at its own end when it starts.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::sync::Arc;

use dicta_base::{Map, ModuleName, Name};
use dicta_core::{Program, TopBinding};
use dicta_driver::{ModuleView, Snapshot};
use dicta_iface::{CoreFile, Interface, Library};
use dicta_types::{DataCon, Entity};

const MARK: &[u8; 16] = b"\0dicta program\0\0";
const LENGTH_BYTES: usize = size_of::<u64>();

pub(crate) struct Bundle {
    library: Library,
    modules: Map<ModuleName, (Interface, CoreFile)>,
    pub(crate) main: Name,
}

impl Bundle {
    /// Each module's interface and Core, with the main module last.
    pub(crate) fn write(snapshot: &Snapshot, main: ModuleView<'_>) -> Option<Vec<u8>> {
        let is_needed = |module: &ModuleView<'_>| {
            module.name() != main.name() && !module.source().name().ends_with("-boot")
        };
        let mut bytes = Vec::new();
        for module in snapshot.modules().filter(is_needed).chain([main]) {
            for part in [module.interface()?.bytes(), module.core()?.bytes()] {
                bytes.extend((part.len() as u64).to_le_bytes());
                bytes.extend(part);
            }
        }
        Some(bytes)
    }

    /// `None` if it is damaged.
    pub(crate) fn read(mut bytes: &[u8]) -> Option<Self> {
        let library = Library::embedded(dicta_stdlib::LIBRARY);
        let mut modules = Map::default();
        let mut main = None;
        while !bytes.is_empty() {
            let interface = Interface::read(take_part(&mut bytes)?, library.compiler()).ok()?;
            let core = CoreFile::read(take_part(&mut bytes)?, library.compiler()).ok()?;
            main = interface.entry_point();
            modules.insert(interface.name()?, (interface, core));
        }
        Some(Self {
            library,
            modules,
            main: main?,
        })
    }
}

fn take_part(bytes: &mut &[u8]) -> Option<Vec<u8>> {
    let (length, rest) = bytes.split_first_chunk()?;
    let (part, rest) = rest.split_at_checked(u64::from_le_bytes(*length).try_into().ok()?)?;
    *bytes = rest;
    Some(part.to_vec())
}

impl Program for Bundle {
    fn binding(&self, name: Name) -> Option<Arc<TopBinding>> {
        let core = match self.modules.get(&name.module()) {
            Some((_, core)) => core,
            None => self.library.core(name.module())?,
        };
        core.binding(name).map(Arc::new)
    }

    fn constructor(&self, name: Name) -> Option<Arc<DataCon>> {
        let entity = match self.modules.get(&name.module()) {
            Some((interface, _)) => interface.entity(name),
            None if name.module() == dicta_base::known().builtin => {
                dicta_types::builtin::entity(name)
            }
            None => self.library.interface(name.module())?.entity(name),
        };
        match entity? {
            Entity::Constructor(constructor) => Some(constructor),
            _ => None,
        }
    }
}

/// Writes a copy of this executable that runs the bundle.
pub(crate) fn write_executable(bundle: &[u8], file: &mut File) -> io::Result<()> {
    io::copy(&mut own_executable()?, file)?;
    file.write_all(bundle)?;
    file.write_all(&(bundle.len() as u64).to_le_bytes())?;
    file.write_all(MARK)
}

/// The bundle at the end of this executable, if it was built from a program. It is empty if its
/// length makes no sense.
pub(crate) fn attached() -> Option<Vec<u8>> {
    let mut file = own_executable().ok()?;
    let mut trailer = [0; LENGTH_BYTES + MARK.len()];
    let end = file.seek(SeekFrom::End(-(trailer.len() as i64))).ok()?;
    file.read_exact(&mut trailer).ok()?;
    let length = u64::from_le_bytes(trailer.strip_suffix(MARK)?.try_into().ok()?);
    let mut bundle = Vec::new();
    if let Some(start) = end.checked_sub(length)
        && file.seek(SeekFrom::Start(start)).is_ok()
    {
        _ = file.take(length).read_to_end(&mut bundle);
    }
    Some(bundle)
}

fn own_executable() -> io::Result<File> {
    // This is the running file even if a new build has since taken its name.
    File::open("/proc/self/exe").or_else(|_| File::open(std::env::current_exe()?))
}
