//! The order in which a module's declarations are checked, and the state that the checks share.

use std::sync::Arc;

use dicta_hir::{Declarations, InstanceSource, TypeDecl, TypeDeclKind, Unit, ValueSignature};
use dicta_solver::{Env, Solver};
use dicta_source::{Diagnostic, Extension, Loc};
use dicta_types::{Entity, Type, Value, ValueRole};

use crate::data::DataGroup;
use crate::deriving::Clauses;
use crate::instance::Placements;
use crate::kinds::Heads;
use crate::lower::Lowerer;
use crate::overlay::Overlay;
use crate::wording::Verdict;
use crate::{Declared, TypeScope, lower_signature, validity};

/// Checks a module's declarations. `imports` need not know about the module's own entities and instances.
pub fn declare(declarations: &Declarations, imports: &dyn Env) -> Declared {
    let mut declarer = Declarer::new(imports);
    for group in &declarations.groups {
        declarer.declare_group(&group.decls);
        group
            .family_instances
            .iter()
            .for_each(|instance| declarer.declare_family_instance(instance, None));
        for &position in &group.instances {
            let decl = &declarations.instances[position];
            if let InstanceSource::Written(associated) = &decl.source {
                declarer.declare_instance(decl, position, associated);
            }
        }
    }
    declarer.mark_primitive_types(declarations);
    declarer.derive_all(&declarations.instances);
    declarer.check_instance_cycles();
    declarer.check_postponed();
    declarations
        .signatures
        .iter()
        .for_each(|signature| declarer.declare_value(signature, ValueRole::Plain));
    declarations
        .primitives
        .iter()
        .for_each(|signature| declarer.declare_value(signature, ValueRole::Primitive));
    let default_types = declarations
        .default
        .as_ref()
        .map(|decl| declarer.default_types(decl));

    let Declarer {
        env,
        derived,
        diagnostics,
        ..
    } = declarer;
    Declared {
        entities: env.entities,
        annotations: env.annotations,
        indexes: env.indexes,
        default_types,
        derived,
        diagnostics,
    }
}

pub(crate) struct Declarer<'e> {
    pub(crate) env: Overlay<'e>,
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// Where each instance of a class or a family stands.
    pub(crate) placements: Placements,
    pub(crate) clauses: Vec<Clauses>,
    pub(crate) derived: Vec<Arc<Unit>>,
    /// The types whose ambiguity check waits until every instance is known.
    postponed: Vec<(Type, Loc, Postponed)>,
    /// Set while the entities of a declaration whose fault has been reported are built all the same.
    muted: bool,
}

#[derive(Clone, Copy)]
pub(crate) enum Postponed {
    Constructor,
    Method,
    Instance,
}

impl<'e> Declarer<'e> {
    fn new(imports: &'e dyn Env) -> Self {
        Self {
            env: Overlay::new(imports),
            diagnostics: Vec::new(),
            placements: Placements::default(),
            clauses: Vec::new(),
            derived: Vec::new(),
            postponed: Vec::new(),
            muted: false,
        }
    }

    pub(crate) fn has(&self, extension: Extension) -> bool {
        self.env.options().has(extension)
    }

    pub(crate) fn report(&mut self, diagnostic: Diagnostic) {
        if !self.muted {
            self.diagnostics.push(diagnostic);
        }
    }

    pub(crate) fn accept<T>(&mut self, verdict: Verdict<T>) -> Option<T> {
        verdict.map_err(|diagnostic| self.report(*diagnostic)).ok()
    }

    /// Runs `lower` with a solver of its own, and gives its result unless that may be ill-kinded.
    pub(crate) fn lowering<T>(
        &mut self,
        scope: &mut TypeScope,
        lower: impl FnOnce(&mut Lowerer) -> T,
    ) -> Option<T> {
        let mut solver = Solver::new(&self.env);
        let result = lower(&mut Lowerer::new(&mut solver, scope));
        solver.settle();
        let is_sound = !solver.has_errors();
        solver
            .into_solution()
            .1
            .into_iter()
            .for_each(|diagnostic| self.report(diagnostic));
        is_sound.then_some(result)
    }

