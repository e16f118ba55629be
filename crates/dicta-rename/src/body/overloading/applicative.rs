//! `ApplicativeDo`: statements that do not use one another's results are joined by `<*>`.
//!
//! ```haskell
//! do { x <- a; y <- b; return (f x y) }          -- fmap (\x y -> f x y) a <*> b
//! do { x <- a; y <- b x; z <- c; g y z }         -- join (fmap (\y z -> g y z) (a >>= b) <*> c)
//! ```
//!
//! The division follows GHC's default heuristic, since it decides both which constraints a block
//! has and the order of its effects in a monad whose `<*>` is not `ap`.

use dicta_base::{Map, Set, known, with_stack_room};
use dicta_hir::{Argument, ExprId, ExprKind, LocalId, PatKind, Var};
use dicta_source::Span;

use super::build::Source;
use super::steps::{Flavour, Live, Receiver, Step, StepKind, still_needed};
use crate::body::BodyRenamer;

/// What follows some statements.
#[derive(Clone, Copy)]
enum Tail {
    Action(ExprId),
    /// `return value` or `pure value`, which needs no `join`. `written` is that whole expression,
    /// unless the expansion has made the value up.
    Pure {
        value: ExprId,
        written: Option<ExprId>,
    },
}

/// One operand of `<*>`.
struct Operand {
    receiver: Receiver,
    action: ExprId,
    span: Span,
}

struct Expansion<'r, 'c, 'a> {
    renamer: &'r mut BodyRenamer<'c, 'a>,
    flavour: Flavour,
    live: &'r mut Live,
    span: Span,
}

impl BodyRenamer<'_, '_> {
    pub(super) fn applicative_block(
        &mut self,
        flavour: Flavour,
        steps: Vec<Step>,
        last: ExprId,
        live: &mut Live,
        span: Span,
    ) -> ExprId {
        let tail = match self.returned_value(flavour.source, last) {
            Some(value) => Tail::Pure {
                value,
                written: Some(last),
            },
            None => Tail::Action(last),
        };
        let mut expansion = Expansion {
            renamer: self,
            flavour,
            live,
            span,
        };
        if steps.is_empty() {
            return expansion.applicative_action(tail);
        }
        expansion.block(steps, tail)
    }

    /// The `e` of `return e`, `pure e`, `return $ e` or `pure $ e`.
    fn returned_value(&self, source: Source, last: ExprId) -> Option<ExprId> {
        let exprs = &self.body.exprs;
        let ExprKind::App(function, ref arguments) = exprs[last].kind else {
            return None;
        };
        let is_dollar = exprs[function].kind == ExprKind::Var(Var::Global(known().apply));
        let (function, value) = match arguments[..] {
            [Argument::Value(value)] => (function, value),
            [Argument::Value(left), Argument::Value(value)] if is_dollar => (left, value),
            _ => return None,
        };
        let ExprKind::Var(var) = exprs[function].kind else {
            return None;
        };
        let stands_for = |standard: dicta_base::Name| match var {
            _ if source == Source::Library => var == Var::Global(standard),
            Var::Global(name) => name.text() == standard.text(),
            Var::Local(local) => self.body.locals[local].name == standard.text(),
        };
        (stands_for(known().return_value) || stands_for(known().pure)).then_some(value)
    }
}

