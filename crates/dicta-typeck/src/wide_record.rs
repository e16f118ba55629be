//! A pattern that takes a few fields of a wide record. Listing every field at each match would be
//! quadratic, so it evaluates the record and applies selectors:
//!
//! ```haskell
//! f R { x = a } = …      -- f !(x -> a) = …
//! ```

use dicta_hir::{self as hir, PatKind};
use dicta_solver::{Cause, Origin};
use dicta_source::Loc;
use dicta_types::{DataCon, Flags, Type};

use crate::checker::Checker;
use crate::pattern::PatternSite;
use crate::typed::{Pat, PatId};

const LEAST_WIDE: usize = 48;
const MOST_SELECTED: usize = 8;

impl Checker<'_> {
    /// Whether the match cannot fail, teaches nothing, and only names some fields.
    pub(crate) fn is_sparse(&self, constructor: &DataCon, placed: &[(usize, hir::PatId)]) -> bool {
        let only_names = |&(position, pattern): &(usize, hir::PatId)| {
            matches!(self.source.pats[pattern].kind, PatKind::Var(_))
                && !constructor.fields[position].ty.has(Flags::QUANTIFIER)
        };
        constructor.fields.len() >= LEAST_WIDE
            && placed.len() <= MOST_SELECTED
            && constructor.constructor_count == 1
            && constructor.is_plain()
            && constructor.required.is_empty()
            && placed.iter().all(only_names)
    }

    pub(crate) fn sparse_pattern(
        &mut self,
        constructor: &DataCon,
        placed: &[(usize, hir::PatId)],
        ty: Type,
        site: &mut PatternSite<'_>,
        loc: Loc,
    ) -> PatId {
        self.mention(loc, hir::Var::Global(constructor.name), constructor.ty);
        let origin = Origin::new(loc, Cause::Match(constructor.name.text()));
        let (subst, unified) = self.match_universals(constructor, ty, origin);
        let record = subst.apply(constructor.result);
        let anything = self.out.pat(Pat::Wildcard);
        let mut whole = self.out.pat(Pat::Bang(anything));
        for &(position, written) in placed {
            let field = &constructor.fields[position];
            let Some(label) = field.label else {
                continue;
            };
            let ty = subst.apply(field.ty);
            let selector = self.global(label, loc);
            let view = Pat::View {
                function: self.subsume(selector, Type::fun(record, ty), origin),
                ty,
                pattern: self.pattern(written, ty, site),
            };
            let view = self.out.pat(view);
            whole = self.out.pat(Pat::Both(whole, view));
        }
        self.out.cast_pattern_if(unified, record, whole)
    }
}
