//! Closed families, whose equations are tried in order (rule F2).

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;
use std::sync::{Arc, Weak};

use dicta_types::{Equation, Family, Matcher, Type, Unification};

use super::compatibility::are_compatible;
use crate::apart::unify_apart;
use crate::index::{Relation, Trie};

/// So few equations are quicker to try than to index.
const MAX_UNINDEXED: usize = 16;

/// How many long families keep their index.
const MAX_REMEMBERED: usize = 16;

pub(super) enum Choice {
    /// The equation at this position applies, and gives this type.
    Reduces(usize, Type),
    /// An equation matches, but this earlier one could too, once more is known.
    HeldUp(usize),
    NoMatch,
}

pub(super) fn choose(family: &Arc<Family>, equations: &[Equation], args: &[Type]) -> Choice {
    if equations.len() <= MAX_UNINDEXED {
        return choose_among(0..equations.len(), equations, args);
    }
    let entries = index_of(family, equations).search(args, Relation::Unifies);
    choose_among(entries.iter().map(|&entry| entry as usize), equations, args)
}

/// Every equation that is not among `positions` is apart from `args`.
fn choose_among(
    positions: impl Iterator<Item = usize> + Clone,
    equations: &[Equation],
    args: &[Type],
) -> Choice {
    let could_apply = |position: usize| {
        let equation = &equations[position];
        unify_apart(&equation.vars, &equation.args, args) != Unification::Apart
    };
    let mut first_obstacle = None;
    for position in positions.clone() {
        let Some(result) = super::apply(&equations[position], args) else {
            continue;
        };
        // `Size a` matches the second equation, but `a` may yet be `()`:
        //     type family Size a where { Size () = 0; Size a = 1 }
        let mut earlier = positions.clone().take_while(|&earlier| earlier < position);
        let obstacle = earlier.find(|&earlier| {
            could_apply(earlier) && !are_compatible(&equations[earlier], &equations[position])
        });
        if obstacle.is_none() {
            return Choice::Reduces(position, result);
        }
        first_obstacle = first_obstacle.or(obstacle);
    }
    first_obstacle.map_or(Choice::NoMatch, Choice::HeldUp)
}

/// A declaration has no room for an index, so each thread remembers those that it built last.
fn index_of(family: &Arc<Family>, equations: &[Equation]) -> Rc<Trie> {
    thread_local! {
        /// The weak reference keeps any other family from getting the same address.
        static RECENT: RefCell<VecDeque<(Weak<Family>, Rc<Trie>)>> = RefCell::default();
    }
    RECENT.with_borrow_mut(|recent| {
        if let Some((_, trie)) = recent
            .iter()
            .find(|(it, _)| it.as_ptr() == Arc::as_ptr(family))
        {
            return trie.clone();
        }
        let mut trie = Trie::default();
        for (equation, entry) in equations.iter().zip(0..) {
            trie.insert(&equation.args, entry);
        }
        let trie = Rc::new(trie);
        recent.push_front((Arc::downgrade(family), trie.clone()));
        recent.truncate(MAX_REMEMBERED);
        trie
    })
}

/// The positions of the equations of a closed family that an earlier equation covers entirely.
pub fn inaccessible_equations(equations: &[Equation]) -> impl Iterator<Item = usize> {
    let mut earlier = Trie::default();
    (0..equations.len()).filter(move |&position| {
        let args = &equations[position].args;
        let is_covered = earlier
            .search(args, Relation::Matches)
            .iter()
            .any(|&entry| {
                let general = &equations[entry as usize];
                Matcher::run(&general.vars, &general.args, args).is_some()
            });
        earlier.insert(args, position as u32);
        is_covered
    })
}
