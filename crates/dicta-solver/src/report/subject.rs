//! The constraint that one message is about.

use dicta_source::{Code, Diagnostic};
use dicta_types::{Type, TypePrinter};

use crate::evidence::ScopeId;
use crate::origin::Origin;

pub(super) struct Subject {
    /// In normal form.
    pub(super) ty: Type,
    pub(super) origin: Origin,
    pub(super) scope: ScopeId,
    pub(super) printer: TypePrinter,
}

impl Subject {
    pub(super) fn shown(&mut self) -> String {
        self.printer.print(self.ty)
    }

    pub(super) fn quoted(&mut self, ty: Type) -> String {
        format!("`{}`", self.printer.print(ty))
    }

    pub(super) fn error(&self, code: Code, message: String) -> Diagnostic {
        Diagnostic::error(code, self.origin.loc, message)
    }

    /// The type that an instance is said to be for.
    pub(super) fn last_argument(&self) -> Option<Type> {
        let (class, args) = self.ty.as_con()?;
        class.visible_args(args).last()
    }
}
