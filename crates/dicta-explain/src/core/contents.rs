//! The bindings of a module, in the order in which a reader wants them.

use dicta_base::{Map, Name};
use dicta_core::{TopBinding, matcher_name};
use dicta_driver::ModuleView;
use dicta_hir::UnitKind;
use dicta_source::{Location, Place};
use dicta_types::{Entities, ValueRole};

/// Whether each expression is to say where it came from, which takes inferring the module again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spans {
    With,
    Without,
}

/// How a binding came to be, in the order in which they are shown.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Source {
    Written,
    /// It selects a method or a record's field.
    Selector,
    DerivedInstance,
    DerivedMethod,
}

pub(super) struct Item {
    pub(super) binding: TopBinding,
    pub(super) source: Source,
    /// `None` for a helper that the compiler added.
    pub(super) location: Option<Location>,
}

impl Item {
    /// A binding of the library or of another module, as `viewer` finds it.
    pub(super) fn imported(viewer: ModuleView<'_>, binding: TopBinding) -> Self {
        Self {
            location: viewer.locate(binding.name.into()),
            source: Source::Written,
            binding,
        }
    }
}

/// The user's bindings in source order, then the selectors, and then the derived instances. `None`
/// if the module has errors.
pub(super) fn contents(module: ModuleView<'_>, spans: Spans) -> Option<Vec<Item>> {
    let bindings = match spans {
        Spans::With => module.placed_core()?,
        Spans::Without => module.core()?.bindings(),
    };
    let program = module.program();
    let generated = generated_names(module);
    let mut items = Vec::new();
    for binding in bindings {
        let name = binding.name;
        let role = program.value(name).map(|value| value.role);
        let (source, place) = match (generated.get(&name), role) {
            (Some(&known), _) => known,
            (None, Some(ValueRole::Method { .. } | ValueRole::Field { .. })) => {
                (Source::Selector, name.into())
            }
            (None, _) => (Source::Written, name.into()),
        };
        let location = module.locate(place);
        items.push(Item {
            binding,
            source,
            location,
        });
    }
    // An instance's methods are stored in the order of their class.
    for written in items.chunk_by_mut(|a, b| {
        generated.contains_key(&a.binding.name) && generated.contains_key(&b.binding.name)
    }) {
        written.sort_by_key(|item| item.location.as_ref().map(|it| it.span.start));
    }
    // Derived methods stay with their instance.
    items.sort_by_key(|item| item.source.min(Source::DerivedInstance));
    Some(items)
}

/// Where the bindings that the program does not name come from.
fn generated_names(module: ModuleView<'_>) -> Map<Name, (Source, Place)> {
    let program = module.program();
    let mut names = Map::default();
    for unit in module.units() {
        match &unit.kind {
            UnitKind::Defaults(methods) | UnitKind::Instance(methods) => {
                for binding in methods {
                    let name = match unit.kind {
                        UnitKind::Defaults(_) => binding.method.default_method(),
                        _ => unit.name.instance_method(binding.method),
                    };
                    names.insert(name, (Source::Written, binding.function.name_loc.into()));
                }
            }
            UnitKind::Derived(_) | UnitKind::Coerced(_) => {
                names.insert(unit.name, (Source::DerivedInstance, unit.name.into()));
                for name in methods_of(&program, unit.name) {
                    names.insert(name, (Source::DerivedMethod, unit.name.into()));
                }
            }
            UnitKind::PatternSynonym(it) => {
                names.insert(matcher_name(it.name), (Source::Written, it.name.into()));
            }
            _ => {}
        }
    }
    names
}

/// The bindings that would hold an instance's methods, if it defined them all.
pub(super) fn methods_of(entities: &dyn Entities, instance: Name) -> Vec<Name> {
    let declared = entities.instance(instance);
    let class = declared.and_then(|it| entities.class(it.class.name));
    let methods = class.iter().flat_map(|class| &class.methods);
    methods
        .map(|it| instance.instance_method(it.name))
        .collect()
}
