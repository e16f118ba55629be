//! What stands in `[d| … |]`. Its names are looked up and its splices are found, and the rest is
//! checked only where it is spliced.

use dicta_base::{Namespace, Symbol, known};
use dicta_hir::Fixity;
use dicta_source::Span;
use dicta_syntax::ast::{
    Class, Constructor, ConstructorFields, DataBody, DataInstance, Decl, DeclKind, Direction,
    Equation, Family, FamilyFlavour, FamilyLhs, ForeignDirection, Function, Instance, InstanceHead,
    PatternSynonym, Strategy, SynonymForm, TypeArg, TypeBinder, TypeId, ValueDecl, ValueDeclKind,
};

use super::BodyRenamer;
use crate::context::Context;
use crate::errors::Sort;
use crate::header::constructor_namespace;
use crate::types::{self, Site, TypeRenamer};

impl BodyRenamer<'_, '_> {
    /// The bindings are in scope in one another and in the methods, as in a `let`.
    pub(super) fn quoted_declarations(&mut self, decls: &[Decl]) {
        let mut values = Vec::new();
        for decl in decls {
            list_names(&decl.kind, &mut self.cx.quoted_names);
            if let DeclKind::Value(kind) = &decl.kind {
                let kind = kind.clone();
                let span = decl.span;
                values.push(ValueDecl { kind, span });
            }
        }
        // A fixity may be for a constructor or a method, which is no local.
        values.retain(|value| match &value.kind {
            ValueDeclKind::Fixity(fixity) => !fixity.operators.iter().any(|operator| {
                let mut names = self.cx.quoted_names.iter();
                names.any(|&(_, text)| text == operator.text)
            }),
            _ => true,
        });
        let outer = self.locals.scope.depth();
        self.local_bindings(&values);
        self.count_as_used(outer);
        for decl in decls {
            self.scoped(|this| this.quoted_declaration(decl));
        }
    }

    fn quoted_declaration(&mut self, decl: &Decl) {
        let cx = &mut *self.cx;
        match &decl.kind {
            &DeclKind::Splice(code) => self.fill_hole(known().declarations_hole, code, decl.span),
            DeclKind::Data(data) => {
                TypeRenamer::in_declaration(cx).head(&data.head, data.body.kind, decl.span);
                data_body(cx, &data.body);
            }
            &DeclKind::Synonym(ref head, rhs) => {
                let mut types = TypeRenamer::in_declaration(cx);
                let outer_kind = types
                    .head(head, types.outer_kind(rhs), decl.span)
                    .result_kind;
                types.right_side(rhs, outer_kind);
            }
            &DeclKind::KindSignature(_, kind) => _ = types::kind_signature(cx, kind),
            DeclKind::Family(written) => family(cx, written, decl.span),
            DeclKind::TypeInstance(written) => equation(cx, written),
            DeclKind::DataInstance(instance) => data_instance(cx, instance),
            DeclKind::Class(class) => self.quoted_class(class, decl.span),
            DeclKind::Instance(instance) => self.quoted_instance(instance),
            &DeclKind::Deriving(strategy, ref head) => {
                via_type(cx, strategy);
                instance_head(cx, head);
            }
            DeclKind::Default(written) => _ = TypeRenamer::in_declaration(cx).types(written),
            DeclKind::Foreign(foreign) => signature(cx, foreign.ty),
            DeclKind::PatternSignature(written) => signature(cx, written.ty),
            DeclKind::PatternSynonym(synonym) => self.quoted_synonym(synonym, decl.span),
            DeclKind::Value(_)
            | DeclKind::Primitive(..)
            | DeclKind::Roles(..)
            | DeclKind::Complete(..)
            | DeclKind::Deprecations(_)
            | DeclKind::Rules(_)
            | DeclKind::Broken(_) => {}
        }
    }

    fn quoted_class(&mut self, class: &Class, span: Span) {
        let mut types = TypeRenamer::in_declaration(self.cx);
        types.head(&class.head, None, span);
        types.context(class.context.as_ref());
        for written in &class.families {
            family(self.cx, &written.kind, written.span);
        }
        for default in &class.family_defaults {
            equation(self.cx, default);
        }
        for default in &class.default_signatures {
            signature(self.cx, default.kind.ty);
        }
        self.quoted_methods(&class.values);
    }

    fn quoted_instance(&mut self, instance: &Instance) {
        instance_head(self.cx, &instance.head);
        for written in &instance.type_instances {
            equation(self.cx, written);
        }
        for written in &instance.data_instances {
            data_instance(self.cx, &written.kind);
        }
        self.quoted_methods(&instance.values);
    }

    fn quoted_methods(&mut self, methods: &[ValueDecl]) {
        let signature_of = |function: &Function| {
            methods.iter().find_map(|method| match &method.kind {
                ValueDeclKind::Signature(written) => {
                    let mut names = written.names.iter();
                    (names.any(|name| name.text == function.name.text)).then_some(written.ty)
                }
                _ => None,
            })
        };
        for method in methods {
            match &method.kind {
                ValueDeclKind::Signature(written) => signature(self.cx, written.ty),
                ValueDeclKind::Function(function) => {
                    let signature = signature_of(function);
                    self.function(function, Fixity::default(), signature, method.span);
                }
                _ => {}
            }
        }
    }

    fn quoted_synonym(&mut self, synonym: &PatternSynonym, span: Span) {
        self.synonym_pattern(synonym);
        if let Direction::Explicit(clauses) = &synonym.direction {
            let builder = Function {
                name: synonym.name,
                clauses: clauses.clone(),
            };
            self.function(&builder, Fixity::default(), None, span);
        }
    }
}

