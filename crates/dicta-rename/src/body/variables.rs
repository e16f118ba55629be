//! Binding and using variables, and the warnings about those that are hidden or unused.

use dicta_base::{Namespace, Symbol, sym};
use dicta_hir::{ExprKind, Local, LocalId, Signature, Var};
use dicta_source::{Extension, Span, Warning};
use dicta_syntax::ast::{Ident, QName};

use super::BodyRenamer;
use super::locals::Role;
use crate::errors::{Lint, NameError, Shadowed, Sort};
use crate::lookup::Lookup;
use crate::shadowing::Depth;
use crate::survey::Referent;

/// What the variables of a pattern become.
#[derive(Clone, Copy)]
pub(super) enum Binders {
    /// New locals, which must differ from all those bound since the scope had this depth.
    Local(Depth),
    /// The top-level variables that have been declared for it.
    TopLevel,
}

/// The variable that a `..` binds when its constructor is unknown. Any unknown name may then be one
/// of the fields.
pub(super) fn unknown_fields() -> Symbol {
    sym!("..")
}

impl BodyRenamer<'_, '_> {
    /// Ends the scope of the variables and type variables that `rename` binds.
    pub(crate) fn scoped<T>(&mut self, rename: impl FnOnce(&mut Self) -> T) -> T {
        let start = self.locals.start_scope();
        let type_depth = self.cx.type_vars.depth();
        let result = rename(self);
        self.cx.type_vars.leave(type_depth);
        self.locals.close_blocks(start);
        while let Some(local) = self.locals.scope.pop_above(start.depth) {
            self.warn_if_unused(local);
        }
        result
    }

    /// Renames the patterns of one match. Their variables must all differ, and so must their type
    /// variables, however deep: `f (Just @a x) (Just @a y)` binds `a` twice.
    pub(super) fn one_match<T>(
        &mut self,
        binders: Binders,
        rename: impl FnOnce(&mut Self, Binders) -> T,
    ) -> T {
        let enclosing = std::mem::take(&mut self.type_binders);
        let result = rename(self, binders);
        self.type_binders = enclosing;
        result
    }

    /// The binders of a match that starts here.
    pub(super) fn new_locals(&self) -> Binders {
        Binders::Local(self.locals.scope.depth())
    }

    /// `None` if the name is taken, which has been reported.
    pub(super) fn bind(&mut self, name: Ident, role: Role, binders: Binders) -> Option<Var> {
        let Binders::Local(depth) = binders else {
            return self.cx.declared_by(Namespace::Value, name).map(Var::Global);
        };
        if !self.is_first_binder(name, depth) {
            return None;
        }
        let local = self.new_local(name, role);
        self.locals.scope.push(name.text, local);
        Some(Var::Local(local))
    }

    /// The variable is not in scope yet.
    pub(super) fn new_local(&mut self, name: Ident, role: Role) -> LocalId {
        if self.cx.options.warns(Warning::NameShadowing) {
            self.warn_if_shadowing(name);
        }
        let local = self.body.locals.alloc(Local {
            name: name.text,
            loc: self.cx.loc(name.span),
        });
        self.locals.declare(local, name.span, role);
        self.refer_to_local(name.span, local);
        local
    }

    fn binder(&self, local: LocalId) -> Ident {
        Ident {
            text: self.body.locals[local].name,
            span: self.locals[local].span,
        }
    }

    /// Tells an editor that the name at `span` means this variable.
    #[inline]
    pub(super) fn refer_to_local(&mut self, span: Span, local: LocalId) {
        if self.cx.surveyor.is_none() {
            return;
        }
        let referent = Referent::Local(self.binder(local));
        if let Some(surveyor) = &mut self.cx.surveyor {
            surveyor.refer(span, referent);
        }
    }

    /// Tells an editor whose cursor is on this name what else could stand there.
    #[inline]
    fn show_scope(&mut self, name: QName) {
        let cursor = self.cx.surveyor.as_ref().and_then(|it| it.cursor);
        if cursor != Some(name.span.start) {
            return;
        }
        let innermost = self
            .locals
            .names()
            .filter_map(|it| self.locals.scope.get(it));
        let visible = innermost.map(|local| self.binder(local)).collect();
        if let Some(surveyor) = &mut self.cx.surveyor {
            surveyor.survey.visible = visible;
        }
    }

