//! The encoding of each sort of declaration.

use dicta_base::with_stack_room;
use dicta_types::{FieldMarks, Representation, Strictness, Unpackedness, Visibility};

use super::cursor::{Cursor, Damaged, NameRef, Read};
use super::declarations::{
    AxiomDecl, Branch, ClassDecl, ConstructorDecl, DataDecl, Declaration, FamilyBody, FamilyDecl,
    FieldLabel, Formula, Header, MethodDecl, MethodDefault, PatternDecl, SignatureRef, SynonymDecl,
    ValueDetails,
};
use super::types::{Binder, TypeRef};
use crate::release::FieldNaming;

/// No pragma that a person wrote comes near this.
const MAX_FORMULA_DEPTH: u32 = 64;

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
