//! Finds where dicta's listing departs from GHC's.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::{self, Display, Formatter};

use super::listing::{Clause, Export, Head, Listing, Qualified, Signature};

pub(super) enum Difference {
    Extra(Qualified),
    Missing(Qualified),
    /// In the `aspect` of a name or an instance, which is its type, fixity or context.
    Unlike {
        subject: String,
        aspect: String,
        ours: String,
        theirs: String,
    },
    MissingInstance(Head),
}

impl Difference {
    /// Whether the manual's code spans name this. `M.*` covers all that the module `M` lacks, and
    /// `C _` all the instances that the class `C` lacks.
    pub(super) fn is_excused_by(&self, spans: &BTreeSet<String>) -> bool {
        match self {
            Self::Extra(export) => spans.contains(&export.name),
            Self::Missing(export) => {
                spans.contains(&export.name) || spans.contains(&format!("{}.*", export.module))
            }
            Self::Unlike { subject, .. } => spans.contains(subject),
            Self::MissingInstance(head) => {
                let class = head.type_names().next().unwrap_or_default();
                spans.contains(&head.to_string()) || spans.contains(&format!("{class} _"))
            }
        }
    }
}

impl Display for Difference {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Extra(Qualified { module, name }) => {
                write!(f, "{module}: `{name}` is not in GHC's module")
            }
            Self::Missing(Qualified { module, name }) => write!(f, "{module}: `{name}` is missing"),
            Self::Unlike {
                subject,
                aspect,
                ours,
                theirs,
            } => write!(
                f,
                "`{subject}` has another {aspect}\n  dicta: {ours}\n  GHC:   {theirs}"
            ),
            Self::MissingInstance(head) => write!(f, "no instance {head}"),
        }
    }
}

pub(super) fn differences(ours: &Listing, theirs: &Listing) -> Vec<Difference> {
    let mut differences = Vec::new();
    compare_exports(ours, theirs, &mut differences);
    compare_classes(ours, theirs, &mut differences);
    compare_instances(ours, theirs, &mut differences);
    differences
}

fn compare_exports(ours: &Listing, theirs: &Listing, differences: &mut Vec<Difference>) {
    for (module, expected) in &theirs.modules {
        let Some(own) = ours.modules.get(module) else {
            continue;
        };
        let qualified = |export: &Export| Qualified {
            module: module.clone(),
            name: export.name().to_owned(),
        };
        for (export, signature) in expected {
            let is_low_level = signature.as_ref().is_some_and(Signature::is_low_level);
            if !own.contains_key(export) && !export.is_primitive() && !is_low_level {
                differences.push(Difference::Missing(qualified(export)));
            }
        }
        for (export, signature) in own {
            let name = qualified(export);
            let Some(expected) = expected.get(export) else {
                differences.push(Difference::Extra(name));
                continue;
            };
            let (Some(signature), Some(expected)) = (signature, expected) else {
                continue;
            };
            let mut report = |aspect: &str, ours: String, theirs: String| {
                differences.push(Difference::Unlike {
                    subject: name.name.clone(),
                    aspect: format!("{aspect} in {module}"),
                    ours,
                    theirs,
                });
            };
            if !signature.agrees_with(expected) {
                report("type", signature.to_string(), expected.to_string());
            }
            if fixity(ours, &name) != fixity(theirs, &name) {
                report("fixity", fixity(ours, &name), fixity(theirs, &name));
            }
        }
    }
}

fn fixity(listing: &Listing, name: &Qualified) -> String {
    let declared = listing.fixities.get(name);
    declared.map_or("infixl 9", String::as_str).to_owned()
}

fn compare_classes(ours: &Listing, theirs: &Listing, differences: &mut Vec<Difference>) {
    for (class, own) in &ours.classes {
        let Some(expected) = theirs.classes.get(class) else {
            continue;
        };
        if own.context != expected.context {
            differences.push(Difference::Unlike {
                subject: class.name.clone(),
                aspect: "context".to_owned(),
                ours: format!("{:?}", own.context),
                theirs: format!("{:?}", expected.context),
            });
        }
    }
}

fn compare_instances(ours: &Listing, theirs: &Listing, differences: &mut Vec<Difference>) {
    let mut types = BTreeSet::new();
    for export in ours.modules.values().flat_map(BTreeMap::keys) {
        if let Export::Type(name) = export {
            types.insert(name.as_str());
        }
    }
    let own_contexts = contexts_by_head(&ours.instances, theirs);
    for (head, expected) in contexts_by_head(&theirs.instances, theirs) {
        // An instance is due only if the library has every type that it mentions.
        if !head.type_names().all(|name| types.contains(name)) {
            continue;
        }
        let own = own_contexts.get(head).map_or(&[][..], Vec::as_slice);
        if own.len() < expected.len() {
            differences.push(Difference::MissingInstance(head.clone()));
        } else if expected.iter().any(|context| !own.contains(context)) {
            differences.push(Difference::Unlike {
                subject: head.to_string(),
                aspect: "context".to_owned(),
                ours: format!("{own:?}"),
                theirs: format!("{expected:?}"),
            });
        }
    }
}

fn contexts_by_head<'a>(
    instances: &'a [Clause],
    classes: &Listing,
) -> BTreeMap<&'a Head, Vec<BTreeSet<String>>> {
    let mut contexts: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for instance in instances {
        let context = with_superclasses(&instance.context, classes);
        contexts.entry(&instance.head).or_default().push(context);
    }
    contexts
}

/// `(Functor m, Monad m)` asks for no more than `Monad m` does.
fn with_superclasses(context: &BTreeSet<String>, listing: &Listing) -> BTreeSet<String> {
    let mut closure = BTreeSet::new();
    let mut pending = Vec::from_iter(context.iter().cloned());
    while let Some(constraint) = pending.pop() {
        let (class, argument) = constraint.split_once(' ').unwrap_or_default();
        let declared = listing.classes.iter().find(|(key, _)| key.name == class);
        if let Some((_, declaration)) = declared {
            for superclass in &declaration.context {
                if let Some((name, "t0")) = superclass.split_once(' ') {
                    pending.push(format!("{name} {argument}"));
                }
            }
        }
        closure.insert(constraint);
    }
    closure
}
