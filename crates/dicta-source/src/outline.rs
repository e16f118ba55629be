//! A constraint reduced to its names, which is as much of a type as a diagnostic can carry.

use dicta_base::{Name, Symbol, with_stack_room};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Outline {
    Constructor(Name, Vec<Outline>),
    Literal(Symbol),
    Variable(u32),
    /// Any other type.
    Opaque,
}

impl Outline {
    /// Whether some choice of this outline's variables makes it equal to `target`.
    pub fn matches(&self, target: &Outline) -> bool {
        self.bind(target, &mut Vec::new())
    }

    fn bind<'t>(&self, target: &'t Outline, bound: &mut Vec<(u32, &'t Outline)>) -> bool {
        match (self, target) {
            (Self::Variable(variable), _) => {
                // `C a a` does not match `C Int Bool`.
                if let Some(&(_, earlier)) = bound.iter().find(|(other, _)| other == variable) {
                    return earlier == target;
                }
                bound.push((*variable, target));
                true
            }
            (Self::Constructor(name, args), Self::Constructor(other, others)) => {
                let mut pairs = args.iter().zip(others);
                name == other
                    && args.len() == others.len()
                    && with_stack_room(|| pairs.all(|(arg, other)| arg.bind(other, bound)))
            }
            (Self::Literal(text), Self::Literal(other)) => text == other,
            _ => false,
        }
    }
}

#[cfg(test)]
mod tests {
    use dicta_base::known;

    use super::*;

    #[test]
    fn a_repeated_variable_matches_only_equal_parts() {
        let pair = |left, right| Outline::Constructor(known().arrow, vec![left, right]);
        let simple = |name| Outline::Constructor(name, Vec::new());
        let pattern = pair(Outline::Variable(0), Outline::Variable(0));
        assert!(pattern.matches(&pair(simple(known().int), simple(known().int))));
        assert!(!pattern.matches(&pair(simple(known().int), simple(known().bool))));
    }
}
