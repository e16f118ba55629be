//! Types as Haskell source.

use std::fmt::{self, Write};

use dicta_base::{Map, Name, Namespace, Set, Symbol, known};

use crate::builtin::{self, Unboxed};
use crate::{Binder, Flags, Meta, Shape, TyCon, TyVar, Type, Types, VarId, Visibility};

/// Where even a printer without a limit of its own stops. No type within [`crate::MAX_TYPE_SIZE`]
/// is likely to reach it.
const MAX_PRINTED_BYTES: usize = 32 << 20;

/// Where a type stands, which decides whether it needs parentheses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precedence {
    Top,
    /// Left of `->` or `=>`.
    Domain,
    /// Beside a type operator.
    Operand,
    Argument,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Variable {
    Rigid(VarId),
    Meta(u32),
}

/// Prints several types so that one variable has one name throughout, and no two share a name.
#[derive(Default)]
pub struct TypePrinter {
    names: Map<Variable, Symbol>,
    taken: Set<Symbol>,
    bound: Vec<Symbol>,
    qualifiers: Map<Name, Symbol>,
    show_kinds: bool,
    is_star_type: bool,
    limit: Option<usize>,
    out: String,
}

impl TypePrinter {
    pub fn new() -> Self {
        Self::default()
    }

    /// Also prints kind arguments, inferred kind variables and the kinds of binders.
    pub fn showing_kinds(self) -> Self {
        Self {
            show_kinds: true,
            ..self
        }
    }

    /// Prints `Type` as `*`, as GHCi does.
    pub fn with_star(self) -> Self {
        Self {
            is_star_type: true,
            ..self
        }
    }

    /// Cuts each type off with `…` once it is about this many bytes long.
    pub fn limited_to(self, bytes: usize) -> Self {
        Self {
            limit: Some(bytes),
            ..self
        }
    }

    /// Prints this name with its module, to tell it from another of the same spelling.
    pub fn qualify(&mut self, name: Name) {
        self.qualify_as(name, name.module().text);
    }

    /// Prints this name after a qualifier, as in `M.Map`.
    pub fn qualify_as(&mut self, name: Name, qualifier: Symbol) {
        self.qualifiers.insert(name, qualifier);
    }

    pub fn print(&mut self, ty: Type) -> String {
        self.print_at(ty, Precedence::Top)
    }

    pub fn print_at(&mut self, ty: Type, precedence: Precedence) -> String {
        self.name_free_vars(ty);
        self.write(ty, precedence);
        std::mem::take(&mut self.out)
    }

    /// Prints a type as a signature is usually written, without its outermost `forall`.
    pub fn print_signature(&mut self, ty: Type) -> String {
        self.name_free_vars(ty);
        let mut body = ty;
        while let Shape::Forall(binder, inner) = body.surface() {
            self.bind(binder);
            body = inner;
        }
        self.write(body, Precedence::Top);
        self.unbind(0);
        std::mem::take(&mut self.out)
    }

    /// Prints `C a` or `(C a, D a)`.
    pub fn print_context(&mut self, context: &[Type]) -> String {
        self.write_context(context);
        std::mem::take(&mut self.out)
    }

    /// The name under which this printer shows `var`.
    pub fn var_name(&mut self, var: TyVar) -> Symbol {
        self.variable(Variable::Rigid(var.id), |printer| printer.claim(var.name))
    }

    /// Names a unification variable after `hint`, as `a0`. Others are `t0`, `t1` and so on.
    pub fn name_meta(&mut self, meta: Meta, hint: Symbol) -> Symbol {
        self.variable(Variable::Meta(meta.index), |printer| {
            printer.claim_numbered(hint, 0)
        })
    }

    /// Names a unification variable that stands for one which the user wrote.
    pub fn name_written_meta(&mut self, meta: Meta, name: Symbol) -> Symbol {
        self.variable(Variable::Meta(meta.index), |printer| printer.claim(name))
    }

    /// Free variables keep their own names, so they are named before any binder is.
    fn name_free_vars(&mut self, ty: Type) {
        if ty.has(Flags::QUANTIFIER) {
            ty.free_vars()
                .into_iter()
                .for_each(|var| _ = self.var_name(var));
        }
    }

    fn variable(&mut self, variable: Variable, choose: impl FnOnce(&mut Self) -> Symbol) -> Symbol {
        if let Some(&name) = self.names.get(&variable) {
            return name;
        }
        let name = choose(self);
        self.names.insert(variable, name);
        name
    }

    fn claim(&mut self, hint: Symbol) -> Symbol {
        if self.taken.insert(hint) {
            hint
        } else {
            self.claim_numbered(hint, 1)
        }
    }

    fn claim_numbered(&mut self, hint: Symbol, mut number: u32) -> Symbol {
        let stem = hint.as_str().trim_end_matches(|c: char| c.is_ascii_digit());
        loop {
            let name = Symbol::new(&format!("{stem}{number}"));
            if self.taken.insert(name) {
                return name;
            }
            number += 1;
        }
    }

