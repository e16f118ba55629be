//! Entering the names that a module declares, and their fixities, before anything is renamed.

use dicta_base::{Map, Name, Namespace, Symbol};
use dicta_hir::{Export, ExportQuestion, FieldTraits, Notice};
use dicta_source::{Extension, Span};
use dicta_syntax::ast::{
    Class, ConstructorFields, DataBody, DataKeyword, Decl, DeclKind, FixityDecl, ForeignDirection,
    Ident, NamespaceKeyword, PatternId, PatternKind, PatternSynonym, QName, SynonymForm, TypeId,
    TypeKind, TypeOperator, ValueDeclKind,
};
use smallvec::{SmallVec, smallvec};

use crate::annotations::{Annotated, Blamed, declared_fixity};
use crate::context::Context;
use crate::errors::{Annotation, CodeError, DeclarationError};
use crate::scope::{Provenance, Route, spelling};

/// Types come first, since a data instance belongs to a family, and a pattern's `..` stands for
/// fields.
pub(crate) fn collect_definitions(cx: &mut Context<'_>, decls: &[Decl]) {
    for decl in decls {
        collect_types(cx, &decl.kind);
    }
    for decl in decls {
        collect_data_instances(cx, &decl.kind);
    }
    for decl in decls {
        collect_values(cx, &decl.kind);
    }
    collect_fixities(cx, decls);
}

fn define(cx: &mut Context<'_>, namespace: Namespace, binder: Ident, parent: Option<Name>) -> Name {
    let name = cx.own_name(namespace, binder.text);
    let entity = Export {
        parent,
        ..name.into()
    };
    enter(cx, entity, binder);
    name
}

fn enter(cx: &mut Context<'_>, entity: Export, binder: Ident) {
    let rival = rival_of(cx, entity).unwrap_or(entity.name);
    if let Some(&other) = cx.spans.definitions.get(&rival) {
        return report_duplicate(cx, binder, other);
    }
    cx.spans.definitions.insert(entity.name, binder.span);
    cx.scope.top.list(entity, Provenance::Declared);
}

/// An entity with another name that this one may not be declared beside. Only a field has a name
/// that its spelling does not decide.
fn rival_of(cx: &Context<'_>, entity: Export) -> Option<Name> {
    let may_share = cx.has(Extension::DuplicateRecordFields);
    if !may_share && cx.has(Extension::FieldSelectors) {
        return None;
    }
    let is_rival = |other: &Export| {
        let are_fields = other.field.is_some() && entity.field.is_some();
        other.always_clashes_with(entity) || (are_fields && !may_share)
    };
    let mut namesakes = cx.scope.top.declared(spelling(entity.name));
    Some(namesakes.find(is_rival)?.name)
}

/// Names are not entered in source order, but the error is at the later one.
fn report_duplicate(cx: &mut Context<'_>, binder: Ident, other: Span) {
    let error = DeclarationError::DeclaredTwice {
        name: binder.text,
        first: binder.span.min(other),
    };
    cx.report(binder.span.max(other), error);
}

fn collect_types(cx: &mut Context<'_>, decl: &DeclKind) {
    match decl {
        DeclKind::Data(data) => {
            let parent = define(cx, Namespace::Type, data.head.name, None);
            collect_constructors(cx, &data.body, Some(parent));
        }
        DeclKind::Synonym(head, _) => _ = define(cx, Namespace::Type, head.name, None),
        DeclKind::Family(family) => _ = define(cx, Namespace::Type, family.head.name, None),
        DeclKind::Class(class) => collect_class(cx, class),
        DeclKind::PatternSynonym(synonym) => collect_synonym(cx, synonym),
        DeclKind::Broken(broken) => {
            for names in [&broken.values, &broken.constructors, &broken.types] {
                for name in names {
                    cx.scope.lose(name.text);
                }
            }
        }
        _ => {}
    }
}

fn collect_class(cx: &mut Context<'_>, class: &Class) {
    let parent = Some(define(cx, Namespace::Type, class.head.name, None));
    for family in &class.families {
        define(cx, Namespace::Type, family.kind.head.name, parent);
    }
    for value in &class.values {
        if let ValueDeclKind::Signature(signature) = &value.kind {
            for &method in &signature.names {
                define(cx, Namespace::Value, method, parent);
            }
        }
    }
}

fn collect_synonym(cx: &mut Context<'_>, synonym: &PatternSynonym) {
    let name = define(cx, Namespace::Constructor, synonym.name, None);
    if synonym.form == SynonymForm::Record {
        let fields = synonym
            .params
            .iter()
            .map(|&label| define_field(cx, label, synonym.name, None));
        let fields = fields.collect();
        cx.scope.declare_fields(name, fields);
    }
}

/// The latest constructor of a declaration to have some label.
struct LabelUse {
    field: Name,
    constructor: usize,
    span: Span,
}

/// The constructors of `type data` are types.
pub(crate) fn constructor_namespace(body: &DataBody) -> Namespace {
    match body.keyword {
        DataKeyword::TypeData => Namespace::Type,
        DataKeyword::Data | DataKeyword::Newtype => Namespace::Constructor,
    }
}