    /// Runs `define`, which may report faults only if `is_sound` says that what it builds on has none.
    pub(crate) fn building_on<T>(
        &mut self,
        is_sound: bool,
        define: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = self.muted;
        self.muted |= !is_sound;
        let result = define(self);
        self.muted = outer;
        result
    }

    pub(crate) fn postpone(&mut self, ty: Type, loc: Loc, check: Postponed) {
        if !self.muted {
            self.postponed.push((ty, loc, check));
        }
    }

    fn check_postponed(&mut self) {
        for (ty, loc, check) in std::mem::take(&mut self.postponed) {
            self.lowering(&mut TypeScope::new(), |lowerer| match check {
                Postponed::Constructor => validity::check_usable(lowerer.solver, ty, 0, loc),
                // The constraint of the class itself is not the user's to improve.
                Postponed::Method => validity::check_usable(lowerer.solver, ty, 1, loc),
                Postponed::Instance => validity::check_unambiguous(lowerer.solver, ty, loc),
            });
        }
    }

    fn declare_group(&mut self, decls: &[TypeDecl]) {
        let reported = self.diagnostics.len();
        let mut heads = self.infer_heads(decls);
        self.building_on(self.diagnostics.len() == reported, |this| {
            this.define_group(decls, &mut heads)
        });
    }

    /// Every type of the group is outlined before any is defined. Constructors come last, as none may be promoted
    /// within its own group.
    fn define_group(&mut self, decls: &[TypeDecl], heads: &mut Heads) {
        for decl in decls {
            match &decl.kind {
                TypeDeclKind::Data(definition) => self.outline_data(decl, definition, heads),
                TypeDeclKind::Class(definition) => self.outline_class(decl, definition, heads),
                TypeDeclKind::Family(definition) => {
                    self.outline_family(decl, definition, None, heads)
                }
                TypeDeclKind::Synonym(_) => {}
            }
        }
        self.define_synonyms(decls, heads);
        let mut data_types = DataGroup::default();
        for decl in decls {
            let Some(head) = heads.get_mut(&decl.head.name) else {
                continue;
            };
            match &decl.kind {
                TypeDeclKind::Data(definition) => {
                    self.define_data(decl, definition, head, &mut data_types)
                }
                TypeDeclKind::Class(definition) => self.define_class(decl, definition, head),
                TypeDeclKind::Family(definition) => self.define_family(decl, definition),
                TypeDeclKind::Synonym(_) => {}
            }
        }
        self.complete_data(data_types);
        self.check_superclass_cycles(decls);
        for decl in decls {
            if let (TypeDeclKind::Data(definition), Some(head)) =
                (&decl.kind, heads.get(&decl.head.name))
            {
                self.note_clauses(decl.head.name, &head.scope, &definition.deriving);
            }
        }
    }

    /// Beside `foreign import prim`, a type without constructors is one whose values those make:
    ///
    /// ```haskell
    /// data Ref a
    /// foreign import prim newRef :: a -> IO (Ref a)
    /// ```
    fn mark_primitive_types(&mut self, declarations: &Declarations) {
        if declarations.primitives.is_empty() {
            return;
        }
        for decl in declarations.groups.iter().flat_map(|group| &group.decls) {
            if let TypeDeclKind::Data(definition) = &decl.kind
                && definition.constructors.is_empty()
            {
                self.env.annotate(decl.head.name).is_primitive = true;
            }
        }
    }

    fn declare_value(&mut self, decl: &ValueSignature, role: ValueRole) {
        let lower =
            |lowerer: &mut Lowerer| lower_signature(lowerer.solver, lowerer.scope, &decl.signature);
        let ty = self
            .lowering(&mut TypeScope::new(), lower)
            .unwrap_or(Type::error());
        self.env
            .define(decl.name, Entity::Value(Value { ty, role }));
    }
}
