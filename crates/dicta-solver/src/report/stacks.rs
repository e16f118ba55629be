//! The message for an effect, such as `MonadState`, that no layer of a monad stack provides.
//!
//! The solver peels the layers off one by one and fails at the bottom, on a monad that the program
//! may never have named: `MonadIO Identity`, for `liftIO` in a `State Int`.

use dicta_base::{Name, known};
use dicta_instenv::all_instances;
use dicta_source::Diagnostic;
use dicta_types::{Instance, Type};

use super::printer::printer_for;
use super::reporter::{Reporter, listed};
use crate::evidence::EvidenceId;

const MAX_PROVIDERS: usize = 3;

impl Reporter<'_, '_> {
    /// `error` is about `goal`, and stays as it is unless that is an effect of a stack's base.
    pub(super) fn with_missing_layer(&mut self, error: Diagnostic, goal: EvidenceId) -> Diagnostic {
        self.missing_layer(&error, goal).unwrap_or(error)
    }

    fn missing_layer(&mut self, error: &Diagnostic, goal: EvidenceId) -> Option<Diagnostic> {
        let env = self.store.env;
        let failed = self.store.constraint(goal);
        let asked = self.store.constraint(self.store.graph.root(goal));
        let (class, args @ &[.., base]) = failed.as_con()? else {
            return None;
        };
        let stack = *asked.args_of(class.name)?.last()?;
        let implied = self.store.classes.implied_by(failed);
        let is_effect = implied
            .iter()
            .skip(1)
            .any(|it| it.args_of(known().monad) == Some(&[base]));
        if !is_effect || base.head_name().is_none() || is_layer(base) {
            return None;
        }
        let mut layers: Vec<Name> = Vec::new();
        let mut bases: Vec<Name> = Vec::new();
        for instance in all_instances(env, class.name)
            .into_iter()
            .filter_map(|it| env.instance(it))
        {
            let Some(monad) = instance.args.last().filter(|_| is_provider(&instance)) else {
                continue;
            };
            let providers = if is_layer(*monad) {
                &mut layers
            } else {
                &mut bases
            };
            // The lazy and the strict `StateT` read alike.
            let is_new = |name: &Name| providers.iter().all(|it| it.text() != name.text());
            providers.extend(monad.head_name().filter(is_new));
        }
        let mut printer = printer_for(self.store, &[asked, failed]);
        let effect = printer.print(Type::con(class, &args[..args.len() - 1]));
        let stack_text = printer.print(stack);
        let message = if stack.same(base) {
            format!("the monad `{stack_text}` does not provide `{effect}`")
        } else {
            format!("no layer of the monad stack `{stack_text}` provides `{effect}`")
        };
        let cause = self.store.origin(goal).cause.describe();
        let named = |names: &[Name]| {
            listed(
                names.iter().take(MAX_PROVIDERS).map(|it| format!("`{it}`")),
                "or",
            )
        };
        let hint = match (&layers[..], &bases[..]) {
            ([], _) if stack.same(base) => return None,
            ([], []) => return None,
            ([], _) => format!(
                "build the stack on {}, in place of `{}`",
                named(&bases),
                printer.print(base)
            ),
            _ => format!("add a transformer that provides it: {}", named(&layers)),
        };
        Some(Diagnostic {
            message,
            secondary: Vec::new(),
            notes: Vec::new(),
            hints: vec![hint],
            ..error
                .clone()
                .with_label(format!("{cause} needs `{}`", printer.print(asked)))
        })
    }
}

/// As opposed to an instance that only passes the effect on from the monad below.
fn is_provider(instance: &Instance) -> bool {
    let mut context = instance.context.iter();
    context.all(|it| it.head_name() != Some(instance.class.name))
}

/// Whether a monad is a transformer over another, as `StateT s m` is and `Either e` is not.
fn is_layer(monad: Type) -> bool {
    monad
        .split_app()
        .is_some_and(|(_, inner)| inner.kind().same(monad.kind()))
}
