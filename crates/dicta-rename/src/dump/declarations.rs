//! Printing declarations: the types in dependency order, then the instances, then the bindings.

use dicta_base::{Map, Name};
use dicta_hir::{
    ClassDefinition, ConstructorDecl, DataDefinition, DeclHead, EquationDecl, FamilyDefinition,
    FamilyInstanceDecl, FamilyInstanceKind, FamilyPattern, InstanceDecl, InstanceSource,
    MethodBinding, Signature, Strategy, TypeDecl, TypeDeclKind, Unit, UnitKind, Var,
};
use dicta_types::Representation;

use super::{Printer, Tightness};

/// Tells whether what has this name is to be printed.
type Filter<'f> = &'f dyn Fn(Name) -> bool;

fn keyword(data: &DataDefinition) -> &'static str {
    match data.representation {
        Representation::Newtype => "newtype",
        _ => "data",
    }
}

fn methods_of(unit: Option<&Unit>) -> &[MethodBinding] {
    match unit.map(|unit| &unit.kind) {
        Some(UnitKind::Defaults(methods) | UnitKind::Instance(methods)) => methods,
        _ => &[],
    }
}

impl<'m> Printer<'m> {
    pub(super) fn declarations(&mut self, is_wanted: Filter<'_>) {
        let module = self.module;
        let units: Map<Name, &Unit> = module.units.iter().map(|it| (it.name, &**it)).collect();
        let has_wanted_method = |name| {
            let methods = methods_of(units.get(&name).copied());
            methods.iter().any(|binding| is_wanted(binding.method))
        };
        for group in &module.declarations.groups {
            for decl in &group.decls {
                let name = decl.head.name;
                if is_wanted(name) || has_wanted_method(name) {
                    self.item(|this| this.type_decl(decl, units.get(&name).copied()));
                }
            }
            for instance in group
                .family_instances
                .iter()
                .filter(|it| is_wanted(it.name))
            {
                self.item(|this| this.family_instance(instance));
            }
        }
        for instance in &module.declarations.instances {
            let name = instance.name;
            if is_wanted(name) || has_wanted_method(name) {
                self.item(|this| this.instance(instance, units.get(&name).copied()));
            }
        }
        self.values(is_wanted);
    }

    fn values(&mut self, is_wanted: Filter<'_>) {
        let module = self.module;
        let mut signatures = Map::default();
        for signature in &module.declarations.signatures {
            signatures.insert(signature.name, &signature.signature);
        }
        for primitive in &module.declarations.primitives {
            if is_wanted(primitive.name) {
                self.item(|this| {
                    this.out.put("foreign import ");
                    this.signed(primitive.name, &primitive.signature);
                });
            }
        }
        for unit in &module.units {
            if !is_wanted(unit.name) && !unit.binds.iter().copied().any(is_wanted) {
                continue;
            }
            self.body = &unit.body;
            let group = match &unit.kind {
                UnitKind::Bindings(group) => group,
                UnitKind::PatternSynonym(synonym) => {
                    self.item(|this| this.pattern_synonym(synonym));
                    continue;
                }
                UnitKind::Builder(synonym, function) => {
                    self.item(|this| this.function(Var::Global(*synonym), function));
                    continue;
                }
                _ => continue,
            };
            self.item(|this| {
                for name in &unit.binds {
                    if let Some(signature) = signatures.get(name) {
                        this.signed(*name, signature);
                        this.out.line();
                    }
                }
                this.group(group);
            });
        }
    }

    fn signed(&mut self, name: Name, signature: &Signature) {
        self.name(name);
        self.out.put(" :: ");
        self.signature(signature);
    }

    fn head(&mut self, keyword: &str, context: &[dicta_hir::TypeExpr], head: &DeclHead) {
        if let Some(kind) = &head.kind_signature {
            self.out.put("type ");
            self.signed(head.name, kind);
            self.out.line();
        }
        self.out.put(format_args!("{keyword} "));
        self.context(context);
        self.name(head.name);
        self.binders(&head.params);
        self.kind_annotation(head.result_kind.as_ref());
    }

    fn type_decl(&mut self, decl: &TypeDecl, defaults: Option<&'m Unit>) {
        let head = &decl.head;
        match &decl.kind {
            TypeDeclKind::Data(data) => {
                self.head(keyword(data), &data.context, head);
                self.data_body(data);
            }
            TypeDeclKind::Synonym(rhs) => {
                self.head("type", &[], head);
                self.out.put(" = ");
                self.ty(rhs);
            }
            TypeDeclKind::Class(class) => {
                self.head("class", &class.superclasses, head);
                self.class_body(class);
                self.methods(defaults);
            }
            TypeDeclKind::Family(FamilyDefinition::Data) => self.head("data family", &[], head),
            TypeDeclKind::Family(FamilyDefinition::Open) => self.head("type family", &[], head),
            TypeDeclKind::Family(FamilyDefinition::Closed(equations)) => {
                self.head("type family", &[], head);
                self.out.put(" where");
                self.block(equations, Self::equation);
            }
        }
    }

