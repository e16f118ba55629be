//! When a superclass of a given may not be used (rule S1).
//!
//! ```haskell
//! class Base a => Middle a
//! class Base a => Top a
//! instance Middle [a] => Top [a]
//! instance Top [a] => Middle [a]
//! ```
//!
//! If each instance took its `Base [a]` out of its context, neither would ever have one. So the
//! superclasses of an instance may be selected only from a given that is smaller than its head. The
//! conclusion of a quantified constraint is like an instance's superclass in this.

use dicta_base::with_stack_room;
use dicta_types::{Shape, Type};

use super::graph::{EvidenceId, Graph};
use super::quantified::QuantifiedGiven;
use crate::rule::Rule;
use crate::validity::paterson;

/// Why a given may not solve a goal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Loopiness {
    /// The given constraint whose superclass would be used.
    pub subclass: Type,
    /// What that is no smaller than, by the Paterson conditions.
    pub head: Type,
    /// Whether GHC 9.0 allowed it. That compared only sizes, and only for an instance.
    pub is_legacy: bool,
}

/// What a goal is for, as far as rule S1 cares.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// A superclass of the instance that is being declared.
    Superclass,
    /// The conclusion of a quantified constraint.
    Conclusion,
    Other,
}

impl Loopiness {
    /// Why `given` may not solve a goal that has this purpose. `quantified` is the form in which
    /// it matches, if it is a quantified constraint.
    pub fn of<O: Copy>(
        graph: &Graph<O>,
        purpose: Purpose,
        given: EvidenceId<O>,
        quantified: Option<&QuantifiedGiven<O>>,
    ) -> Option<Self> {
        if purpose == Purpose::Other {
            return None;
        }
        let mut subclasses = Vec::new();
        let mut written = &graph.evidence[given];
        while let Rule::Superclass(_) | Rule::Cast = written.rule {
            let source = &graph.evidence[written.premises[0]];
            if written.rule != Rule::Cast {
                subclasses.push(source.ty);
            }
            written = source;
        }
        let head = graph.scopes[written.scope].head?;
        subclasses.extend(quantified.into_iter().flat_map(QuantifiedGiven::subclasses));
        subclasses.retain(|subclass| {
            subclass
                .head_name()
                .is_none_or(|name| name.constraint_tuple_arity().is_none())
        });
        // T1 counts the head's kind arguments, by which `Middle [a]` would pass for smaller than
        // `Top @Type [a]`.
        let is_as_large = |it: Type| !it.is_quantified() && written_size(it) >= written_size(head);
        let is_loopy = |it: Type| is_as_large(it) || paterson(&[it], head).is_err();
        let subclass = subclasses.iter().copied().rfind(|&it| is_loopy(it))?;
        let was_checked = purpose == Purpose::Superclass && quantified.is_none();
        let is_legacy = !was_checked
            || subclasses
                .iter()
                .all(|&it| written_size(it) < written_size(head));
        Some(Self {
            subclass,
            head,
            is_legacy,
        })
    }
}

/// The number of constructors and variables that are written in a type.
pub fn written_size(ty: Type) -> u32 {
    with_stack_room(|| match ty.shape() {
        Shape::Con(con, args) => 1 + con.visible_args(args).map(written_size).sum::<u32>(),
        Shape::Var(_) => 1,
        shape => {
            let mut size = u32::from(!matches!(shape, Shape::App(..)));
            ty.for_each_child(|child| size += written_size(child));
            size
        }
    })
}
