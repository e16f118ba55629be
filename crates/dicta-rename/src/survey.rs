//! What each written name refers to, for an editor. A build keeps no such record.

use dicta_base::{Map, Name, Namespace, Symbol};
use dicta_source::Span;
use dicta_syntax::ast::{
    Arenas, Clause, ConstructorFields, DataBody, Decl, DeclKind, Direction, Ident,
    NamespaceKeyword, Notation, ValueDeclKind,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Referent {
    Entity(Name),
    /// A local variable, by its binder. The `..` of a record pattern is the binder of several.
    Local(Ident),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Reference {
    /// It may take in a qualifier, brackets and backticks. A name that some syntax only implies,
    /// as `..` does a field, has the span of that syntax.
    pub span: Span,
    pub referent: Referent,
}

#[derive(Debug, Default)]
pub struct Survey {
    /// In no order, and perhaps repeated. A pun refers to both a field and a variable.
    pub references: Vec<Reference>,
    /// The local variables that are in scope at the cursor, if that is on the use of a variable.
    pub visible: Vec<Ident>,
}

impl Referent {
    pub fn text(self) -> Symbol {
        match self {
            Referent::Entity(name) => name.text(),
            Referent::Local(binder) => binder.text,
        }
    }
}

pub(crate) struct Surveyor {
    pub(crate) survey: Survey,
    pub(crate) cursor: Option<u32>,
    /// Each name that means whatever the name at the second span does.
    echoes: Vec<(Span, Span)>,
}

impl Surveyor {
    pub(crate) fn new(cursor: Option<u32>) -> Self {
        Self {
            survey: Survey::default(),
            cursor,
            echoes: Vec::new(),
        }
    }

    pub(crate) fn refer(&mut self, span: Span, referent: Referent) {
        self.survey.references.push(Reference { span, referent });
    }

    /// The tree does not keep the name that a clause repeats, but its patterns leave only one
    /// place for it.
    pub(crate) fn note_clauses(&mut self, syntax: &Arenas, name: Ident, clauses: &[Clause]) {
        for clause in clauses {
            let span = match (clause.notation, &clause.patterns[..]) {
                (Notation::Infix, &[left, right, ..]) => {
                    Span::new(syntax[left].span.end, syntax[right].span.start)
                }
                (_, &[first, ..]) => Span::new(clause.span.start, syntax[first].span.start),
                (_, []) => clause.span,
            };
            self.echoes.push((span, name.span));
        }
    }

    /// Adds the names that need no lookup: binders, and what is said about them beside them.
    pub(crate) fn finish(
        mut self,
        syntax: &Arenas,
        decls: &[Decl],
        definitions: &Map<Name, Span>,
    ) -> Survey {
        let mut declared: Map<Symbol, Vec<Name>> = Map::default();
        for (&name, &span) in definitions {
            self.refer(span, Referent::Entity(name));
            declared.entry(name.text()).or_default().push(name);
        }
        for decl in decls {
            for (written, keyword) in annotated_names(decl) {
                for &name in declared.get(&written.text).into_iter().flatten() {
                    if admits(keyword, name.namespace()) {
                        self.refer(written.span, Referent::Entity(name));
                    }
                }
            }
            self.note_members(syntax, decl);
        }
        let mut meanings: Map<Span, Vec<Referent>> = Map::default();
        for reference in &self.survey.references {
            let at_span = meanings.entry(reference.span).or_default();
            at_span.push(reference.referent);
        }
        for (span, original) in std::mem::take(&mut self.echoes) {
            for &referent in meanings.get(&original).into_iter().flatten() {
                self.refer(span, referent);
            }
        }
        self.survey
    }

    fn note_members(&mut self, syntax: &Arenas, decl: &Decl) {
        match &decl.kind {
            DeclKind::PatternSynonym(synonym) => {
                if let Direction::Explicit(clauses) = &synonym.direction {
                    self.note_clauses(syntax, synonym.name, clauses);
                }
            }
            DeclKind::Data(data) => self.note_labels(&data.body),
            DeclKind::DataInstance(instance) => self.note_labels(&instance.body),
            DeclKind::Instance(instance) => {
                for data in &instance.data_instances {
                    self.note_labels(&data.kind.body);
                }
                let mut methods = Map::default();
                for value in &instance.values {
                    if let ValueDeclKind::Function(function) = &value.kind {
                        methods.insert(function.name.text, function.name.span);
                    }
                }
                for value in &instance.values {
                    for name in annotated_values(&value.kind) {
                        if let Some(&method) = methods.get(&name.text) {
                            self.echoes.push((name.span, method));
                        }
                    }
                }
            }
            _ => {}
        }
    }

    /// A field may be declared again, for another constructor of its type.
    fn note_labels(&mut self, body: &DataBody) {
        let mut first = Map::default();
        for constructor in &body.constructors {
            let ConstructorFields::Record(fields) = &constructor.fields else {
                continue;
            };
            for (label, _) in fields {
                let original = *first.entry(label.text).or_insert(label.span);
                self.echoes.push((label.span, original));
            }
        }
    }
}

fn admits(keyword: Option<NamespaceKeyword>, namespace: Namespace) -> bool {
    keyword.is_none_or(|it| (it == NamespaceKeyword::Type) == (namespace == Namespace::Type))
}

/// The names that a signature, a fixity or a pragma is for.
pub(crate) fn annotated_values(decl: &ValueDeclKind) -> Vec<Ident> {
    match decl {
        ValueDeclKind::Signature(signature) => signature.names.clone(),
        ValueDeclKind::Fixity(fixity) => fixity.operators.clone(),
        ValueDeclKind::Pragma(pragma) => vec![pragma.name.ident()],
        _ => Vec::new(),
    }
}

/// The module's own entities that a top-level declaration mentions in such ways.
fn annotated_names(decl: &Decl) -> Vec<(Ident, Option<NamespaceKeyword>)> {
    let mut found = Vec::new();
    let mut add = |names: &[Ident], keyword| found.extend(names.iter().map(|&it| (it, keyword)));
    let mut add_value = |value: &ValueDeclKind| match value {
        ValueDeclKind::Fixity(fixity) => add(&fixity.operators, fixity.namespace),
        _ => add(&annotated_values(value), Some(NamespaceKeyword::Data)),
    };
    match &decl.kind {
        DeclKind::Value(value) => add_value(value),
        DeclKind::Class(class) => {
            for value in &class.values {
                add_value(&value.kind);
            }
            for signature in &class.default_signatures {
                add(&signature.kind.names, Some(NamespaceKeyword::Data));
            }
        }
        DeclKind::KindSignature(name, _) | DeclKind::Roles(name, _) => {
            add(&[*name], Some(NamespaceKeyword::Type));
        }
        DeclKind::PatternSignature(signature) => {
            add(&signature.names, Some(NamespaceKeyword::Data));
        }
        DeclKind::Deprecations(deprecations) => {
            for deprecation in deprecations {
                add(&deprecation.names, deprecation.namespace);
            }
        }
        _ => {}
    }
    found
}
