//! A module's tokens and tree, printed for a person to read.

mod decls;
mod sketch;
mod terms;

use std::fmt::Write;

use dicta_source::{Position, Span};

use crate::ast::{ConstructorFields, DataBody, Decl, DeclKind, Ident, Module, ValueDeclKind};
use crate::lex::{Kind, Tokens};
use terms::Sketcher;

/// What to print. Each printer gives `None` if no declaration has the name that is asked for.
#[derive(Clone, Copy)]
pub struct Dump<'a> {
    /// The text that was parsed.
    pub text: &'a str,
    pub module: &'a Module,
    /// Keeps only the top-level declarations that bind this name or give its type.
    pub binding: Option<&'a str>,
    /// Where the user finds an offset of `text`.
    pub position: &'a dyn Fn(u32) -> Position,
}

impl Dump<'_> {
    /// One token to a line: its position, its kind and its text.
    pub fn tokens(&self, tokens: &Tokens) -> Option<String> {
        let chosen: Vec<Span> = self.declarations()?.iter().map(|decl| decl.span).collect();
        let mut out = String::new();
        for token in &tokens.list {
            let is_chosen =
                self.binding.is_none() || chosen.iter().any(|span| span.contains(token.span.start));
            if !is_chosen || token.kind == Kind::End {
                continue;
            }
            let position = (self.position)(token.span.start).to_string();
            let text = dicta_source::printable(token.text(self.text)).replace('\n', "␊");
            _ = writeln!(out, "{position:<8} {:<12} {text}", describe(token.kind));
        }
        Some(out)
    }

    /// Each declaration as nested lists, under the number of its line.
    pub fn tree(&self) -> Option<String> {
        let sketcher = self.sketcher();
        let mut paragraphs = Vec::new();
        if self.binding.is_none() {
            let mut header = String::new();
            for sketch in sketcher.header(self.module) {
                header += &sketch.render();
            }
            paragraphs.extend((!header.is_empty()).then_some(header));
        }
        for decl in self.declarations()? {
            let line = (self.position)(decl.span.start).line;
            paragraphs.push(format!("-- line {line}\n{}", sketcher.decl(decl).render()));
        }
        Some(dicta_source::printable(&paragraphs.join("\n")))
    }

    fn sketcher(&self) -> Sketcher<'_> {
        Sketcher {
            text: self.text,
            arenas: &self.module.arenas,
        }
    }

    fn declarations(&self) -> Option<Vec<&Decl>> {
        let all = self.module.decls.iter();
        let Some(name) = self.binding else {
            return Some(all.collect());
        };
        let chosen: Vec<_> = all.filter(|decl| self.concerns(decl, name)).collect();
        (!chosen.is_empty()).then_some(chosen)
    }

    fn concerns(&self, decl: &Decl, wanted: &str) -> bool {
        let is_it = |name: &Ident| name.text.as_str() == wanted;
        let value = |kind: &ValueDeclKind| match kind {
            ValueDeclKind::Function(function) => is_it(&function.name),
            ValueDeclKind::Signature(signature) => signature.names.iter().any(is_it),
            ValueDeclKind::Pattern(pattern, _) => {
                let written = &self.text[self.module.arenas[*pattern].span.range()];
                let is_boundary = |c: char| !c.is_alphanumeric() && !"_'".contains(c);
                written.split(is_boundary).any(|word| word == wanted)
            }
            _ => false,
        };
        match &decl.kind {
            DeclKind::Value(kind) => value(kind),
            DeclKind::Data(data) => is_it(&data.head.name) || declares(&data.body, is_it),
            DeclKind::DataInstance(instance) => declares(&instance.body, is_it),
            DeclKind::Synonym(head, _) => is_it(&head.name),
            DeclKind::Family(family) => is_it(&family.head.name),
            DeclKind::TypeInstance(equation) => is_it(&equation.lhs.family.ident()),
            DeclKind::Class(class) => {
                is_it(&class.head.name) || class.values.iter().any(|it| value(&it.kind))
            }
            DeclKind::Instance(instance) => instance.values.iter().any(|it| value(&it.kind)),
            DeclKind::KindSignature(name, _) | DeclKind::Primitive(name, _) => is_it(name),
            DeclKind::Foreign(foreign) => is_it(&foreign.name),
            DeclKind::PatternSynonym(synonym) => is_it(&synonym.name),
            DeclKind::PatternSignature(signature) => signature.names.iter().any(is_it),
            DeclKind::Broken(broken) => broken.values.iter().chain(&broken.types).any(is_it),
            _ => false,
        }
    }
}

/// Whether one of the constructors or fields passes the test.
fn declares(body: &DataBody, is_it: impl Fn(&Ident) -> bool) -> bool {
    body.constructors.iter().any(|constructor| {
        is_it(&constructor.name)
            || matches!(&constructor.fields, ConstructorFields::Record(fields)
                if fields.iter().any(|(label, _)| is_it(label)))
    })
}

fn describe(kind: Kind) -> &'static str {
    use Kind::*;
    match kind {
        VarId | As | Hiding | Qualified | Via => "variable",
        ConId => "constructor",
        Operator | Minus | Dot | Star => "operator",
        Integer => "integer",
        Float => "fraction",
        Char => "character",
        String => "string",
        Primitive => "primitive",
        Label => "label",
        ImplicitParam => "parameter",
        Bang | Tilde | TypeAt | PrefixMinus | PrefixDot | Splice | TypedSplice => "prefix",
        Tick | OperatorTick | TypeTick => "tick",
        InlinePragma | SpecialisePragma | DeprecatedPragma | MinimalPragma | CompletePragma
        | ClosePragma | OverlapPragma | UnpackPragma | CostCentrePragma | SourcePragma
        | RulesPragma | IgnoredPragma => "pragma",
        Invalid => "invalid",
        OpenBrace | CloseBrace => "bracket",
        _ if kind.opens_bracket() || kind.closes_bracket() => "bracket",
        _ if kind.is_word() => "keyword",
        _ => "punctuation",
    }
}
