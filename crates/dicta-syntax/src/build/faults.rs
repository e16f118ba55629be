//! The faults found so far, and what they mean for the item that is being parsed.

use dicta_source::Span;

use crate::fault::{Fault, Located};

#[derive(Default)]
pub(super) struct Faults {
    list: Vec<Located>,
    /// The item has no meaning.
    has_failed: bool,
    /// Faults that a syntax error can feign by ending a block early: `do x <- f ]` is not to be
    /// blamed for its last statement.
    unless_cut_short: Vec<Located>,
}

impl Faults {
    /// For a fault after which the tree still says what was meant.
    pub(super) fn report(&mut self, fault: impl Into<Fault>, span: Span) {
        self.list.push(fault.into().at(span));
    }

    /// For a fault that leaves the item without a meaning.
    pub(super) fn reject(&mut self, fault: impl Into<Fault>, span: Span) {
        self.has_failed = true;
        self.report(fault, span);
    }

    pub(super) fn report_unless_cut_short(&mut self, fault: impl Into<Fault>, span: Span) {
        self.unless_cut_short.push(fault.into().at(span));
    }

    /// Takes back what is no fault among the declarations of a quote.
    pub(super) fn forgive_quoted(&mut self, declarations: Span) {
        self.list.retain(|Located { fault, span }| {
            !matches!(fault, Fault::Needs(feature) if feature.waits_for_splice() && span.start >= declarations.start)
        });
    }

    pub(super) fn has_failed(&self) -> bool {
        self.has_failed
    }

    /// Tells whether the item is sound.
    pub(super) fn complete_item(&mut self) -> bool {
        self.list.append(&mut self.unless_cut_short);
        !std::mem::take(&mut self.has_failed)
    }

    pub(super) fn abandon_item(&mut self, fault: Located) {
        self.list.push(fault);
        self.unless_cut_short.clear();
        self.has_failed = false;
    }

    pub(super) fn list_mut(&mut self) -> &mut Vec<Located> {
        &mut self.list
    }

    pub(super) fn into_list(self) -> Vec<Located> {
        debug_assert!(self.unless_cut_short.is_empty(), "an item is unfinished");
        self.list
    }
}