    fn bind(&mut self, binder: Binder) -> Symbol {
        let name = self.claim(binder.name);
        self.bound.push(name);
        name
    }

    fn unbind(&mut self, depth: usize) {
        for name in self.bound.drain(depth..) {
            self.taken.remove(&name);
        }
    }

    fn push(&mut self, text: impl fmt::Display) {
        // Writing to a string cannot fail.
        let _ = write!(self.out, "{text}");
    }

    fn parenthesised(&mut self, needed: bool, write: impl FnOnce(&mut Self)) {
        self.push(if needed { "(" } else { "" });
        write(self);
        self.push(if needed { ")" } else { "" });
    }

    fn write(&mut self, ty: Type, precedence: Precedence) {
        if self.out.len() > self.limit.unwrap_or(MAX_PRINTED_BYTES) {
            return self.push("…");
        }
        ty.descend(|| self.write_node(ty, precedence));
    }

    fn write_node(&mut self, ty: Type, precedence: Precedence) {
        match ty.surface() {
            Shape::Star if self.is_star_type => self.push("*"),
            Shape::Star => self.push("Type"),
            Shape::Constraint => self.push("Constraint"),
            Shape::Error => self.push("_"),
            Shape::Nat(digits) => self.push(digits),
            Shape::Str(text) => self.push(dicta_base::quoted('"', text.as_str().chars())),
            Shape::Var(var) => {
                let name = self.var_name(var);
                self.push(name);
            }
            Shape::Meta(meta) => {
                let name = self.name_meta(meta, dicta_base::sym!("t"));
                self.push(name);
            }
            Shape::Bound(index) => match self.bound.iter().rev().nth(index as usize) {
                Some(&name) => self.push(name),
                None => self.push("_"),
            },
            Shape::Con(con, args) | Shape::Family(con, args) | Shape::Synonym(con, args, _) => {
                self.write_applied(con, args, precedence);
            }
            Shape::App(function, argument) => {
                self.parenthesised(precedence == Precedence::Argument, |this| {
                    this.write(function, Precedence::Operand);
                    this.push(" ");
                    this.write(argument, Precedence::Argument);
                })
            }
            Shape::Fun(argument, result) => {
                self.parenthesised(precedence > Precedence::Top, |this| {
                    this.write(argument, Precedence::Domain);
                    this.push(" -> ");
                    this.write(result, Precedence::Top);
                })
            }
            Shape::Qualified(..) | Shape::Forall(..) => {
                self.parenthesised(precedence > Precedence::Top, |this| {
                    this.write_quantified(ty)
                });
            }
        }
    }

    fn write_quantified(&mut self, mut ty: Type) {
        let depth = self.bound.len();
        let mut open = false;
        while let Shape::Forall(binder, body) = ty.surface() {
            let required = binder.visibility == Visibility::Required;
            let is_kind_var =
                binder.visibility == Visibility::Inferred && binder.name.as_str().starts_with('k');
            if is_kind_var && !self.show_kinds {
                self.bind(binder);
            } else {
                self.push(if open { " " } else { "forall " });
                self.write_binder(binder);
                open = !required;
                self.push(if required { " -> " } else { "" });
            }
            ty = body;
        }
        self.push(if open { ". " } else { "" });
        let mut context = Types::new();
        while let Shape::Qualified(constraint, body) = ty.surface() {
            context.push(constraint);
            ty = body;
        }
        if !context.is_empty() {
            self.write_context(&context);
            self.push(" => ");
        }
        self.write(ty, Precedence::Top);
        self.unbind(depth);
    }

    fn write_binder(&mut self, binder: Binder) {
        if !self.show_kinds || binder.kind.same(Type::star()) {
            let name = self.bind(binder);
            return self.push(name);
        }
        let name = self.claim(binder.name);
        self.push(format_args!("({name} :: "));
        self.write(binder.kind, Precedence::Top);
        self.push(")");
        self.bound.push(name);
    }

    fn write_context(&mut self, context: &[Type]) {
        match *context {
            [only] => self.write(only, Precedence::Domain),
            _ => self.write_list("(", context, ")"),
        }
    }

    fn write_list(&mut self, open: &str, items: &[Type], close: &str) {
        self.push(open);
        for (position, &item) in items.iter().enumerate() {
            self.push(if position > 0 { ", " } else { "" });
            self.write(item, Precedence::Top);
        }
        self.push(close);
    }

