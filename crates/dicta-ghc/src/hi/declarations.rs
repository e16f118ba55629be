//! Declarations, with their types left in the file.

use dicta_types::{FieldMarks, Representation, Role, Visibility};

use super::cursor::{NameRef, StringRef};
use super::types::{ArgumentsRef, Binder, TypeRef};

/// Where a declaration starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct DeclarationRef(pub(super) u32);

/// Where the type of a value starts. Its unfolding comes later, and is never read.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SignatureRef(pub(super) u32);

pub(crate) enum Declaration {
    Value(NameRef, SignatureRef),
    Data(DataDecl),
    Synonym(SynonymDecl),
    Family(FamilyDecl),
    Class(ClassDecl),
    /// An instance of an open family.
    Axiom(AxiomDecl),
    Pattern(PatternDecl),
}

pub(crate) enum ValueDetails {
    Plain,
    /// `parent` is a data type or a pattern synonym.
    Selector {
        parent: NameRef,
        escapes: bool,
        label: Option<FieldLabel>,
    },
    Dictionary,
}

/// What the kind of a type constructor is made of.
pub(crate) struct Header {
    pub(crate) name: NameRef,
    /// One with a visibility is bound by a `forall` in the kind, and one without by an arrow.
    pub(crate) parameters: Vec<(Binder, Option<Visibility>)>,
    /// `None` for a class.
    pub(crate) result_kind: Option<TypeRef>,
}

pub(crate) struct DataDecl {
    pub(crate) header: Header,
    pub(crate) roles: Vec<Role>,
    pub(crate) context: Vec<TypeRef>,
    pub(crate) representation: Representation,
    pub(crate) is_type_data: bool,
    pub(crate) constructors: Vec<ConstructorDecl>,
    /// The left side of a data instance.
    pub(crate) instance_of: Option<(NameRef, ArgumentsRef)>,
}

/// The parameters of its type are in scope.
pub(crate) struct ConstructorDecl {
    pub(crate) name: NameRef,
    pub(crate) infix: bool,
    pub(crate) existentials: Vec<Binder>,
    /// The parameters and existentials that its type quantifies, in the order of the source.
    pub(crate) quantified: Vec<(Binder, Visibility)>,
    pub(crate) equalities: Vec<(StringRef, TypeRef)>,
    pub(crate) context: Vec<TypeRef>,
    pub(crate) fields: Vec<TypeRef>,
    /// Empty unless it is a record.
    pub(crate) labels: Vec<FieldLabel>,
    /// Empty if no field is strict.
    pub(crate) strictness: Vec<bool>,
    /// As they were written, before `StrictData` had its say.
    pub(crate) marks: Vec<FieldMarks>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct FieldLabel {
    pub(crate) allows_duplicates: bool,
    pub(crate) has_selector: bool,
    pub(crate) selector: NameRef,
}

pub(crate) struct SynonymDecl {
    pub(crate) header: Header,
    pub(crate) rhs: TypeRef,
}

pub(crate) struct FamilyDecl {
    pub(crate) header: Header,
    pub(crate) body: FamilyBody,
    /// For each parameter, whether the result determines it.
    pub(crate) injectivity: Option<Vec<bool>>,
}

pub(crate) enum FamilyBody {
    Data,
    Open,
    Closed(Vec<Branch>),
}

pub(crate) struct AxiomDecl {
    pub(crate) name: NameRef,
    pub(crate) family: NameRef,
    pub(crate) branches: Vec<Branch>,
}

pub(crate) struct Branch {
    pub(crate) variables: Vec<Binder>,
    pub(crate) arguments: ArgumentsRef,
    pub(crate) rhs: TypeRef,
}

pub(crate) struct ClassDecl {
    pub(crate) header: Header,
    pub(crate) roles: Vec<Role>,
    pub(crate) superclasses: Vec<TypeRef>,
    pub(crate) fundeps: Vec<[Vec<StringRef>; 2]>,
    /// Each with the right side of its default.
    pub(crate) families: Vec<(FamilyDecl, Option<TypeRef>)>,
    pub(crate) methods: Vec<MethodDecl>,
    pub(crate) minimal: Formula,
}

pub(crate) struct MethodDecl {
    pub(crate) name: NameRef,
    pub(crate) ty: TypeRef,
    pub(crate) default: MethodDefault,
}

pub(crate) enum MethodDefault {
    None,
    Plain,
    WithSignature(TypeRef),
}

/// A `MINIMAL` pragma.
pub(crate) enum Formula {
    Method(StringRef),
    All(Vec<Formula>),
    Any(Vec<Formula>),
}

pub(crate) struct PatternDecl {
    pub(crate) name: NameRef,
    pub(crate) infix: bool,
    pub(crate) has_builder: bool,
    pub(crate) universals: Vec<(Binder, Visibility)>,
    pub(crate) existentials: Vec<(Binder, Visibility)>,
    pub(crate) provided: Vec<TypeRef>,
    pub(crate) required: Vec<TypeRef>,
    pub(crate) fields: Vec<TypeRef>,
    pub(crate) result: TypeRef,
    pub(crate) labels: Vec<FieldLabel>,
}

impl Declaration {
    /// Visits its own name, and then those of the constructors, methods and families in it.
    pub(crate) fn for_each_name(&self, mut visit: impl FnMut(NameRef)) {
        visit(self.name());
        match self {
            Self::Data(data) => {
                for constructor in &data.constructors {
                    visit(constructor.name);
                }
            }
            Self::Class(class) => {
                for method in &class.methods {
                    visit(method.name);
                }
                for (family, _) in &class.families {
                    visit(family.header.name);
                }
            }
            _ => {}
        }
    }

    pub(crate) fn name(&self) -> NameRef {
        match self {
            Self::Value(name, _) | Self::Axiom(AxiomDecl { name, .. }) => *name,
            Self::Pattern(pattern) => pattern.name,
            Self::Data(DataDecl { header, .. })
            | Self::Synonym(SynonymDecl { header, .. })
            | Self::Family(FamilyDecl { header, .. })
            | Self::Class(ClassDecl { header, .. }) => header.name,
        }
    }
}