    fn data_body(&mut self, data: &DataDefinition) {
        self.block(
            data.constructors.iter().enumerate(),
            |this, (position, it)| {
                match (&it.result, position) {
                    (Some(_), _) => {}
                    (None, 0) => this.out.put("= "),
                    (None, _) => this.out.put("| "),
                }
                this.constructor(it);
            },
        );
        self.block(&data.deriving, |this, derived| {
            this.out.put("deriving ");
            this.strategy(derived.strategy.as_ref());
            this.signature(&derived.class);
        });
    }

    fn constructor(&mut self, constructor: &ConstructorDecl) {
        if constructor.result.is_some() {
            self.name(constructor.name);
            self.out.put(" :: ");
        }
        self.quantifier(&constructor.implicit, &constructor.binders);
        self.context(&constructor.context);
        let (before_field, after_field) = match constructor.result {
            Some(_) => ("", " -> "),
            None => {
                self.name(constructor.name);
                (" ", "")
            }
        };
        for field in &constructor.fields {
            self.between(before_field, after_field, |this| {
                if field.marks.strictness == dicta_types::Strictness::Strict {
                    this.out.put("!");
                }
                let Some(label) = field.label else {
                    return this.type_at(Tightness::Argument, &field.ty);
                };
                this.between("{", " :: ", |this| this.name(label));
                this.between("", "}", |this| this.ty(&field.ty));
            });
        }
        if let Some(result) = &constructor.result {
            self.ty(result);
        }
    }

    fn strategy(&mut self, strategy: Option<&Strategy>) {
        match strategy {
            None => {}
            Some(Strategy::Stock) => self.out.put("stock "),
            Some(Strategy::Newtype) => self.out.put("newtype "),
            Some(Strategy::AnyClass) => self.out.put("anyclass "),
            Some(Strategy::Via(via)) => self.between("via (", ") ", |this| this.signature(via)),
        }
    }

    fn class_body(&mut self, class: &ClassDefinition) {
        if !class.fundeps.is_empty() {
            self.listed(" | ", "", &class.fundeps, |this, fundep| {
                this.separated(" ", &fundep.from, |this, name| this.out.put(name));
                this.out.put(" -> ");
                this.separated(" ", &fundep.to, |this, name| this.out.put(name));
            });
        }
        self.out.put(" where");
        self.block(&class.families, |this, family| this.type_decl(family, None));
        self.block(&class.family_defaults, |this, equation| {
            this.out.put("type instance ");
            this.equation(equation);
        });
        self.block(&class.methods, |this, method| {
            this.signed(method.signature.name, &method.signature.signature);
            if let Some(default) = &method.default_signature {
                this.out.line();
                this.out.put("default ");
                this.signed(method.signature.name, default);
            }
        });
    }

    fn methods(&mut self, unit: Option<&'m Unit>) {
        if let Some(unit) = unit {
            self.body = &unit.body;
        }
        self.block(methods_of(unit), |this, binding| {
            if let Some(signature) = &binding.signature {
                this.signed(binding.method, signature);
                this.out.line();
            }
            this.function(Var::Global(binding.method), &binding.function);
        });
    }

    fn family_pattern(&mut self, pattern: &FamilyPattern) {
        self.quantifier(&pattern.implicit, &pattern.binders);
        self.ty(&pattern.lhs);
    }

    fn equation(&mut self, equation: &EquationDecl) {
        self.family_pattern(&equation.pattern);
        self.out.put(" = ");
        self.ty(&equation.rhs);
    }

    fn family_instance(&mut self, instance: &FamilyInstanceDecl) {
        match &instance.kind {
            FamilyInstanceKind::Type(equation) => {
                self.out.put("type instance ");
                self.equation(equation);
            }
            FamilyInstanceKind::Data {
                pattern,
                result_kind,
                definition,
            } => {
                self.out
                    .put(format_args!("{} instance ", keyword(definition)));
                self.family_pattern(pattern);
                self.kind_annotation(result_kind.as_ref());
                self.data_body(definition);
            }
        }
    }

    fn instance(&mut self, instance: &InstanceDecl, methods: Option<&'m Unit>) {
        if let InstanceSource::Derived(strategy) = &instance.source {
            self.out.put("deriving ");
            self.strategy(strategy.as_ref());
        }
        self.out.put("instance ");
        if let Some(pragma) = instance.pragma.and_then(|mode| mode.pragma()) {
            self.out.put(format_args!("{{-# {pragma} #-}} "));
        }
        self.quantifier(&instance.implicit, &instance.binders);
        self.context(&instance.context);
        self.ty(&instance.head);
        if let InstanceSource::Written(associated) = &instance.source {
            self.out.put(format_args!(" where  -- {}", instance.name));
            self.block(associated, Self::family_instance);
            self.methods(methods);
        }
    }
}
