//! The local variables of one unit: their scopes, and who uses them.

use std::ops::{Index, IndexMut};

use dicta_base::Symbol;
use dicta_hir::{Fixity, LocalId, Var};
use dicta_source::Span;
use dicta_syntax::ast::TypeId;
use la_arena::ArenaMap;

use crate::shadowing::{Depth, Shadowing};

/// What binds a variable.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// A pattern that is matched against something.
    Match,
    /// A function in a `let` or a `where`.
    Function,
    /// A field pun.
    Pun,
    /// The `..` of a record pattern.
    Wildcard,
    /// It stands for a variable that a later statement of a recursive block binds.
    Early,
}

#[derive(Clone, Copy)]
pub(super) struct Variable {
    pub(super) span: Span,
    pub(super) role: Role,
    pub(super) is_used: bool,
    pub(super) fixity: Fixity,
    pub(super) signature: Option<TypeId>,
    /// Whether that signature has wildcards.
    pub(super) is_partial: bool,
    /// Present if a `let` or a `where` binds it.
    pub(super) definition: Option<Definition>,
}

#[derive(Clone, Copy)]
pub(super) struct BlockId(usize);

/// One binding of a block that is in scope.
#[derive(Clone, Copy)]
pub(super) struct Definition {
    pub(super) block: BlockId,
    pub(super) binding: usize,
}

/// The declarations of one `let` or `where`. A use of a variable is filed with the block that
/// defines it, and not with each binding that encloses the use, so it costs the same at any depth.
struct Block {
    /// The binding that is being renamed.
    current: Option<usize>,
    /// For each binding, the variables of this block that it uses.
    uses: Vec<Vec<LocalId>>,
    /// Those that are used from outside the bindings.
    roots: Vec<LocalId>,
}

#[derive(Default)]
pub(super) struct Locals {
    pub(super) scope: Shadowing<LocalId>,
    variables: ArenaMap<LocalId, Variable>,
    blocks: Vec<Block>,
    /// Every use, under `MonoLocalBinds`.
    pub(super) captures: Vec<Var>,
}

/// Where a scope began.
#[derive(Clone, Copy)]
pub(super) struct ScopeStart {
    pub(super) depth: Depth,
    blocks: usize,
}

impl Index<LocalId> for Locals {
    type Output = Variable;

    fn index(&self, local: LocalId) -> &Variable {
        &self.variables[local]
    }
}

impl IndexMut<LocalId> for Locals {
    fn index_mut(&mut self, local: LocalId) -> &mut Variable {
        &mut self.variables[local]
    }
}

impl Locals {
    pub(super) fn names(&self) -> impl Iterator<Item = Symbol> {
        self.scope.names()
    }

    /// The variables that have come into scope since it had this depth, and are not hidden.
    pub(super) fn bound_since(&self, depth: Depth) -> Vec<LocalId> {
        let mut bound = Vec::new();
        for (name, local) in self.scope.entries_above(depth) {
            if self.scope.get(name) == Some(local) {
                bound.push(local);
            }
        }
        bound
    }

    /// The variable is not in scope yet.
    pub(super) fn declare(&mut self, local: LocalId, span: Span, role: Role) {
        let variable = Variable {
            span,
            role,
            is_used: false,
            fixity: Fixity::default(),
            signature: None,
            is_partial: false,
            definition: None,
        };
        self.variables.insert(local, variable);
    }

    pub(super) fn record_use(&mut self, local: LocalId) {
        let variable = &mut self.variables[local];
        let Some(definition) = variable.definition else {
            variable.is_used = true;
            return;
        };
        let block = &mut self.blocks[definition.block.0];
        match block.current {
            Some(binding) => block.uses[binding].push(local),
            None => block.roots.push(local),
        }
    }

    pub(super) fn open_block(&mut self, bindings: usize) -> BlockId {
        self.blocks.push(Block {
            current: None,
            uses: vec![Vec::new(); bindings],
            roots: Vec::new(),
        });
        BlockId(self.blocks.len() - 1)
    }

    /// Says which binding of the block the uses that follow are in.
    pub(super) fn set_current(&mut self, block: BlockId, binding: Option<usize>) {
        self.blocks[block.0].current = binding;
    }

    /// For each binding of the block, those whose types it needs inferred first.
    pub(super) fn dependencies(&self, block: BlockId) -> Vec<Vec<usize>> {
        let unsigned_binding = |&local: &LocalId| {
            let variable = self[local];
            let definition = variable.definition?;
            let is_inferred = variable.signature.is_none() || variable.is_partial;
            is_inferred.then_some(definition.binding)
        };
        let mut edges = Vec::new();
        for uses in &self.blocks[block.0].uses {
            edges.push(uses.iter().filter_map(unsigned_binding).collect());
        }
        edges
    }

    pub(super) fn start_scope(&self) -> ScopeStart {
        ScopeStart {
            depth: self.scope.depth(),
            blocks: self.blocks.len(),
        }
    }

    /// Settles which variables of the scope's blocks are used: a binding's uses count only if it is
    /// used itself.
    pub(super) fn close_blocks(&mut self, start: ScopeStart) {
        for mut block in self.blocks.drain(start.blocks..) {
            while let Some(local) = block.roots.pop() {
                let variable = &mut self.variables[local];
                variable.is_used = true;
                if let Some(definition) = variable.definition {
                    block.roots.append(&mut block.uses[definition.binding]);
                }
            }
        }
    }
}
