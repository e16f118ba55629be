//! Local variables: their scopes, and who uses them.

use dicta_base::{Name, Symbol, sym};
use dicta_hir::{Fixity, Local, LocalId, Var};
use dicta_source::{Diagnostic, Edit, Extension, Span, Warning};
use dicta_syntax::ast::{Ident, TypeId};
use la_arena::ArenaMap;

use crate::renamer::Renamer;
use crate::shadowing::Shadowing;

/// What binds a variable.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// A pattern that is matched against something.
    Match,
    /// A `let` or a `where`.
    Definition,
    /// A field pun.
    Pun,
    /// The `..` of a record pattern.
    Wildcard,
}

pub(super) struct Variable {
    pub(super) span: Span,
    role: Role,
    is_used: bool,
    pub(super) fixity: Fixity,
    pub(super) signature: Option<TypeId>,
    pub(super) definition: Option<Definition>,
}

/// One binding of a block that is in scope.
#[derive(Clone, Copy)]
pub(super) struct Definition {
    pub(super) block: usize,
    pub(super) binding: usize,
}

/// The declarations of one `let` or `where`. A use of a variable is filed with the block that defines it, and not with
/// each binding that encloses the use, so it costs the same at any depth.
pub(super) struct Block {
    /// The binding that is being renamed.
    pub(super) current: Option<usize>,
    /// For each binding, the variables of this block that it uses.
    pub(super) uses: Vec<Vec<LocalId>>,
    /// Those that are used from outside the bindings.
    pub(super) roots: Vec<LocalId>,
}

#[derive(Default)]
pub(crate) struct Locals {
    pub(super) scope: Shadowing<LocalId>,
    pub(super) variables: ArenaMap<LocalId, Variable>,
    pub(super) blocks: Vec<Block>,
    /// Every use, under `MonoLocalBinds`.
    pub(super) captures: Vec<Var>,
}

/// The variable that a `..` binds when its constructor is unknown. Any unknown name may then be one of the fields.
pub(super) fn unknown_fields() -> Symbol {
    sym!("..")
}

impl Locals {
    pub(crate) fn names(&self) -> impl Iterator<Item = Symbol> {
        self.scope.names()
    }

    /// Marks what the used variables of a block use in turn.
    fn close(
        &mut self,
        Block {
            mut uses,
            mut roots,
            ..
        }: Block,
    ) {
        while let Some(local) = roots.pop() {
            let variable = &mut self.variables[local];
            variable.is_used = true;
            if let Some(Definition { binding, .. }) = variable.definition {
                roots.append(&mut uses[binding]);
            }
        }
    }
}

impl Renamer<'_> {
    /// Ends the scope of the variables and type variables that `rename` binds.
    pub(super) fn scoped<T>(&mut self, rename: impl FnOnce(&mut Self) -> T) -> T {
        let (depth, blocks) = (self.locals.scope.depth(), self.locals.blocks.len());
        let result = self.type_scope(rename);
        while self.locals.blocks.len() > blocks
            && let Some(block) = self.locals.blocks.pop()
        {
            self.locals.close(block);
        }
        while let Some(local) = self.locals.scope.pop_above(depth) {
            self.warn_if_unused(local);
        }
        result
    }

    /// Hands over the unit that has been built, and starts the next.
    pub(crate) fn take_body(&mut self) -> dicta_hir::Body {
        self.locals.variables.clear();
        self.locals.captures.clear();
        std::mem::take(&mut self.body)
    }

    /// The variable is not in scope yet.
    pub(super) fn new_local(&mut self, name: Ident, role: Role) -> LocalId {
        if name.text != unknown_fields() && self.options.warns(Warning::NameShadowing) {
            self.warn_if_shadowing(name);
        }
        let loc = self.loc(name.span);
        let local = self.body.locals.alloc(Local {
            name: name.text,
            loc,
        });
        let variable = Variable {
            span: name.span,
            role,
            is_used: false,
            fixity: Fixity::default(),
            signature: None,
            definition: None,
        };
        self.locals.variables.insert(local, variable);
        local
    }

    /// Whether no other variable of this name has been bound since the scope had this depth. Reports one that has.
    pub(super) fn is_first_binder(&mut self, name: Ident, depth: usize) -> bool {
        let earlier = self
            .locals
            .scope
            .get_above(depth, name.text)
            .filter(|_| name.text != unknown_fields());
        earlier
            .inspect(|&earlier| self.report_conflict(name, self.locals.variables[earlier].span))
            .is_none()
    }

    pub(super) fn use_local(&mut self, name: Symbol) -> Option<LocalId> {
        let local = self.locals.scope.get(name)?;
        let variable = &mut self.locals.variables[local];
        match variable
            .definition
            .map(|definition| &mut self.locals.blocks[definition.block])
        {
            Some(Block {
                current: Some(binding),
                uses,
                ..
            }) => uses[*binding].push(local),
            Some(block) => block.roots.push(local),
            None => variable.is_used = true,
        }
        if self.has(Extension::MonoLocalBinds) {
            self.locals.captures.push(Var::Local(local));
        }
        Some(local)
    }

    pub(super) fn use_global(&mut self, name: Name) -> Var {
        if self.has(Extension::MonoLocalBinds) && name.module() == self.scope.top.module {
            self.locals.captures.push(Var::Global(name));
        }
        Var::Global(name)
    }

    fn warn_if_shadowing(&mut self, name: Ident) {
        if name.text.as_str().starts_with('_') {
            return;
        }
        let warning = Diagnostic::warning(
            Warning::NameShadowing,
            name.span,
            format!("this `{}` hides another", name.text),
        );
        if let Some(outer) = self.locals.scope.get(name.text) {
            return self.report(
                warning.with_related(self.locals.variables[outer].span, "the other is bound here"),
            );
        }
        let Some(outer) = self.scope.peek(name.text) else {
            return;
        };
        // Puns and wildcards exist to shadow fields.
        if (self.has(Extension::NamedFieldPuns) || self.has(Extension::RecordWildCards))
            && self.scope.is_field(outer)
        {
            return;
        }
        self.report(match self.spans.definitions.get(&outer.name) {
            Some(&span) => warning.with_related(span, "the other is defined here"),
            None => warning.with_label("the other is imported"),
        });
    }

    fn warn_if_unused(&mut self, local: LocalId) {
        let Variable {
            span,
            role,
            is_used,
            definition,
            signature,
            ..
        } = self.locals.variables[local];
        let name = self.body.locals[local].name;
        let flag = if definition.is_some() {
            Warning::UnusedLocalBinds
        } else {
            Warning::UnusedMatches
        };
        if is_used
            || !self.options.warns(flag)
            || role == Role::Wildcard
            || name.as_str().starts_with('_')
        {
            return;
        }
        let mut warning = Diagnostic::warning(flag, span, format!("`{name}` is never used"));
        if role == Role::Match && signature.is_none() && !name.is_operator() {
            warning = warning.with_fix(
                format!("call it `_{name}`"),
                vec![Edit::InsertBefore(span.into(), "_".into())],
            );
        }
        self.report(warning);
    }
}
