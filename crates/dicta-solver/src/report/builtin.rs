//! The messages for the classes that the compiler solves itself.

use dicta_base::known;
use dicta_instenv::evidence::{FieldFault, find_field, roles};
use dicta_source::Diagnostic;
use dicta_types::{Flags, Representation, Role, Shape, Type, TypePrinter};

use super::codes;
use super::reporter::{Reporter, listed};
use super::subject::Subject;
use crate::env::Env;
use crate::evidence::EvidenceId;

/// The most fields that a record may have for a message to list them.
const MAX_LISTED_FIELDS: usize = 8;

impl Reporter<'_, '_> {
    pub(super) fn not_coercible(&mut self, goal: &mut Subject, from: Type, to: Type) -> Diagnostic {
        let message = format!("cannot coerce {} to {}", goal.quoted(from), goal.quoted(to));
        let env = self.store.env;
        let hidden = [from, to].into_iter().find_map(|ty| {
            let data = env.data_type(ty.head_name()?)?;
            let constructor = *data.constructors.first()?;
            let is_newtype = data.representation == Representation::Newtype;
            (is_newtype && !env.is_in_scope(constructor)).then_some(constructor)
        });
        let note = match (hidden, from.shape(), to.shape()) {
            (Some(constructor), ..) => format!(
                "the constructor `{constructor}` is not in scope, so its newtype stays wrapped"
            ),
            (_, Shape::App(left, _), Shape::App(right, _)) if left.same(right) => {
                let function = goal.quoted(left);
                format!(
                    "the role of the parameter of {function} is unknown, so it counts as nominal"
                )
            }
            _ => "they are not known to have the same representation".to_owned(),
        };
        goal.error(codes::of_coercion(from, to), message)
            .with_note(note)
    }

    /// The role that made a coercion ask for the equality `goal`.
    pub(super) fn nominal_role(
        &mut self,
        goal: EvidenceId,
        printer: &mut TypePrinter,
    ) -> Option<String> {
        let graph = &self.store.graph;
        let is_coercion =
            |&id: &EvidenceId| graph.evidence[id].ty.head_name() == Some(known().coercible);
        let coercion = graph.ancestry(goal).find(is_coercion)?;
        let &[_, from, to] = self.store.constraint(coercion).args_of(known().coercible)? else {
            return None;
        };
        let (con, lefts) = from.as_con()?;
        let rights = to.args_of(con.name)?;
        let mut arguments = lefts
            .iter()
            .zip(rights)
            .zip(roles(self.store.env, con.name));
        let ((&left, &right), _) =
            arguments.find(|&((left, &right), role)| role == Role::Nominal && !left.same(right))?;
        let left = printer.print(left);
        let right = printer.print(right);
        Some(format!(
            "that parameter of `{}` has the nominal role, \
             so no coercion can change `{left}` to `{right}`",
            con.name
        ))
    }

    pub(super) fn unbound_parameter(&mut self, goal: &mut Subject, name: Type) -> Diagnostic {
        let name = match name.shape() {
            Shape::Str(name) => format!("?{name}"),
            _ => goal.shown(),
        };
        let message = format!("the implicit parameter `{name}` is not bound");
        let shown = goal.shown();
        goal.error(codes::UNBOUND_IMPLICIT_PARAMETER, message)
            .with_hint(format!(
                "bind it with `let {name} = … in`, or add `{shown}` to a signature"
            ))
    }
}

/// Why the compiler's own rule for a class does not solve this goal. `None` for any other class.
pub fn describe_builtin_failure(
    env: &dyn Env,
    goal: Type,
    quoted: &mut dyn FnMut(Type) -> String,
) -> Option<String> {
    let known = known();
    let (class, args) = goal.as_con()?;
    Some(match *args {
        [_, label, record, _] if class.name == known.has_field => {
            describe_field(env, label, record, quoted)?
        }
        [kind, subject]
            if class.name == known.typeable
                && (subject.has(Flags::QUANTIFIER) || kind.has(Flags::QUANTIFIER)) =>
        {
            "a type with `forall` or `=>` in it, or in its kind, has no representation (rule B1)"
                .to_owned()
        }
        [_, subject] if class.name == known.data_to_tag => {
            format!(
                "{} is not a data type whose constructors are all in scope (rule B8)",
                quoted(subject)
            )
        }
        [constraint, _] if class.name == known.with_dict => {
            format!(
                "{} is not a class with one method and no superclass (rule B5)",
                quoted(constraint)
            )
        }
        _ => return None,
    })
}

fn describe_field(
    env: &dyn Env,
    label: Type,
    record: Type,
    quoted: &mut dyn FnMut(Type) -> String,
) -> Option<String> {
    let Shape::Str(label) = label.shape() else {
        return None;
    };
    Some(match find_field(env, label, record) {
        Ok(_) => format!("the field `{label}` of {} is not in scope", quoted(record)),
        Err(FieldFault::NotARecord) if record.head_name().is_none() => return None,
        Err(FieldFault::NotARecord) => format!("{} is not a record", quoted(record)),
        Err(FieldFault::Existential(_)) => {
            format!("the type of the field `{label}` has an existential variable in it")
        }
        Err(FieldFault::Polymorphic(_)) => {
            format!("the type of the field `{label}` has `forall` or `=>` in it")
        }
        Err(FieldFault::NoSuchField(name)) => {
            let mut labels = Vec::new();
            for &constructor in &env.data_type(name)?.constructors {
                labels.extend(
                    env.constructor(constructor)?
                        .fields
                        .iter()
                        .filter_map(|field| field.label),
                );
            }
            labels.sort_unstable();
            labels.dedup();
            let record = quoted(record);
            if labels.is_empty() || labels.len() > MAX_LISTED_FIELDS {
                return Some(format!("{record} has no field `{label}`"));
            }
            let others = listed(labels.iter().map(|label| format!("`{label}`")), "and");
            format!("{record} has no field `{label}`, only {others}")
        }
    })
}
