//! A derivation as data, with every type already in words. Its serialised form is the JSON of
//! `dicta explain`.

use dicta_base::{ModuleName, Name, with_stack_room};
use dicta_driver::ModuleView;
use dicta_source::{Diagnostic, Location};
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

/// The answer to one question.
#[derive(Debug, Default, Serialize)]
pub struct Explanation {
    pub(crate) derivations: Vec<Derivation>,
}

impl Explanation {
    pub fn is_solved(&self) -> bool {
        self.derivations.iter().all(|derivation| derivation.solved)
    }
}

#[derive(Debug, Serialize)]
pub(crate) struct Derivation {
    pub(crate) solved: bool,
    /// What in the program needs the constraint. `None` for a constraint that was asked about.
    pub(crate) origin: Option<Remark>,
    pub(crate) tree: Goal,
    /// The variables of a question that functional dependencies decided.
    pub(crate) found: Vec<Assignment>,
    pub(crate) dictionary: Option<String>,
    /// What `dicta check` would say of a failure.
    pub(crate) errors: Vec<String>,
    pub(crate) hints: Vec<String>,
}

impl Derivation {
    pub(crate) fn add_error(&mut self, error: &Diagnostic) {
        self.errors.push(error.message.clone());
        self.hints.extend_from_slice(&error.hints);
        self.hints
            .extend(error.fixes.iter().map(|fix| fix.title.clone()));
    }
}

#[derive(Debug, Serialize)]
pub(crate) struct Goal {
    /// Its place in the tree, in reading order, from 1.
    pub(crate) id: usize,
    pub(crate) goal: String,
    #[serde(skip)]
    pub(crate) class: Option<Name>,
    /// Whether it failed in a way that only a given could cure.
    #[serde(skip)]
    pub(crate) wants_given: bool,
    /// Whether it holds, with all that it needs.
    pub(crate) solved: bool,
    /// What happened to the goal before it could be decided.
    pub(crate) steps: Vec<Change>,
    pub(crate) by: Means,
    #[serde(flatten)]
    pub(crate) how: Remark,
    /// The name of the chosen instance's dictionary.
    pub(crate) instance: Option<String>,
    pub(crate) substitution: Vec<Assignment>,
    pub(crate) rivals: Vec<Rival>,
    /// The earlier goal that a shared or cyclic one repeats.
    pub(crate) same_as: Option<usize>,
    #[serde(serialize_with = "serialize_needs")]
    pub(crate) needs: Vec<Goal>,
}

impl Goal {
    /// This goal and all below it, in reading order.
    pub(crate) fn all(&self) -> Vec<&Goal> {
        let mut all = Vec::new();
        let mut pending = vec![self];
        while let Some(goal) = pending.pop() {
            all.push(goal);
            pending.extend(goal.needs.iter().rev());
        }
        all
    }
}

/// How a goal was solved, or why it was not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Means {
    Instance,
    Given,
    Superclass,
    Quantified,
    Equality,
    BuiltIn,
    Shared,
    Cycle,
    /// The tree is too large to show it.
    Omitted,
    NoInstance,
    /// The instance that was chosen has an error, or needs one that has.
    FaultyInstance,
    Overlap,
    Blocked,
    Ambiguous,
    Unequal,
    /// The program's own `TypeError`.
    TypeError,
    GaveUp,
}

impl Means {
    pub(crate) fn is_failure(self) -> bool {
        matches!(
            self,
            Self::NoInstance
                | Self::FaultyInstance
                | Self::Overlap
                | Self::Blocked
                | Self::Ambiguous
                | Self::Unequal
                | Self::TypeError
                | Self::GaveUp
        )
    }
}

/// Some words, and the place in the source that they are about.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Remark {
    pub(crate) text: String,
    pub(crate) location: Option<Site>,
}

#[derive(Debug, Serialize)]
pub(crate) struct Change {
    pub(crate) kind: ChangeKind,
    #[serde(flatten)]
    pub(crate) what: Remark,
}

#[derive(Clone, Copy, Debug, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum ChangeKind {
    Reduction,
    Improvement,
    Default,
    /// The goal as the other steps, and any given equalities, leave it.
    Rewrite,
}

#[derive(Debug, Serialize)]
pub(crate) struct Assignment {
    pub(crate) variable: String,
    #[serde(rename = "type")]
    pub(crate) ty: String,
}

impl std::fmt::Display for Assignment {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} = {}", self.variable, self.ty)
    }
}

/// An instance that matched or unified with the goal, but was not chosen.
#[derive(Debug, Serialize)]
pub(crate) struct Rival {
    pub(crate) instance: String,
    pub(crate) location: Option<Site>,
    pub(crate) verdict: Fate,
    /// Its number in `docs/instances.md`.
    pub(crate) rule: &'static str,
    pub(crate) reason: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Fate {
    /// It matched, and a rule removed it.
    Removed,
    /// It matches, and yet the goal is unsolved.
    Matches,
    Blocks,
    /// It only unifies, and that does not count against the choice.
    Ignored,
    /// It only unifies, and there is no choice for it to block.
    Possible,
}

/// Where something is declared.
#[derive(Clone, Debug)]
pub(crate) enum Site {
    /// It displays as `FILE:LINE`.
    Source(Location),
    /// An installed package has no source. It displays as `Data.Map (containers)`.
    Installed { module: ModuleName, package: String },
}

impl Site {
    pub(crate) fn installed(viewer: ModuleView<'_>, name: Name) -> Option<Self> {
        let (module, package) = viewer.installed_home(name)?;
        Some(Self::Installed { module, package })
    }

    pub(crate) fn source(&self) -> Option<&Location> {
        match self {
            Self::Source(location) => Some(location),
            Self::Installed { .. } => None,
        }
    }
}

impl std::fmt::Display for Site {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Source(it) => write!(f, "{}:{}", it.file.name(), it.start().line),
            Self::Installed { module, package } => write!(f, "{module} ({package})"),
        }
    }
}

impl Serialize for Site {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_map(None)?;
        match self {
            Self::Source(location) => {
                let start = location.start();
                fields.serialize_entry("file", location.file.name())?;
                fields.serialize_entry("line", &start.line)?;
                fields.serialize_entry("column", &start.column)?;
            }
            Self::Installed { module, package } => {
                fields.serialize_entry("module", module.text.as_str())?;
                fields.serialize_entry("package", package)?;
            }
        }
        fields.end()
    }
}

impl Drop for Goal {
    fn drop(&mut self) {
        with_stack_room(|| self.needs.clear());
    }
}

fn serialize_needs<S: Serializer>(needs: &[Goal], serializer: S) -> Result<S::Ok, S::Error> {
    with_stack_room(|| needs.serialize(serializer))
}
