//! Why a constraint arose, in words.

use super::heads::ordinal;
use crate::origin::Cause;

impl Cause {
    /// A noun phrase that fits after "needed by" or "bound by".
    pub fn describe(self) -> String {
        match self {
            Cause::Use(name) => format!("this use of `{name}`"),
            Cause::ImplicitParameter(name) => format!("this use of `?{name}`"),
            Cause::ImplicitBinding => "this `let`".into(),
            Cause::Literal => "this literal".into(),
            Cause::Negation => "this negation".into(),
            Cause::Range => "this range".into(),
            Cause::Statement => "this `do` statement".into(),
            Cause::FailablePattern => "this pattern, which may fail to match".into(),
            Cause::Expression => "this expression".into(),
            Cause::Application { .. } => "this application".into(),
            Cause::Parameters { .. } => "this function".into(),
            Cause::Pattern => "this pattern".into(),
            Cause::Match(constructor) => format!("this match on `{constructor}`"),
            Cause::RecordUpdate => "this record update".into(),
            Cause::Signature(name) => format!("the signature of `{name}`"),
            Cause::Annotation => "this type annotation".into(),
            Cause::Inferred(name) => format!("the inferred type of `{name}`"),
            Cause::RewriteRule => "this rule".into(),
            Cause::Expected => "the polymorphic type that is expected here".into(),
            Cause::Instance => "this instance".into(),
            Cause::Class => "this class".into(),
            Cause::Superclass => "a superclass of this instance".into(),
            Cause::Method(name) => format!("the type of the method `{name}`"),
            Cause::DefaultMethod(name) => format!("the default definition of `{name}`"),
            Cause::Deriving => "this derived instance".into(),
            Cause::DerivedField(constructor, None) => {
                format!("this derived instance, for a field of `{constructor}`")
            }
            Cause::DerivedField(constructor, Some(position)) => {
                let which = ordinal(usize::from(position) + 1);
                format!("this derived instance, for the {which} field of `{constructor}`")
            }
            Cause::DerivedLabel(label) => format!("this derived instance, for the field `{label}`"),
            Cause::CoercedMethod(name) => format!("the derived method `{name}`"),
            Cause::Ambiguity => "this signature".into(),
            Cause::Kind => "this type".into(),
            Cause::DefaultDeclaration => "this `default` declaration".into(),
            Cause::Main => "the program's entry point".into(),
            Cause::Question => "the question".into(),
        }
    }
}
