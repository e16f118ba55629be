//! The state of inference, and the smallest steps that every construct takes.

use std::sync::Arc;

use dicta_base::{Name, Symbol};
use dicta_declare::{ScopeMark, TypeScope};
use dicta_hir as hir;
use dicta_solver::{Depth, Env, EvidenceId, Origin, ScopeId, Solver};
use dicta_source::{Extension, Loc, Options, Place};
use dicta_types::{DataCon, Entity, Type, Types};
use la_arena::Arena;

use crate::build::Typed;
use crate::error::{TypeError, TypeWarning, Wildcard};
use crate::typed::{self, Expr, ExprId, Var};
use crate::variables::Variables;

pub(crate) struct Checker<'a> {
    pub(crate) env: &'a dyn Env,
    pub(crate) solver: Solver<'a>,
    /// The code of the unit being checked.
    pub(crate) source: &'a hir::Body,
    /// Whether the compiler wrote that code. The module's extensions then do not change it.
    pub(crate) is_derived: bool,
    /// Whether anything has suggested that a type may not be lifted.
    pub(crate) may_be_unlifted: bool,
    pub(crate) variables: Variables,
    pub(crate) type_vars: TypeScope,
    /// The skolems that the `@` patterns of a function can bind, if that is what is checked next.
    pub(crate) type_parameters: Types,
    pub(crate) findings: Findings,
    pub(crate) out: typed::Body,
}

/// What is noted along the way, to be read once the solver has had the last word.
#[derive(Default)]
pub(crate) struct Findings {
    pub(crate) top_level: Vec<TopLevel>,
    pub(crate) synonyms: Vec<FoundSynonym>,
    pub(crate) wildcards: Vec<Wildcard>,
    /// Faults whose messages show a type that may not be known yet.
    pub(crate) postponed: Vec<(Loc, TypeError)>,
    /// What would be faults if their types turned out not to have the right representations.
    pub(crate) representations: Vec<(Loc, ScopeId, TypeError)>,
    /// `None` unless an editor or an explanation has asked for them.
    pub(crate) mentions: Option<Vec<Mention>>,
}

/// A top-level variable of the units being checked.
pub(crate) struct TopLevel {
    pub(crate) name: Name,
    pub(crate) ty: Type,
    /// Where it is bound, if it has no signature.
    pub(crate) unsigned: Option<Loc>,
}

/// A pattern synonym of the units being checked.
pub(crate) struct FoundSynonym {
    /// The synonym, and then its fields.
    pub(crate) entities: Vec<(Name, Entity)>,
    /// Where it is declared, if it has no signature.
    pub(crate) unsigned: Option<Loc>,
}

/// A variable or a constructor, where it is bound or used.
#[derive(Clone, Copy, Debug)]
pub struct Mention {
    pub loc: Loc,
    pub name: Symbol,
    pub definition: Place,
    /// The type that it was declared or inferred to have. Read it through the body's solution.
    pub ty: Type,
}

/// The solver's scopes and the named type variables as they stood at some moment.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    pub(crate) depth: Depth,
    type_vars: ScopeMark,
}

impl<'a> Checker<'a> {
    /// `source` only suggests how much room the typed tree will need.
    pub(crate) fn new(env: &'a dyn Env, source: &'a hir::Body) -> Self {
        Self {
            env,
            solver: Solver::new(env),
            source,
            is_derived: false,
            may_be_unlifted: has_unlifted_syntax(env.options()),
            variables: Variables::default(),
            type_vars: TypeScope::new(),
            type_parameters: Types::new(),
            findings: Findings::default(),
            out: typed::Body {
                exprs: Arena::with_capacity(source.exprs.len()),
                pats: Arena::with_capacity(source.pats.len()),
                locals: Arena::with_capacity(source.locals.len()),
                ..typed::Body::default()
            },
        }
    }

    pub(crate) fn has(&self, extension: Extension) -> bool {
        self.env.options().has(extension)
    }

    pub(crate) fn is_strict_by_default(&self) -> bool {
        self.has(Extension::Strict) && !self.is_derived
    }

    pub(crate) fn report(&mut self, loc: Loc, error: TypeError) {
        let diagnostic = error.word(loc, &mut self.solver);
        self.solver.report(diagnostic);
    }

    pub(crate) fn warn(&mut self, loc: Loc, warning: TypeWarning) {
        self.solver.report(warning.word(loc));
    }

    /// Stands in for code with a reported fault.
    pub(crate) fn error(&mut self) -> Typed {
        self.solver.taint();
        self.out.typed(Expr::Error, Type::error())
    }

    pub(crate) fn mark(&self) -> Mark {
        Mark {
            depth: self.solver.depth(),
            type_vars: self.type_vars.mark(),
        }
    }

    /// Leaves all that signatures and patterns have brought into scope since the mark.
    pub(crate) fn release(&mut self, mark: Mark) {
        self.solver.leave_to(mark.depth);
        self.type_vars.release(mark.type_vars);
    }

    /// A data constructor or a pattern synonym.
    pub(crate) fn con_like(&self, name: Name) -> Option<Arc<DataCon>> {
        self.env
            .constructor(name)
            .or_else(|| self.variables.synonym(name))
    }

    pub(crate) fn name_of(&self, var: hir::Var) -> Symbol {
        match var {
            hir::Var::Local(local) => self.source.locals[local].name,
            hir::Var::Global(name) => name.text(),
        }
    }

    pub(crate) fn mention(&mut self, loc: Loc, var: hir::Var, ty: Type) {
        let Some(mentions) = &mut self.findings.mentions else {
            return;
        };
        if self.is_derived {
            return;
        }
        let (name, definition) = match var {
            hir::Var::Local(local) => {
                let local = self.source.locals[local];
                (local.name, Place::Loc(local.loc))
            }
            hir::Var::Global(name) => (name.text(), Place::Definition(name)),
        };
        mentions.push(Mention {
            loc,
            name,
            definition,
            ty,
        });
    }

    /// A use of a variable that the checked code binds.
    pub(crate) fn use_var(&mut self, var: Var) -> ExprId {
        let expr = self.out.expr(Expr::Var(var));
        self.variables.note_use(var, expr);
        expr
    }

    /// A unification variable of kind `Type`.
    pub(crate) fn fresh_type(&mut self) -> Type {
        self.solver.fresh_meta(Type::star())
    }

    /// Asks for the dictionary of a one-parameter class that the compiler knows.
    pub(crate) fn want_class(&mut self, class: Name, ty: Type, origin: Origin) -> EvidenceId {
        let constraint = match self.solver.class(class) {
            Some(class) => Type::con(class.con, &[ty]),
            None => Type::error(),
        };
        self.solver.want(constraint, origin)
    }
}

/// Whether the module's extensions let it make unlifted values.
fn has_unlifted_syntax(options: &Options) -> bool {
    use Extension::*;
    let extensions = [
        MagicHash,
        UnboxedTuples,
        UnboxedSums,
        UnliftedNewtypes,
        UnliftedDatatypes,
    ];
    extensions
        .into_iter()
        .any(|extension| options.has(extension))
}
