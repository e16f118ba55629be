//! Names, types and expressions, read as `docs/core-json.md` describes them.

use dicta_base::{ModuleName, Name, Namespace, Package, Symbol};
use dicta_core::{
    Alt, AltPattern, Arg, Binder, Binding, Expr, Failure, FailureKind, Literal, Local, Param,
    TopBinding,
};
use dicta_types::{TyCon, TyVar, Type, VarFlavour, VarId, Visibility};
use serde_json::Value;

pub(crate) fn list(json: &Value) -> impl Iterator<Item = &Value> {
    json.as_array().unwrap().iter()
}

pub(crate) fn each<T>(json: &Value, read: impl FnMut(&Value) -> T) -> Vec<T> {
    list(json).map(read).collect()
}

pub(crate) fn text(json: &Value) -> &str {
    json.as_str().unwrap()
}

pub(crate) fn number(json: &Value) -> u32 {
    json.as_u64().unwrap().try_into().unwrap()
}

pub(crate) fn name(json: &Value) -> Name {
    let mut module = ModuleName::user(text(&json["module"]));
    module.in_library = json["library"] == true;
    if let Some(package) = json["package"].as_str() {
        module = module.in_package(Package::new(package));
    }
    let spelling = Symbol::new(text(&json["name"]));
    if let Some(owner) = json["field_of"].as_str() {
        return Name::field(module, spelling, Symbol::new(owner));
    }
    let namespace = match text(&json["namespace"]) {
        "value" => Namespace::Value,
        "constructor" => Namespace::Constructor,
        "type" => Namespace::Type,
        other => panic!("no namespace is called {other}"),
    };
    Name::new(module, namespace, spelling)
}

pub(crate) struct Reader {
    types: Vec<Type>,
}

impl Reader {
    pub(crate) fn new(table: &Value) -> Self {
        let mut reader = Self { types: Vec::new() };
        for entry in list(table) {
            reader.types.push(reader.type_entry(entry));
        }
        reader
    }

    pub(crate) fn ty(&self, json: &Value) -> Type {
        self.types[number(json) as usize]
    }

    pub(crate) fn types(&self, json: &Value) -> Vec<Type> {
        each(json, |it| self.ty(it))
    }

    pub(crate) fn variable(&self, json: &Value) -> TyVar {
        TyVar {
            id: VarId {
                flavour: VarFlavour::Skolem,
                index: number(&json["id"]),
            },
            name: Symbol::new(text(&json["name"])),
            kind: self.ty(&json["kind"]),
        }
    }

    pub(crate) fn variables(&self, json: &Value) -> Vec<TyVar> {
        each(json, |it| self.variable(it))
    }

    pub(crate) fn con(&self, json: &Value) -> TyCon {
        TyCon {
            name: name(&json["name"]),
            kind: self.ty(&json["kind"]),
        }
    }

    fn type_entry(&self, json: &Value) -> Type {
        let part = |field: &str| self.ty(&json[field]);
        let arguments = || self.types(&json["arguments"]);
        match text(&json["form"]) {
            "Type" => Type::star(),
            "Constraint" => Type::constraint(),
            "variable" => self.variable(&json["variable"]).ty(),
            "constructor" => Type::con(self.con(json), &arguments()),
            "family" => Type::family(self.con(json), &arguments()),
            "synonym" => Type::synonym(self.con(json), &arguments(), part("expansion")),
            "application" => part("function").app(part("argument")),
            "function" => Type::fun(part("argument"), part("result")),
            "qualified" => Type::qualified(&[part("constraint")], part("body")),
            "forall" => {
                let visibility = match text(&json["visibility"]) {
                    "specified" => Visibility::Specified,
                    "inferred" => Visibility::Inferred,
                    _ => Visibility::Required,
                };
                Type::quantify(
                    &[self.variable(&json["variable"])],
                    |_| visibility,
                    part("body"),
                )
            }
            "natural" => Type::nat(Symbol::new(text(&json["value"]))),
            "symbol" => Type::str(Symbol::new(text(&json["value"]))),
            other => panic!("no type has the form {other}"),
        }
    }

    pub(crate) fn top_binding(&self, json: &Value) -> TopBinding {
        let mut expressions = Expressions {
            reader: self,
            earlier: Vec::new(),
        };
        for entry in list(&json["expressions"]) {
            let expr = expressions.entry(entry);
            expressions.earlier.push(Some(expr));
        }
        let value = expressions.earlier.pop().unwrap().unwrap();
        assert!(expressions.earlier.iter().all(Option::is_none));
        TopBinding {
            name: name(&json["name"]),
            ty: self.ty(&json["type"]),
            value,
        }
    }

    fn binder(&self, json: &Value) -> Binder {
        Binder {
            local: local(json),
            ty: self.ty(&json["type"]),
        }
    }
}

struct Expressions<'a> {
    reader: &'a Reader,
    /// Each is taken by the one expression that it is a part of.
    earlier: Vec<Option<Expr>>,
}

