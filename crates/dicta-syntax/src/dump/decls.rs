//! Sketches of a module's header and of its declarations.

use std::fmt::Debug;

use dicta_base::with_stack_room;

use super::sketch::{Sketch, list, word};
use super::terms::{Sketcher, idents};
use crate::ast::*;

/// A variant that is named for its keyword, such as `Role::Nominal`.
fn keyword(variant: impl Debug) -> Sketch {
    word(format!("{variant:?}").to_lowercase())
}

fn entity(entity: &Entity) -> Sketch {
    let listed = |members: &[Member]| members.iter().map(|it| word(it.name)).collect::<Vec<_>>();
    match entity {
        Entity::Value(name) => word(name),
        Entity::Pattern(name) => list("pattern", [word(name)]),
        Entity::Type(name, members) => {
            let head = list("type", [word(name)]);
            match members {
                Members::None => head,
                Members::All => head.and([word("..")]),
                Members::Listed(members) => head.and(listed(members)),
                Members::AllAnd(members) => head.and([word("..")]).and(listed(members)),
            }
        }
    }
}

fn export(export: &Export) -> Sketch {
    match &export.kind {
        ExportKind::Entity(item) => entity(item),
        ExportKind::Module(name) => list("module", [word(name.text)]),
    }
}

fn import(import: &Import) -> Sketch {
    let items =
        |label, items: &[Node<Entity>]| list(label, items.iter().map(|it| entity(&it.kind)));
    list("import", [word(import.module.text)])
        .and(
            import
                .package
                .map(|name| list("package", [word(name.text)])),
        )
        .and(import.source.map(|_| word("source")))
        .and(import.safe.map(|_| word("safe")))
        .and(import.qualified.then(|| word("qualified")))
        .and(import.alias.map(|name| list("as", [word(name.text)])))
        .and(match &import.list {
            ImportList::Everything => None,
            ImportList::Only(listed) => Some(items("only", listed)),
            ImportList::Hiding(listed) => Some(items("hiding", listed)),
        })
}

fn notice(notice: Notice) -> Sketch {
    let text = word(format!("{:?}", notice.text.as_str()));
    match notice.kind {
        NoticeKind::Deprecated => list("deprecated", [text]),
        NoticeKind::Warning(category) => list("warning", category.map(word)).and([text]),
    }
}

fn minimal(formula: &Minimal) -> Sketch {
    with_stack_room(|| match formula {
        Minimal::Method(name) => word(name.text),
        Minimal::All(parts) => list("all", parts.iter().map(minimal)),
        Minimal::Any(parts) => list("any", parts.iter().map(minimal)),
    })
}

