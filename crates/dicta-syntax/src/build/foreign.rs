//! Foreign declarations, and the library's primitives, which are written like them.

use dicta_base::Symbol;
use dicta_source::Span;

use super::Builder;
use super::forms::ForeignForm;
use crate::Origin;
use crate::ast::{
    CallingConvention, DeclKind, Foreign, ForeignDirection, ForeignEntity, QName, Safety,
};
use crate::fault::{DeclFault, Feature};

impl Builder<'_> {
    pub(crate) fn foreign_import(&mut self, form: &ForeignForm) -> Option<DeclKind> {
        let (convention, safety) = match *form.words {
            [convention] => (self.convention(convention)?, Safety::Safe),
            [convention, safety] => (self.convention(convention)?, self.safety(safety)?),
            _ => return self.fail(DeclFault::MalformedForeign, form.name.span),
        };
        let name = self.variable(form.name);
        if convention == CallingConvention::Prim && self.origin == Origin::Library {
            return Some(DeclKind::Primitive(name, form.ty));
        }
        let entity = match form.entity {
            Some(string) => self.entity_in(string, convention, name.text)?,
            None => ForeignEntity::Function(name.text),
        };
        Some(DeclKind::Foreign(Box::new(Foreign {
            direction: ForeignDirection::Import(safety, entity),
            convention,
            name,
            ty: form.ty,
        })))
    }

    /// `keyword` is the word after `foreign`.
    pub(crate) fn foreign_export(&mut self, keyword: Span, form: &ForeignForm) -> Option<DeclKind> {
        let ("export", &[convention]) = (self.source(keyword), &*form.words) else {
            return self.fail(DeclFault::MalformedForeign, keyword);
        };
        let convention = self.convention(convention)?;
        let name = self.variable(form.name);
        let given = form.entity.map(|string| self.string_text(string));
        let c_name = given
            .filter(|it| !it.as_str().is_empty())
            .unwrap_or(name.text);
        Some(DeclKind::Foreign(Box::new(Foreign {
            direction: ForeignDirection::Export(c_name),
            convention,
            name,
            ty: form.ty,
        })))
    }

    fn convention(&mut self, word: QName) -> Option<CallingConvention> {
        match self.source(word.span) {
            "ccall" => Some(CallingConvention::CCall),
            "stdcall" => Some(CallingConvention::StdCall),
            "prim" => Some(CallingConvention::Prim),
            "javascript" => Some(CallingConvention::JavaScript),
            "capi" => {
                self.require(Feature::CApi, word.span);
                Some(CallingConvention::CApi)
            }
            _ => self.fail(DeclFault::MalformedForeign, word.span),
        }
    }

    fn safety(&mut self, word: QName) -> Option<Safety> {
        match self.source(word.span) {
            "safe" => Some(Safety::Safe),
            "unsafe" => Some(Safety::Unsafe),
            "interruptible" => {
                self.require(Feature::Interruptible, word.span);
                Some(Safety::Interruptible)
            }
            _ => self.fail(DeclFault::MalformedForeign, word.span),
        }
    }

    fn entity_in(
        &mut self,
        string: Span,
        convention: CallingConvention,
        haskell_name: Symbol,
    ) -> Option<ForeignEntity> {
        let text = self.string_text(string);
        if let CallingConvention::Prim | CallingConvention::JavaScript = convention {
            let is_empty = text.as_str().is_empty();
            return Some(ForeignEntity::Function(if is_empty {
                haskell_name
            } else {
                text
            }));
        }
        match c_entity(text.as_str(), convention, haskell_name) {
            None => self.fail(DeclFault::MalformedForeignEntity, string),
            Some(ForeignEntity::Dynamic | ForeignEntity::Wrapper)
                if convention == CallingConvention::CApi =>
            {
                self.fail(DeclFault::CApiWithoutName, string)
            }
            entity => entity,
        }
    }
}

/// Reads `dynamic`, `wrapper`, or `[static] [header.h] [& | value] [name]`.
fn c_entity(
    text: &str,
    convention: CallingConvention,
    haskell_name: Symbol,
) -> Option<ForeignEntity> {
    let spaced = text.replace('&', " & ");
    let words: Vec<&str> = spaced.split_whitespace().collect();
    match *words {
        ["dynamic"] => return Some(ForeignEntity::Dynamic),
        ["wrapper"] => return Some(ForeignEntity::Wrapper),
        _ => {}
    }
    let words = words.strip_prefix(&["static"]).unwrap_or(&words);
    let target = |words: &[&str]| match *words {
        [] => Some(ForeignEntity::Function(haskell_name)),
        ["&"] => Some(ForeignEntity::Address(haskell_name)),
        ["&", name] => c_name(name).map(ForeignEntity::Address),
        ["value", name] if convention == CallingConvention::CApi => {
            c_name(name).map(ForeignEntity::Value)
        }
        [name] => c_name(name).map(ForeignEntity::Function),
        _ => None,
    };
    // Any first word may be a header, unless it reads as something else.
    match words {
        [header] if header.ends_with(".h") || target(words).is_none() => target(&[]),
        [header, rest @ ..] if !rest.is_empty() && *header != "&" => {
            target(words).or_else(|| target(rest))
        }
        _ => target(words),
    }
}

fn c_name(word: &str) -> Option<Symbol> {
    let is_name = word.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && word
            .chars()
            .all(|c| c.is_alphanumeric() || matches!(c, '_' | '.'));
    is_name.then(|| Symbol::new(word))
}
