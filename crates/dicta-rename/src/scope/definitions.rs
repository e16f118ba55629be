//! Entering the names that a module declares, and their fixities, before anything is renamed.

use dicta_base::{Map, Name, Namespace, Symbol};
use dicta_hir::Export;
use dicta_source::{Diagnostic, Span};
use dicta_syntax::ast::{
    Class, ConstructorFields, DataBody, DataInstance, Decl, DeclKind, Ident, PatternId,
    PatternKind, QName, TypeId, TypeKind, TypeOperator, ValueDeclKind,
};

use super::{Provider, Route, spelling};
use crate::codes;
use crate::operators::declared_fixity;
use crate::renamer::{Annotated, Blamed, Renamer};

const NAMESPACES: [Namespace; 3] = [Namespace::Value, Namespace::Constructor, Namespace::Type];

impl Renamer<'_> {
    /// Types come first, since a data instance belongs to a family, and a pattern's `..` stands for fields.
    pub(crate) fn collect_definitions(&mut self, decls: &[Decl]) {
        decls.iter().for_each(|decl| self.collect_types(&decl.kind));
        decls
            .iter()
            .for_each(|decl| self.collect_data_instances(&decl.kind));
        decls
            .iter()
            .for_each(|decl| self.collect_values(&decl.kind));
        self.collect_fixities(decls);
        let mut deprecations = Annotated::new("deprecation", codes::DUPLICATE_DEPRECATION);
        for decl in decls {
            let DeclKind::Deprecations(groups) = &decl.kind else {
                continue;
            };
            for &name in groups.iter().flat_map(|group| &group.names) {
                let target = self.own_spelled(name.text).next();
                self.annotate(&mut deprecations, name, target);
            }
        }
    }

    fn define(&mut self, namespace: Namespace, binder: Ident, parent: Option<Name>) -> Name {
        let name = self.own_name(namespace, binder.text);
        match self.spans.definitions.get(&name) {
            Some(&other) => self.report_duplicate(binder, other),
            None => {
                self.spans.definitions.insert(name, binder.span);
                self.scope.top.list(Export { parent, name }, Provider::Own);
            }
        }
        name
    }

    fn report_duplicate(&mut self, binder: Ident, other: Span) {
        let message = format!("`{}` is declared more than once", binder.text);
        let error = Diagnostic::error(
            codes::DUPLICATE_DECLARATION,
            binder.span.max(other),
            message,
        );
        self.report(error.with_related(binder.span.min(other), "first here"));
    }

    fn collect_types(&mut self, decl: &DeclKind) {
        match decl {
            DeclKind::Data(data) => {
                let parent = self.define(Namespace::Type, data.head.name, None);
                self.collect_constructors(&data.body, Some(parent));
            }
            DeclKind::Synonym(head, _) => _ = self.define(Namespace::Type, head.name, None),
            DeclKind::Family(family) => _ = self.define(Namespace::Type, family.head.name, None),
            DeclKind::Class(class) => self.collect_class(class),
            DeclKind::Broken(broken) => {
                let names = broken
                    .values
                    .iter()
                    .chain(&broken.constructors)
                    .chain(&broken.types);
                self.scope.lost.extend(names.map(|name| name.text));
            }
            _ => {}
        }
    }

    fn collect_class(&mut self, class: &Class) {
        let parent = Some(self.define(Namespace::Type, class.head.name, None));
        class
            .families
            .iter()
            .for_each(|family| _ = self.define(Namespace::Type, family.kind.head.name, parent));
        for value in &class.values {
            if let ValueDeclKind::Signature(signature) = &value.kind {
                signature
                    .names
                    .iter()
                    .for_each(|&method| _ = self.define(Namespace::Value, method, parent));
            }
        }
    }

    /// The constructors of one declaration may share a field.
    fn collect_constructors(&mut self, body: &DataBody, parent: Option<Name>) {
        let mut latest: Map<Symbol, (usize, Span)> = Map::default();
        for (position, constructor) in body.constructors.iter().enumerate() {
            let name = self.define(Namespace::Constructor, constructor.name, parent);
            let ConstructorFields::Record(fields) = &constructor.fields else {
                continue;
            };
            for &(label, _) in fields {
                match latest.insert(label.text, (position, label.span)) {
                    None => _ = self.define(Namespace::Value, label, parent),
                    Some((owner, earlier)) if owner == position => {
                        self.report_duplicate(label, earlier)
                    }
                    Some(_) => {}
                }
            }
            let labels = fields
                .iter()
                .map(|(label, _)| self.own_name(Namespace::Value, label.text))
                .collect();
            self.scope.fields.entry(name).or_insert(labels);
        }
    }

    /// A family that cannot be found is reported when the instance is renamed.
    fn collect_data_instances(&mut self, decl: &DeclKind) {
        match decl {
            DeclKind::DataInstance(instance) => {
                let family = self.find_type(instance.lhs.family);
                self.collect_constructors(&instance.body, family);
            }
            DeclKind::Instance(instance) if !instance.data_instances.is_empty() => {
                let class = self.written_class(instance.head.ty);
                for DataInstance { lhs, body, .. } in
                    instance.data_instances.iter().map(|node| &node.kind)
                {
                    let (qualifier, text) = (lhs.family.qualifier, lhs.family.text);
                    let family = class.and_then(|class| {
                        self.scope.child(class, Namespace::Type, qualifier, text)
                    });
                    self.collect_constructors(body, family.map(|family| family.name));
                }
            }
            _ => {}
        }
    }

    fn find_type(&mut self, name: QName) -> Option<Name> {
        self.scope
            .find(Route::of(name.qualifier), Namespace::Type, name.text)
    }

    /// The class of an instance, before fixities are known: any operator at the top of the head may be it.
    fn written_class(&mut self, head: TypeId) -> Option<Name> {
        match &self.syntax[head].kind {
            &TypeKind::Con(name) => self.find_type(name),
            &(TypeKind::Apply(inner, _)
            | TypeKind::KindApply(inner, _)
            | TypeKind::Paren(inner)) => self.written_class(inner),
            TypeKind::Chain(chain) => chain.rest.iter().find_map(|&(operator, _)| {
                let TypeOperator::Con(name) = operator else {
                    return None;
                };
                let found = self.find_type(name)?;
                self.scope
                    .children(found)
                    .iter()
                    .any(|child| child.namespace() == Namespace::Type)
                    .then_some(found)
            }),
            _ => None,
        }
    }

    fn collect_values(&mut self, decl: &DeclKind) {
        match *decl {
            DeclKind::Value(ValueDeclKind::Function(ref function)) => {
                _ = self.define(Namespace::Value, function.name, None)
            }
            DeclKind::Value(ValueDeclKind::Pattern(pattern, _)) => {
                self.top_level_binders(pattern)
                    .into_iter()
                    .for_each(|it| _ = self.define(Namespace::Value, it, None));
            }
            DeclKind::Primitive(name, _) => _ = self.define(Namespace::Value, name, None),
            _ => {}
        }
    }

    /// The variables of a pattern binding at the top level.
    pub(crate) fn top_level_binders(&mut self, pattern: PatternId) -> Vec<Ident> {
        let (mut binders, mut pending) = (Vec::new(), vec![pattern]);
        while let Some(pattern) = pending.pop() {
            match self.syntax[pattern].kind {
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
                | PatternKind::List(ref parts) => {
                    pending.extend(parts);
                }
                PatternKind::Chain(ref chain) => {
                    pending.extend(chain.rest.iter().map(|link| link.1).chain([chain.first]))
                }
                PatternKind::Record(name, ref fields) => {
                    pending.extend(fields.fields.iter().filter_map(|field| field.value));
                    binders.extend(
                        fields
                            .fields
                            .iter()
                            .filter(|it| it.value.is_none())
                            .map(|it| it.name.ident()),
                    );
                    if let Some(span) = fields.wildcard
                        && let Some(constructor) = self.scope.find(
                            Route::of(name.qualifier),
                            Namespace::Constructor,
                            name.text,
                        )
                    {
                        let omitted = self.omitted_fields(constructor, &fields.fields, |_, _| true);
                        binders.extend(omitted.iter().map(|field| Ident {
                            text: field.text(),
                            span,
                        }));
                    }
                }
            }
        }
        binders.sort_by_key(|binder| binder.span);
        binders
    }

    fn own_spelled(&self, text: Symbol) -> impl Iterator<Item = Export> {
        let listed = NAMESPACES
            .iter()
            .flat_map(move |&it| self.scope.top.listed(spelling(self.own_name(it, text))));
        listed
            .filter(|candidate| candidate.provider == Provider::Own)
            .map(|candidate| candidate.entity)
    }

    fn collect_fixities(&mut self, decls: &[Decl]) {
        let mut fixities = Annotated::fixities().blaming(Blamed::First);
        for decl in decls {
            if let DeclKind::Value(value) = &decl.kind {
                self.collect_fixity(value, None, &mut fixities);
            }
        }
        for decl in decls {
            if let DeclKind::Class(class) = &decl.kind {
                let owner = Some(self.own_name(Namespace::Type, class.head.name.text));
                class
                    .values
                    .iter()
                    .for_each(|value| self.collect_fixity(&value.kind, owner, &mut fixities));
            }
        }
    }

    /// A fixity is for every entity of that spelling, but one inside a class only for the members of that class.
    fn collect_fixity(
        &mut self,
        decl: &ValueDeclKind,
        class: Option<Name>,
        fixities: &mut Annotated,
    ) {
        let ValueDeclKind::Fixity(decl) = decl else {
            return;
        };
        for &operator in &decl.operators {
            let entities = self
                .own_spelled(operator.text)
                .filter(|entity| class.is_none() || entity.parent == class);
            let names = Some(entities.map(|entity| entity.name).collect::<Vec<_>>())
                .filter(|names| !names.is_empty());
            let names = self.annotate(fixities, operator, names).unwrap_or_default();
            self.scope
                .top
                .fixities
                .extend(names.into_iter().map(|name| (name, declared_fixity(decl))));
        }
    }
}
