//! Names, and the table of types. Written out in place, a type could be exponentially long.

use dicta_base::{Map, Name, Namespace, Set, with_stack_room};
use dicta_types::{Shape, TyCon, TyVar, Type, VarFlavour, VarId, Visibility};
use serde_json::{Value, json};

/// The variables that open a `forall` are numbered from here, beyond those of any declaration.
const FIRST_OPENED: u32 = 1 << 24;

#[derive(Default)]
pub(super) struct Tables {
    types: Vec<Value>,
    positions: Map<Type, usize>,
    variables: Map<VarId, usize>,
    opened: u32,
    /// Every name that has been written, in order.
    pub(super) mentioned: Vec<Name>,
    seen: Set<Name>,
}

impl Tables {
    pub(super) fn into_types(self) -> Vec<Value> {
        self.types
    }

    pub(super) fn name(&mut self, name: Name) -> Value {
        if self.seen.insert(name) {
            self.mentioned.push(name);
        }
        let module = name.module();
        let mut written = json!({
            "module": module.to_string(),
            "name": name.as_str(),
            "namespace": match name.namespace() {
                Namespace::Value => "value",
                Namespace::Constructor => "constructor",
                Namespace::Type => "type",
            },
        });
        if module.in_library {
            written["library"] = true.into();
        }
        if let Some(package) = module.package() {
            written["package"] = package.as_str().into();
        }
        if let Some(owner) = name.field_owner() {
            written["field_of"] = owner.as_str().into();
        }
        written
    }

    pub(super) fn variable(&mut self, var: TyVar) -> Value {
        let next = self.variables.len();
        let id = *self.variables.entry(var.id).or_insert(next);
        json!({ "id": id, "name": var.name.as_str(), "kind": self.ty(var.kind) })
    }

    pub(super) fn variables(&mut self, vars: &[TyVar]) -> Vec<Value> {
        vars.iter().map(|&var| self.variable(var)).collect()
    }

    pub(super) fn types(&mut self, types: &[Type]) -> Vec<usize> {
        types.iter().map(|&ty| self.ty(ty)).collect()
    }

    /// The type's position in the table, which is after those of its parts.
    pub(super) fn ty(&mut self, ty: Type) -> usize {
        if let Some(&position) = self.positions.get(&ty) {
            return position;
        }
        let entry = with_stack_room(|| self.entry(ty));
        self.positions.insert(ty, self.types.len());
        self.types.push(entry);
        self.types.len() - 1
    }

    fn entry(&mut self, ty: Type) -> Value {
        match ty.surface() {
            Shape::Star => json!({ "form": "Type" }),
            Shape::Constraint => json!({ "form": "Constraint" }),
            Shape::Var(var) => json!({ "form": "variable", "variable": self.variable(var) }),
            Shape::Con(con, args) => self.applied("constructor", con, args),
            Shape::Family(con, args) => self.applied("family", con, args),
            Shape::Synonym(con, args, expansion) => {
                let mut entry = self.applied("synonym", con, args);
                entry["expansion"] = self.ty(expansion).into();
                entry
            }
            Shape::App(function, argument) => json!({
                "form": "application", "function": self.ty(function), "argument": self.ty(argument),
            }),
            Shape::Fun(argument, result) => json!({
                "form": "function", "argument": self.ty(argument), "result": self.ty(result),
            }),
            Shape::Qualified(constraint, body) => json!({
                "form": "qualified", "constraint": self.ty(constraint), "body": self.ty(body),
            }),
            Shape::Forall(binder, _) => {
                self.opened += 1;
                let id = VarId {
                    flavour: VarFlavour::Declared,
                    index: FIRST_OPENED + self.opened,
                };
                let var = TyVar {
                    id,
                    name: binder.name,
                    kind: binder.kind,
                };
                json!({
                    "form": "forall",
                    "variable": self.variable(var),
                    "visibility": match binder.visibility {
                        Visibility::Specified => "specified",
                        Visibility::Inferred => "inferred",
                        Visibility::Required => "required",
                    },
                    "body": self.ty(ty.instantiate(&[var.ty()])),
                })
            }
            Shape::Nat(digits) => json!({ "form": "natural", "value": digits.as_str() }),
            Shape::Str(text) => json!({ "form": "symbol", "value": text.as_str() }),
            Shape::Bound(_) | Shape::Meta(_) | Shape::Error => {
                unreachable!("the Core of an accepted module has no `{ty}`")
            }
        }
    }

    fn applied(&mut self, form: &str, con: TyCon, args: &[Type]) -> Value {
        json!({
            "form": form,
            "name": self.name(con.name),
            "kind": self.ty(con.kind),
            "arguments": self.types(args),
        })
    }
}
