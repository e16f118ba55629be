//! What `--binding` asks for: a binding, a method, a class or an instance, of any module.

use dicta_base::{Name, Set, Symbol};
use dicta_core::{Expr, Program, matcher_name};
use dicta_declare::lower_constraint;
use dicta_driver::ModuleView;
use dicta_instenv::{Detail, Outcome, lookup};
use dicta_solver::Solver;
use dicta_syntax::ast::QName;
use dicta_types::{Entities, Entity, ValueRole, VarFlavour};

use super::contents::{Item, Spans, contents, methods_of};
use crate::{Refusal, question};

/// All of the module's bindings, or those that `wanted` stands for.
pub(super) fn choose(
    module: ModuleView<'_>,
    wanted: Option<&str>,
    spans: Spans,
) -> Result<Vec<Item>, Refusal> {
    let mut own = contents(module, spans).ok_or(Refusal::BrokenModule)?;
    let Some(wanted) = wanted.map(str::trim) else {
        return Ok(own);
    };
    let program = module.program();
    let meanings = meanings(module, &own, wanted)?;
    let mut chosen = Vec::new();
    for name in meanings {
        match own.iter().position(|item| item.binding.name == name) {
            Some(position) => chosen.push(own.remove(position)),
            None => {
                let binding = program.binding(name).map(std::sync::Arc::unwrap_or_clone);
                chosen.extend(binding.map(|it| Item::imported(module, it)));
            }
        }
    }
    if chosen.is_empty() {
        return Err(Refusal::because(format!(
            "`{wanted}` has no Core: it is a constructor, a type or a primitive, or comes from an \
             installed package"
        )));
    }
    Ok(chosen)
}

/// The names of the bindings to show, of which some may not exist.
fn meanings(module: ModuleView<'_>, own: &[Item], wanted: &str) -> Result<Vec<Name>, Refusal> {
    let program = module.program();
    if wanted.contains(char::is_whitespace) {
        let instance = instance_for(module, wanted.strip_prefix("instance ").unwrap_or(wanted))?;
        return Ok([vec![instance], methods_of(&program, instance)].concat());
    }
    let parenthesised = wanted.strip_prefix('(').and_then(|it| it.strip_suffix(')'));
    let text = parenthesised.unwrap_or(wanted);
    let mut names = Vec::from_iter(own.iter().map(|item| item.binding.name));
    names.retain(|name| name.as_str() == text);
    if names.is_empty() {
        let written = written_name(module, text);
        let in_library = || written.and_then(|it| module.library_variable(it.qualifier, it.text));
        let in_scope = written.and_then(|name| module.meaning(name));
        let spelling = written.map_or_else(|| Symbol::new(text), |name| name.text);
        // `Data.List.sort` means the library's, even if the module's Core leads to another `sort`.
        names.extend(match written.and_then(|name| name.qualifier) {
            Some(_) => in_scope
                .or_else(in_library)
                .or_else(|| reachable(module, own, spelling)),
            None => in_scope
                .or_else(|| reachable(module, own, spelling))
                .or_else(in_library),
        });
    }
    if names.is_empty() {
        let module = module.name();
        return Err(Refusal::because(format!(
            "`{module}` has no top-level binding named `{wanted}`"
        )));
    }
    Ok(names
        .into_iter()
        .flat_map(|name| with_companions(&program, own, name))
        .collect())
}

/// `None` unless the whole of the text is a name.
fn written_name(module: ModuleView<'_>, text: &str) -> Option<QName> {
    let name = dicta_syntax::name_at(text, module.options(), 0)?;
    (name.span.range().len() == text.len()).then_some(name)
}

/// A name, and the other bindings that belong with it.
fn with_companions(entities: &dyn Entities, own: &[Item], name: Name) -> Vec<Name> {
    match entities.entity(name) {
        Some(Entity::Value(value)) if matches!(value.role, ValueRole::Method { .. }) => {
            let mut names = vec![name, name.default_method()];
            for item in own {
                if entities.instance(item.binding.name).is_some() {
                    let defined = item.binding.name.instance_method(name);
                    let is_of_class = methods_of(entities, item.binding.name).contains(&defined);
                    names.extend(is_of_class.then_some(defined));
                }
            }
            names
        }
        Some(Entity::Class(class)) => {
            let methods = class.methods.iter().map(|method| method.name);
            methods
                .clone()
                .chain(methods.map(Name::default_method))
                .collect()
        }
        Some(Entity::Constructor(con)) if con.is_synonym() => vec![matcher_name(name), name],
        _ => vec![name],
    }
}

/// The instance that a head such as `Show [a]` chooses, whatever its context needs.
fn instance_for(module: ModuleView<'_>, text: &str) -> Result<Name, Refusal> {
    let env = module.env().ok_or(Refusal::BrokenModule)?;
    let closed = question::lower(&env, text, &question::read(module, text)?, lower_constraint)?;
    let mut solver = Solver::new(&env);
    let fresh =
        |it: dicta_types::Binder| Some(solver.fresh_var(it.name, it.kind, VarFlavour::Skolem).ty());
    let (_, head) = closed.open_with(fresh).split_context();
    let overlap = module.options().overlap;
    let found = head
        .as_con()
        .map(|(class, args)| lookup(&env, class.name, args, overlap, Detail::Brief));
    match found.map(|found| found.outcome) {
        Some(Outcome::Chosen(it) | Outcome::Blocked { prime: it, .. }) => Ok(it.instance.name),
        _ => Err(Refusal::BadQuestion {
            reason: format!("no one instance is chosen for `{text}`"),
            hints: vec!["`dicta explain` says why".to_owned()],
        }),
    }
}

/// The nearest binding with this spelling that the module's Core leads to. So a name that only
/// Core shows, such as `$fShowInt`, can be followed too.
fn reachable(module: ModuleView<'_>, own: &[Item], spelling: Symbol) -> Option<Name> {
    let program = module.program();
    let mut found = Vec::from_iter(own.iter().map(|item| item.binding.name));
    let mut seen = Set::from_iter(found.iter().copied());
    let mut next = 0;
    while let Some(&name) = found.get(next) {
        if name.text() == spelling {
            return Some(name);
        }
        next += 1;
        if let Some(binding) = program.binding(name) {
            binding.value.for_each_part(|part| {
                if let Expr::Global(global) = *part
                    && seen.insert(global)
                {
                    found.push(global);
                }
            });
        }
    }
    module
        .visible_instances()
        .into_iter()
        .find_map(|entity| match entity {
            Entity::Instance(instance) if instance.name.text() == spelling => Some(instance.name),
            _ => None,
        })
}
