//! The loop over a module's errors: placing each, guessing at its slip, and testing its fixes.

use dicta_base::{Map, Set};
use dicta_hir::ExprId;
use dicta_solver::{Blame, Complaint, Event};
use dicta_source::{Diagnostic, Edit, Fix, Loc, Place, Severity, Span};
use dicta_types::Type;

use crate::fault::{Fault, Scene, TypeFault};
use crate::guesses::guesses;
use crate::program::{Program, span_in};
use crate::slip::{Guess, Slip};
use crate::text::{Text, meets, replace};
use crate::trial::{Remaining, Trials};
use crate::{codes, holes, wording};

/// Only so many errors, the first in the file, are looked into. The rest are only placed.
const MAX_INVESTIGATED: usize = 40;

const MAX_FITS: usize = 5;

/// How many names may be tried in one hole.
const MAX_TRIED_FITS: usize = 10;

/// Improves the errors among a module's diagnostics, and leaves one for each slip that it finds.
pub fn review(program: &Program<'_>, diagnostics: &mut Vec<Diagnostic>) {
    let text = Text::new(program.code, program.tokens);
    let written = &program.renamed.module.declarations.signatures;
    let signatures = written.iter().map(|it| (it.name, &it.signature)).collect();
    let mut mentioned = Map::default();
    for mention in program.failures.iter().flat_map(|it| &it.checked.mentions) {
        mentioned.insert(mention.loc, mention.ty);
        if let Place::Loc(binder) = mention.definition {
            mentioned.insert(binder, mention.ty);
        }
    }
    let mut scenes = Vec::new();
    for failure in &program.failures {
        for unit in &failure.units {
            let checked = &failure.checked;
            scenes.push(Scene::new(
                program,
                &text,
                unit,
                checked,
                &signatures,
                &mentioned,
            ));
        }
    }
    let findings = Findings::of(program, &scenes);

    let mut errors = Vec::new();
    let is_error = |it: &mut Diagnostic| it.severity == Severity::Error;
    for mut diagnostic in diagnostics.extract_if(.., is_error) {
        let span = span_in(program.renamed, diagnostic.primary.place).unwrap_or_default();
        let typed = findings.fault_at(diagnostic.primary.place, span);
        let original = diagnostic.message.clone();
        if let Some(typed) = typed {
            diagnostic = wording::with_place(diagnostic, typed);
        }
        errors.push(Error {
            diagnostic,
            original,
            span,
            typed,
            status: Status::Open,
        });
    }
    errors.sort_by_key(|error| error.span.start);

    let mut reviewer = Reviewer {
        program,
        text: &text,
        trials: Trials::new(program, errors.iter().map(|it| it.span).collect()),
        errors,
    };
    // A mismatch says more of its slip than the missing instances that come with it.
    let mut order: Vec<usize> = (0..reviewer.errors.len().min(MAX_INVESTIGATED)).collect();
    order.sort_by_key(|&it| {
        reviewer.errors[it]
            .typed
            .is_some_and(|it| it.found().is_none())
    });
    for position in order {
        match reviewer.errors[position].typed {
            Some(TypeFault {
                scene,
                blame,
                expr: Some(hole),
                ..
            }) if let Complaint::Hole(ty) = blame.complaint => {
                let ty = scene.checked.body.solution.apply_solved(ty);
                reviewer.fill(position, scene, hole, ty);
            }
            _ => reviewer.investigate(position),
        }
    }
    let kept = reviewer
        .errors
        .into_iter()
        .filter(|it| it.status != Status::Absorbed);
    diagnostics.extend(kept.map(|it| it.diagnostic));
}

/// What inference found, by the place of the error that it reported.
struct Findings<'a> {
    scenes: Map<Loc, &'a Scene<'a>>,
    blames: Map<Loc, &'a Blame>,
}

impl<'a> Findings<'a> {
    fn of(program: &'a Program<'a>, scenes: &'a [Scene<'a>]) -> Self {
        let mut findings = Self {
            scenes: Map::default(),
            blames: Map::default(),
        };
        for scene in scenes {
            findings
                .scenes
                .extend(scene.tree.places().map(|loc| (loc, scene)));
        }
        for failure in &program.failures {
            for event in &failure.checked.body.solution.events {
                if let Event::Blamed(blame) = event {
                    findings.blames.entry(blame.origin.loc).or_insert(blame);
                }
            }
        }
        findings
    }

    fn fault_at(&self, place: Place, span: Span) -> Option<TypeFault<'a>> {
        let Place::Loc(loc) = place else {
            return None;
        };
        let scene = *self.scenes.get(&loc)?;
        Some(TypeFault {
            scene,
            blame: self.blames.get(&loc)?,
            expr: scene.tree.exprs.get(&loc).copied(),
            span,
        })
    }
}