fn collect_constructors(cx: &mut Context<'_>, body: &DataBody, parent: Option<Name>) {
    let mut uses: Map<Symbol, LabelUse> = Map::default();
    for (position, constructor) in body.constructors.iter().enumerate() {
        let name = define(cx, constructor_namespace(body), constructor.name, parent);
        let fields = match &constructor.fields {
            ConstructorFields::Record(fields) => fields,
            ConstructorFields::Positional(_, fields) => {
                if !fields.is_empty() {
                    cx.scope.declare_positional(name);
                }
                continue;
            }
        };
        let mut labels = Vec::with_capacity(fields.len());
        for &(label, _) in fields {
            // Constructors may share a field: `data T = A { x :: Int } | B { x :: Int }`.
            let field = match uses.get(&label.text) {
                Some(earlier) if earlier.constructor == position => {
                    let error = CodeError::FieldGivenTwice {
                        field: label.into(),
                        first: earlier.span,
                    };
                    cx.report(label.span, error);
                    earlier.field
                }
                Some(earlier) => earlier.field,
                None => define_field(cx, label, constructor.name, parent),
            };
            let latest = LabelUse {
                field,
                constructor: position,
                span: label.span,
            };
            uses.insert(label.text, latest);
            labels.push(field);
        }
        cx.scope.declare_fields(name, labels.into());
    }
}

fn define_field(
    cx: &mut Context<'_>,
    label: Ident,
    constructor: Ident,
    parent: Option<Name>,
) -> Name {
    let traits = FieldTraits {
        has_selector: cx.has(Extension::FieldSelectors),
        allows_duplicates: cx.has(Extension::DuplicateRecordFields),
    };
    let name = cx.field_name(label.text, constructor.text);
    let entity = Export {
        parent,
        field: Some(traits),
        ..name.into()
    };
    enter(cx, entity, label);
    name
}

/// A family that cannot be found is reported when the instance is renamed.
fn collect_data_instances(cx: &mut Context<'_>, decl: &DeclKind) {
    match decl {
        DeclKind::DataInstance(instance) => {
            let family = find(cx, Namespace::Type, instance.lhs.family);
            collect_constructors(cx, &instance.body, family);
        }
        DeclKind::Instance(instance) if !instance.data_instances.is_empty() => {
            let class = written_class(cx, instance.head.ty);
            for data in &instance.data_instances {
                let written = data.kind.lhs.family;
                let family = class.and_then(|class| {
                    cx.scope
                        .child(class, Namespace::Type, written.qualifier, written.text)
                });
                collect_constructors(cx, &data.kind.body, family.map(|family| family.name));
            }
        }
        _ => {}
    }
}

fn find(cx: &mut Context<'_>, namespace: Namespace, name: QName) -> Option<Name> {
    cx.scope
        .find(Route::of(name.qualifier), namespace, name.text)
}

/// The class of an instance that has associated types, before fixities are known.
fn written_class(cx: &mut Context<'_>, mut head: TypeId) -> Option<Name> {
    let chain = loop {
        match cx.syntax[head].kind {
            TypeKind::Con(name) => return find(cx, Namespace::Type, name),
            TypeKind::Apply(inner, _) | TypeKind::KindApply(inner, _) | TypeKind::Paren(inner) => {
                head = inner;
            }
            TypeKind::Chain(ref chain) => break chain,
            _ => return None,
        }
    };
    // Any operator may turn out to be at the root: `instance a :+: b :<: c`.
    let is_type = |child: &Name| child.namespace() == Namespace::Type;
    for &(operator, _) in &chain.rest {
        if let TypeOperator::Con(name) = operator
            && let Some(found) = find(cx, Namespace::Type, name)
            && cx.scope.children(found).iter().any(is_type)
        {
            return Some(found);
        }
    }
    None
}

fn collect_values(cx: &mut Context<'_>, decl: &DeclKind) {
    match decl {
        DeclKind::Value(value) => {
            for binder in variables_bound_by(cx, value) {
                define(cx, Namespace::Value, binder, None);
            }
        }
        DeclKind::Foreign(foreign) if matches!(foreign.direction, ForeignDirection::Import(..)) => {
            define(cx, Namespace::Value, foreign.name, None);
        }
        DeclKind::Primitive(name, _) => _ = define(cx, Namespace::Value, *name, None),
        _ => {}
    }
}

/// The variables of a top-level binding, in source order.
pub(crate) fn variables_bound_by(
    cx: &mut Context<'_>,
    decl: &ValueDeclKind,
) -> SmallVec<[Ident; 1]> {
    match decl {
        ValueDeclKind::Function(function) => smallvec![function.name],
        ValueDeclKind::Pattern(pattern, _) => pattern_variables(cx, *pattern).into(),
        _ => SmallVec::new(),
    }
}

