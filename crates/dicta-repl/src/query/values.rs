//! `:type` and `:core`.

use dicta_base::{Name, Namespace};
use dicta_core::{Detail, Program, TopBinding};
use dicta_solver::{Cause, Origin, Solver};
use dicta_source::Loc;
use dicta_syntax::ast::ExprKind;
use dicta_types::{Entities, Flags, Subst, Type, Types};

use super::declaration::opened;
use crate::check::{IT, VALUE};
use crate::definitions::Compiled;
use crate::entry::Entry;
use crate::output::Attempt;
use crate::world::World;

/// An expression that has been checked.
enum Subject {
    /// It is only a name, whose declaration says more than inference could.
    Named(Name),
    Inferred(Box<Compiled>),
}

impl World<'_> {
    fn subject(&self, entry: &Entry) -> Attempt<Subject> {
        let parsed = dicta_syntax::parse_expression(&entry.code(), &self.options);
        let input = parsed.map_err(|faults| self.refuse_syntax(entry, faults))?;
        if let ExprKind::Var(name) | ExprKind::Con(name) = input.module.arenas[input.root].kind
            && let Ok(meanings) = self.scope.meanings(name, &self.options, self)
            && let Some(&name) = meanings.last()
            && name.namespace() != Namespace::Type
        {
            return Ok(Subject::Named(name));
        }
        let compiled = self.compile_value(entry, input)?;
        Ok(Subject::Inferred(Box::new(compiled)))
    }

    pub(crate) fn show_type(&self, entry: &Entry) -> Attempt<String> {
        let (option, rest) = entry.split_word();
        let has_option = matches!(option, "+d" | "+v") && !rest.text().is_empty();
        let entry = if has_option { &rest } else { entry };
        let ty = match self.subject(entry)? {
            Subject::Named(name) => self.type_of(name),
            Subject::Inferred(compiled) => compiled.type_of(VALUE),
        };
        let mut ty = ty.unwrap_or(Type::error());
        if option == "+d" {
            ty = self.defaulted(ty);
        }
        Ok(format!("{} :: {}\n", entry.text(), self.written(ty)))
    }

    /// The type with each variable that has a default replaced by it. The others stay general:
    ///
    /// ```haskell
    /// mapM :: Monad m => (a -> m b) -> [a] -> m [b]
    /// ```
    fn defaulted(&self, ty: Type) -> Type {
        let (vars, context, body) = opened(ty);
        let env = self.env();
        let mut solver = Solver::new(&env);
        let mut unknowns = Subst::default();
        for &var in &vars {
            let meta = solver.fresh_meta(unknowns.apply(var.kind));
            unknowns.insert(var, meta);
        }
        for &constraint in &context {
            solver.want(
                unknowns.apply(constraint),
                Origin::new(Loc::default(), Cause::Question),
            );
        }
        let (solution, _) = solver.finish();
        let mut defaults = Subst::default();
        for &var in &vars {
            let found = solution.apply_solved(unknowns.apply(var.ty()));
            if !found.has(Flags::META) {
                defaults.insert(var, found);
            }
        }
        let mut context: Types = defaults.apply_all(&context);
        context.retain(|constraint| !constraint.free_vars().is_empty());
        Type::qualified(&context, defaults.apply(body))
    }

    /// For a name, that of its definition.
    pub(crate) fn show_core(&self, entry: &Entry) -> Attempt<String> {
        let bindings = match self.subject(entry)? {
            Subject::Named(name) if let Some(binding) = self.binding(name) => {
                vec![TopBinding::clone(&binding)]
            }
            Subject::Named(name) => {
                return Ok(format!(
                    "-- `{name}` has no Core: it is built in, or installed\n"
                ));
            }
            Subject::Inferred(mut compiled) => {
                let generated = compiled.variable(VALUE);
                let shown = compiled.variable(IT);
                for binding in &mut compiled.core {
                    if binding.name == generated {
                        binding.name = shown;
                    }
                }
                compiled.core
            }
        };
        Ok(dicta_core::print(&bindings, self, Detail::Plain))
    }
}
