//! The declarations of a `let` or a `where`, and their division into groups.

use dicta_base::Set;
use dicta_hir::{Binding, Bindings, Group, LocalId, PatId, Var};
use dicta_source::Span;
use dicta_syntax::ast::{self, Ident, ValueDecl, ValueDeclKind};
use smallvec::{SmallVec, smallvec};

use super::Binders;
use super::locals::{Block, Definition, Role};
use crate::graph;
use crate::operators::declared_fixity;
use crate::renamer::{Annotated, Blamed, Renamer};
use crate::types::Site;

/// A binding whose left side has been renamed.
struct Started<'d> {
    form: Form<'d>,
    binders: SmallVec<[LocalId; 1]>,
    /// The variables from outside it that it mentions.
    captures: Vec<Var>,
}

enum Form<'d> {
    Function(&'d ast::Function, LocalId, Span),
    Pattern(PatId, &'d ast::Rhs, Span),
}

impl Renamer<'_> {
    /// Leaves the variables in scope. As in GHC, a view pattern on a left side cannot see them.
    pub(super) fn local_bindings(&mut self, decls: &[ValueDecl]) -> Box<Bindings> {
        let mut started: Vec<Started> = decls
            .iter()
            .filter_map(|decl| self.start_binding(decl))
            .collect();
        let (depth, block) = (self.locals.scope.depth(), self.locals.blocks.len());
        self.locals.blocks.push(Block {
            current: None,
            uses: vec![Vec::new(); started.len()],
            roots: Vec::new(),
        });
        for (binding, Started { binders, .. }) in started.iter().enumerate() {
            binders.iter().for_each(|&local| {
                self.enter_definition(local, Definition { block, binding }, depth)
            });
        }
        let signatures = self.local_annotations(decls, depth);
        let mut bindings = Vec::with_capacity(started.len());
        for (position, started) in started.iter_mut().enumerate() {
            self.locals.blocks[block].current = Some(position);
            bindings.push(Some(self.capturing(&mut started.captures, |this| {
                this.finish_binding(&started.form)
            })));
        }
        self.locals.blocks[block].current = None;
        Box::new(Bindings {
            signatures,
            groups: self.local_groups(block, &started, bindings),
        })
    }

    fn start_binding<'d>(&mut self, decl: &'d ValueDecl) -> Option<Started<'d>> {
        let mut captures = Vec::new();
        let (form, binders) = match &decl.kind {
            ValueDeclKind::Function(function) => {
                let local = self.new_local(function.name, Role::Definition);
                (Form::Function(function, local, decl.span), smallvec![local])
            }
            ValueDeclKind::Pattern(pattern, rhs) => {
                let depth = self.locals.scope.depth();
                let rename = |this: &mut Self| {
                    this.type_scope(|this| this.pattern(*pattern, Binders::Local { depth }))
                };
                let pattern = self.capturing(&mut captures, rename);
                let mut binders: SmallVec<_> =
                    std::iter::from_fn(|| self.locals.scope.pop_above(depth)).collect();
                binders.reverse();
                (Form::Pattern(pattern, rhs, decl.span), binders)
            }
            _ => return None,
        };
        Some(Started {
            form,
            binders,
            captures,
        })
    }

    fn enter_definition(&mut self, local: LocalId, definition: Definition, depth: usize) {
        let name = Ident {
            text: self.body.locals[local].name,
            span: self.locals.variables[local].span,
        };
        if self.is_first_binder(name, depth) {
            self.locals.scope.push(name.text, local);
            self.locals.variables[local].definition = Some(definition);
            if name.text.as_str().starts_with('_') {
                self.locals.blocks[definition.block].roots.push(local);
            }
        }
    }

    /// Attaches signatures and fixities to the variables bound since the scope had this depth.
    fn local_annotations(
        &mut self,
        decls: &[ValueDecl],
        depth: usize,
    ) -> Vec<(LocalId, dicta_hir::Signature)> {
        let (mut signed, mut fixities, mut pragmas) = (
            Annotated::signatures().blaming(Blamed::First),
            Annotated::fixities(),
            Annotated::pragmas(),
        );
        let target = |this: &mut Self, annotated: &mut Annotated, name: Ident| {
            this.annotate(
                annotated,
                name,
                this.locals.scope.get_above(depth, name.text),
            )
        };
        let mut signatures = Vec::new();
        for decl in decls {
            match &decl.kind {
                ValueDeclKind::Signature(written) => {
                    let signature = self.signature(written.ty, Site::Signature);
                    for &name in &written.names {
                        let Some(local) = target(self, &mut signed, name) else {
                            continue;
                        };
                        self.locals.variables[local].signature = Some(written.ty);
                        signatures.push((local, signature.clone()));
                    }
                }
                ValueDeclKind::Fixity(fixity) => {
                    for &name in &fixity.operators {
                        let Some(local) = target(self, &mut fixities, name) else {
                            continue;
                        };
                        self.locals.variables[local].fixity = declared_fixity(fixity);
                    }
                }
                ValueDeclKind::Pragma(pragma) => {
                    let is_bound = self
                        .locals
                        .scope
                        .get_above(depth, pragma.name.text)
                        .is_some();
                    self.check_pragma(pragma, is_bound, &mut pragmas);
                }
                ValueDeclKind::ImplicitParam(..) => {
                    self.unsupported(decl.span, "implicit parameters")
                }
                ValueDeclKind::Function(_) | ValueDeclKind::Pattern(..) => {}
            }
        }
        signatures
    }

    fn finish_binding(&mut self, form: &Form<'_>) -> Binding {
        match *form {
            Form::Function(function, local, span) => {
                let variable = &self.locals.variables[local];
                Binding::Function(
                    Var::Local(local),
                    self.function(function, variable.fixity, variable.signature, span),
                )
            }
            Form::Pattern(pattern, rhs, span) => Binding::Pattern {
                pattern,
                rhs: self.rhs(rhs),
                loc: self.loc(span),
            },
        }
    }

    /// Adds the outer variables that `rename` uses to `captures`. Enclosing bindings then see each of them only once.
    fn capturing<T>(&mut self, captures: &mut Vec<Var>, rename: impl FnOnce(&mut Self) -> T) -> T {
        let (start, outer) = (self.locals.captures.len(), self.body.locals.len() as u32);
        let result = rename(self);
        let is_inner =
            |var: &Var| matches!(var, Var::Local(local) if local.into_raw().into_u32() >= outer);
        captures.extend(
            self.locals
                .captures
                .drain(start..)
                .filter(|var| !is_inner(var)),
        );
        captures.sort_unstable();
        captures.dedup();
        self.locals.captures.extend_from_slice(captures);
        result
    }

    fn local_groups(
        &self,
        block: usize,
        started: &[Started<'_>],
        mut bindings: Vec<Option<Binding>>,
    ) -> Vec<Group> {
        let unsigned = |&local: &LocalId| {
            let variable = &self.locals.variables[local];
            variable
                .definition
                .filter(|_| variable.signature.is_none())
                .map(|definition| definition.binding)
        };
        let edges: Vec<Vec<usize>> = self.locals.blocks[block]
            .uses
            .iter()
            .map(|uses| uses.iter().filter_map(unsigned).collect())
            .collect();
        let group = |members: graph::Component| {
            let mut captures: Vec<Var> = members
                .iter()
                .flat_map(|&it| &started[it].captures)
                .copied()
                .collect();
            if !captures.is_empty() {
                let mut seen: Set<Var> = members
                    .iter()
                    .flat_map(|&it| &started[it].binders)
                    .copied()
                    .map(Var::Local)
                    .collect();
                captures.retain(|&var| seen.insert(var));
            }
            let bindings = members
                .iter()
                .filter_map(|&member| bindings[member].take())
                .collect();
            Group {
                bindings,
                recursive: graph::is_cyclic(&members, &edges),
                captures,
            }
        };
        graph::components(&edges).into_iter().map(group).collect()
    }

    /// A pragma for the optimiser is ignored, once it is known to be about a binding beside it.
    pub(crate) fn check_pragma(
        &mut self,
        pragma: &ast::Pragma,
        is_bound: bool,
        inlined: &mut Annotated,
    ) {
        let (name, is_bound) = (
            pragma.name.ident(),
            is_bound
                && pragma
                    .name
                    .qualifier
                    .is_none_or(|it| it == self.scope.top.module.text),
        );
        match pragma.kind {
            ast::PragmaKind::Inline => _ = self.annotate(inlined, name, is_bound.then_some(())),
            ast::PragmaKind::Specialise if is_bound => {}
            ast::PragmaKind::Specialise => self.report_missing_binding("pragma", name),
        }
    }
}
