//! The pieces from which the message for a slip is made.

use dicta_source::{Diagnostic, Edit, Label, Place, Span};

use crate::text::Text;

/// Longer code is not repeated in a message.
const MAX_QUOTED: usize = 56;

pub(super) struct Speaker<'a> {
    pub(super) text: &'a Text<'a>,
    pub(super) error: &'a Diagnostic,
    /// That of the error.
    pub(super) span: Span,
    pub(super) focus: Span,
    pub(super) edits: &'a [Edit],
}

pub(super) fn quoted(code: &str) -> Option<String> {
    if code.len() > MAX_QUOTED || code.contains('\n') {
        return None;
    }
    Some(if code.contains('`') {
        format!("`` {code} ``")
    } else {
        format!("`{code}`")
    })
}

impl Speaker<'_> {
    pub(super) fn quote(&self, span: Span) -> String {
        quoted(self.text.of(span)).unwrap_or_else(|| "this".into())
    }

    /// The advice, and then the code as it would be, if that is short.
    pub(super) fn showing(&self, advice: &str) -> String {
        let mut whole = self.focus;
        for edit in self.edits {
            if let Edit::Replace(Place::Span(span), _) = edit {
                whole = whole.to(*span);
            }
        }
        let additions = self.additions();
        match quoted(&self.text.after_edits(whole, self.edits)) {
            Some(code) => format!("{advice}: {code}{additions}"),
            None => format!("{advice}{additions}"),
        }
    }

    /// What the edits add elsewhere in the module, as the end of a sentence.
    pub(super) fn additions(&self) -> String {
        let mut additions = String::new();
        for edit in self.edits {
            match edit {
                Edit::AddImport(import) => additions += &format!(", with `{import}`"),
                Edit::Enable(extension) => additions += &format!(", with {extension}"),
                Edit::AddConstraint(_, constraint) => {
                    additions += &format!(", with `{constraint}` in the signature");
                }
                _ => {}
            }
        }
        additions
    }

    /// The error as it is.
    pub(super) fn kept(&self) -> Diagnostic {
        self.error.clone()
    }

    /// An error about the slip, in place of one about what it led to. It keeps GHC's code.
    pub(super) fn instead(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic {
            message: message.into(),
            primary: Label {
                place: self.focus.into(),
                message: String::new(),
            },
            secondary: Vec::new(),
            notes: Vec::new(),
            ..self.kept()
        }
    }

    /// The same, but at the place of the error, where GHC reports it too.
    pub(super) fn instead_here(&self, message: impl Into<String>) -> Diagnostic {
        let mut error = self.instead(message);
        error.primary.place = self.span.into();
        error
    }
}