impl Expansion<'_, '_, '_> {
    fn block(&mut self, steps: Vec<Step>, tail: Tail) -> ExprId {
        with_stack_room(|| {
            let mut segments = self.independent_segments(steps);
            if segments.len() > 1 {
                return self.side_by_side(segments, tail);
            }
            self.segment(segments.pop().unwrap_or_default(), tail)
        })
    }

    /// Steps that cannot be divided into independent parts.
    fn segment(&mut self, mut steps: Vec<Step>, tail: Tail) -> ExprId {
        if steps.len() > 1 {
            let after = self.split_off_dependent(&mut steps);
            let rest = self.block(after, tail);
            return self.block(steps, Tail::Action(rest));
        }
        let Some(step) = steps.pop() else {
            return self.action(tail);
        };
        let rest = match (&step.kind, tail) {
            // `do { x <- a; return (f x) }` needs only `fmap`.
            (StepKind::Bind { .. } | StepKind::Then { .. }, Tail::Pure { .. })
                if !self.is_strict_bind(&step) =>
            {
                return self.side_by_side(vec![vec![step]], tail);
            }
            (StepKind::Let(_), _) => self.applicative_action(tail),
            _ => self.action(tail),
        };
        self.renamer.join_step(self.flavour, step, rest, self.live)
    }

    fn side_by_side(&mut self, segments: Vec<Vec<Step>>, tail: Tail) -> ExprId {
        let span = self.span;
        let operands: Vec<Operand> = segments.into_iter().map(|it| self.operand(it)).collect();
        // A failure is an action, so the function has to give one.
        let may_fail = operands.iter().any(|it| it.receiver.on_failure.is_some());
        let (body, needs_join) = match tail {
            Tail::Pure { value, .. } if !may_fail => (value, false),
            _ => (self.action(tail), true),
        };
        let mut applied = self.receiving(&operands, body);
        let mut operator = known().fmap;
        for operand in operands {
            let arguments = [applied, operand.action];
            applied = self.call(operator, arguments, operand.span);
            operator = known().splat;
        }
        if needs_join {
            applied = self.call(known().join, [applied], span);
        }
        applied
    }

    /// The function of the operands' results. It takes them all before it matches any.
    fn receiving(&mut self, operands: &[Operand], mut body: ExprId) -> ExprId {
        let renamer = &mut *self.renamer;
        let mut parameters = Vec::with_capacity(operands.len());
        for &Operand { receiver, span, .. } in operands.iter().rev() {
            if receiver.on_failure.is_none() {
                parameters.push(receiver.pattern);
                continue;
            }
            let result = renamer.fresh_local(span);
            parameters.push(renamer.local_pattern(result, span));
            let continuation = renamer.continuation(self.flavour, receiver, body, span);
            let result = renamer.local_expr(result, span);
            body = renamer.call(continuation, [result], span);
        }
        parameters.reverse();
        renamer.abstraction(parameters, body, self.span)
    }

    fn operand(&mut self, steps: Vec<Step>) -> Operand {
        let span = steps.first().map_or(self.span, |step| step.span);
        let irrefutable = |pattern| Receiver {
            pattern,
            on_failure: None,
        };
        let single = match steps[..] {
            [
                Step {
                    kind:
                        StepKind::Bind {
                            receiver, action, ..
                        },
                    ..
                },
            ] => Some((receiver, action)),
            [
                Step {
                    kind: StepKind::Then { action, .. },
                    ..
                },
            ] => {
                let anything = self.renamer.alloc_pattern(PatKind::Wildcard, span);
                Some((irrefutable(anything), action))
            }
            _ => None,
        };
        let (receiver, action) = match single {
            Some(single) => {
                self.live.extend(&steps[0].uses);
                single
            }
            None => {
                let results = still_needed(&steps, self.live);
                let tail = Tail::Pure {
                    value: self.renamer.packed(&results, span),
                    written: None,
                };
                let pattern = self.renamer.unpacked(&results, span);
                (irrefutable(pattern), self.segment(steps, tail))
            }
        };
        Operand {
            receiver,
            action,
            span,
        }
    }

    fn call<const N: usize>(
        &mut self,
        function: dicta_base::Name,
        arguments: [ExprId; N],
        span: Span,
    ) -> ExprId {
        let source = self.flavour.source;
        self.renamer.call_syntax(source, function, arguments, span)
    }

    fn action(&mut self, tail: Tail) -> ExprId {
        match tail {
            Tail::Action(action)
            | Tail::Pure {
                written: Some(action),
                ..
            } => action,
            Tail::Pure { .. } => self.applicative_action(tail),
        }
    }

    /// The tail as an action that asks for no `Monad` of its own.
    fn applicative_action(&mut self, tail: Tail) -> ExprId {
        match tail {
            Tail::Action(action) => action,
            Tail::Pure { value, .. } => self.call(known().pure, [value], self.span),
        }
    }

    /// What follows such a statement runs only once the pattern has matched.
    fn is_strict_bind(&self, step: &Step) -> bool {
        match step.kind {
            StepKind::Bind { receiver, .. } => self.renamer.is_strict(receiver.pattern),
            _ => false,
        }
    }

    /// Cuts the steps wherever nothing after the cut depends on anything before it.
    fn independent_segments(&self, steps: Vec<Step>) -> Vec<Vec<Step>> {
        let mut positions: Map<LocalId, usize> = Map::default();
        for (position, step) in steps.iter().enumerate() {
            positions.extend(step.binds.iter().map(|&local| (local, position)));
        }
        let mut starts_segment = vec![false; steps.len()];
        let mut earliest_needed = steps.len();
        for (position, step) in steps.iter().enumerate().rev() {
            let needed = step.uses.iter().filter_map(|used| positions.get(used));
            earliest_needed = needed.fold(earliest_needed.min(position), |a, &b| a.min(b));
            let follows_strict = position > 0 && self.is_strict_bind(&steps[position - 1]);
            starts_segment[position] = earliest_needed == position && !follows_strict;
        }

        let mut segments: Vec<Vec<Step>> = Vec::new();
        for (step, starts_segment) in steps.into_iter().zip(starts_segment) {
            match segments.last_mut() {
                Some(segment) if !starts_segment => segment.push(step),
                _ => segments.push(vec![step]),
            }
        }
        without_bare_lets(segments)
    }

    /// Splits steps that depend on one another in two, and gives the second part. The first is as
    /// many independent `<-` statements as they start with, or else one step.
    fn split_off_dependent(&self, steps: &mut Vec<Step>) -> Vec<Step> {
        let mut bound: Set<LocalId> = Set::default();
        let mut lets = 0;
        let mut binds = 0;
        for step in steps.iter() {
            if step.uses.iter().any(|used| bound.contains(used)) {
                break;
            }
            match step.kind {
                StepKind::Let(_) => lets += 1,
                StepKind::Bind { .. } if !self.is_strict_bind(step) => {
                    binds += 1;
                    bound.extend(&step.binds);
                }
                _ => break,
            }
        }
        if steps.len() == 2 || binds < 2 {
            return steps.split_off(1);
        }
        // These `let`s need none of the results, so they can go first.
        steps[..lets + binds].sort_by_key(|step| !is_let(step));
        steps.split_off(if lets > 0 { lets } else { binds })
    }
}

fn is_let(step: &Step) -> bool {
    matches!(step.kind, StepKind::Let(_))
}

/// A segment of nothing but `let`s would be an operand with no effect, so it joins a neighbour.
fn without_bare_lets(segments: Vec<Vec<Step>>) -> Vec<Vec<Step>> {
    let is_bare = |segment: &[Step]| segment.iter().all(is_let);
    let mut merged: Vec<Vec<Step>> = Vec::new();
    for segment in segments {
        match merged.last_mut() {
            Some(previous) if is_bare(previous) || is_bare(&segment) => previous.extend(segment),
            _ => merged.push(segment),
        }
    }
    merged
}
