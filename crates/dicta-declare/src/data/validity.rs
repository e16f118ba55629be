//! The forms that a constructor may take, in a data type and in a newtype.

use dicta_hir::DataDefinition;
use dicta_source::{Diagnostic, Extension, Loc};
use dicta_types::{DataCon, Flags, Representation};

use super::constructor::Parts;
use crate::codes;
use crate::declarer::{Declarer, Postponed};
use crate::validity::{Site, check_type};
use crate::wording::{Verdict, counted, refuse};

impl Declarer<'_> {
    pub(super) fn check_constructor(&mut self, constructor: &DataCon, loc: Loc) {
        let is_accepted = self
            .accept(self.check_constructor_form(constructor, loc))
            .is_some();
        if is_accepted && (!constructor.context.is_empty() || constructor.ty.has(Flags::FAMILY)) {
            self.postpone(constructor.ty, loc, Postponed::Constructor);
        }
    }

    fn check_constructor_form(&self, constructor: &DataCon, loc: Loc) -> Verdict {
        if !constructor.equalities.is_empty() {
            check_type(
                &self.env,
                Parts::of(constructor.ty, 0, constructor.fields.len()).result,
                Site::Monotype,
                loc,
            )?;
        }
        check_type(&self.env, constructor.ty, Site::Signature, loc)?;
        let is_allowed =
            self.has(Extension::ExistentialQuantification) || self.has(Extension::GADTs);
        if is_allowed
            || constructor.is_plain()
            || constructor.representation == Representation::Newtype
        {
            return Ok(());
        }
        let (feature, extension) = match constructor {
            _ if !constructor.equalities.is_empty() => {
                ("a specialised result type", Extension::GADTs)
            }
            _ if !constructor.context.is_empty() => {
                ("a context", Extension::ExistentialQuantification)
            }
            _ => (
                "an existential type variable",
                Extension::ExistentialQuantification,
            ),
        };
        let message = format!("the constructor `{}` has {feature}", constructor.name);
        refuse(Diagnostic::error(codes::NEEDS_EXISTENTIALS, loc, message).needing(extension))
    }

    /// Whether the constructors can be erased at run time. The parser has made sure of their number.
    pub(super) fn is_fit_for_newtype(
        &mut self,
        constructors: &[DataCon],
        definition: &DataDefinition,
    ) -> bool {
        let ([constructor], [decl]) = (constructors, &definition.constructors[..]) else {
            return false;
        };
        let (code, problem) = match constructor.fields[..] {
            [_] if !constructor.equalities.is_empty() => {
                (codes::NEWTYPE_IS_GADT, "a specialised result type".into())
            }
            [_] if !constructor.context.is_empty() => {
                (codes::NEWTYPE_HAS_CONTEXT, "a context".into())
            }
            [_] if !constructor.existentials.is_empty() => (
                codes::NEWTYPE_HAS_EXISTENTIAL,
                "an existential type variable".into(),
            ),
            [field] if field.strict => (codes::NEWTYPE_IS_STRICT, "a strict field".into()),
            [_] => return true,
            _ => (
                codes::NEWTYPE_FIELD_COUNT,
                counted(constructor.fields.len(), "field"),
            ),
        };
        let message = format!(
            "the newtype constructor `{}` has {problem}",
            constructor.name
        );
        let error = Diagnostic::error(code, decl.loc, message)
            .with_note("a newtype wraps one value and nothing else");
        self.report(error.with_hint("declare it with `data`"));
        false
    }
}
