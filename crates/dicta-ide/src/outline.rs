//! What a module declares, from its syntax alone, so that no error elsewhere hides any of it.

use dicta_base::{Map, Symbol};
use dicta_driver::ModuleView;
use dicta_source::Span;
use dicta_syntax::ast::{
    self, ConstructorFields, DataBody, DeclKind, Ident, PatternKind, ValueDecl, ValueDeclKind,
};

/// What a name stands for, by which an editor chooses its icon.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    Function,
    Local,
    Method,
    Field,
    Constructor,
    Type,
    TypeVariable,
    Class,
    Instance,
    Module,
    Keyword,
}

#[derive(Clone, Debug)]
pub struct Item {
    /// For an instance, its head.
    pub name: String,
    pub sort: Sort,
    /// Its type, if that is written.
    pub detail: Option<String>,
    /// All of it, with a signature that comes right before it.
    pub extent: Span,
    pub name_span: Span,
    /// Constructors, fields, methods and associated types.
    pub members: Vec<Item>,
    /// Its signature, wherever that is.
    pub(crate) signature: Option<Span>,
}

/// The declarations in the module's own file, with spans of its source.
pub fn outline(module: ModuleView<'_>) -> Vec<Item> {
    in_source(module, declared(module.code(), module.syntax()))
}

fn in_source(module: ModuleView<'_>, mut items: Vec<Item>) -> Vec<Item> {
    items.retain(|item| module.location(item.name_span).file.name() == module.source().name());
    for item in &mut items {
        item.name_span = module.location(item.name_span).span;
        item.extent = module.location(item.extent).span.to(item.name_span);
        item.members = in_source(module, std::mem::take(&mut item.members));
    }
    items
}

/// The same with spans of the code.
pub(crate) fn declared(code: &str, syntax: &ast::Module) -> Vec<Item> {
    let outliner = Outliner { code, syntax };
    let mut signatures: Map<Symbol, (Span, ast::TypeId)> = Map::default();
    let mut kind_signatures = Map::default();
    for decl in &syntax.decls {
        match &decl.kind {
            DeclKind::Value(ValueDeclKind::Signature(it)) | DeclKind::PatternSignature(it) => {
                signatures.extend(it.names.iter().map(|name| (name.text, (decl.span, it.ty))));
            }
            DeclKind::KindSignature(name, kind) => {
                kind_signatures.insert(name.text, (decl.span, *kind));
            }
            _ => {}
        }
    }
    let mut items = Vec::new();
    let mut previous = None;
    for decl in &syntax.decls {
        for mut item in outliner.declaration(decl) {
            let written = match item.sort {
                Sort::Type | Sort::Class => &kind_signatures,
                _ => &signatures,
            };
            if let Some(&(span, ty)) = written.get(&Symbol::new(&item.name)) {
                item.signature = Some(span);
                item.detail = Some(outliner.type_text(ty));
                if previous == Some(span) {
                    item.extent = item.extent.to(span);
                }
            }
            items.push(item);
        }
        previous = Some(decl.span);
    }
    items
}

fn named(name: Ident, sort: Sort, extent: Span) -> Item {
    Item {
        name: name.text.to_string(),
        sort,
        detail: None,
        extent: extent.to(name.span),
        name_span: name.span,
        members: Vec::new(),
        signature: None,
    }
}

struct Outliner<'a> {
    code: &'a str,
    syntax: &'a ast::Module,
}