struct Error<'a> {
    diagnostic: Diagnostic,
    /// Its message as the checker worded it, and as a trial would.
    original: String,
    span: Span,
    typed: Option<TypeFault<'a>>,
    status: Status,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    Open,
    /// Its slip has been found.
    Explained,
    /// The slip behind another error causes this one too.
    Absorbed,
}

impl Error<'_> {
    fn is_ambiguity(&self) -> bool {
        self.typed
            .is_some_and(|it| matches!(it.blame.complaint, Complaint::Ambiguous(_)))
    }
}

/// What a fix does for its error, the worst first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Effect {
    None,
    /// The error is gone, but there is a new one in the same place.
    Displaces,
    /// The error is gone, and those that appear elsewhere may have been hidden by it.
    Removes,
    /// The error is gone, and there is no new one.
    Cures,
}

struct Reviewer<'a> {
    program: &'a Program<'a>,
    text: &'a Text<'a>,
    trials: Trials<'a>,
    /// In order of position.
    errors: Vec<Error<'a>>,
}

impl Reviewer<'_> {
    fn investigate(&mut self, position: usize) {
        if self.errors[position].status != Status::Open {
            return;
        }
        let best = self.keep_best_fixes(position);
        let error = &mut self.errors[position];
        // Next to a fix that is known to work, a vaguer hint is only noise.
        if best == Effect::Cures && error.typed.is_some() {
            error.diagnostic.hints.clear();
        }
        // `DataKinds` would let `f :: Int -> Nothing` pass the renamer, only to have the wrong
        // kind.
        let is_extension = |fix: &Fix| matches!(fix.edits[..], [Edit::Enable(_)]);
        if best == Effect::Displaces && error.diagnostic.code == Some(codes::UNKNOWN_NAME) {
            error.diagnostic.fixes.retain(|fix| !is_extension(fix));
        }
        let fault = Fault {
            program: self.program,
            text: self.text,
            diagnostic: &error.diagnostic.clone(),
            span: error.span,
        };
        let typed = error.typed;
        let mut guesses = Vec::new();
        if self.trials.can_afford_guesses() {
            guesses = self::guesses(fault, typed);
        }
        guesses.retain(|guess| best < Effect::Cures || guess.slip.outranks_fixes());
        self.errors[position].diagnostic = match self.best_guess(position, guesses) {
            Some((guess, cured)) => {
                self.errors[position].status = Status::Explained;
                for other in cured {
                    if self.errors[other].status == Status::Open {
                        self.errors[other].status = Status::Absorbed;
                    }
                }
                wording::with_slip(fault, typed.map(|it| it.scene), guess)
            }
            None => wording::with_namespace_explained(fault),
        };
        let error = &self.errors[position];
        if fault.is_about_scope()
            && error.diagnostic.message == error.original
            && error.diagnostic.fixes.is_empty()
        {
            self.tell_type(position);
        }
    }

    /// A name that is not in scope is put to the checker as a hole, to learn what it must be.
    fn tell_type(&mut self, position: usize) {
        let span = self.errors[position].span;
        if !self.trials.can_afford_guesses() {
            return;
        }
        let mut remaining = self.trials.run(&[replace(span, "_")]).into_iter().flatten();
        if let Some(hole) = remaining.find(|it| it.is_new_hole) {
            wording::add_type_of_hole(&mut self.errors[position].diagnostic, &hole.message);
        }
    }

    /// Drops each fix that does nothing for its error, or less than another does. One that cannot
    /// be tried is taken on trust.
    fn keep_best_fixes(&mut self, position: usize) -> Effect {
        let fixes = std::mem::take(&mut self.errors[position].diagnostic.fixes);
        let mut effects = Vec::new();
        for fix in &fixes {
            let remaining = self.trials.run(&fix.edits);
            effects.push(remaining.map(|it| self.effect(position, &it)));
        }
        let best = effects
            .iter()
            .flatten()
            .copied()
            .max()
            .unwrap_or(Effect::None);
        let is_trusted = effects.contains(&None);
        let is_kept =
            |effect: Option<Effect>| effect.is_none_or(|it| it == best && it > Effect::None);
        let kept = fixes
            .into_iter()
            .zip(effects)
            .filter(|&(_, effect)| is_kept(effect));
        self.errors[position].diagnostic.fixes = kept.map(|(fix, _)| fix).collect();
        if is_trusted { Effect::Cures } else { best }
    }

    fn effect(&self, position: usize, remaining: &[Remaining]) -> Effect {
        let error = &self.errors[position];
        let mut effect = Effect::Cures;
        for other in remaining {
            let is_same = other.span.start == error.span.start && other.message == error.original;
            // An overloaded signature for `x = read s` only leaves `print x` ambiguous instead.
            let is_moved = error.is_ambiguity()
                && (self.is_new(other) || self.old(other).is_some_and(Error::is_ambiguity))
                && self.program.position_of(other.span.start)
                    == self.program.position_of(error.span.start);
            if is_same || is_moved {
                return Effect::None;
            } else if other.span.start == error.span.start
                || self.is_new(other) && meets(other.span, error.span)
            {
                effect = effect.min(Effect::Displaces);
            } else if self.is_new(other) {
                effect = effect.min(Effect::Removes);
            }
        }
        effect
    }

    /// The error that the original has in the same place.
    fn old(&self, remaining: &Remaining) -> Option<&Error<'_>> {
        let start = |error: &Error<'_>| error.span.start;
        let position = self
            .errors
            .binary_search_by_key(&remaining.span.start, start)
            .ok()?;
        Some(&self.errors[position])
    }

    fn is_new(&self, remaining: &Remaining) -> bool {
        self.old(remaining).is_none()
    }

    /// The guess that cures the most errors, this one among them, and the positions of those.
    fn best_guess(&mut self, position: usize, guesses: Vec<Guess>) -> Option<(Guess, Vec<usize>)> {
        let declaration = self.program.position_of(self.errors[position].span.start);
        let is_near = |it: &&Error<'_>| {
            self.program
                .position_of(it.span.start)
                .abs_diff(declaration)
                <= 1
        };
        let nearby = self
            .errors
            .iter()
            .filter(is_near)
            .filter(|it| it.status == Status::Open)
            .count();
        let mut best: Option<(Guess, Vec<usize>)> = None;
        for guess in guesses {
            let most = best.as_ref().map_or(0, |(_, cured)| cured.len());
            if most >= nearby || !self.trials.can_afford_guesses() {
                break;
            }
            // A hole can make any error go away, so it is the last resort.
            if guess.slip.is_probe() && best.as_ref().is_some_and(|(it, _)| !it.slip.is_probe()) {
                continue;
            }
            let cured = self.cured_by(&guess.edits, Some(&guess.slip));
            // A line that is in its right place has no error left.
            let line = self
                .text
                .extent(self.text.line(self.text.index_at(guess.focus.start)));
            let is_left = |it: usize| meets(line, self.errors[it].span) && !cured.contains(&it);
            let is_partial = guess.slip.is_about_layout() && (0..self.errors.len()).any(is_left);
            if cured.contains(&position) && cured.len() > most && !is_partial {
                best = Some((guess, cured));
            }
        }
        best
    }

    /// The errors that some edits remove. There are none if the edits bring a new error.
    fn cured_by(&mut self, edits: &[Edit], slip: Option<&Slip>) -> Vec<usize> {
        let Some(mut remaining) = self.trials.run(edits) else {
            return Vec::new();
        };
        remaining.retain(|it| !it.is_new_hole);
        let starts: Set<u32> = remaining.iter().map(|it| it.span.start).collect();
        let mut cured: Vec<usize> = (0..self.errors.len()).collect();
        cured.retain(|&it| !starts.contains(&self.errors[it].span.start));
        // The solver reports a constraint once. If the same slip is made again on a later line, it
        // shows only now. So may any other, if the first was in the way of inference.
        let is_repeated = |new: &Remaining| {
            cured.iter().map(|&it| &self.errors[it]).any(|old| {
                let between = Span::new(old.span.end, new.span.start);
                (old.original == new.message || slip.is_some_and(Slip::is_evident))
                    && self.text.of(between).contains('\n')
            })
        };
        if remaining
            .iter()
            .any(|it| self.is_new(it) && !is_repeated(it))
        {
            return Vec::new();
        }
        cured
    }

    fn fill(&mut self, position: usize, scene: &Scene<'_>, hole: ExprId, wanted: Type) {
        let span = self.errors[position].span;
        let mut fits = Vec::new();
        for fit in holes::fits(scene, hole, wanted)
            .into_iter()
            .take(MAX_TRIED_FITS)
        {
            let edits = [replace(span, &fit.spelling)];
            if fits.len() < MAX_FITS
                && (fit.is_certain || self.cured_by(&edits, None).contains(&position))
            {
                fits.push(fit);
            }
        }
        let locals = holes::locals(scene, hole);
        let error = &mut self.errors[position].diagnostic;
        *error = wording::with_fits(error.clone(), scene, hole, wanted, &locals, &fits);
    }
}
