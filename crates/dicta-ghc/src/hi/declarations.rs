//! Declarations, with their types left in the file.

use dicta_base::with_stack_room;
use dicta_types::{FieldMarks, Representation, Role, Strictness, Unpackedness, Visibility};

use super::cursor::{Cursor, Damaged, NameRef, Read, StringRef};
use super::types::{ArgumentsRef, Binder, TypeRef};
use crate::release::FieldNaming;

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

/// No pragma that a person wrote comes near this.
const MAX_FORMULA_DEPTH: u32 = 64;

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

const FAMILY_TAG: u8 = 4;
const PATTERN_TAG: u8 = 7;

impl Cursor<'_> {
    pub(super) fn declaration(&mut self) -> Read<Declaration> {
        Ok(match self.byte()? {
            0 => Declaration::Value(self.name()?, SignatureRef(self.skip_section()?)),
            2 => Declaration::Data(self.data()?),
            3 => Declaration::Synonym(self.synonym()?),
            FAMILY_TAG => Declaration::Family(self.family()?),
            5 => Declaration::Class(self.class()?),
            6 => {
                let name = self.name()?;
                let family = self.type_constructor()?;
                self.role()?;
                Declaration::Axiom(AxiomDecl {
                    name,
                    family,
                    branches: self.list(Self::branch)?,
                })
            }
            PATTERN_TAG => Declaration::Pattern(self.pattern()?),
            _ => return Err(Damaged),
        })
    }

    pub(super) fn signature(&mut self) -> Read<(TypeRef, ValueDetails)> {
        let ty = self.ty()?;
        let details = match self.choice(4)? {
            1 => self.selector()?,
            3 => ValueDetails::Dictionary,
            _ => ValueDetails::Plain,
        };
        Ok((ty, details))
    }

    fn selector(&mut self) -> Read<ValueDetails> {
        let is_of_pattern = self.flag()?;
        let parent = if is_of_pattern {
            self.expect(PATTERN_TAG)?;
            self.pattern()?.name
        } else {
            self.type_constructor()?
        };
        let is_namespaced = self.layout.fields == FieldNaming::Namespaced;
        if is_namespaced {
            let _first_constructor = self.name()?;
        }
        Ok(ValueDetails::Selector {
            parent,
            escapes: self.flag()?,
            label: is_namespaced.then(|| self.field_label()).transpose()?,
        })
    }

    pub(super) fn field_label(&mut self) -> Read<FieldLabel> {
        if self.layout.fields == FieldNaming::Mangled {
            let _label = self.string()?;
        }
        Ok(FieldLabel {
            allows_duplicates: self.flag()?,
            has_selector: self.flag()?,
            selector: self.name()?,
        })
    }

    fn expect(&mut self, tag: u8) -> Read<()> {
        (self.byte()? == tag).then_some(()).ok_or(Damaged)
    }

    fn header(&mut self, name: NameRef) -> Read<Header> {
        Ok(Header {
            name,
            parameters: self.list(Self::parameter)?,
            result_kind: Some(self.ty()?),
        })
    }

    fn parameter(&mut self) -> Read<(Binder, Option<Visibility>)> {
        let binder = self.binder()?;
        let visibility = self.optional(Self::visibility)?;
        if visibility.is_none() && self.layout.has_parameter_arrows {
            self.choice(4)?;
        }
        Ok((binder, visibility))
    }

    fn data(&mut self) -> Read<DataDecl> {
        let name = self.name()?;
        let header = self.header(name)?;
        self.optional(Self::skip_c_type)?;
        let roles = self.list(Self::role)?;
        let context = self.types()?;
        let form = self.choice(4)?;
        let (representation, constructors) = match form {
            0 => (Representation::Data, Vec::new()),
            1 | 2 => (Representation::Data, self.list(Self::constructor)?),
            _ => (Representation::Newtype, vec![self.constructor()?]),
        };
        let _has_gadt_syntax = self.flag()?;
        let instance_of = self.optional(|this| {
            let _axiom = this.name()?;
            Ok((this.type_constructor()?, this.arguments()?))
        })?;
        Ok(DataDecl {
            header,
            roles,
            context,
            representation,
            is_type_data: form == 2,
            constructors,
            instance_of,
        })
    }

    /// `{-# CTYPE "header.h" "type" #-}`.
    fn skip_c_type(&mut self) -> Read<()> {
        self.skip_source_text()?;
        self.optional(Self::skip_quoted)?;
        self.skip_quoted()
    }

    /// A string literal, as it was written and as it reads.
    fn skip_quoted(&mut self) -> Read<()> {
        self.skip_source_text()?;
        self.string().map(drop)
    }

    fn constructor(&mut self) -> Read<ConstructorDecl> {
        let name = self.name()?;
        let _has_wrapper = self.flag()?;
        Ok(ConstructorDecl {
            name,
            infix: self.flag()?,
            existentials: self.list(Self::binder)?,
            quantified: self.list(Self::invisible_binder)?,
            equalities: self.list(|this| Ok((this.string()?, this.ty()?)))?,
            context: self.types()?,
            fields: self.list(|this| {
                let _multiplicity = this.ty()?;
                this.ty()
            })?,
            labels: self.list(Self::field_label)?,
            strictness: self.list(Self::is_strict)?,
            marks: self.list(Self::field_marks)?,
        })
    }

    fn field_marks(&mut self) -> Read<FieldMarks> {
        let unpackedness = match self.choice(3)? {
            0 => Unpackedness::NoUnpack,
            1 => Unpackedness::Unpack,
            _ => Unpackedness::Unmarked,
        };
        let strictness = match self.choice(3)? {
            0 => Strictness::Lazy,
            1 => Strictness::Strict,
            _ => Strictness::Unmarked,
        };
        Ok(FieldMarks::new(unpackedness, strictness))
    }

    /// A field is lazy, strict, unpacked, or unpacked through a newtype.
    fn is_strict(&mut self) -> Read<bool> {
        let mark = self.choice(4)?;
        if mark == 3 {
            self.skip_coercion()?;
        }
        Ok(mark != 0)
    }

    fn synonym(&mut self) -> Read<SynonymDecl> {
        let name = self.name()?;
        self.skip_list(Self::role)?;
        Ok(SynonymDecl {
            header: self.header(name)?,
            rhs: self.ty()?,
        })
    }

    fn family(&mut self) -> Read<FamilyDecl> {
        let name = self.name()?;
        let _result_variable = self.optional(Self::string)?;
        let header = self.header(name)?;
        let body = match self.choice(4)? {
            0 => FamilyBody::Data,
            1 => FamilyBody::Open,
            2 => {
                let branches = self.optional(|this| {
                    let _axiom = this.name()?;
                    this.list(Self::branch)
                })?;
                FamilyBody::Closed(branches.unwrap_or_default())
            }
            // Its equations are hidden, or are the compiler's own.
            _ => FamilyBody::Closed(Vec::new()),
        };
        Ok(FamilyDecl {
            header,
            body,
            injectivity: self.optional(|this| this.list(Self::flag))?,
        })
    }

    fn branch(&mut self) -> Read<Branch> {
        let variables = self.list(Self::type_binder)?;
        // Those that both sides of a data instance would end with, and those of equalities.
        self.skip_list(Self::type_binder)?;
        self.skip_list(Self::coercion_binder)?;
        let arguments = self.arguments()?;
        self.skip_list(Self::role)?;
        let rhs = self.ty()?;
        // The earlier branches that disagree with this one.
        self.skip_list(Self::signed)?;
        Ok(Branch {
            variables,
            arguments,
            rhs,
        })
    }

    fn class(&mut self) -> Read<ClassDecl> {
        let superclasses = self.types()?;
        let name = self.name()?;
        Ok(ClassDecl {
            roles: self.list(Self::role)?,
            header: Header {
                name,
                parameters: self.list(Self::parameter)?,
                result_kind: None,
            },
            superclasses,
            fundeps: self.list(|this| Ok([this.list(Self::string)?, this.list(Self::string)?]))?,
            families: self.list(|this| {
                this.expect(FAMILY_TAG)?;
                Ok((this.family()?, this.optional(Self::ty)?))
            })?,
            methods: self.list(Self::method)?,
            minimal: self.formula(MAX_FORMULA_DEPTH)?,
        })
    }

    fn method(&mut self) -> Read<MethodDecl> {
        Ok(MethodDecl {
            name: self.name()?,
            ty: self.ty()?,
            default: match self.optional(|this| this.optional(Self::ty))? {
                None => MethodDefault::None,
                Some(None) => MethodDefault::Plain,
                Some(Some(ty)) => MethodDefault::WithSignature(ty),
            },
        })
    }

    fn formula(&mut self, room: u32) -> Read<Formula> {
        let room = room.checked_sub(1).ok_or(Damaged)?;
        with_stack_room(|| match self.choice(4)? {
            0 => self.string().map(Formula::Method),
            1 => self.list(|this| this.formula(room)).map(Formula::All),
            2 => self.list(|this| this.formula(room)).map(Formula::Any),
            _ => self.formula(room),
        })
    }

    fn pattern(&mut self) -> Read<PatternDecl> {
        // The matcher and the builder: a name, and whether it takes a dummy argument.
        let helper = |this: &mut Self| this.name().and(this.flag());
        let name = self.name()?;
        let infix = self.flag()?;
        helper(self)?;
        Ok(PatternDecl {
            name,
            infix,
            has_builder: self.optional(helper)?.is_some(),
            universals: self.list(Self::invisible_binder)?,
            existentials: self.list(Self::invisible_binder)?,
            provided: self.types()?,
            required: self.types()?,
            fields: self.types()?,
            result: self.ty()?,
            labels: self.list(Self::field_label)?,
        })
    }
}
