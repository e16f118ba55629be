//! The encoding of `.hi` files. Nothing here interns a name or builds a type: what is read stands
//! for those by their positions in the file.
//!
//! Read `cursor` (numbers and lists), `types`, `declarations` and how to `decode` those, `file`
//! (the header and the tables), and then `sections` and `warnings`.

mod cursor;
mod declarations;
mod decode;
mod file;
mod sections;
mod types;
mod warnings;

pub(crate) use cursor::{Damaged, NameRef, Read, StringRef};
pub(crate) use declarations::{
    AxiomDecl, Branch, ClassDecl, ConstructorDecl, DataDecl, Declaration, DeclarationRef,
    FamilyBody, FamilyDecl, FieldLabel, Formula, Header, MethodDefault, PatternDecl, SignatureRef,
    SynonymDecl, ValueDetails,
};
pub(crate) use file::{File, ModuleRef, Occurrence, Refusal};
pub use sections::Safety;
pub(crate) use sections::{AfterDeclarations, Contents, InstanceEntry};
pub(crate) use types::{ArgumentsRef, Binder, Literal, Node, TupleSort, TypeRef};
pub(crate) use warnings::Warning;
