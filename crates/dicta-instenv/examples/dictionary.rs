//! From a goal, its givens and a source of interfaces to a dictionary in Core.
//!
//! `cargo run -p dicta-instenv --example dictionary`

use std::sync::Arc;

use dicta_base::{Map, ModuleName, Name, Namespace, OverlapMode, OverlapRule, Symbol};
use dicta_instenv::{Anchor, Index, Instances, Modules, Probe, resolve, search_modules};
use dicta_types::{Entities, Entity, Instance, TyCon, TyVar, Type};

/// One instance for each module. A real source would decode its files as they are asked for.
struct Interfaces(Map<ModuleName, Arc<Instance>>);

impl Entities for Interfaces {
    fn entity(&self, name: Name) -> Option<Entity> {
        let instance = self.0.get(&name.module()).filter(|it| it.name == name)?;
        Some(Entity::Instance(instance.clone()))
    }
}

impl Modules for Interfaces {
    fn index(&self, module: ModuleName, class: Name) -> Option<Arc<Index>> {
        let instance = self.0.get(&module)?;
        println!("-- opening {module}");
        let mut index = Index::default();
        index.insert(instance.name, class, &instance.args, &[]);
        Some(Arc::new(index))
    }

    fn providers(&self, _: Name, anchor: Anchor, visit: &mut dyn FnMut(ModuleName)) {
        // Each instance is beside its type, so there are no orphans.
        if anchor == Anchor::Head {
            for &module in self.0.keys() {
                visit(module);
            }
        }
    }
}

impl Instances for Interfaces {
    fn candidates(&self, probe: &Probe<'_>, found: &mut Vec<Name>) {
        search_modules(self, probe, found);
    }
}

fn main() -> Result<(), String> {
    let name =
        |module, space, text: &str| Name::new(ModuleName::user(module), space, Symbol::new(text));
    let con = |text, result| TyCon {
        name: name(text, Namespace::Type, text),
        kind: Type::fun(Type::star(), result),
    };
    let class = con("Pretty", Type::constraint());
    let pretty = |ty| Type::con(class, &[ty]);
    let inside = |container, ty| Type::con(con(container, Type::star()), &[ty]);
    let a = TyVar::declared(0, Symbol::new("a"), Type::star());

    // The module `Tree` has `instance Pretty a => Pretty (Tree a)`, and so on.
    let mut interfaces = Interfaces(Map::default());
    for module in ["Tree", "Queue", "Heap"] {
        let instance = Instance {
            name: name(module, Namespace::Value, &format!("$fPretty{module}")),
            vars: vec![a],
            context: vec![pretty(a.ty())],
            class,
            args: vec![inside(module, a.ty())],
            overlap: OverlapMode::None,
            orphan: false,
        };
        interfaces.0.insert(instance.module(), Arc::new(instance));
    }

    // `Heap` is never opened.
    let goal = pretty(inside("Queue", inside("Tree", a.ty())));
    let derivation = resolve(&interfaces, &[pretty(a.ty())], goal, OverlapRule::Either);
    let dictionary = derivation.dictionary().ok_or("the goal does not hold")?;
    print!("{}", dictionary.print(&interfaces));
    dictionary.lint(&interfaces)
}
