//! What every part of renaming is lent: the syntax, the names in scope, and somewhere to report.

use dicta_base::{ModuleName, Name, Namespace, Symbol};
use dicta_source::{Extension, Loc, Options, Place, Span};
use dicta_syntax::ast::{Arenas, ExprId, Ident};
use dicta_types::builtin::MAX_TUPLE;

use crate::errors::{Fault, Hiding, NameError, Reporter};
use crate::scope::{Imports, Resolver, TopScope};
use crate::spans::Spans;
use crate::survey::{Referent, Surveyor};
use crate::synonyms::Synonyms;
use crate::type_vars::TypeVars;
use crate::wildcards::Spellings;

pub(crate) struct Context<'a> {
    pub(crate) syntax: &'a Arenas,
    pub(crate) options: &'a Options,
    pub(crate) scope: Resolver<'a>,
    pub(crate) synonyms: Synonyms<'a>,
    pub(crate) type_vars: TypeVars,
    pub(crate) spans: Spans,
    pub(crate) spellings: Spellings,
    pub(crate) errors: Reporter,
    /// Each use of one of the module's own entities, in order. A declaration's uses are a slice.
    pub(crate) mentions: Vec<Name>,
    /// The uses that make no dependency, such as those of derived code.
    pub(crate) implied_uses: Vec<Name>,
    /// Inside an untyped quote, the splices that its types have had so far.
    pub(crate) type_splices: Option<Vec<ExprId>>,
    /// What the enclosing `[d| … |]` quotes declare, apart from the variables of their bindings.
    pub(crate) quoted_names: Vec<(Namespace, Symbol)>,
    /// For each import, how a fix could make it hide a name.
    pub(crate) hidings: Vec<Option<Hiding>>,
    pub(crate) bundles: Vec<Bundle>,
    /// Present only when an editor asks.
    pub(crate) surveyor: Option<Surveyor>,
}

/// A pattern synonym, or a field of one, that the export list makes a member of a type.
#[derive(Clone, Copy)]
pub(crate) struct Bundle {
    pub(crate) parent: Name,
    pub(crate) member: Name,
    pub(crate) span: Span,
}

impl<'a> Context<'a> {
    pub(crate) fn new(
        syntax: &'a Arenas,
        scope: TopScope,
        options: &'a Options,
        imports: &'a dyn Imports,
    ) -> Self {
        Self {
            syntax,
            options,
            synonyms: Synonyms::new(scope.module, imports),
            scope: Resolver::new(scope, imports),
            type_vars: TypeVars::default(),
            spans: Spans::default(),
            spellings: Spellings::default(),
            errors: Reporter::default(),
            mentions: Vec::new(),
            implied_uses: Vec::new(),
            type_splices: None,
            quoted_names: Vec::new(),
            hidings: Vec::new(),
            bundles: Vec::new(),
            surveyor: None,
        }
    }

    pub(crate) fn has(&self, extension: Extension) -> bool {
        self.options.has(extension)
    }

    pub(crate) fn loc(&mut self, span: Span) -> Loc {
        self.spans.loc(span)
    }

    pub(crate) fn report(&mut self, place: impl Into<Place>, fault: impl Fault) {
        self.errors.report(place, fault);
    }

    pub(crate) fn module(&self) -> ModuleName {
        self.scope.top.module
    }

    pub(crate) fn own_name(&self, namespace: Namespace, text: Symbol) -> Name {
        Name::new(self.module(), namespace, text)
    }

    /// The entity that this binder declares, unless an earlier one has taken the name.
    pub(crate) fn declared_by(&self, namespace: Namespace, binder: Ident) -> Option<Name> {
        let name = self.own_name(namespace, binder.text);
        self.is_declared_by(name, binder).then_some(name)
    }

    pub(crate) fn is_declared_by(&self, name: Name, binder: Ident) -> bool {
        self.spans.definitions.get(&name) == Some(&binder.span)
    }

    pub(crate) fn mention(&mut self, name: Name) {
        if name.module() == self.module() {
            self.mentions.push(name);
        }
    }

    /// Tells an editor that the name at `span` means this entity.
    #[inline]
    pub(crate) fn refer(&mut self, span: Span, entity: Name) {
        if let Some(surveyor) = &mut self.surveyor {
            surveyor.refer(span, Referent::Entity(entity));
        }
    }

    /// Runs `rename` with no type variable in scope.
    pub(crate) fn without_type_vars<T>(&mut self, rename: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::take(&mut self.type_vars);
        let result = rename(self);
        self.type_vars = outer;
        result
    }

    /// Reports a tuple that has too many components.
    pub(crate) fn is_tuple_size(&mut self, size: usize, span: Span) -> bool {
        if size > MAX_TUPLE {
            self.report(span, NameError::TupleTooLarge(size));
        }
        size <= MAX_TUPLE
    }
}
