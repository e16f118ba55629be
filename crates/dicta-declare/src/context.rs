//! The state that the checks of one module share.

use dicta_hir::TypeExpr;
use dicta_solver::{Env, Solver};
use dicta_source::{Diagnostic, Extension, Loc};
use dicta_types::{Type, Types};

use crate::errors::{Error, Verdict};
use crate::lower::Lowerer;
use crate::overlay::Overlay;
use crate::placement::Placements;
use crate::scope::TypeScope;
use crate::validity::{self, ContextSite};

pub(crate) struct Context<'e> {
    pub(crate) env: Overlay<'e>,
    pub(crate) reporter: Reporter,
    pub(crate) placements: Placements,
    /// The types whose ambiguity check waits until every instance is known.
    postponed: Vec<(Type, Loc, TypeOf)>,
}

/// Whose type has had its ambiguity check postponed.
#[derive(Clone, Copy)]
pub(crate) enum TypeOf {
    Constructor,
    Method,
    Instance,
}

#[derive(Default)]
pub(crate) struct Reporter {
    diagnostics: Vec<Diagnostic>,
    /// Muted ones count too.
    errors: usize,
    /// Set while the entities of a declaration whose fault has been reported are built all the
    /// same.
    is_muted: bool,
}

impl Reporter {
    pub(crate) fn push(&mut self, diagnostic: Diagnostic) {
        self.errors += usize::from(diagnostic.is_error());
        if !self.is_muted {
            self.diagnostics.push(diagnostic);
        }
    }

    pub(crate) fn extend(&mut self, diagnostics: impl IntoIterator<Item = Diagnostic>) {
        for diagnostic in diagnostics {
            self.push(diagnostic);
        }
    }

    pub(crate) fn error_count(&self) -> usize {
        self.errors
    }

    pub(crate) fn finish(self) -> Vec<Diagnostic> {
        self.diagnostics
    }
}

impl<'e> Context<'e> {
    pub(crate) fn new(imports: &'e dyn Env) -> Self {
        Self {
            env: Overlay::new(imports),
            reporter: Reporter::default(),
            placements: Placements::default(),
            postponed: Vec::new(),
        }
    }

    pub(crate) fn has(&self, extension: Extension) -> bool {
        self.env.options().has(extension)
    }

    pub(crate) fn report(&mut self, loc: Loc, error: impl Into<Error>) {
        self.reporter.push(error.into().describe(loc));
    }

    /// The result of a check, whose error is reported at `loc`.
    pub(crate) fn accept<T>(&mut self, loc: Loc, verdict: Verdict<T>) -> Option<T> {
        verdict.map_err(|error| self.report(loc, error)).ok()
    }

    /// Runs `work` and reports nothing: either it is a trial, or the fault is known already.
    pub(crate) fn muted<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let was_muted = std::mem::replace(&mut self.reporter.is_muted, true);
        let errors = self.reporter.errors;
        let result = work(self);
        self.reporter.is_muted = was_muted;
        self.reporter.errors = errors;
        result
    }

    /// Runs `lower` with a solver of its own, and gives its result unless that may be ill-kinded.
    pub(crate) fn lowering<T>(
        &mut self,
        scope: &mut TypeScope,
        lower: impl FnOnce(&mut Lowerer) -> T,
    ) -> Option<T> {
        self.solving(|solver| {
            let mut lowerer = Lowerer::new(solver, scope);
            lowerer.is_in_declaration = true;
            lower(&mut lowerer)
        })
    }

    /// Runs `work` with a solver of its own, and gives its result if that found no error.
    pub(crate) fn solving<T>(&mut self, work: impl FnOnce(&mut Solver) -> T) -> Option<T> {
        let mut solver = Solver::new(&self.env);
        let result = work(&mut solver);
        solver.settle();
        let is_sound = !solver.has_errors();
        let (_, diagnostics) = solver.into_solution();
        self.reporter.extend(diagnostics);
        is_sound.then_some(result)
    }

    /// Lowers and checks the context of a data type or a class, which binds no variables of its
    /// own.
    pub(crate) fn closed_context(
        &mut self,
        context: &[TypeExpr],
        scope: &mut TypeScope,
        site: ContextSite,
        loc: Loc,
    ) -> Types {
        if context.is_empty() {
            return Types::new();
        }
        let lowered = self.lowering(scope, |lowerer| {
            let mut constraints = lowerer.nested(loc, |lowerer| lowerer.context(context));
            for constraint in &mut constraints {
                *constraint = lowerer.fully_determined(*constraint, loc);
            }
            constraints
        });
        // An error among the constraints lets whatever the lost ones would have given go
        // unreported.
        let constraints = lowered.unwrap_or_else(|| Types::from_slice(&[Type::error()]));
        self.accept(loc, validity::check_context(&self.env, &constraints, site));
        constraints
    }

    pub(crate) fn postpone_ambiguity_check(&mut self, ty: Type, loc: Loc, owner: TypeOf) {
        if !self.reporter.is_muted {
            self.postponed.push((ty, loc, owner));
        }
    }

    pub(crate) fn check_postponed(&mut self) {
        for (ty, loc, owner) in std::mem::take(&mut self.postponed) {
            self.solving(|solver| match owner {
                TypeOf::Constructor => validity::check_usable(solver, ty, 0, loc),
                // The constraint of the class itself is not the user's to improve.
                TypeOf::Method => validity::check_usable(solver, ty, 1, loc),
                TypeOf::Instance => validity::check_unambiguous(solver, ty, loc),
            });
        }
    }
}
