//! The weaker comparison, for a type that dicta keeps in another form than GHC prints: the two
//! must have the same names, apart from those that the difference of form accounts for.

use dicta_base::{Map, Namespace, Set};
use dicta_ghc::Interfaces;
use dicta_types::{Entities, Entity, Shape};

use super::words::{self, Words};

/// What shows that a type has a cast or a coercion, which dicta drops.
const COERCION_MARKS: [&str; 3] = ["|>", ">_", "N:"];

/// The synonyms such as `type Reader r = ReaderT r Identity`, which dicta expands when they are
/// given more arguments. Each spelling has the words of all that it stands for, in any module.
pub(super) struct Expansions(Map<&'static str, Words>);

impl Expansions {
    pub(super) fn new(interfaces: &Interfaces) -> Self {
        let mut expansions: Map<_, Words> = Map::default();
        for module in interfaces.statistics().opened {
            for name in interfaces.declared_names(module) {
                if name.namespace() == Namespace::Type
                    && let Some(Entity::Synonym(synonym)) = interfaces.entity(name)
                    && let Shape::Fun(..) | Shape::Forall(..) = synonym.rhs.kind().shape()
                {
                    let all = expansions.entry(name.as_str()).or_default();
                    all.extend(words::of_type(synonym.rhs));
                    // It may be `(->) r`, whose arrow shows only once it has both sides.
                    all.push("->".to_owned());
                }
            }
        }
        Self(expansions)
    }

    /// `text` is the type as GHC prints it, and `theirs` are its words.
    pub(super) fn agree(&self, ours: &Words, theirs: &Words, text: &str) -> bool {
        let mut brought = self.brought_by(theirs);
        // dicta has `Coercible a b` for the unboxed `a ~R# b`.
        if text.contains(" ~R# ") {
            brought.insert("Coercible");
        }
        let has_coercion = COERCION_MARKS.iter().any(|mark| text.contains(mark));
        // GHC leaves out the message of a `TypeError`.
        let is_abridged = text.contains("...");
        if brought.is_empty() && !has_coercion && !is_abridged {
            return false;
        }
        let is_in_theirs = |word: &String| theirs.contains(word) || brought.contains(word.as_str());
        let is_in_ours = |word: &String| ours.contains(word) || self.0.contains_key(word.as_str());
        (is_abridged || ours.iter().all(is_in_theirs))
            && (has_coercion || theirs.iter().all(is_in_ours))
    }

    /// The words that expanding the synonyms among these could bring, at any depth.
    fn brought_by<'a>(&'a self, words: &'a Words) -> Set<&'a str> {
        let mut brought = Set::default();
        let mut pending = Vec::from_iter(words);
        while let Some(word) = pending.pop() {
            let expansion = self.0.get(word.as_str()).into_iter().flatten();
            pending.extend(expansion.filter(|it| brought.insert(it.as_str())));
        }
        brought
    }
}