impl Outliner<'_> {
    fn declaration(&self, decl: &ast::Decl) -> Vec<Item> {
        let span = decl.span;
        let parent = |item, members| vec![Item { members, ..item }];
        match &decl.kind {
            DeclKind::Value(ValueDeclKind::Function(function)) => {
                vec![named(function.name, Sort::Function, span)]
            }
            DeclKind::Value(ValueDeclKind::Pattern(pattern, _)) => self.variables(*pattern, span),
            DeclKind::Primitive(name, ty) => vec![self.typed(*name, Sort::Function, span, *ty)],
            DeclKind::Foreign(it) if matches!(it.direction, ast::ForeignDirection::Import(..)) => {
                vec![self.typed(it.name, Sort::Function, span, it.ty)]
            }
            DeclKind::PatternSynonym(it) => vec![named(it.name, Sort::Constructor, span)],
            DeclKind::Synonym(head, _) => vec![named(head.name, Sort::Type, span)],
            DeclKind::Family(family) => vec![named(family.head.name, Sort::Type, span)],
            DeclKind::Data(data) => {
                let item = named(data.head.name, Sort::Type, span);
                parent(item, self.constructors(&data.body))
            }
            DeclKind::DataInstance(it) => parent(
                self.instance(it.lhs.span, span),
                self.constructors(&it.body),
            ),
            DeclKind::TypeInstance(equation) => vec![self.instance(equation.lhs.span, span)],
            DeclKind::Class(class) => {
                let item = named(class.head.name, Sort::Class, span);
                parent(item, self.class_members(class))
            }
            DeclKind::Instance(it) => {
                let item = self.instance(self.syntax.arenas[it.head.ty].span, span);
                parent(item, method_definitions(&it.values))
            }
            DeclKind::Deriving(_, head) => {
                vec![self.instance(self.syntax.arenas[head.ty].span, span)]
            }
            _ => Vec::new(),
        }
    }

    fn one_line(&self, span: Span) -> String {
        let lines = self.code[span.range()].lines();
        let code = lines.map(|line| line.split_once("-- ").map_or(line, |(code, _)| code));
        let words: Vec<&str> = code.flat_map(str::split_whitespace).collect();
        words.join(" ")
    }

    fn type_text(&self, ty: ast::TypeId) -> String {
        self.one_line(self.syntax.arenas[ty].span)
    }

    fn typed(&self, name: Ident, sort: Sort, extent: Span, ty: ast::TypeId) -> Item {
        Item {
            detail: Some(self.type_text(ty)),
            ..named(name, sort, extent)
        }
    }

    fn instance(&self, head: Span, extent: Span) -> Item {
        let text = Symbol::new(&format!("instance {}", self.one_line(head)));
        named(Ident { text, span: head }, Sort::Instance, extent)
    }

    fn variables(&self, pattern: ast::PatternId, extent: Span) -> Vec<Item> {
        let mut variables = Vec::new();
        let mut pending = vec![pattern];
        while let Some(pattern) = pending.pop() {
            use PatternKind::*;
            match &self.syntax.arenas[pattern].kind {
                Var(name) => variables.push(named(*name, Sort::Function, extent)),
                As(name, inner) => {
                    variables.push(named(*name, Sort::Function, extent));
                    pending.push(*inner);
                }
                Con(_, parts) | Tuple(parts) | List(parts) => pending.extend(parts),
                Paren(inner) | Lazy(inner) | Bang(inner) | View(_, inner) | Annotated(inner, _) => {
                    pending.push(*inner);
                }
                Chain(chain) => {
                    pending.push(chain.first);
                    pending.extend(chain.rest.iter().map(|&(_, operand)| operand));
                }
                Record(_, braces) => pending.extend(braces.fields.iter().filter_map(|it| it.value)),
                _ => {}
            }
        }
        variables.sort_by_key(|item| item.name_span);
        variables
    }

    fn constructors(&self, body: &DataBody) -> Vec<Item> {
        let mut constructors = Vec::new();
        for constructor in &body.constructors {
            let mut item = named(constructor.name, Sort::Constructor, constructor.span);
            if let ConstructorFields::Record(fields) = &constructor.fields {
                for &(label, field) in fields {
                    let extent = self.syntax.arenas[field.ty].span;
                    item.members
                        .push(self.typed(label, Sort::Field, extent, field.ty));
                }
            }
            constructors.push(item);
        }
        constructors
    }

    fn class_members(&self, class: &ast::Class) -> Vec<Item> {
        let mut members = Vec::new();
        for family in &class.families {
            members.push(named(family.kind.head.name, Sort::Type, family.span));
        }
        for value in &class.values {
            if let ValueDeclKind::Signature(signature) = &value.kind {
                for &name in &signature.names {
                    members.push(self.typed(name, Sort::Method, value.span, signature.ty));
                }
            }
        }
        members
    }
}

fn method_definitions(values: &[ValueDecl]) -> Vec<Item> {
    let mut methods = Vec::new();
    for value in values {
        if let ValueDeclKind::Function(function) = &value.kind {
            methods.push(named(function.name, Sort::Method, value.span));
        }
    }
    methods
}

/// Each item with the name of what it is a member of, parents first.
pub fn flatten(items: &[Item]) -> Vec<(&Item, Option<&str>)> {
    let mut all = Vec::new();
    let mut pending: Vec<_> = items.iter().rev().map(|item| (item, None)).collect();
    while let Some((item, parent)) = pending.pop() {
        all.push((item, parent));
        let members = item.members.iter().rev();
        pending.extend(members.map(|member| (member, Some(item.name.as_str()))));
    }
    all
}
