//! Errors about two instances at once.

use dicta_base::{Map, Name};
use dicta_instenv::{Clash, Specificity};
use dicta_source::{Code, Diagnostic, Loc, Place};
use dicta_types::{Class, Instance};

use crate::codes;
use crate::wording::show;

/// Where one of the module's own instances stands.
#[derive(Clone, Copy)]
pub(crate) struct Placement {
    pub(crate) loc: Loc,
    pub(crate) order: Order,
}

/// The order of instances in the source.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Order {
    declarations_before: usize,
    clause: usize,
}

impl Order {
    pub(crate) fn of_declaration(position: usize) -> Self {
        Self {
            declarations_before: position,
            clause: usize::MAX,
        }
    }

    pub(crate) fn of_clause(declarations_before: usize, clause: usize) -> Self {
        Self {
            declarations_before,
            clause,
        }
    }
}

pub(crate) type Placements = Map<Name, Placement>;

pub(super) fn place_of(placements: &Placements, instance: Name) -> Place {
    placements
        .get(&instance)
        .map_or(Place::Definition(instance), |placement| {
            placement.loc.into()
        })
}

/// An error that labels two instances. It is reported at the one that GHC would pick: an imported one before
/// the module's own, and then the first by module name or by position. The library is never blamed.
pub(crate) fn between(
    placements: &Placements,
    code: Code,
    message: String,
    mut parties: [(Name, String); 2],
) -> Diagnostic {
    parties.sort_by_key(|(name, _)| {
        let order = placements.get(name).map(|placement| placement.order);
        (
            name.module().in_library && order.is_none(),
            order,
            name.module().text,
        )
    });
    let [(first, first_label), (second, second_label)] = parties;
    Diagnostic::error(code, place_of(placements, first), message)
        .with_label(first_label)
        .with_related(place_of(placements, second), second_label)
}

pub(super) fn describe_clash(
    placements: &Placements,
    class: &Class,
    instance: &Instance,
    clash: &Clash,
) -> Diagnostic {
    let (Clash::Duplicate(other)
    | Clash::Inconsistent { other, .. }
    | Clash::Overlap { other, .. }) = clash;
    let party = |instance: &Instance| {
        (
            instance.name,
            format!("`instance {}`", show(instance.head())),
        )
    };
    let parties = [party(instance), party(other)];
    let name = class.con.name;
    match clash {
        Clash::Duplicate(_) => {
            let message = format!("the instance `{}` is declared twice", show(instance.head()));
            let error = between(placements, codes::DUPLICATE_INSTANCE, message, parties);
            match instance.context.is_empty() && other.context.is_empty() {
                true => error,
                false => {
                    error.with_note("only their heads tell instances apart, never their contexts")
                }
            }
        }
        Clash::Inconsistent {
            dependency: position,
            ..
        } => {
            let message = format!(
                "two instances of `{name}` break its dependency `{}`",
                class.dependency(*position)
            );
            between(placements, codes::FUNDEP_CONFLICT, message, parties)
                .with_note("they can agree on its left side while they differ on its right")
        }
        Clash::Overlap { specificity, .. } => {
            let [own, (other, other_label)] = parties;
            let hint = match specificity {
                Specificity::Incomparable => {
                    "neither is more specific, so change one head until they no longer unify"
                }
                _ => "mark the more specific one `{-# OVERLAPPING #-}`",
            };
            Diagnostic::error(
                codes::OVERLAPPING_INSTANCES,
                place_of(placements, own.0),
                format!("two instances of `{name}` overlap"),
            )
            .with_label(own.1)
            .with_related(place_of(placements, other), other_label)
            .with_note("`--overlap=eager` checks overlap where instances are declared")
            .with_hint(hint)
        }
    }
}