    fn write_applied(&mut self, con: TyCon, args: &[Type], precedence: Precedence) {
        let name = con.name;
        let visible: Types = con.visible_args(args).collect();
        let promoted = name.namespace() == Namespace::Constructor;
        let shows_kinds = self.show_kinds && visible.len() < args.len();
        if name == known().list && visible.len() == 1 {
            self.write_list("[", &visible, "]");
        } else if name.tuple_arity().or(name.constraint_tuple_arity()) == Some(visible.len()) {
            self.write_list(if promoted { "'(" } else { "(" }, &visible, ")");
        } else if name == known().implicit_parameter
            && let [parameter, ty] = *visible
            && let Shape::Str(parameter) = parameter.shape()
        {
            self.parenthesised(precedence > Precedence::Top, |this| {
                this.push(format_args!("?{parameter} :: "));
                this.write(ty, Precedence::Top);
            });
        } else if let Some(character) = builtin::character_of(name) {
            self.push(dicta_base::quoted('\'', std::iter::once(character)));
        } else if let Some(form) = Unboxed::of(name)
            && !promoted
            && form.arity() == visible.len()
        {
            self.write_unboxed(form, &visible);
        } else if let Some(items) = promoted_list(con, args) {
            self.write_list(
                if items.first().is_some_and(|item| is_promoted(*item)) {
                    "'[ "
                } else {
                    "'["
                },
                &items,
                "]",
            );
        } else if let [left, right] = *visible
            && name.text().is_operator()
            && (!shows_kinds || name == known().equality)
        {
            self.parenthesised(precedence >= Precedence::Operand, |this| {
                this.write(left, Precedence::Operand);
                this.push(" ");
                this.write_name(name, ("", ""));
                this.push(" ");
                this.write(right, Precedence::Operand);
            });
        } else {
            self.parenthesised(
                precedence == Precedence::Argument && (shows_kinds || !visible.is_empty()),
                |this| {
                    this.write_prefix_name(name);
                    for (&arg, is_visible) in args.iter().zip(con.visibilities()) {
                        if is_visible || shows_kinds {
                            this.push(if is_visible { " " } else { " @" });
                            this.write(arg, Precedence::Argument);
                        }
                    }
                },
            );
        }
    }

    fn write_unboxed(&mut self, form: Unboxed, components: &[Type]) {
        let separator = match form {
            Unboxed::Sum { .. } => " | ",
            _ => ", ",
        };
        self.push("(#");
        for (position, &component) in components.iter().enumerate() {
            self.push(if position > 0 { separator } else { " " });
            self.write(component, Precedence::Top);
        }
        self.push(" #)");
    }

    fn write_prefix_name(&mut self, name: Name) {
        let is_operator = name.text().is_operator();
        self.write_name(name, if is_operator { ("(", ")") } else { ("", "") });
    }

    fn write_name(&mut self, name: Name, (open, close): (&str, &str)) {
        if name.namespace() == Namespace::Constructor {
            self.push("'");
        }
        match self.qualifiers.get(&name).copied() {
            Some(qualifier) => self.push(format_args!("{open}{qualifier}.{name}{close}")),
            None => self.push(format_args!("{open}{name}{close}")),
        }
    }
}

impl Type {
    /// The constructors, families and synonyms that printing the type could show, each once.
    pub fn written_names(self) -> Vec<Name> {
        let mut names = Vec::new();
        let mut seen = Set::default();
        let mut pending = vec![self];
        while let Some(ty) = pending.pop() {
            if !seen.insert(ty) {
                continue;
            }
            match ty.surface() {
                Shape::Con(con, args) | Shape::Family(con, args) | Shape::Synonym(con, args, _) => {
                    names.push(con.name);
                    pending.extend(args);
                }
                _ => ty.for_each_child(|child| pending.push(child)),
            }
        }
        names.sort_unstable();
        names.dedup();
        names
    }
}

fn is_promoted(ty: Type) -> bool {
    matches!(ty.surface(), Shape::Con(con, _) if con.name.namespace() == Namespace::Constructor)
}

fn promoted_list(mut con: TyCon, mut args: &[Type]) -> Option<Types> {
    let mut items = Types::new();
    while con.name != known().nil {
        let &[_, head, tail] = args else { return None };
        if con.name != known().cons {
            return None;
        }
        items.push(head);
        (con, args) = tail.as_con()?;
    }
    Some(items)
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&TypePrinter::new().limited_to(2000).print(*self))
    }
}

impl fmt::Debug for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use dicta_base::sym;

    use super::*;

    #[test]
    fn parentheses_appear_only_where_needed() {
        let a = TyVar::declared(0, sym!("a"), Type::star());
        let identity = Type::forall(&[a], Type::fun(a.ty(), a.ty()));
        let ty = Type::funs(
            &[identity, Type::list(Type::string())],
            Type::io(Type::io(Type::unit())),
        );
        assert_eq!(
            ty.to_string(),
            "(forall a. a -> a) -> [String] -> IO (IO ())"
        );
        assert_eq!(TypePrinter::new().print_signature(identity), "a -> a");
    }

    #[test]
    fn distinct_variables_get_distinct_names() {
        let [first, second] =
            [0, 1].map(|index| TyVar::declared(index, sym!("a"), Type::star()).ty());
        assert_eq!(
            Type::tuple(&[first, second, first]).to_string(),
            "(a, a1, a)"
        );
    }
}