impl Sketcher<'_> {
    pub(super) fn header(&self, module: &Module) -> Vec<Sketch> {
        let exports = module
            .exports
            .as_ref()
            .map(|it| list("exports", it.iter().map(export)));
        let line = module.name.map(|name| {
            list("module", [word(name.text)])
                .and(module.notice.map(notice))
                .and(exports)
        });
        line.into_iter()
            .chain(module.imports.iter().map(import))
            .collect()
    }

    pub(super) fn decl(&self, decl: &Decl) -> Sketch {
        use DeclKind::*;
        match &decl.kind {
            Value(value) => self.value(value),
            Data(data) => self.data(&data.body, self.head(&data.head)),
            Synonym(head, rhs) => list("type", [self.head(head), self.ty(*rhs)]),
            KindSignature(name, kind) => list("kind-signature", [word(name.text), self.ty(*kind)]),
            Family(family) => self.family(family),
            TypeInstance(equation) => self.equation(equation),
            DataInstance(instance) => self.data_instance(instance),
            Class(class) => self.class(class),
            Instance(instance) => self.instance(instance),
            Deriving(strategy, head) => {
                list("deriving", self.strategy(*strategy)).and([self.instance_head(head)])
            }
            Default(types) => list("default", self.types(types)),
            Primitive(name, ty) => list("primitive", [word(name.text), self.ty(*ty)]),
            Foreign(foreign) => self.foreign(foreign),
            Roles(name, roles) => list("roles", [word(name.text)]).and(
                roles
                    .iter()
                    .map(|role| role.map_or_else(|| word("_"), keyword)),
            ),
            PatternSynonym(synonym) => self.pattern_synonym(synonym),
            PatternSignature(signature) => self.signature("pattern-signature", signature),
            Complete(names, ty) => {
                list("complete", names.iter().map(word)).and(ty.map(|it| list("type", [word(it)])))
            }
            Deprecations(all) => list(
                "notices",
                all.iter()
                    .map(|it| notice(it.notice).and(idents(&it.names))),
            ),
            Rules(rules) => list(
                "rules",
                rules
                    .iter()
                    .map(|it| list("rule", [self.expr(it.lhs), self.expr(it.rhs)])),
            ),
            Splice(code) => list("splice", [self.expr(*code)]),
            Broken(broken) => list("broken", idents(&broken.types))
                .and(idents(&broken.constructors))
                .and(idents(&broken.values)),
        }
    }

    fn head(&self, head: &Head) -> Sketch {
        list("head", [word(head.name.text)]).and(self.binders(&head.params))
    }

    fn family_lhs(&self, lhs: &FamilyLhs) -> Sketch {
        let argument = |it: &TypeArg| match *it {
            TypeArg::Type(ty) => self.ty(ty),
            TypeArg::Kind(kind) => self.type_argument(kind),
        };
        list("head", [word(lhs.family)]).and(lhs.args.iter().map(argument))
    }

    fn quantifiers(
        &self,
        binders: Option<&[TypeBinder]>,
        context: Option<&Context>,
    ) -> Vec<Sketch> {
        let binders = binders.map(|it| list("forall", self.binders(it)));
        binders
            .into_iter()
            .chain(context.map(|it| self.context(it)))
            .collect()
    }

    fn kind(&self, kind: Option<TypeId>) -> Option<Sketch> {
        Some(list("kind", [self.ty(kind?)]))
    }

    fn data(&self, body: &DataBody, head: Sketch) -> Sketch {
        let label = match body.keyword {
            DataKeyword::Data => "data",
            DataKeyword::Newtype => "newtype",
            DataKeyword::TypeData => "type-data",
        };
        let clause = |it: &DerivingClause| {
            list("deriving", self.strategy(it.strategy)).and(self.types(&it.classes))
        };
        list(label, self.quantifiers(None, body.context.as_ref()))
            .and([head])
            .and(self.kind(body.kind))
            .and(body.constructors.iter().map(|it| self.constructor(it)))
            .and(body.deriving.iter().map(clause))
    }

    fn data_instance(&self, instance: &DataInstance) -> Sketch {
        list(
            "data-instance",
            self.quantifiers(instance.binders.as_deref(), None),
        )
        .and([self.data(&instance.body, self.family_lhs(&instance.lhs))])
    }

    fn constructor(&self, constructor: &Constructor) -> Sketch {
        let (label, fields): (_, Vec<_>) = match &constructor.fields {
            ConstructorFields::Positional(notation, types) => {
                let is_infix = *notation == Notation::Infix;
                let label = if is_infix {
                    "infix-constructor"
                } else {
                    "constructor"
                };
                (label, types.iter().map(|&it| self.field_type(it)).collect())
            }
            ConstructorFields::Record(fields) => {
                let field = |&(name, ty): &(Ident, _)| {
                    list("field", [word(name.text), self.field_type(ty)])
                };
                ("constructor", fields.iter().map(field).collect())
            }
        };
        list(label, [word(constructor.name.text)])
            .and(self.quantifiers(constructor.binders.as_deref(), constructor.context.as_ref()))
            .and(fields)
            .and(constructor.result.map(|ty| list("result", [self.ty(ty)])))
    }

    fn field_type(&self, field: FieldType) -> Sketch {
        match field.strictness {
            Strictness::Unmarked => self.ty(field.ty),
            Strictness::Strict => list("strict", [self.ty(field.ty)]),
            Strictness::Lazy => list("lazy", [self.ty(field.ty)]),
        }
    }

    fn strategy(&self, strategy: Option<Strategy>) -> Option<Sketch> {
        Some(match strategy? {
            Strategy::Via(ty) => list("via", [self.ty(ty)]),
            other => keyword(other),
        })
    }

    fn family(&self, family: &Family) -> Sketch {
        let is_data = family.flavour == FamilyFlavour::Data;
        let injectivity = family.injectivity.as_ref();
        list(
            if is_data {
                "data-family"
            } else {
                "type-family"
            },
            [self.head(&family.head)],
        )
        .and(
            family
                .result_name
                .map(|name| list("result", [word(name.text)])),
        )
        .and(self.kind(family.result_kind))
        .and(injectivity.map(|it| list("injective", idents(&it.determined))))
        .and(match &family.flavour {
            FamilyFlavour::Data | FamilyFlavour::Open => None,
            FamilyFlavour::Closed(all) => {
                Some(list("where", all.iter().map(|it| self.equation(it))))
            }
            FamilyFlavour::Abstract => Some(list("where", [word("..")])),
        })
    }

    fn equation(&self, equation: &Equation) -> Sketch {
        list(
            "equation",
            self.quantifiers(equation.binders.as_deref(), None),
        )
        .and([self.family_lhs(&equation.lhs), self.ty(equation.rhs)])
    }

    fn class(&self, class: &Class) -> Sketch {
        let dependency = |it: &Dependency| {
            list("dependency", idents(&it.from))
                .and([word("->")])
                .and(idents(&it.to))
        };
        let default = |it: &Node<Signature>| self.signature("default-signature", &it.kind);
        list("class", self.quantifiers(None, class.context.as_ref()))
            .and([self.head(&class.head)])
            .and(class.dependencies.iter().map(dependency))
            .and(class.families.iter().map(|it| self.family(&it.kind)))
            .and(class.family_defaults.iter().map(|it| self.equation(it)))
            .and(self.values(&class.values))
            .and(class.default_signatures.iter().map(default))
            .and(
                class
                    .minimal
                    .iter()
                    .map(|it| list("minimal", [minimal(&it.kind)])),
            )
    }

    fn instance_head(&self, head: &InstanceHead) -> Sketch {
        list("instance", head.overlap.pragma().map(word))
            .and(head.notice.map(notice))
            .and(self.quantifiers(head.binders.as_deref(), head.context.as_ref()))
            .and([self.ty(head.ty)])
    }

    fn instance(&self, instance: &Instance) -> Sketch {
        self.instance_head(&instance.head)
            .and(instance.type_instances.iter().map(|it| self.equation(it)))
            .and(
                instance
                    .data_instances
                    .iter()
                    .map(|it| self.data_instance(&it.kind)),
            )
            .and(self.values(&instance.values))
    }

    fn pattern_synonym(&self, synonym: &PatternSynonym) -> Sketch {
        let label = if synonym.form == SynonymForm::Record {
            "record-head"
        } else {
            "head"
        };
        let head = list(label, [word(synonym.name.text)]).and(idents(&synonym.params));
        let arrow = if synonym.direction == Direction::Implicit {
            "="
        } else {
            "<-"
        };
        let sketch = list(
            "pattern-synonym",
            [head, list(arrow, [self.pattern(synonym.pattern)])],
        );
        match &synonym.direction {
            Direction::Explicit(clauses) => sketch.and([list("where", self.clauses(clauses))]),
            Direction::Unidirectional | Direction::Implicit => sketch,
        }
    }

    fn foreign(&self, foreign: &Foreign) -> Sketch {
        let opening = [word(foreign.name.text), keyword(foreign.convention)];
        let sketch = match foreign.direction {
            ForeignDirection::Export(name) => list("foreign-export", opening).and([word(name)]),
            ForeignDirection::Import(safety, entity) => {
                let entity = match entity {
                    ForeignEntity::Function(name) => list("function", [word(name)]),
                    ForeignEntity::Address(name) => list("address", [word(name)]),
                    ForeignEntity::Value(name) => list("value", [word(name)]),
                    ForeignEntity::Dynamic | ForeignEntity::Wrapper => keyword(entity),
                };
                list("foreign-import", opening).and([keyword(safety), entity])
            }
        };
        sketch.and([self.ty(foreign.ty)])
    }
}
