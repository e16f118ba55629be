//! What a module asked about other modules, with a fingerprint of each answer.

use dicta_base::{Map, ModuleName, Name, Set, Symbol};
use dicta_hir::{Export, ExportQuestion, Lookups};
use dicta_iface::Fingerprint;
use dicta_instenv::{Instances, SavedProbe};
use dicta_types::Entities;
use serde::{Deserialize, Serialize};

use crate::Reason;
use crate::db::{Db, Home, Module};
use crate::env::{ModuleEnv, Own};

/// Something that a phase asked of its environment. The library's declarations are not among them, since they are
/// fixed for one compiler.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Question {
    Entity(Name),
    Annotations(Name),
    Fixity(Name),
    /// What each import exports under this constructor's spelling.
    InScope(Name),
    /// The imported instances that survive one search of the indexes.
    Instances(SavedProbe),
    ExposedInstances,
}

/// Some questions that renaming put to the exports of some modules, and what each module answered. Finding nothing is
/// an answer too, which a new export can change.
#[derive(Serialize, Deserialize)]
struct ExportUsage {
    questions: Vec<ExportQuestion>,
    answers: Vec<(ModuleName, Fingerprint)>,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Usage {
    exports: Vec<ExportUsage>,
    questions: Vec<(Question, Option<Fingerprint>)>,
}

/// Answers questions as things stand now.
struct Oracle<'db> {
    env: ModuleEnv<'db>,
    /// The imports that are not the library's, as they are written.
    imports: Map<Symbol, ModuleName>,
}

impl<'db> Oracle<'db> {
    fn new(db: &'db dyn Db, module: Module, env: ModuleEnv<'db>) -> Self {
        let imports = module
            .imports(db)
            .iter()
            .filter(|import| import.home != Home::Library);
        Self {
            env,
            imports: imports
                .map(|import| (import.name.text, import.name))
                .collect(),
        }
    }

    /// Goes through the exports rather than the questions, so that many questions of many modules take linear time.
    fn exported(&self, module: ModuleName, questions: &Set<ExportQuestion>) -> Fingerprint {
        let is_asked_for = |Export { parent, name }: &&Export| {
            questions.contains(&ExportQuestion::Spelled(name.namespace(), name.text()))
                || parent
                    .is_some_and(|parent| questions.contains(&ExportQuestion::ChildrenOf(parent)))
                || questions.contains(&ExportQuestion::Everything)
        };
        let exports = self.env.exports(module).unwrap_or_default();
        Fingerprint::of_hashed(
            &exports
                .answer(ExportQuestion::Everything)
                .iter()
                .filter(is_asked_for)
                .collect::<Vec<_>>(),
        )
    }

    fn export_usage(&self, lookups: &Lookups) -> Option<ExportUsage> {
        let modules: Vec<ModuleName> = lookups
            .modules
            .iter()
            .filter_map(|text| self.imports.get(text).copied())
            .collect();
        let questions =
            (!modules.is_empty()).then(|| lookups.questions.iter().copied().collect())?;
        let answers = modules
            .into_iter()
            .map(|module| (module, self.exported(module, &questions)))
            .collect();
        Some(ExportUsage {
            questions: lookups.questions.clone(),
            answers,
        })
    }

    fn answer(&self, question: &Question) -> Option<Fingerprint> {
        match question {
            Question::Entity(name) => Fingerprint::of(&self.env.entity(*name)),
            Question::Annotations(name) => Fingerprint::of(&self.env.annotations(*name)),
            Question::Fixity(name) => {
                Some(Fingerprint::of_hashed(&self.env.declared_fixity(*name)))
            }
            Question::InScope(name) => {
                let question = ExportQuestion::Spelled(name.namespace(), name.text());
                let answer =
                    |&module| Some((module, self.env.exports(module)?.answer(question).to_vec()));
                Some(Fingerprint::of_hashed(
                    &self.imports.values().map(answer).collect::<Vec<_>>(),
                ))
            }
            Question::ExposedInstances => {
                Some(Fingerprint::of_hashed(&self.env.exposed_instances()))
            }
            Question::Instances(saved) => {
                let mut candidates = Vec::new();
                self.env.candidates(&saved.probe(), &mut candidates);
                Some(Fingerprint::of_hashed(&candidates))
            }
        }
    }
}

impl Question {
    fn as_reason(&self) -> Reason {
        match self {
            Self::Entity(name) | Self::Annotations(name) => Reason::DeclarationChanged(*name),
            Self::Fixity(name) => Reason::FixityChanged(*name),
            Self::InScope(name) => Reason::ScopeChanged(*name),
            Self::ExposedInstances => Reason::FamilyInstancesMeet,
            Self::Instances(saved) => Reason::InstancesChanged(saved.probe().owner()),
        }
    }
}

impl Usage {
    pub(crate) fn record<'a>(
        db: &dyn Db,
        module: Module,
        lookups: &[Lookups],
        questions: impl Iterator<Item = &'a Question>,
    ) -> Self {
        let oracle = Oracle::new(
            db,
            module,
            ModuleEnv::new(db, module, Own::Nothing).unrecorded(),
        );
        let (mut seen, mut blurred) = (Set::default(), Map::default());
        let storable = questions.map(|question| match question {
            Question::Instances(saved) => Question::Instances(saved.blur(&mut blurred)),
            other => other.clone(),
        });
        let answered = storable
            .filter(|question| seen.insert(question.clone()))
            .map(|question| {
                let answer = oracle.answer(&question);
                (question, answer)
            });
        Self {
            exports: lookups
                .iter()
                .filter_map(|it| oracle.export_usage(it))
                .collect(),
            questions: answered.collect(),
        }
    }

    /// Fails with the first question whose answer has changed.
    pub(crate) fn check(&self, db: &dyn Db, module: Module) -> Result<(), Reason> {
        let oracle = Oracle::new(
            db,
            module,
            ModuleEnv::new(db, module, Own::Nothing)
                .unrecorded()
                .confined(),
        );
        for usage in &self.exports {
            let questions = usage.questions.iter().copied().collect();
            let changed = usage
                .answers
                .iter()
                .find(|&&(module, answer)| oracle.exported(module, &questions) != answer);
            changed.map_or(Ok(()), |&(module, _)| Err(Reason::ExportsChanged(module)))?;
        }
        let changed = self
            .questions
            .iter()
            .find(|(question, answer)| answer.is_none() || oracle.answer(question) != *answer);
        changed.map_or(Ok(()), |(question, _)| Err(question.as_reason()))
    }
}
