//! The expressions of one binding, as a list in which each comes after its parts. As a tree, a `do`
//! block would be nested deeper than most readers of JSON allow.

use dicta_base::with_stack_room;
use dicta_core::{Alt, AltPattern, Arg, Binder, Binding, Expr, FailureKind, Literal, Param};
use dicta_driver::ModuleView;
use dicta_source::Span;
use serde_json::{Value, json};

use super::span;
use super::types::Tables;

pub(super) struct Expressions<'a> {
    module: ModuleView<'a>,
    tables: &'a mut Tables,
    entries: Vec<Value>,
}

impl<'a> Expressions<'a> {
    pub(super) fn of(module: ModuleView<'a>, value: &Expr, tables: &'a mut Tables) -> Vec<Value> {
        let mut expressions = Self {
            module,
            tables,
            entries: Vec::new(),
        };
        expressions.add(value);
        expressions.entries
    }

    fn add(&mut self, expr: &Expr) -> usize {
        let entry = with_stack_room(|| self.entry(expr));
        self.entries.push(entry);
        self.entries.len() - 1
    }

    fn entry(&mut self, expr: &Expr) -> Value {
        match expr {
            Expr::At(extent, inner) => {
                let mut entry = self.entry(inner.unplaced());
                entry["span"] = span(&self.module.location(Span::new(extent.start, extent.end)));
                entry
            }
            Expr::Local(local) => {
                json!({ "form": "local", "id": local.id, "name": local.name.as_str() })
            }
            Expr::Global(name) => json!({ "form": "global", "name": self.tables.name(*name) }),
            Expr::Con(name) => json!({ "form": "constructor", "name": self.tables.name(*name) }),
            Expr::Matcher(name) => json!({ "form": "matcher", "name": self.tables.name(*name) }),
            Expr::Lit(literal) => json!({ "form": "literal", "literal": self.literal(literal) }),
            Expr::List(element, items) => json!({
                "form": "list",
                "element": self.tables.ty(*element),
                "items": self.each(items, Self::add),
            }),
            Expr::App(function, args) => json!({
                "form": "application",
                "function": self.add(function),
                "arguments": self.each(args, Self::argument),
            }),
            Expr::Lam(params, body) => json!({
                "form": "lambda",
                "parameters": self.each(params, Self::parameter),
                "body": self.add(body),
            }),
            Expr::Let(binding, body) => json!({
                "form": "let", "binding": self.binding(binding), "body": self.add(body),
            }),
            Expr::LetRec(bindings, body) => json!({
                "form": "letrec",
                "bindings": self.each(bindings, Self::binding),
                "body": self.add(body),
            }),
            Expr::Case {
                scrutinee,
                ty,
                alts,
            } => json!({
                "form": "case",
                "scrutinee": self.add(scrutinee),
                "type": self.tables.ty(*ty),
                "alternatives": self.each(alts, Self::alternative),
            }),
            Expr::Dict(ty, fields) => json!({
                "form": "dictionary",
                "type": self.tables.ty(*ty),
                "fields": self.each(fields, Self::add),
            }),
            Expr::Select(dictionary, field) => json!({
                "form": "select", "dictionary": self.add(dictionary), "field": field,
            }),
            Expr::Witness(ty) => json!({ "form": "witness", "type": self.tables.ty(*ty) }),
            Expr::Cast(value, ty) => json!({
                "form": "cast", "value": self.add(value), "type": self.tables.ty(*ty),
            }),
            Expr::Fail(ty, failure) => json!({
                "form": "fail",
                "type": self.tables.ty(*ty),
                "exception": exception(failure.kind),
                "message": failure.message,
            }),
        }
    }

    fn each<T, U>(&mut self, items: &[T], write: fn(&mut Self, &T) -> U) -> Vec<U> {
        items.iter().map(|item| write(self, item)).collect()
    }

    fn binder(&mut self, Binder { local, ty }: &Binder) -> Value {
        json!({ "id": local.id, "name": local.name.as_str(), "type": self.tables.ty(*ty) })
    }

    fn binding(&mut self, Binding { binder, value }: &Binding) -> Value {
        json!({ "binder": self.binder(binder), "value": self.add(value) })
    }

    fn argument(&mut self, arg: &Arg) -> Value {
        match arg {
            Arg::Type(ty) => json!({ "type": self.tables.ty(*ty) }),
            Arg::Dictionary(value) => json!({ "dictionary": self.add(value) }),
            Arg::Value(value) => json!({ "value": self.add(value) }),
        }
    }

    fn parameter(&mut self, param: &Param) -> Value {
        match param {
            Param::Type(var) => json!({ "type": self.tables.variable(*var) }),
            Param::Dictionary(binder) => json!({ "dictionary": self.binder(binder) }),
            Param::Value(binder) => json!({ "value": self.binder(binder) }),
        }
    }

    fn alternative(&mut self, Alt { pattern, body }: &Alt) -> Value {
        let mut entry = match pattern {
            AltPattern::Con {
                con,
                existentials,
                dictionaries,
                fields,
            } => json!({
                "constructor": self.tables.name(*con),
                "existentials": self.tables.variables(existentials),
                "dictionaries": self.each(dictionaries, Self::binder),
                "fields": self.each(fields, Self::binder),
            }),
            AltPattern::Lit(literal) => json!({ "literal": self.literal(literal) }),
            AltPattern::Default => json!({}),
        };
        entry["body"] = self.add(body).into();
        entry
    }

    /// Numbers are text, since many readers of JSON would round them.
    fn literal(&mut self, literal: &Literal) -> Value {
        let (ty, value) = match literal {
            Literal::Int(_) => ("Int", literal.to_string().into()),
            Literal::Word(_) => ("Word", literal.to_string().into()),
            Literal::Integer(_) => ("Integer", literal.to_string().into()),
            Literal::Double(_) => ("Double", literal.to_string().into()),
            Literal::Float(_) => ("Float", literal.to_string().into()),
            Literal::Char(code) => ("Char", json!(code)),
            Literal::String(codes) => ("String", json!(codes)),
            Literal::Unboxed(ty, inner) => {
                let mut entry = self.literal(inner);
                entry["unboxed"] = self.tables.name(*ty);
                return entry;
            }
        };
        json!({ "type": ty, "value": value })
    }
}

fn exception(kind: FailureKind) -> &'static str {
    match kind {
        FailureKind::PatternMatch => "PatternMatchFail",
        FailureKind::RecordSelector => "RecSelError",
        FailureKind::RecordConstruction => "RecConError",
        FailureKind::RecordUpdate => "RecUpdError",
        FailureKind::NoMethod => "NoMethodError",
    }
}