    /// Reports another variable of this name that has been bound since the scope had this depth.
    pub(super) fn is_first_binder(&mut self, name: Ident, depth: Depth) -> bool {
        match self.locals.scope.get_above(depth, name.text) {
            Some(earlier) if name.text != unknown_fields() => {
                let error = NameError::BoundTwice {
                    name: name.text,
                    first: self.locals[earlier].span,
                };
                self.cx.report(name.span, error);
                false
            }
            _ => true,
        }
    }

    pub(super) fn variable(&mut self, name: QName) -> ExprKind {
        self.variable_as(Sort::Variable, name)
    }

    pub(super) fn variable_as(&mut self, sort: Sort, name: QName) -> ExprKind {
        self.show_scope(name);
        let is_unqualified = name.qualifier.is_none();
        if is_unqualified {
            if let Some(local) = self.locals.scope.get(name.text) {
                if !self.brackets.is_empty() {
                    self.check_stage(local, name);
                }
                self.refer_to_local(name.span, local);
                return self.use_variable(Var::Local(local));
            }
            if self.locals.scope.get(unknown_fields()).is_some() {
                return ExprKind::Error;
            }
        }
        match self.cx.try_lookup(sort, name) {
            Lookup::Found(entity) => self.use_variable(Var::Global(entity.name)),
            Lookup::Faulty => ExprKind::Error,
            Lookup::Unknown if self.may_be_unbound(name) => ExprKind::Error,
            Lookup::Unknown if is_unqualified && name.text.as_str().starts_with('_') => {
                ExprKind::Hole(name.text)
            }
            Lookup::Unknown if is_unqualified && self.cx.type_vars.contains(name.text) => {
                self.cx
                    .report(name.span, NameError::TypeVariableAsTerm(name.text));
                ExprKind::Error
            }
            Lookup::Unknown => {
                let locals = self.locals.names().filter(|_| is_unqualified);
                self.cx.report_unknown(sort, name, locals);
                ExprKind::Error
            }
        }
    }

    pub(super) fn use_variable(&mut self, var: Var) -> ExprKind {
        let is_from_this_module = match var {
            Var::Local(local) => {
                self.locals.record_use(local);
                true
            }
            Var::Global(name) => name.module() == self.cx.module(),
        };
        if is_from_this_module && self.cx.has(Extension::MonoLocalBinds) {
            self.locals.captures.push(var);
        }
        ExprKind::Var(var)
    }

    /// Reports a type variable that a signature would bind, were a local of its name not in the
    /// way.
    pub(super) fn refuse_locals_in(&mut self, signature: &Signature) {
        if !self.cx.has(Extension::RequiredTypeArguments) {
            return;
        }
        for &name in &signature.implicit {
            if self.locals.scope.get(name).is_some() {
                self.cx
                    .report(signature.ty.loc, NameError::TermAsTypeVariable(name));
            }
        }
    }

    fn warn_if_shadowing(&mut self, name: Ident) {
        if name.text == unknown_fields() || name.text.as_str().starts_with('_') {
            return;
        }
        if let Some(other) = self.shadowed_by(name.text) {
            self.cx.report(name.span, Lint::Shadowing(name.text, other));
        }
    }

    fn shadowed_by(&mut self, name: Symbol) -> Option<Shadowed> {
        if let Some(outer) = self.locals.scope.get(name) {
            let outer = self.locals[outer];
            return (outer.role != Role::Early).then_some(Shadowed::Local(outer.span));
        }
        let outer = self.cx.scope.peek(name)?;
        // Puns and wildcards exist to shadow fields.
        let has_puns =
            self.cx.has(Extension::NamedFieldPuns) || self.cx.has(Extension::RecordWildCards);
        if has_puns && outer.field.is_some() {
            return None;
        }
        Some(match self.cx.spans.definitions.get(&outer.name) {
            Some(&span) => Shadowed::TopLevel(span),
            None => Shadowed::Imported,
        })
    }

    fn warn_if_unused(&mut self, local: LocalId) {
        let variable = &self.locals[local];
        let flag = match variable.definition {
            Some(_) => Warning::UnusedLocalBinds,
            None => Warning::UnusedMatches,
        };
        let is_unwritten = matches!(variable.role, Role::Wildcard | Role::Early);
        if variable.is_used || !self.cx.options.warns(flag) || is_unwritten {
            return;
        }
        let name = self.body.locals[local].name;
        if name.as_str().starts_with('_') {
            return;
        }
        let is_named_once = variable.role == Role::Match && variable.signature.is_none();
        let warning = if is_named_once && !name.is_operator() {
            Lint::UnusedPatternVariable(flag, name)
        } else {
            Lint::UnusedVariable(flag, name)
        };
        self.cx.report(variable.span, warning);
    }
}
