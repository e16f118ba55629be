//! `:kind`, `:instances` and `:explain`.

use std::sync::Arc;

use dicta_base::{Name, Namespace, Set, Symbol, known, with_stack_room};
use dicta_explain::Refusal;
use dicta_solver::{Cause, Origin, Solver};
use dicta_source::{Colour, Loc, Place, Verdict};
use dicta_syntax::ast::{BinderForm, DeclKind, Head, TypeBinder, TypeKind};
use dicta_types::{Entities, Entity, Flags, Instance, Matcher, Synonym, TyCon, Type, Types};

use super::declaration::context;

use crate::check::Generator;
use crate::entry::Entry;
use crate::output::{Attempt, Stop};
use crate::world::World;

/// The synonym that a type is checked as.
const SUBJECT: &str = "$It";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Normalisation {
    None,
    Full,
}

fn question() -> Origin {
    Origin::new(Loc::default(), Cause::Question)
}

impl World<'_> {
    /// Checks a type as `type $It w = Maybe w`, with a parameter for each wildcard.
    fn lower(&self, entry: &Entry) -> Attempt<Arc<Synonym>> {
        let parsed = dicta_syntax::parse_type(&entry.code(), &self.options);
        let mut input = parsed.map_err(|faults| self.refuse_syntax(entry, faults))?;
        let mut params = Vec::new();
        for name in input.module.arenas.name_wildcards() {
            params.push(TypeBinder {
                name,
                kind: None,
                form: BinderForm::Plain,
                span: name.span,
            });
        }
        let mut generator = Generator::new(input.module, entry.span());
        let head = Head {
            name: generator.ident(SUBJECT),
            params,
            span: entry.span(),
        };
        generator.declare(DeclKind::Synonym(head, input.root));
        let compiled = self.compile(entry, &generator.module, input.warnings)?;
        let name = Name::new(compiled.module, Namespace::Type, Symbol::new(SUBJECT));
        match compiled.declared.entities.get(&name) {
            Some(Entity::Synonym(synonym)) => Ok(synonym.clone()),
            _ => Err(Stop::refusal(
                Verdict::InternalError,
                "the type was lost in checking",
            )),
        }
    }

    /// A synonym or a family has a kind even without the arguments that a type would owe it.
    fn bare_constructor(&self, entry: &Entry) -> Option<TyCon> {
        let input = dicta_syntax::parse_type(&entry.code(), &self.options).ok()?;
        let TypeKind::Con(name) = input.module.arenas[input.root].kind else {
            return None;
        };
        let meanings = self.scope.meanings(name, &self.options, self).ok()?;
        let (con, arity) = match self.entity(*meanings.first()?)? {
            Entity::Synonym(it) => (it.con, it.params.len()),
            Entity::Family(it) => (it.con, it.params.len()),
            _ => return None,
        };
        let owes_arguments = con.visibilities().take(arity).any(|is_visible| is_visible);
        owes_arguments.then_some(con)
    }

    pub(crate) fn show_kind(&self, entry: &Entry, normalisation: Normalisation) -> Attempt<String> {
        let (kind, normal) = match self.bare_constructor(entry) {
            Some(con) => (con.kind, entry.text().to_owned()),
            None => {
                let ty = self.lower(entry)?.rhs;
                let normal = self.normalised(ty);
                (ty.kind(), self.printer([normal]).print(normal))
            }
        };
        let mut text = format!(
            "{} :: {}\n",
            entry.text(),
            self.printer([kind]).print_signature(kind)
        );
        if normalisation == Normalisation::Full {
            text += &format!("= {normal}\n");
        }
        Ok(text)
    }

    fn normalised(&self, ty: Type) -> Type {
        expanded(Solver::new(&self.env()).reduce_families(ty, question()))
    }

    /// The instances that give a class to this very type, with what they need of its wildcards.
    pub(crate) fn classes_of(&self, entry: &Entry) -> Attempt<String> {
        let subject = self.normalised(self.lower(entry)?.rhs);
        let mut lines = Vec::new();
        for entity in self.instances() {
            if let Entity::Instance(instance) = entity
                && self.is_in_scope(instance.class.name)
                && let Some((needs, head)) = self.specialised(&instance, subject)
            {
                let mut printer = self.printer([head]);
                let head = printer.print(head);
                let needs = context(&mut printer, &needs);
                let line = format!(
                    "instance {needs}{head}  -- {}\n",
                    self.origin(instance.name)
                );
                lines.push((head, line));
            }
        }
        lines.sort();
        Ok(lines.into_iter().map(|(_, line)| line).collect())
    }

    /// What is left of an instance's context for `subject`, and its head. `None` if it is for
    /// another type, or needs what can never hold.
    fn specialised(&self, instance: &Instance, subject: Type) -> Option<(Types, Type)> {
        let visible: Types = instance.class.visible_args(&instance.args).collect();
        let [pattern] = visible[..] else {
            return None;
        };
        let patterns = [pattern, pattern.kind()];
        let subst = Matcher::run(&instance.vars, &patterns, &[subject, subject.kind()])?.subst();
        let env = self.env();
        let mut solver = Solver::new(&env);
        for &constraint in &instance.context {
            solver.want(subst.apply(constraint), question());
        }
        let mut seen = Set::default();
        let mut needs: Types = solver.floatable().into();
        needs.retain(|constraint| seen.insert(*constraint));
        let is_on_wildcard = |constraint: &Type| match constraint.as_con() {
            Some((class, args)) if class.name != known().type_error => class
                .visible_args(args)
                .all(|arg| arg.split_spine().0.as_var().is_some()),
            _ => false,
        };
        let can_hold =
            needs.iter().all(is_on_wildcard) && (solver.is_solved() || !needs.is_empty());
        can_hold.then(|| (needs, subst.apply(instance.head())))
    }

    pub(crate) fn explain(&self, entry: &Entry, colour: Colour) -> Attempt<String> {
        let text = entry.text();
        let written = self
            .scope
            .read_signature(text, &self.options, self)
            .map_err(|mut faults| {
                for fault in &mut faults {
                    fault.primary.place = entry.span().into();
                    fault.secondary.clear();
                }
                self.refuse(entry, faults)
            })?;
        let locate = |place| match place {
            Place::Definition(name) => self.definition(name),
            Place::Span(_) | Place::Loc(_) => None,
        };
        match dicta_explain::explain_goal(text, &written, &self.env(), &locate) {
            Ok(explanation) => Ok(explanation.to_text(colour)),
            Err(Refusal::BadQuestion { reason, hints }) => {
                Err(Stop::misuse(reason).with_hints(hints))
            }
            Err(Refusal::Unsupported(reason)) => Err(Stop::refusal(Verdict::Unsupported, reason)),
            Err(Refusal::BrokenModule) => Err(Stop::misuse("the loaded module has errors")),
        }
    }
}

/// Without any synonym.
fn expanded(ty: Type) -> Type {
    if !ty.has(Flags::SYNONYM) {
        return ty;
    }
    with_stack_room(|| ty.without_synonym().map_children(expanded))
}
