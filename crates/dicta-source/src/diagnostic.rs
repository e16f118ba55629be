//! Errors and warnings as values. Their text holds no positions: only labels do.

use dicta_base::{Name, OverlapMode};
use serde::{Deserialize, Serialize};

use crate::{Extension, Outline, Place, Warning};

/// GHC's number for a kind of fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Code(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Severity {
    /// The driver drops it if its flag is off, and makes it an error under `-Werror`.
    Warning(Warning),
    /// The program is wrong.
    Error,
    /// The program may be right, but needs something dicta lacks.
    Unsupported,
    /// dicta is wrong.
    Internal,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Label {
    pub place: Place,
    pub message: String,
}

/// One change to the source, by its meaning. The driver works out the text, which depends on what
/// is written there.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Edit {
    InsertBefore(Place, String),
    Replace(Place, String),
    Enable(Extension),
    /// A whole import declaration, to go beside the others.
    AddImport(String),
    /// A constraint for the context of a written type, an instance, a class, or a top-level
    /// variable's signature.
    AddConstraint(Place, String),
    /// A whole signature, to go before the binding of the variable at this place.
    AddSignature(Place, String),
    /// Classes for this data type to derive.
    Derive(Name, Vec<Name>),
    /// The overlap pragma that this instance is to have.
    SetPragma(Name, OverlapMode),
}

impl Edit {
    fn place_mut(&mut self) -> Option<&mut Place> {
        match self {
            Edit::InsertBefore(place, _)
            | Edit::Replace(place, _)
            | Edit::AddConstraint(place, _)
            | Edit::AddSignature(place, _) => Some(place),
            Edit::Enable(_) | Edit::AddImport(_) | Edit::Derive(..) | Edit::SetPragma(..) => None,
        }
    }
}

/// A suggestion that a tool can apply. Its title is shown as a hint.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Fix {
    pub title: String,
    pub edits: Vec<Edit>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Diagnostic {
    pub severity: Severity,
    pub code: Option<Code>,
    pub message: String,
    pub primary: Label,
    pub secondary: Vec<Label>,
    pub notes: Vec<String>,
    pub hints: Vec<String>,
    pub fixes: Vec<Fix>,
    /// A constraint that has no visible instance. The driver looks for one among the modules that
    /// are not imported.
    pub missing_instance: Option<Box<Outline>>,
}

impl Diagnostic {
    pub fn new(severity: Severity, place: impl Into<Place>, message: impl Into<String>) -> Self {
        Self {
            severity,
            code: None,
            message: message.into(),
            primary: Label {
                place: place.into(),
                message: String::new(),
            },
            secondary: Vec::new(),
            notes: Vec::new(),
            hints: Vec::new(),
            fixes: Vec::new(),
            missing_instance: None,
        }
    }

    pub fn error(code: Code, place: impl Into<Place>, message: impl Into<String>) -> Self {
        Self::new(Severity::Error, place, message).with_code(code)
    }

    pub fn warning(warning: Warning, place: impl Into<Place>, message: impl Into<String>) -> Self {
        Self {
            code: warning.code(),
            ..Self::new(Severity::Warning(warning), place, message)
        }
    }

    /// `feature` completes the sentence "dicta does not support …".
    pub fn unsupported(place: impl Into<Place>, feature: &str) -> Self {
        Self::new(
            Severity::Unsupported,
            place,
            format!("dicta does not support {feature}"),
        )
    }

    pub fn with_code(self, code: Code) -> Self {
        Self {
            code: Some(code),
            ..self
        }
    }

    /// Turns what GHC 9.10 calls an error, in a program that GHC 9.0 accepted, into the warning
    /// `legacy`. It keeps its code, since `-Werror=legacy` gives GHC's verdict.
    pub fn into_legacy(self) -> Self {
        Self {
            severity: Severity::Warning(Warning::Legacy),
            ..self
        }
        .with_note("GHC 9.0 accepted this, but GHC 9.10 does not")
    }

    /// Sets the words under the primary place.
    pub fn with_label(mut self, message: impl Into<String>) -> Self {
        self.primary.message = message.into();
        self
    }

    pub fn with_related(mut self, place: impl Into<Place>, message: impl Into<String>) -> Self {
        self.secondary.push(Label {
            place: place.into(),
            message: message.into(),
        });
        self
    }

    pub fn with_note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    pub fn with_hint(mut self, hint: impl Into<String>) -> Self {
        self.hints.push(hint.into());
        self
    }

    pub fn with_fix(mut self, title: impl Into<String>, edits: Vec<Edit>) -> Self {
        self.fixes.push(Fix {
            title: title.into(),
            edits,
        });
        self
    }

    /// Names the extension that would make the program legal.
    pub fn needing(self, extension: Extension) -> Self {
        self.with_fix(
            format!("enable the {extension} extension"),
            vec![Edit::Enable(extension)],
        )
    }

    /// The places of its labels and of its edits.
    pub fn places_mut(&mut self) -> impl Iterator<Item = &mut Place> {
        let labels = std::iter::once(&mut self.primary).chain(&mut self.secondary);
        let edits = self.fixes.iter_mut().flat_map(|fix| &mut fix.edits);
        labels
            .map(|label| &mut label.place)
            .chain(edits.filter_map(Edit::place_mut))
    }

    /// Whether this stops the module from being accepted, whatever the warning flags say.
    pub fn is_error(&self) -> bool {
        !matches!(self.severity, Severity::Warning(_))
    }
}
