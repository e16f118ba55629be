//! The nodes that are valid only if their surroundings turn out to be the right ones.

use dicta_base::Map;
use dicta_source::Span;

use super::faults::Faults;
use super::forms::{Declared, Mark};
use crate::ast::{Arenas, ExprId, ExprKind, QName, TypeId, TypeKind, Unpackedness};
use crate::fault::{ExprFault, Feature, TypeFault};

pub(super) enum LooseExpr {
    As(QName, ExprId),
    Marked(Mark, ExprId),
    View(ExprId, ExprId),
    /// Claimed by the parentheses around it.
    Section,
    /// In a module without `TupleSections`. A pattern claims it, to give a better error.
    TupleSection,
    /// In a module without `TypeApplications`, which `f @a x = …` does not need.
    TypeApplication,
}

pub(super) enum LooseType {
    Marked(Mark, TypeId),
    Unpacked(Unpackedness, TypeId),
    Record(Vec<Declared>),
    /// An operator by itself, claimed by the parentheses around it.
    BareOperator(QName),
    /// A chain in a module without `TypeOperators`, which an infix constructor does not need.
    Operators,
    /// In a module without `TypeApplications`, which `data T @k` does not need.
    KindApplication,
}

/// Concerns only the item that is being parsed.
#[derive(Default)]
pub(super) struct Unclaimed {
    pub(super) exprs: Map<ExprId, LooseExpr>,
    pub(super) types: Map<TypeId, LooseType>,
    /// The operands that follow an `SCC` pragma, with its place.
    pub(super) cost_centres: Map<ExprId, Span>,
    /// The places of the fields that begin a path, as `a` does in `r { a.b = 1 }`.
    pub(super) nested_fields: Vec<Span>,
}

impl Unclaimed {
    /// Reports what nothing has claimed, up to the first fault that spoils the item.
    pub(super) fn refuse_rest(&mut self, arenas: &Arenas, faults: &mut Faults) {
        for (id, loose) in drain_in_order(&mut self.exprs) {
            if !faults.has_failed() {
                refuse_expr(id, &loose, arenas, faults);
            }
        }
        for (id, loose) in drain_in_order(&mut self.types) {
            if !faults.has_failed() {
                refuse_type(id, &loose, arenas, faults);
            }
        }
        self.cost_centres.clear();
        self.nested_fields.clear();
    }
}

/// The place of a type argument with the `@` before it, which always touches it.
pub(super) fn with_at_sign(argument: Span) -> Span {
    Span::new(argument.start.saturating_sub(1), argument.end)
}

fn refuse_expr(id: ExprId, loose: &LooseExpr, arenas: &Arenas, faults: &mut Faults) {
    let span = arenas[id].span;
    match loose {
        LooseExpr::As(..) => faults.reject(ExprFault::AsPattern, span),
        LooseExpr::Marked(Mark::Strict, _) => faults.reject(ExprFault::BangPattern, span),
        LooseExpr::Marked(Mark::Lazy, _) => faults.reject(ExprFault::LazyPattern, span),
        LooseExpr::View(..) => faults.reject(ExprFault::ViewPattern, span),
        LooseExpr::Section => faults.reject(ExprFault::BareSection, span),
        LooseExpr::TupleSection => faults.report(Feature::TupleSection, span),
        LooseExpr::TypeApplication => {
            if let ExprKind::TypeApply(_, argument) = arenas[id].kind {
                faults.report(
                    Feature::TypeApplication,
                    with_at_sign(arenas[argument].span),
                );
            }
        }
    }
}

fn refuse_type(id: TypeId, loose: &LooseType, arenas: &Arenas, faults: &mut Faults) {
    let span = arenas[id].span;
    match (loose, &arenas[id].kind) {
        (LooseType::Marked(..), _) => faults.reject(TypeFault::MisplacedStrictness, span),
        (LooseType::Unpacked(..), _) => faults.reject(TypeFault::MisplacedUnpack, span),
        (LooseType::Record(_), _) => faults.reject(TypeFault::MisplacedRecord, span),
        (LooseType::BareOperator(_), _) => faults.reject(TypeFault::MissingOperand, span),
        (LooseType::Operators, TypeKind::Chain(chain)) => {
            // `a ~ b` needs no extension.
            let mut names = chain.rest.iter().map(|(operator, _)| operator.name());
            if let Some(name) = names.find(|name| name.text.as_str() != "~") {
                faults.report(Feature::TypeOperator, name.span);
            }
        }
        (LooseType::KindApplication, &TypeKind::KindApply(_, argument)) => {
            faults.report(
                Feature::KindApplication,
                with_at_sign(arenas[argument].span),
            );
        }
        (LooseType::Operators | LooseType::KindApplication, _) => {}
    }
}

/// Empties the map into a list in the order that the nodes were built.
fn drain_in_order<K: Ord + Copy, V>(map: &mut Map<K, V>) -> Vec<(K, V)> {
    if map.is_empty() {
        return Vec::new();
    }
    let mut entries: Vec<_> = map.drain().collect();
    entries.sort_by_key(|&(key, _)| key);
    entries
}
