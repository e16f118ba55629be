//! A solver's evidence and steps, indexed by the goal that they concern.

use dicta_base::Map;
use dicta_instenv::{Lookup, Reduction};
use dicta_solver::{Cause, Evidence, EvidenceId, Proof, Solution, Step};
use dicta_types::Type;

pub(crate) struct Trace<'a> {
    pub(crate) solution: &'a Solution,
    steps: Map<EvidenceId, Vec<&'a Step>>,
    subgoals: Map<EvidenceId, Vec<EvidenceId>>,
    /// By the family application, in canonical form.
    reductions: Map<Type, Reduction>,
    /// Each defaulted variable, with its type.
    pub(crate) defaults: Vec<(Type, Type)>,
}

impl<'a> Trace<'a> {
    pub(crate) fn new(solution: &'a Solution) -> Self {
        let (steps, subgoals, reductions, defaults) = Default::default();
        let mut trace = Self {
            solution,
            steps,
            subgoals,
            reductions,
            defaults,
        };
        for step in &solution.steps {
            match *step {
                Step::Lookup { goal, .. }
                | Step::HeldBack { goal, .. }
                | Step::Improved { goal, .. }
                | Step::Contradicted { goal, .. } => {
                    trace
                        .steps
                        .entry(trace.normal_form(goal))
                        .or_default()
                        .push(step);
                }
                Step::Defaulted { variable, ty } => trace.defaults.push((variable, ty)),
                Step::Reduced {
                    application,
                    reduction,
                    ..
                } => {
                    trace
                        .reductions
                        .insert(solution.apply_solved(application).canonical(), reduction);
                }
            }
        }
        for (id, evidence) in solution.evidence.iter() {
            evidence
                .parent
                .into_iter()
                .for_each(|parent| trace.subgoals.entry(parent).or_default().push(id));
        }
        trace
    }

    pub(crate) fn evidence(&self, id: EvidenceId) -> &'a Evidence {
        &self.solution.evidence[id]
    }

    /// The constraint as it finally turned out.
    pub(crate) fn constraint(&self, id: EvidenceId) -> Type {
        self.solution.apply_solved(self.evidence(id).ty)
    }

    /// The evidence that holds a goal's real proof, which is another if the goal had to be rewritten first.
    pub(crate) fn normal_form(&self, goal: EvidenceId) -> EvidenceId {
        match self.evidence(goal).proof {
            Proof::Cast(rewritten) if self.evidence(rewritten).parent == Some(goal) => rewritten,
            _ => goal,
        }
    }

    /// The steps that concern a goal in normal form, oldest first.
    pub(crate) fn steps(&self, goal: EvidenceId) -> &[&'a Step] {
        self.steps.get(&goal).map_or(&[], Vec::as_slice)
    }

    /// The lookup that settled a goal in normal form, or left it unsolved.
    pub(crate) fn last_lookup(&self, goal: EvidenceId) -> Option<&'a Lookup> {
        self.steps(goal).iter().rev().find_map(|step| {
            if let Step::Lookup { lookup, .. } = step {
                Some(lookup)
            } else {
                None
            }
        })
    }

    pub(crate) fn subgoals(&self, goal: EvidenceId) -> &[EvidenceId] {
        self.subgoals.get(&goal).map_or(&[], Vec::as_slice)
    }

    pub(crate) fn reduction(&self, application: Type) -> Option<Reduction> {
        let reduction = self.reductions.get(&application.canonical())?;
        Some(Reduction {
            result: self.solution.apply_solved(reduction.result),
            ..*reduction
        })
    }

    /// The goal that the program asked for, on the way to which this one arose.
    pub(crate) fn root(&self, goal: EvidenceId) -> EvidenceId {
        std::iter::successors(Some(goal), |&goal| self.evidence(goal).parent)
            .last()
            .unwrap_or(goal)
    }

    /// Whether the code needs this evidence. The rest is given, or is the solver's own trial of a type.
    pub(crate) fn is_wanted(&self, id: EvidenceId) -> bool {
        let evidence = self.evidence(id);
        let is_trial = self.solution.scopes[evidence.scope].origin == evidence.origin
            && !matches!(evidence.origin.cause, Cause::Deriving | Cause::Annotation);
        let is_goal = match evidence.proof {
            Proof::Given => false,
            Proof::Superclass(source, _) | Proof::Cast(source) => {
                self.evidence(source).parent == Some(id)
            }
            Proof::Instance { .. } => !self.is_own_dictionary(id),
            _ => true,
        };
        evidence.parent.is_none() && is_goal && !is_trial
    }

    /// Whether this is the dictionary of the instance whose methods are being checked.
    pub(crate) fn is_own_dictionary(&self, id: EvidenceId) -> bool {
        matches!(self.evidence(id).proof, Proof::Instance { .. }) && self.last_lookup(id).is_none()
    }
}
