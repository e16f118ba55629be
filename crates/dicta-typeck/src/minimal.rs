//! What an instance lacks for a minimal definition of its class.

use dicta_base::{Name, Set, with_stack_room};
use dicta_types::Minimal;

/// The part of `minimal` that the defined methods leave unsatisfied, if there is one.
pub(crate) fn unsatisfied(minimal: &Minimal, defined: &Set<Name>) -> Option<Minimal> {
    let of_part = |part| with_stack_room(|| unsatisfied(part, defined));
    let (mut lacking, join): (Vec<_>, fn(_) -> _) = match minimal {
        Minimal::Method(name) if defined.contains(name) => return None,
        Minimal::Method(_) => return Some(minimal.clone()),
        Minimal::All(parts) => (parts.iter().filter_map(of_part).collect(), Minimal::All),
        Minimal::Any(parts) => {
            let lacking: Option<_> = parts.iter().map(of_part).collect();
            (lacking?, Minimal::Any)
        }
    };
    if lacking.len() > 1 {
        Some(join(lacking))
    } else {
        lacking.pop()
    }
}