impl Expressions<'_> {
    fn part(&mut self, json: &Value) -> Expr {
        self.earlier[number(json) as usize].take().unwrap()
    }

    fn boxed(&mut self, json: &Value) -> Box<Expr> {
        Box::new(self.part(json))
    }

    fn entry(&mut self, json: &Value) -> Expr {
        let reader = self.reader;
        let ty = || reader.ty(&json["type"]);
        match text(&json["form"]) {
            "local" => Expr::Local(local(json)),
            "global" => Expr::Global(name(&json["name"])),
            "constructor" => Expr::Con(name(&json["name"])),
            "matcher" => Expr::Matcher(name(&json["name"])),
            "literal" => Expr::Lit(literal(&json["literal"])),
            "list" => Expr::List(
                reader.ty(&json["element"]),
                each(&json["items"], |it| self.part(it)),
            ),
            "application" => Expr::App(
                self.boxed(&json["function"]),
                each(&json["arguments"], |it| self.argument(it)),
            ),
            "lambda" => Expr::Lam(
                each(&json["parameters"], |it| self.parameter(it)),
                self.boxed(&json["body"]),
            ),
            "let" => Expr::Let(
                Box::new(self.binding(&json["binding"])),
                self.boxed(&json["body"]),
            ),
            "letrec" => Expr::LetRec(
                each(&json["bindings"], |it| self.binding(it)),
                self.boxed(&json["body"]),
            ),
            "case" => Expr::Case {
                scrutinee: self.boxed(&json["scrutinee"]),
                ty: ty(),
                alts: each(&json["alternatives"], |it| self.alternative(it)),
            },
            "dictionary" => Expr::Dict(ty(), each(&json["fields"], |it| self.part(it))),
            "select" => Expr::Select(self.boxed(&json["dictionary"]), number(&json["field"])),
            "witness" => Expr::Witness(ty()),
            "cast" => Expr::Cast(self.boxed(&json["value"]), ty()),
            "fail" => Expr::Fail(ty(), Box::new(failure(json))),
            other => panic!("no expression has the form {other}"),
        }
    }

    fn binding(&mut self, json: &Value) -> Binding {
        Binding {
            binder: self.reader.binder(&json["binder"]),
            value: self.part(&json["value"]),
        }
    }

    fn argument(&mut self, json: &Value) -> Arg {
        match only_field(json) {
            ("type", ty) => Arg::Type(self.reader.ty(ty)),
            ("dictionary", value) => Arg::Dictionary(self.part(value)),
            (_, value) => Arg::Value(self.part(value)),
        }
    }

    fn parameter(&self, json: &Value) -> Param {
        match only_field(json) {
            ("type", variable) => Param::Type(self.reader.variable(variable)),
            ("dictionary", binder) => Param::Dictionary(self.reader.binder(binder)),
            (_, binder) => Param::Value(self.reader.binder(binder)),
        }
    }

    fn alternative(&mut self, json: &Value) -> Alt {
        let binders = |field: &str| each(&json[field], |it| self.reader.binder(it));
        let pattern = match (json.get("constructor"), json.get("literal")) {
            (Some(con), _) => AltPattern::Con {
                con: name(con),
                existentials: self.reader.variables(&json["existentials"]),
                dictionaries: binders("dictionaries"),
                fields: binders("fields"),
            },
            (_, Some(value)) => AltPattern::Lit(literal(value)),
            _ => AltPattern::Default,
        };
        Alt {
            pattern,
            body: self.part(&json["body"]),
        }
    }
}

fn only_field(json: &Value) -> (&str, &Value) {
    let (field, value) = json.as_object().unwrap().iter().next().unwrap();
    (field, value)
}

fn local(json: &Value) -> Local {
    Local {
        id: number(&json["id"]),
        name: Symbol::new(text(&json["name"])),
    }
}

fn literal(json: &Value) -> Literal {
    let value = &json["value"];
    let boxed = match text(&json["type"]) {
        "Int" => Literal::Int(text(value).parse().unwrap()),
        "Word" => Literal::Word(text(value).parse().unwrap()),
        "Integer" => Literal::Integer(text(value).parse().unwrap()),
        "Double" => Literal::Double(text(value).parse::<f64>().unwrap().to_bits()),
        "Float" => Literal::Float(text(value).parse::<f32>().unwrap().to_bits()),
        "Char" => Literal::Char(number(value)),
        "String" => Literal::String(each(value, number).into()),
        other => panic!("no literal has the type {other}"),
    };
    match json.get("unboxed") {
        Some(ty) => Literal::Unboxed(name(ty), Box::new(boxed)),
        None => boxed,
    }
}

fn failure(json: &Value) -> Failure {
    let kind = match text(&json["exception"]) {
        "PatternMatchFail" => FailureKind::PatternMatch,
        "RecSelError" => FailureKind::RecordSelector,
        "RecConError" => FailureKind::RecordConstruction,
        "RecUpdError" => FailureKind::RecordUpdate,
        "NoMethodError" => FailureKind::NoMethod,
        other => panic!("no failure raises {other}"),
    };
    Failure {
        kind,
        message: text(&json["message"]).to_owned(),
    }
}
