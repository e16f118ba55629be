//! The declarations of a `let` or a `where`, and their division into groups.

use dicta_base::Set;
use dicta_hir::{Binding, Bindings, Group, ImplicitBinding, LocalId, PatId, Signature, Var};
use dicta_source::{Extension, Span};
use dicta_syntax::ast::{self, Ident, ValueDecl, ValueDeclKind};
use smallvec::SmallVec;

use super::BodyRenamer;
use super::locals::{BlockId, Definition, Role};
use crate::annotations::{Annotated, Blamed, declared_fixity};
use crate::errors::Annotation;
use crate::graph;
use crate::shadowing::Depth;
use crate::survey::annotated_values;
use crate::types::{self, Site};

/// A binding whose left side has been renamed.
struct Started<'d> {
    form: Form<'d>,
    span: Span,
    binders: SmallVec<[LocalId; 1]>,
    /// The variables from outside it that it mentions.
    captures: Vec<Var>,
    captures_type: bool,
}

#[derive(Clone, Copy)]
enum Form<'d> {
    Function(LocalId, &'d ast::Function),
    Pattern(PatId, &'d ast::Rhs),
}

impl BodyRenamer<'_, '_> {
    /// Leaves the variables in scope. As in GHC, a view pattern on a left side cannot see them.
    pub(super) fn local_bindings(&mut self, decls: &[ValueDecl]) -> Box<Bindings> {
        let mut started: Vec<_> = decls
            .iter()
            .filter_map(|it| self.start_binding(it))
            .collect();
        let depth = self.locals.scope.depth();
        let block = self.locals.open_block(started.len());
        for (binding, started) in started.iter().enumerate() {
            for &local in &started.binders {
                self.enter_definition(local, Definition { block, binding }, depth);
            }
        }
        let signatures = self.local_annotations(decls, depth);
        let mut bindings = Vec::with_capacity(started.len());
        for (position, started) in started.iter_mut().enumerate() {
            self.locals.set_current(block, Some(position));
            let finish = |this: &mut Self| this.finish_binding(started.form, started.span);
            let watch = self.cx.type_vars.watch();
            bindings.push(Some(self.capturing(&mut started.captures, finish)));
            started.captures_type =
                self.cx.type_vars.end_watch(watch) && self.cx.has(Extension::MonoLocalBinds);
        }
        self.locals.set_current(block, None);
        let groups = self.local_groups(block, &started, bindings);
        let implicit = self.implicit_bindings(decls);
        let specialisations = self.local_specialisations(decls, depth);
        Box::new(Bindings {
            signatures,
            groups,
            implicit,
            specialisations,
        })
    }

    fn implicit_bindings(&mut self, decls: &[ValueDecl]) -> Vec<ImplicitBinding> {
        let mut bindings = Vec::new();
        for decl in decls {
            if let ValueDeclKind::ImplicitParam(name, value) = decl.kind {
                let loc = self.cx.loc(name.span);
                let value = self.expr(value);
                bindings.push(ImplicitBinding {
                    name: name.text,
                    value,
                    loc,
                });
            }
        }
        bindings
    }

    fn start_binding<'d>(&mut self, decl: &'d ValueDecl) -> Option<Started<'d>> {
        let mut captures = Vec::new();
        let mut binders = SmallVec::new();
        let form = match &decl.kind {
            ValueDeclKind::Function(function) => {
                let local = self.new_local(function.name, Role::Function);
                binders.push(local);
                Form::Function(local, function)
            }
            ValueDeclKind::Pattern(pattern, rhs) => {
                let depth = self.locals.scope.depth();
                let type_depth = self.cx.type_vars.depth();
                let rename = |this: &mut Self| this.match_pattern(*pattern);
                let pattern = self.capturing(&mut captures, rename);
                self.cx.type_vars.leave(type_depth);
                while let Some(local) = self.locals.scope.pop_above(depth) {
                    binders.push(local);
                }
                binders.reverse();
                Form::Pattern(pattern, rhs)
            }
            _ => return None,
        };
        Some(Started {
            form,
            span: decl.span,
            binders,
            captures,
            captures_type: false,
        })
    }

    fn enter_definition(&mut self, local: LocalId, definition: Definition, depth: Depth) {
        let name = Ident {
            text: self.body.locals[local].name,
            span: self.locals[local].span,
        };
        if !self.is_first_binder(name, depth) {
            return;
        }
        self.locals.scope.push(name.text, local);
        self.locals[local].definition = Some(definition);
        // In `let _y = x`, `x` counts as used.
        if name.text.as_str().starts_with('_') {
            self.locals.record_use(local);
        }
    }

    /// Attaches signatures and fixities to the variables bound since the scope had this depth.
    fn local_annotations(
        &mut self,
        decls: &[ValueDecl],
        depth: Depth,
    ) -> Vec<(LocalId, Signature)> {
        let mut signed = Annotated::new(Annotation::Signature, Blamed::First);
        let mut fixities = Annotated::new(Annotation::Fixity, Blamed::Second);
        let mut pragmas = Annotated::pragmas();
        let mut signatures = Vec::new();
        for decl in decls {
            if self.cx.surveyor.is_some() {
                for name in annotated_values(&decl.kind) {
                    if let Some(local) = self.locals.scope.get_above(depth, name.text) {
                        self.refer_to_local(name.span, local);
                    }
                }
            }
            match &decl.kind {
                ValueDeclKind::Signature(written) => {
                    let signature = types::signature(self.cx, written.ty, Site::Partial);
                    self.refuse_locals_in(&signature);
                    let is_partial = signature.is_partial(self.cx.options);
                    for &name in &written.names {
                        let bound = self.locals.scope.get_above(depth, name.text);
                        if let Some(local) = signed.attach(self.cx, name, bound) {
                            self.locals[local].signature = Some(written.ty);
                            self.locals[local].is_partial = is_partial;
                            let signature = signature.clone();
                            if is_partial {
                                self.body
                                    .partial_signatures
                                    .push((Var::Local(local), signature));
                            } else {
                                signatures.push((local, signature));
                            }
                        }
                    }
                }
                ValueDeclKind::Fixity(fixity) => {
                    for &name in &fixity.operators {
                        let bound = self.locals.scope.get_above(depth, name.text);
                        if let Some(local) = fixities.attach(self.cx, name, bound) {
                            self.locals[local].fixity = declared_fixity(fixity);
                        }
                    }
                }
                ValueDeclKind::Pragma(pragma) => {
                    let bound = self.locals.scope.get_above(depth, pragma.name.text);
                    pragmas.check_pragma(self.cx, pragma, bound);
                }
                ValueDeclKind::ImplicitParam(..)
                | ValueDeclKind::Function(_)
                | ValueDeclKind::Pattern(..) => {}
            }
        }
        signatures
    }

    fn finish_binding(&mut self, form: Form<'_>, span: Span) -> Binding {
        match form {
            Form::Function(local, function) => {
                let variable = self.locals[local];
                let function = self.function(function, variable.fixity, variable.signature, span);
                Binding::Function(Var::Local(local), function)
            }
            Form::Pattern(pattern, rhs) => Binding::Pattern {
                pattern,
                rhs: self.rhs(rhs),
                loc: self.cx.loc(span),
            },
        }
    }

    /// Adds the outer variables that `rename` uses to `captures`. Enclosing bindings then see each
    /// of them only once.
    fn capturing<T>(&mut self, captures: &mut Vec<Var>, rename: impl FnOnce(&mut Self) -> T) -> T {
        let start = self.locals.captures.len();
        let first_inner = LocalId::from_raw((self.body.locals.len() as u32).into());
        let result = rename(self);
        for var in self.locals.captures.drain(start..) {
            if !matches!(var, Var::Local(local) if local >= first_inner) {
                captures.push(var);
            }
        }
        captures.sort_unstable();
        captures.dedup();
        self.locals.captures.extend_from_slice(captures);
        result
    }

    fn local_groups(
        &self,
        block: BlockId,
        started: &[Started<'_>],
        mut bindings: Vec<Option<Binding>>,
    ) -> Vec<Group> {
        let edges = self.locals.dependencies(block);
        let mut groups = Vec::new();
        for members in graph::components(&edges) {
            groups.push(Group {
                bindings: members
                    .iter()
                    .filter_map(|&it| bindings[it].take())
                    .collect(),
                recursive: graph::is_cyclic(&members, &edges),
                captures: group_captures(&members, started),
                captures_type: members.iter().any(|&it| started[it].captures_type),
            });
        }
        groups
    }
}

/// What the members capture, other than one another.
fn group_captures(members: &[usize], started: &[Started<'_>]) -> Vec<Var> {
    let mut captures = Vec::new();
    for &member in members {
        captures.extend(&started[member].captures);
    }
    if captures.is_empty() {
        return captures;
    }
    let mut seen = Set::default();
    for &member in members {
        seen.extend(started[member].binders.iter().copied().map(Var::Local));
    }
    captures.retain(|&var| seen.insert(var));
    captures
}
