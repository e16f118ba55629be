//! What a module asked about other modules, with a fingerprint of each answer.

use dicta_base::{Map, ModuleName, Name, Set, Symbol};
use dicta_hir::{Export, ExportQuestion, Lookups};
use dicta_iface::Fingerprint;
use dicta_instenv::{Instances, SavedProbe};
use dicta_types::Entities;
use serde::{Deserialize, Serialize};

use crate::Reason;
use crate::db::{Db, Home, Module};
use crate::env::{ModuleEnv, Visible};

/// Something that a phase asked of its environment. The library's declarations are not among them,
/// since they are fixed for one compiler.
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

/// Some questions that renaming put to the exports of some modules, and what each module answered.
/// Finding nothing is an answer too, which a new export can change.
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
struct Answers<'db> {
    env: ModuleEnv<'db>,
    /// The imports that are not the library's, as they are written.
    imports: Map<Symbol, ModuleName>,
}

impl<'db> Answers<'db> {
    fn new(db: &'db dyn Db, module: Module, env: ModuleEnv<'db>) -> Self {
        let imports = module
            .imports(db)
            .iter()
            .filter(|import| import.home != Home::Library);
        Self {
            env,
            imports: imports
                .map(|import| (import.written, import.name))
                .collect(),
        }
    }

    /// Goes through the exports or the questions, whichever are fewer, so that many questions of
    /// many modules take linear time.
    fn exported(&self, module: ModuleName, questions: &Set<ExportQuestion>) -> Fingerprint {
        let exports = self.env.exports(module).unwrap_or_default();
        if questions.contains(&ExportQuestion::Everything) {
            return Fingerprint::of_hashed(&(exports.digest(), &exports.notices));
        }
        let is_asked_for = |Export { parent, name, .. }: &&Export| {
            questions.contains(&ExportQuestion::Spelled(name.namespace(), name.text()))
                || parent.is_some_and(|it| questions.contains(&ExportQuestion::ChildrenOf(it)))
        };
        let mut answers: Vec<&Export> = Vec::new();
        if exports.count() < questions.len() {
            let all = exports.answer(ExportQuestion::Everything);
            answers.extend(all.iter().filter(is_asked_for));
        } else {
            answers.extend(questions.iter().flat_map(|&it| exports.answer(it)));
            answers.sort_unstable();
            answers.dedup();
        }
        Fingerprint::of_hashed(&(answers, &exports.notices))
    }

    /// `None` if only the library was asked.
    fn export_usage(&self, lookups: &Lookups) -> Option<ExportUsage> {
        let asked = lookups.modules.iter();
        let modules: Vec<ModuleName> = asked
            .filter_map(|written| self.imports.get(written).copied())
            .collect();
        if modules.is_empty() {
            return None;
        }
        let questions = lookups.questions.iter().copied().collect();
        let answer = |module| (module, self.exported(module, &questions));
        Some(ExportUsage {
            questions: lookups.questions.clone(),
            answers: modules.into_iter().map(answer).collect(),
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
        let env = ModuleEnv::new(db, module, Visible::Imports).unrecorded();
        let answers = Answers::new(db, module, env);
        let mut seen = Set::default();
        let mut blurred = Map::default();
        let mut answered = Vec::new();
        for question in questions {
            let question = match question {
                // A goal may hold unification variables, which have no stored form.
                Question::Instances(saved) => Question::Instances(saved.blur(&mut blurred)),
                other => other.clone(),
            };
            if seen.insert(question.clone()) {
                let answer = answers.answer(&question);
                answered.push((question, answer));
            }
        }
        let exports = lookups.iter().filter_map(|it| answers.export_usage(it));
        Self {
            exports: exports.collect(),
            questions: answered,
        }
    }

    /// Fails with the first question whose answer has changed.
    pub(crate) fn check(&self, db: &dyn Db, module: Module) -> Result<(), Reason> {
        // An old question may name a module that has since come to import this one.
        let env = ModuleEnv::new(db, module, Visible::Imports)
            .unrecorded()
            .confined();
        let answers = Answers::new(db, module, env);
        for usage in &self.exports {
            let questions = usage.questions.iter().copied().collect();
            for &(module, answer) in &usage.answers {
                if answers.exported(module, &questions) != answer {
                    return Err(Reason::ExportsChanged(module));
                }
            }
        }
        for (question, answer) in &self.questions {
            if answer.is_none() || answers.answer(question) != *answer {
                return Err(question.as_reason());
            }
        }
        Ok(())
    }
}
