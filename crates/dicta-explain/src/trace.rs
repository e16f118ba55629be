//! A solver's evidence and events, indexed by the goal that they concern.

use dicta_base::Map;
use dicta_instenv::{Lookup, Reduction, Rule};
use dicta_solver::{Cause, Event, Evidence, EvidenceId, Solution};
use dicta_types::Type;

pub(crate) struct Trace<'a> {
    pub(crate) solution: &'a Solution,
    events: Map<EvidenceId, Vec<&'a Event>>,
    subgoals: Map<EvidenceId, Vec<EvidenceId>>,
    /// By the family application, in canonical form.
    reductions: Map<Type, Reduction>,
    /// Each defaulted variable, with its type.
    pub(crate) defaults: Vec<(Type, Type)>,
}

impl<'a> Trace<'a> {
    pub(crate) fn new(solution: &'a Solution) -> Self {
        let mut trace = Self {
            solution,
            events: Map::default(),
            subgoals: Map::default(),
            reductions: Map::default(),
            defaults: Vec::new(),
        };
        for event in &solution.events {
            match *event {
                Event::Lookup { goal, .. }
                | Event::HeldBack { goal, .. }
                | Event::Loopy { goal, .. }
                | Event::Improved { goal, .. }
                | Event::Contradicted { goal, .. } => {
                    let goal = trace.normal_form(goal);
                    trace.events.entry(goal).or_default().push(event);
                }
                Event::Defaulted { variable, ty } => trace.defaults.push((variable, ty)),
                Event::Reduced {
                    application,
                    reduction,
                    ..
                } => {
                    let application = solution.apply_solved(application).canonical();
                    trace.reductions.insert(application, reduction);
                }
                Event::Wanted(_) | Event::Blamed(_) => {}
            }
        }
        for (id, evidence) in solution.evidence.iter() {
            if let Some(parent) = evidence.parent {
                trace.subgoals.entry(parent).or_default().push(id);
            }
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

    /// The evidence that holds a goal's real proof, which is another if the goal had to be
    /// rewritten first.
    pub(crate) fn normal_form(&self, goal: EvidenceId) -> EvidenceId {
        let evidence = self.evidence(goal);
        match (&evidence.rule, &evidence.premises[..]) {
            (Rule::Cast, &[rewritten]) if self.evidence(rewritten).parent == Some(goal) => {
                rewritten
            }
            _ => goal,
        }
    }

    /// The events that concern a goal in normal form, oldest first.
    pub(crate) fn events(&self, goal: EvidenceId) -> &[&'a Event] {
        self.events.get(&goal).map_or(&[], Vec::as_slice)
    }

    /// The lookup that settled a goal in normal form, or left it unsolved.
    pub(crate) fn last_lookup(&self, goal: EvidenceId) -> Option<&'a Lookup> {
        self.events(goal).iter().rev().find_map(|event| {
            if let Event::Lookup { lookup, .. } = event {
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

    /// Whether the code needs this evidence. The rest is given, or is the solver's own trial of a
    /// type.
    pub(crate) fn is_wanted(&self, id: EvidenceId) -> bool {
        let evidence = self.evidence(id);
        let is_trial = self.solution.scopes[evidence.scope].origin == evidence.origin
            && !matches!(evidence.origin.cause, Cause::Deriving | Cause::Annotation);
        let is_goal = match evidence.rule {
            Rule::Given => false,
            // Unless its premise was made for it, this only derives one given from another.
            Rule::Superclass(_) | Rule::Cast => {
                self.evidence(evidence.premises[0]).parent == Some(id)
            }
            Rule::Instance { .. } => !self.is_own_dictionary(id),
            _ => true,
        };
        evidence.parent.is_none() && is_goal && !is_trial
    }

    /// Whether this is the dictionary of the instance whose methods are being checked.
    pub(crate) fn is_own_dictionary(&self, id: EvidenceId) -> bool {
        matches!(self.evidence(id).rule, Rule::Instance { .. }) && self.last_lookup(id).is_none()
    }
}
