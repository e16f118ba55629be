//! The files of a running program: one folder, in memory, which starts empty.

use std::cell::RefCell;
use std::io::{self, ErrorKind, SeekFrom};
use std::rc::Rc;

use dicta_base::Map;
use dicta_eval::{Descriptor, FileChange, FileKind, FileStatus, Mode};

const MAX_FILE_BYTES: u64 = 64 << 20;

/// Shared, since a file that is removed lasts for as long as it is open.
type Contents = Rc<RefCell<Vec<u8>>>;

#[derive(Default)]
pub(crate) struct Files {
    named: Map<Vec<u8>, Contents>,
    open: Map<u32, OpenFile>,
    opened: u32,
}

pub(crate) struct OpenFile {
    contents: Contents,
    mode: Mode,
    position: u64,
}

impl Files {
    pub(crate) fn open(&mut self, path: &[u8], mode: Mode) -> io::Result<Descriptor> {
        match (mode, self.named.contains_key(path)) {
            (Mode::Read, false) => return Err(ErrorKind::NotFound.into()),
            (Mode::Create, true) => return Err(ErrorKind::AlreadyExists.into()),
            _ => {}
        }
        let contents = self.named.entry(path.to_vec()).or_default().clone();
        self.opened += 1;
        let descriptor = Descriptor(Descriptor::ERROR.0 + self.opened);
        self.open.insert(
            descriptor.0,
            OpenFile {
                contents,
                mode,
                position: 0,
            },
        );
        Ok(descriptor)
    }

    pub(crate) fn close(&mut self, descriptor: Descriptor) {
        self.open.remove(&descriptor.0);
    }

    pub(crate) fn get(&mut self, descriptor: Descriptor) -> io::Result<&mut OpenFile> {
        let file = self.open.get_mut(&descriptor.0);
        file.ok_or(ErrorKind::Unsupported.into())
    }

    pub(crate) fn status_at(&self, path: &[u8]) -> io::Result<FileStatus> {
        self.named
            .get(path)
            .map(status)
            .ok_or(ErrorKind::NotFound.into())
    }

    pub(crate) fn change(&mut self, path: &[u8], change: FileChange<'_>) -> io::Result<()> {
        let new_path = match change {
            FileChange::RemoveFile => None,
            FileChange::RenameTo(new_path) => Some(new_path.to_vec()),
            _ => return Err(ErrorKind::Unsupported.into()),
        };
        let contents = self.named.remove(path).ok_or(ErrorKind::NotFound)?;
        self.named.extend(new_path.map(|path| (path, contents)));
        Ok(())
    }
}

fn status(contents: &Contents) -> FileStatus {
    FileStatus {
        kind: FileKind::Regular,
        size: contents.borrow().len() as u64,
        identity: Some((0, Rc::as_ptr(contents).addr() as u64)),
        permissions: 0o644,
        ..FileStatus::default()
    }
}

impl OpenFile {
    pub(crate) fn status(&self) -> FileStatus {
        status(&self.contents)
    }

    pub(crate) fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let contents = self.contents.borrow();
        let start = self.position.min(contents.len() as u64) as usize;
        let count = io::Read::read(&mut &contents[start..], buffer)?;
        self.position += count as u64;
        Ok(count)
    }

    pub(crate) fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        let size = self.status().size;
        let start = if self.mode == Mode::Append {
            size
        } else {
            self.position
        };
        let end = start.saturating_add(bytes.len() as u64);
        self.set_size(size.max(end))?;
        self.contents.borrow_mut()[start as usize..end as usize].copy_from_slice(bytes);
        self.position = end;
        Ok(())
    }

    pub(crate) fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let position = match to {
            SeekFrom::Start(offset) => Some(offset),
            SeekFrom::Current(offset) => self.position.checked_add_signed(offset),
            SeekFrom::End(offset) => self.status().size.checked_add_signed(offset),
        };
        self.position = position.ok_or(ErrorKind::InvalidInput)?;
        Ok(self.position)
    }

    pub(crate) fn set_size(&mut self, size: u64) -> io::Result<()> {
        if size > MAX_FILE_BYTES {
            return Err(ErrorKind::StorageFull.into());
        }
        self.contents.borrow_mut().resize(size as usize, 0);
        Ok(())
    }
}
