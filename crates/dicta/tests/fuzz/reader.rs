//! No bytes make the reader of stored files panic.

use dicta_base::ModuleName;
use dicta_iface::{CoreFile, Fingerprint, Interface, Library};
use dicta_instenv::Index;
use dicta_types::Entity;

use crate::campaign::{Campaign, Depth};

const COMPILER: std::ops::Range<usize> = 8..16;
const CHECKSUM: std::ops::Range<usize> = 16..24;

/// The header is mended afterwards, or the checksum would stop everything at the door.
fn mutate(original: &[u8], random: &mut fastrand::Rng) -> Vec<u8> {
    let mut bytes = original.to_vec();
    for _ in 0..random.usize(1..40) {
        let at = random.usize(CHECKSUM.end..bytes.len());
        match random.u8(..50) {
            0 => bytes.truncate(at + 1),
            1 => bytes.insert(at, random.u8(..)),
            2..10 => bytes[at..].iter_mut().take(5).for_each(|byte| *byte = 0xff),
            10..30 => bytes[at] = bytes[at].wrapping_add(random.u8(1..4)),
            _ => bytes[at] = random.u8(..),
        }
    }
    let checksum = Fingerprint::of_bytes(&bytes[CHECKSUM.end..]);
    bytes[CHECKSUM].copy_from_slice(&checksum.to_bytes());
    bytes[COMPILER].copy_from_slice(&Fingerprint::default().to_bytes());
    bytes
}

/// Returns how many entities could be read.
fn read_everything(interface: &Interface) -> usize {
    let _ = (
        interface.name(),
        interface.imports(),
        interface.exports(),
        interface.orphan_indexes(),
        interface.warnings(),
    );
    let _ = (
        interface.public_fingerprint(),
        interface.entry_point(),
        interface.bindings(),
    );
    let entities = interface.entities();
    for (name, entity) in &entities {
        let _ = (interface.entity(*name), interface.fixity(*name));
        if let Entity::Instance(instance) = entity {
            let owner = instance.class.name;
            let _ = (
                interface.index(owner).as_ref().map(Index::instances),
                interface.has_head_anchor(owner),
            );
        }
    }
    entities.len()
}

#[test]
fn reader() {
    let library = Library::embedded(dicta_stdlib::LIBRARY);
    let modules: Vec<ModuleName> = library.module_names().map(ModuleName::library).collect();
    Campaign {
        name: "reader",
        quick_rounds: 300,
    }
    .run(|round| {
        let module = *round.random.choice(&modules).unwrap();
        let interface = mutate(
            library.interface(module).unwrap().bytes(),
            &mut round.random,
        );
        round.keep(&interface);
        let entities =
            read_everything(&Interface::read(interface, Fingerprint::default()).unwrap());
        let core = mutate(library.core(module).unwrap().bytes(), &mut round.random);
        round.keep(&core);
        let bindings = CoreFile::read(core, Fingerprint::default())
            .unwrap()
            .bindings()
            .len();
        Ok(if entities + bindings > 0 {
            Depth::Accepted
        } else {
            Depth::Refused
        })
    });
}
