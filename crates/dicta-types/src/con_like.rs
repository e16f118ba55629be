//! Constructor-like things: data constructors and pattern synonyms.
//!
//! A pattern synonym is matched and built wherever a constructor is, so a [`DataCon`] describes
//! it too. Code that has to tell the two apart asks for [`DataCon::con_like`].

use dicta_base::Name;
use serde::{Deserialize, Serialize};

use crate::{DataCon, Field, Representation, TyVar, Type, TypePrinter, Visibility};

/// What a name in the constructor namespace stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ConLike {
    /// A constructor of the data type [`DataCon::parent`].
    Data,
    /// A pattern synonym. It belongs to no data type, so [`DataCon::parent`] is the synonym
    /// itself, and it has countless siblings.
    Synonym(Direction),
}

/// Whether a pattern synonym is an expression too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Direction {
    /// `pattern Head x <- x : _`.
    Unidirectional,
    /// `pattern One x = [x]`, or a synonym with a `where` clause.
    Bidirectional,
}

/// `forall universals. required => forall existentials. provided => fields -> result`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PatternType {
    /// Each variable comes with whether type application can supply it.
    pub universals: Vec<(TyVar, Visibility)>,
    /// What a match demands.
    pub required: Vec<Type>,
    pub existentials: Vec<(TyVar, Visibility)>,
    /// What a match brings into scope. Equalities are constraints like any other here.
    pub provided: Vec<Type>,
    pub fields: Vec<Field>,
    pub result: Type,
}

impl DataCon {
    /// Describes a pattern synonym. Its selectors, if it has any, have it as their parent.
    pub fn synonym(name: Name, direction: Direction, ty: PatternType, infix: bool) -> Self {
        let binders = [&ty.universals[..], &ty.existentials].concat();
        let (mut universals, visibilities): (Vec<_>, Vec<_>) = binders.into_iter().unzip();
        let context = [&ty.required[..], &ty.provided].concat();
        let fields: Vec<Type> = ty.fields.iter().map(|field| field.ty).collect();
        let body = Type::qualified(&context, Type::funs(&fields, ty.result));
        let builder = Type::quantify(&universals, |position| visibilities[position], body);
        let existentials = universals.split_off(ty.universals.len());
        Self {
            name,
            parent: name,
            representation: Representation::Data,
            tag: direction as u32,
            constructor_count: u32::MAX,
            ty: builder,
            universals,
            existentials,
            equalities: Vec::new(),
            context: ty.provided,
            fields: ty.fields,
            result: ty.result,
            required: ty.required,
            infix,
        }
    }

    pub fn con_like(&self) -> ConLike {
        if !self.is_synonym() {
            ConLike::Data
        } else if self.tag == Direction::Bidirectional as u32 {
            ConLike::Synonym(Direction::Bidirectional)
        } else {
            ConLike::Synonym(Direction::Unidirectional)
        }
    }

    /// A synonym's type as its signature would give it: `required => provided => fields -> result`.
    pub fn pattern_signature(&self) -> String {
        let mut printer = TypePrinter::new();
        let mut text = String::new();
        // The first context can be left out only with the second.
        if !self.required.is_empty() || !self.context.is_empty() {
            text += &(printer.print_context(&self.required) + " => ");
        }
        if !self.context.is_empty() {
            text += &(printer.print_context(&self.context) + " => ");
        }
        let fields: Vec<Type> = self.fields.iter().map(|field| field.ty).collect();
        text += &printer.print(Type::funs(&fields, self.result));
        format!("pattern {} :: {text}", self.name.text().prefix_form())
    }

    /// Whether this is a pattern synonym.
    #[inline]
    pub fn is_synonym(&self) -> bool {
        self.parent == self.name
    }
}
