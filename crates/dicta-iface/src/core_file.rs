//! A module's Core, stored apart from its interface because checking never reads it.

use dicta_base::Name;
use dicta_core::TopBinding;

use crate::decode::Document;
use crate::encode::Encoder;
use crate::envelope::Envelope;
use crate::{Fingerprint, Unreadable};

const BINDINGS: u32 = 0;

#[derive(PartialEq, Eq)]
pub struct CoreFile(pub(crate) Document);

impl CoreFile {
    /// `None` if an unsolved type is left in the bindings.
    pub fn write(compiler: Fingerprint, bindings: &[TopBinding]) -> Option<Self> {
        let encoder = Encoder::default();
        let section = encoder.keyed(bindings.iter().map(|binding| (binding.name, binding)));
        Document::seal(compiler, &encoder, &[section]).map(Self)
    }

    pub fn read(bytes: Vec<u8>, compiler: Fingerprint) -> Result<Self, Unreadable> {
        Envelope::open(bytes, compiler).map(Document::new).map(Self)
    }

    pub fn bytes(&self) -> &[u8] {
        self.0.envelope().bytes()
    }

    /// What an interface keeps to recognise the Core that belongs with it.
    pub fn checksum(&self) -> Fingerprint {
        self.0.envelope().checksum()
    }

    pub fn binding(&self, name: Name) -> Option<TopBinding> {
        self.0.entry(BINDINGS, name)
    }

    /// In the order they were written.
    pub fn bindings(&self) -> Vec<TopBinding> {
        self.0
            .entries(BINDINGS)
            .map(|(_, binding)| binding)
            .collect()
    }
}