/// What a declaration brings into scope, apart from the variables of a binding.
fn list_names(decl: &DeclKind, names: &mut Vec<(Namespace, Symbol)>) {
    match decl {
        DeclKind::Data(data) => {
            names.push((Namespace::Type, data.head.name.text));
            list_constructors(&data.body, names);
        }
        DeclKind::Synonym(head, _) => names.push((Namespace::Type, head.name.text)),
        DeclKind::Family(family) => names.push((Namespace::Type, family.head.name.text)),
        DeclKind::DataInstance(instance) => list_constructors(&instance.body, names),
        DeclKind::Instance(instance) => {
            for written in &instance.data_instances {
                list_constructors(&written.kind.body, names);
            }
        }
        DeclKind::Class(class) => {
            names.push((Namespace::Type, class.head.name.text));
            for family in &class.families {
                names.push((Namespace::Type, family.kind.head.name.text));
            }
            for value in &class.values {
                if let ValueDeclKind::Signature(signature) = &value.kind {
                    names.extend(signature.names.iter().map(|it| (Namespace::Value, it.text)));
                }
            }
        }
        DeclKind::PatternSynonym(synonym) => {
            names.push((Namespace::Constructor, synonym.name.text));
            if synonym.form == SynonymForm::Record {
                names.extend(synonym.params.iter().map(|it| (Namespace::Value, it.text)));
            }
        }
        DeclKind::Foreign(foreign) if matches!(foreign.direction, ForeignDirection::Import(..)) => {
            names.push((Namespace::Value, foreign.name.text));
        }
        _ => {}
    }
}

fn list_constructors(body: &DataBody, names: &mut Vec<(Namespace, Symbol)>) {
    for constructor in &body.constructors {
        names.push((constructor_namespace(body), constructor.name.text));
        if let ConstructorFields::Record(fields) = &constructor.fields {
            names.extend(fields.iter().map(|(it, _)| (Namespace::Value, it.text)));
        }
    }
}

fn signature(cx: &mut Context<'_>, ty: TypeId) {
    types::signature(cx, ty, Site::Partial);
}

/// Ends the scope of the type variables that `rename` binds.
fn scoped(cx: &mut Context<'_>, rename: impl FnOnce(&mut Context<'_>)) {
    let depth = cx.type_vars.depth();
    rename(cx);
    cx.type_vars.leave(depth);
}

/// Leaves its variables in scope.
fn instance_head(cx: &mut Context<'_>, head: &InstanceHead) {
    TypeRenamer::in_declaration(cx).quantified(head.binders.as_deref(), |types| {
        types.context(head.context.as_ref());
        types.ty(head.ty)
    });
}

/// Leaves its variables in scope.
fn via_type(cx: &mut Context<'_>, strategy: Option<Strategy>) {
    if let Some(Strategy::Via(ty)) = strategy {
        TypeRenamer::in_declaration(cx).quantifying(|types| types.ty(ty));
    }
}

fn data_body(cx: &mut Context<'_>, body: &DataBody) {
    TypeRenamer::in_declaration(cx).context(body.context.as_ref());
    for written in &body.constructors {
        scoped(cx, |cx| constructor(cx, written));
    }
    for clause in &body.deriving {
        scoped(cx, |cx| {
            via_type(cx, clause.strategy);
            for &class in &clause.classes {
                signature(cx, class);
            }
        });
    }
}

fn constructor(cx: &mut Context<'_>, written: &Constructor) {
    let mut parts: Vec<TypeId> = match &written.fields {
        ConstructorFields::Positional(_, fields) => fields.iter().map(|it| it.ty).collect(),
        ConstructorFields::Record(fields) => fields.iter().map(|(_, it)| it.ty).collect(),
    };
    // The fields of `{ x, y :: $t }` share one splice.
    parts.dedup();
    parts.extend(written.result);
    // Only in GADT syntax can a mention bind a variable.
    let binders = written.binders.as_deref();
    let binders = binders.or(written.result.is_none().then_some(&[]));
    TypeRenamer::in_declaration(cx).quantified(binders, |types| {
        types.context(written.context.as_ref());
        types.types(&parts)
    });
}

fn family(cx: &mut Context<'_>, family: &Family, span: Span) {
    scoped(cx, |cx| {
        TypeRenamer::in_declaration(cx).head(&family.head, family.result_kind, span);
    });
    if let FamilyFlavour::Closed(equations) = &family.flavour {
        for written in equations {
            equation(cx, written);
        }
    }
}

fn equation(cx: &mut Context<'_>, written: &Equation) {
    scoped(cx, |cx| {
        left_side(cx, written.binders.as_deref(), &written.lhs, None);
        TypeRenamer::in_declaration(cx).ty(written.rhs);
    });
}

fn data_instance(cx: &mut Context<'_>, written: &DataInstance) {
    scoped(cx, |cx| {
        left_side(
            cx,
            written.binders.as_deref(),
            &written.lhs,
            written.body.kind,
        );
        data_body(cx, &written.body);
    });
}

/// Leaves its variables in scope.
fn left_side(
    cx: &mut Context<'_>,
    binders: Option<&[TypeBinder]>,
    lhs: &FamilyLhs,
    result_kind: Option<TypeId>,
) {
    // An instance may name a family of its class that is in scope only with a qualifier, so an
    // unknown one is no fault yet.
    cx.try_lookup(Sort::Type, lhs.family);
    TypeRenamer::new(cx, Site::Argument).quantified(binders, |types| {
        for &(TypeArg::Type(ty) | TypeArg::Kind(ty)) in &lhs.args {
            types.ty(ty);
        }
        result_kind.map(|kind| types.kind(kind))
    });
}
