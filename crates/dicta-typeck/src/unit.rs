//! Checking whole units, and gathering the result once the solver has had the last word.

use dicta_base::{Name, Symbol};
use dicta_hir::{self as hir, Unit, UnitKind};
use dicta_solver::{Cause, Origin};
use dicta_source::{Diagnostic, Loc, Warning};
use dicta_types::{Flags, Type, TypePrinter};
use la_arena::ArenaMap;

use crate::bindings::{Signatures, Signed};
use crate::checker::Checker;
use crate::instance::Methods;
use crate::typed::{Arg, Binding, Expr, Var};
use crate::{Checked, codes};

/// A top-level variable of the units being checked.
pub(crate) struct TopLevel {
    name: Name,
    ty: Type,
    /// The binding of a variable that has no signature.
    unsigned: Option<Loc>,
}

pub(crate) struct Hole {
    pub(crate) name: Symbol,
    pub(crate) ty: Type,
    pub(crate) loc: Loc,
}

impl<'a> Checker<'a> {
    pub(crate) fn check_unit(&mut self, unit: &'a Unit) {
        self.source = &unit.body;
        self.locals = ArenaMap::with_capacity(unit.body.locals.len());
        self.is_derived = matches!(unit.kind, UnitKind::Derived(_) | UnitKind::Coerced(_));
        match &unit.kind {
            UnitKind::Bindings(group) => self.top_level_group(unit, group),
            UnitKind::Defaults(methods) => self.default_methods(unit.name, methods, unit.loc),
            UnitKind::Instance(methods) | UnitKind::Derived(methods) => {
                self.instance(unit.name, Methods::Written(methods), unit.loc)
            }
            UnitKind::Coerced(via) => self.instance(unit.name, Methods::Coerced(*via), unit.loc),
            UnitKind::Main(main) => self.entry_point(*main, unit),
        }
    }

    fn top_level_group(&mut self, unit: &'a Unit, group: &'a hir::Group) {
        let signed = |&name: &Name| {
            Some((
                hir::Var::Global(name),
                Signed {
                    var: Var::Global(name),
                    ty: self.env.value(name)?.ty,
                    loc: None,
                },
            ))
        };
        let signatures: Signatures = unit.binds.iter().filter_map(signed).collect();
        for binding in &group.bindings {
            if let hir::Binding::Pattern { loc, .. } = *binding
                && self.is_strict(binding)
            {
                let error = Diagnostic::error(
                    codes::STRICT_TOP_LEVEL,
                    loc,
                    "a top-level binding cannot be strict",
                );
                self.solver.report(error.with_hint("remove the `!`"));
            }
        }
        let mut bindings = Vec::new();
        self.group(group, &signatures, &mut bindings);
        // A pattern that binds no variable is checked, but can never be run.
        self.out.bindings.extend(
            bindings
                .into_iter()
                .filter(|binding| matches!(binding.var, Var::Global(_))),
        );
        for binding in &group.bindings {
            for (source, loc) in self.binders(binding) {
                let hir::Var::Global(name) = source else {
                    continue;
                };
                self.top_level.push(match signatures.get(&source) {
                    Some(signed) => TopLevel {
                        name,
                        ty: signed.ty,
                        unsigned: None,
                    },
                    None => TopLevel {
                        name,
                        ty: self
                            .globals
                            .get(&name)
                            .map_or(Type::error(), |variable| variable.ty),
                        unsigned: Some(loc),
                    },
                });
            }
        }
    }

    /// An entry point that needs a dictionary to be an action gets a binding that supplies it.
    fn entry_point(&mut self, main: Name, unit: &Unit) {
        let origin = Origin::new(unit.loc, Cause::Main);
        let (variable, declared) = self.variable(hir::Var::Global(main), unit.loc);
        let ty = Type::io(self.fresh_type());
        let instance = self.instantiate((variable, declared), origin);
        let (value, _) = self.fit(instance, Some(ty), origin);
        if matches!(&self.out.exprs[value], Expr::App(_, args) if args.iter().any(|arg| matches!(arg, Arg::Evidence(_))))
        {
            self.out.bindings.push(Binding {
                var: Var::Global(unit.name),
                ty,
                value,
                strict: false,
            });
        }
    }

    pub(crate) fn has_open_types(&mut self) -> bool {
        let is_open = |solver: &mut dicta_solver::Solver<'_>, top: &TopLevel| {
            solver.zonk(top.ty).has(Flags::META)
        };
        if !self
            .top_level
            .iter()
            .any(|top| is_open(&mut self.solver, top))
        {
            return false;
        }
        self.solver.solve();
        self.top_level
            .iter()
            .any(|top| is_open(&mut self.solver, top))
    }

    pub(crate) fn finish(mut self) -> Checked {
        self.solver.settle();
        std::mem::take(&mut self.holes)
            .into_iter()
            .for_each(|hole| self.report_hole(hole));
        let failed = self.solver.has_errors();
        let (solution, mut diagnostics) = self.solver.into_solution();
        let mut types = Vec::new();
        for TopLevel { name, ty, unsigned } in self.top_level {
            // A type inferred from faulty code would only cause further errors where it is used.
            let ty = if failed && unsigned.is_some() {
                Type::error()
            } else {
                solution.apply(ty)
            };
            if let Some(loc) =
                unsigned.filter(|_| !failed && self.env.options().warns(Warning::MissingSignatures))
            {
                diagnostics.push(missing_signature(name, ty, loc));
            }
            types.push((name, ty));
        }
        self.out.solution = solution;
        Checked {
            types,
            diagnostics,
            body: self.out,
            mentions: self.mentions.unwrap_or_default(),
        }
    }

    fn report_hole(&mut self, Hole { name, ty, loc }: Hole) {
        let ty = self.solver.zonk(ty);
        let shown = self.solver.printer_for(&[ty]).print(ty);
        let mut error =
            Diagnostic::error(codes::HOLE, loc, format!("found a hole of type `{shown}`"));
        if name.as_str() != "_" {
            error = error.with_note(format!(
                "`{name}` is not in scope, and a name that starts with `_` is then a hole"
            ));
        }
        self.solver
            .report(error.with_label(format!("an expression of type `{shown}` belongs here")));
    }
}

fn missing_signature(name: Name, ty: Type, loc: Loc) -> Diagnostic {
    let signature = format!(
        "{} :: {}",
        name.text().prefix_form(),
        TypePrinter::new().print_signature(ty)
    );
    Diagnostic::warning(
        Warning::MissingSignatures,
        loc,
        format!("`{name}` has no type signature"),
    )
    .with_hint(format!("add `{signature}`"))
}