pub(crate) fn pattern_variables(cx: &mut Context<'_>, pattern: PatternId) -> Vec<Ident> {
    let mut binders = Vec::new();
    let mut pending = vec![pattern];
    while let Some(pattern) = pending.pop() {
        match cx.syntax[pattern].kind {
            PatternKind::Wildcard
            | PatternKind::Literal(_)
            | PatternKind::Negative(_)
            | PatternKind::TypeArgument(_)
            | PatternKind::Splice(_)
            | PatternKind::Error => {}
            PatternKind::Var(name) | PatternKind::NPlusK(name, _) => binders.push(name),
            PatternKind::As(name, inner) => {
                binders.push(name);
                pending.push(inner);
            }
            PatternKind::Paren(inner)
            | PatternKind::Lazy(inner)
            | PatternKind::Bang(inner)
            | PatternKind::View(_, inner)
            | PatternKind::UnboxedSum(_, inner)
            | PatternKind::Annotated(inner, _) => pending.push(inner),
            PatternKind::Con(_, ref parts)
            | PatternKind::Tuple(ref parts)
            | PatternKind::UnboxedTuple(ref parts)
            | PatternKind::List(ref parts) => pending.extend(parts),
            PatternKind::Chain(ref chain) => {
                pending.push(chain.first);
                pending.extend(chain.rest.iter().map(|&(_, operand)| operand));
            }
            PatternKind::Record(name, ref braces) => {
                for field in &braces.fields {
                    match field.value {
                        Some(inner) => pending.push(inner),
                        None => binders.push(field.name.ident()),
                    }
                }
                if let Some(span) = braces.wildcard
                    && let Some(constructor) = find(cx, Namespace::Constructor, name)
                {
                    for field in cx.omitted_fields(constructor, &braces.fields, |_| true) {
                        let text = field.text();
                        binders.push(Ident { text, span });
                    }
                }
            }
        }
    }
    binders.sort_by_key(|binder| binder.span);
    binders
}

/// The annotations of one kind that may be confined to a namespace: `infixl 6 type +` leaves the
/// function `+` free to have a fixity of its own.
struct Namespaced {
    types: Annotated,
    values: Annotated,
}

impl Namespaced {
    fn new(annotation: Annotation, blamed: Blamed) -> Self {
        Self {
            types: Annotated::new(annotation, blamed),
            values: Annotated::new(annotation, blamed),
        }
    }

    /// The module's own entities that an annotation is for. One in a class is for its members only.
    fn attach(
        &mut self,
        cx: &mut Context<'_>,
        name: Ident,
        keyword: Option<NamespaceKeyword>,
        class: Option<Name>,
    ) -> Vec<Name> {
        let namespaces: &[Namespace] = match keyword {
            None => &[Namespace::Value, Namespace::Constructor, Namespace::Type],
            Some(NamespaceKeyword::Data) => &[Namespace::Value, Namespace::Constructor],
            Some(NamespaceKeyword::Type) => &[Namespace::Type],
        };
        let mut targets = Vec::new();
        for &namespace in namespaces {
            let question = ExportQuestion::Spelled(namespace, name.text);
            for entity in cx.scope.top.declared(question) {
                if class.is_none() || entity.parent == class {
                    targets.push(entity.name);
                }
            }
        }
        let mut targets = (!targets.is_empty()).then_some(targets);
        if keyword != Some(NamespaceKeyword::Type) {
            targets = self.values.attach(cx, name, targets);
        }
        if keyword != Some(NamespaceKeyword::Data) {
            // A fault that `values` has met is not to be reported again.
            if keyword.is_some() || targets.is_some() {
                targets = self.types.attach(cx, name, targets);
            }
        }
        targets.unwrap_or_default()
    }
}

fn collect_fixities(cx: &mut Context<'_>, decls: &[Decl]) {
    let mut fixities = Namespaced::new(Annotation::Fixity, Blamed::First);
    let mut declare = |cx: &mut Context<'_>, decl: &FixityDecl, class| {
        for &operator in &decl.operators {
            for name in fixities.attach(cx, operator, decl.namespace, class) {
                cx.scope.top.fixities.insert(name, declared_fixity(decl));
            }
        }
    };
    for decl in decls {
        if let DeclKind::Value(ValueDeclKind::Fixity(fixity)) = &decl.kind {
            declare(cx, fixity, None);
        }
    }
    for decl in decls {
        let DeclKind::Class(class) = &decl.kind else {
            continue;
        };
        let owner = cx.own_name(Namespace::Type, class.head.name.text);
        for value in &class.values {
            if let ValueDeclKind::Fixity(fixity) = &value.kind {
                declare(cx, fixity, Some(owner));
            }
        }
    }
}

/// The `DEPRECATED` and `WARNING` pragmas for the module's own entities.
pub(crate) fn declared_notices(cx: &mut Context<'_>, decls: &[Decl]) -> Map<Name, Notice> {
    let mut deprecated = Namespaced::new(Annotation::Deprecation, Blamed::Second);
    let mut notices = Map::default();
    for decl in decls {
        let DeclKind::Deprecations(deprecations) = &decl.kind else {
            continue;
        };
        for deprecation in deprecations {
            let notice = cx.notice(deprecation.notice, decl.span);
            for &name in &deprecation.names {
                for entity in deprecated.attach(cx, name, deprecation.namespace, None) {
                    notices.insert(entity, notice);
                }
            }
        }
    }
    notices
}
