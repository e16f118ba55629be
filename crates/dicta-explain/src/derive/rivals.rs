//! What became of each instance that was not chosen, in words.

use dicta_instenv::{Candidate, Lookup, Outcome, Specificity, Verdict, specificity};
use dicta_solver::HeadPrinter;
use dicta_types::{Instance, Type};

use super::deriver::Deriver;
use crate::derivation::{Fate, Rival};

impl Deriver<'_> {
    pub(super) fn rivals(&mut self, lookup: &Lookup, heads: HeadPrinter) -> Vec<Rival> {
        let is_decided = matches!(lookup.outcome, Outcome::Chosen(_));
        let mut rivals = Vec::new();
        for candidate in &lookup.candidates {
            if is_decided && candidate.verdict == Verdict::Prime {
                continue;
            }
            let (verdict, reason) = self.fate(candidate, lookup, heads);
            rivals.push(Rival {
                instance: heads.declaration(&candidate.instance),
                location: self.site(candidate.instance.name),
                verdict,
                rule: candidate.verdict.rule(),
                reason,
            });
        }
        rivals
    }

    fn fate(
        &mut self,
        candidate: &Candidate,
        lookup: &Lookup,
        heads: HeadPrinter,
    ) -> (Fate, String) {
        let instance = &*candidate.instance;
        match &candidate.verdict {
            Verdict::Prime => (
                Fate::Matches,
                "it would be chosen if no other could match".into(),
            ),
            Verdict::Displaced { by } => {
                let winner = lookup
                    .candidates
                    .iter()
                    .find(|other| other.instance.name == *by)
                    .unwrap_or(candidate);
                let head = heads.head(&winner.instance);
                let why = heads.advantage(&winner.instance, instance);
                (Fate::Removed, format!("`{head}` is more specific: {why}"))
            }
            Verdict::Yielded => (
                Fate::Removed,
                "it is incoherent, so it gives way to a match that is not".into(),
            ),
            Verdict::NotPicked => (
                Fate::Removed,
                "all the matches are incoherent, so the pick is arbitrary".into(),
            ),
            Verdict::Tied => (Fate::Matches, why_tied(instance, lookup, heads)),
            Verdict::Blocks(instantiation) => (Fate::Blocks, self.condition(instantiation, heads)),
            Verdict::IncoherentUnifier if instance.overlap.is_incoherent() => (
                Fate::Ignored,
                "it could match once more is known, but an incoherent instance never blocks".into(),
            ),
            Verdict::IncoherentUnifier => (
                Fate::Ignored,
                "it could match once more is known, but an incoherent match does not wait".into(),
            ),
            Verdict::NeedsExistential => {
                let rival = lookup
                    .passed_over
                    .iter()
                    .find(|rival| rival.instance.name == instance.name);
                let condition =
                    self.condition(rival.map_or(&[], |rival| &rival.instantiation), heads);
                (
                    Fate::Ignored,
                    format!("{condition}, but existential and instance variables count as fixed"),
                )
            }
            Verdict::MightMatch => (
                Fate::Possible,
                "it matches only some of the types that the goal stands for".into(),
            ),
        }
    }

    fn condition(&mut self, instantiation: &[(Type, Type)], heads: HeadPrinter) -> String {
        let mut show = |ty| self.names.show(ty, heads);
        let equations: Vec<_> = instantiation
            .iter()
            .map(|&(from, to)| format!("`{}` were `{}`", show(from), show(to)))
            .collect();
        format!("it would match if {}", equations.join(" and "))
    }
}

fn why_tied(instance: &Instance, lookup: &Lookup, heads: HeadPrinter) -> String {
    let is_other =
        |other: &&Candidate| other.verdict == Verdict::Tied && other.instance.name != instance.name;
    let others = lookup
        .candidates
        .iter()
        .filter(is_other)
        .map(|other| (specificity(instance, &other.instance), other));
    let Some((relation, other)) =
        others.min_by_key(|&(relation, _)| relation != Specificity::MoreGeneral)
    else {
        return String::new();
    };
    let head = heads.head(&other.instance);
    match relation {
        Specificity::MoreGeneral => format!("`{head}` is more specific, but no pragma lets it win"),
        Specificity::MoreSpecific => {
            format!("it is more specific than `{head}`, but no pragma lets it win")
        }
        Specificity::Same => format!("`{}` declares the same instance", other.instance.module()),
        Specificity::Incomparable => format!("neither it nor `{head}` is the more specific"),
    }
}
