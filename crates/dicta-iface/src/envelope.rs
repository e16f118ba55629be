//! What surrounds every stored file: a magic number, the format's version, the writer's identity
//! and a checksum.

use std::borrow::Cow;

use crate::Fingerprint;
use crate::array::{Array, ArrayWriter};

const MAGIC: &[u8; 6] = b"\x89dicta";
const FORMAT_VERSION: [u8; 2] = 1_u16.to_le_bytes();

/// The magic number, the version, the compiler's fingerprint, and the checksum of all that follows.
const HEADER_BYTES: usize = 24;

/// Why a file cannot be used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unreadable {
    Damaged,
    /// Another format, or another build of the compiler.
    OtherVersion,
}

/// A header and an array of sections.
pub(crate) struct Envelope(Cow<'static, [u8]>);

impl Envelope {
    pub(crate) fn seal<'a>(
        compiler: Fingerprint,
        sections: impl IntoIterator<Item = &'a [u8]>,
    ) -> Self {
        let mut array = ArrayWriter::default();
        for section in sections {
            array.push(section);
        }
        let mut bytes = [MAGIC.as_slice(), &FORMAT_VERSION, &compiler.0, &[0; 8]].concat();
        array.append_to(&mut bytes);
        let (header, contents) = bytes.split_at_mut(HEADER_BYTES);
        header[16..].copy_from_slice(&Fingerprint::of_bytes(contents).0);
        Self(Cow::Owned(bytes))
    }

    pub(crate) fn open(bytes: Vec<u8>, compiler: Fingerprint) -> Result<Self, Unreadable> {
        let envelope = Self(Cow::Owned(bytes));
        let (header, contents) = envelope
            .0
            .split_at_checked(HEADER_BYTES)
            .ok_or(Unreadable::Damaged)?;
        if !header.starts_with(MAGIC) {
            Err(Unreadable::Damaged)
        } else if header[6..8] != FORMAT_VERSION || envelope.compiler() != compiler {
            Err(Unreadable::OtherVersion)
        } else if envelope.checksum() != Fingerprint::of_bytes(contents) {
            Err(Unreadable::Damaged)
        } else {
            Ok(envelope)
        }
    }

    /// Takes bytes from the executable on trust, since summing them would page them all in.
    pub(crate) fn embedded(bytes: &'static [u8]) -> Self {
        Self(Cow::Borrowed(bytes))
    }

    fn fingerprint_at(&self, offset: usize) -> Fingerprint {
        Fingerprint(
            self.0
                .get(offset..)
                .and_then(|rest| rest.first_chunk().copied())
                .unwrap_or_default(),
        )
    }

    pub(crate) fn compiler(&self) -> Fingerprint {
        self.fingerprint_at(8)
    }

    pub(crate) fn checksum(&self) -> Fingerprint {
        self.fingerprint_at(16)
    }

    pub(crate) fn bytes(&self) -> &[u8] {
        &self.0
    }

    pub(crate) fn sections(&self) -> Array<'_> {
        sections(&self.0)
    }
}

pub(crate) fn sections(envelope: &[u8]) -> Array<'_> {
    Array::new(envelope.get(HEADER_BYTES..).unwrap_or_default())
}
