//! The methods that an instance does not define, each with a hole for its body.

use dicta_base::{Name, Set, Symbol, with_stack_room};
use dicta_driver::{ModuleView, TextEdit};
use dicta_source::Span;
use dicta_syntax::ast::{Decl, DeclKind, Instance, ValueDeclKind};
use dicta_types::{Entities, Minimal};

use crate::text::{Text, margin};

/// An edit for those that the class requires and one for all, where they differ, with their titles.
pub(crate) fn stubs(module: ModuleView<'_>, decl: &Decl) -> Option<Vec<(String, TextEdit)>> {
    let DeclKind::Instance(written) = &decl.kind else {
        return None;
    };
    let env = module.env()?;
    let mut definitions = module.renamed()?.spans.definitions.iter();
    let instance = definitions.find_map(|(&name, span)| {
        written
            .head
            .span
            .contains(span.start)
            .then(|| env.instance(name))?
    })?;
    let class = env.class(instance.class.name)?;
    let mut defined = Set::default();
    for value in &written.values {
        if let ValueDeclKind::Function(function) = &value.kind {
            defined.insert(function.name.text);
        }
    }
    let mut all: Vec<Name> = class.methods.iter().map(|method| method.name).collect();
    all.retain(|method| !defined.contains(&method.text()));
    let lacking = least_lacking(&class.minimal, &defined);
    let mut required = all.clone();
    required.retain(|method| lacking.contains(method));
    // An instance can define only the methods that are in scope.
    let imports = module.imported()?;
    let scope = &module.renamed()?.scope;
    all.retain(|&method| required.contains(&method) || scope.contains(method, &imports));

    let mut stubs = Vec::new();
    if !required.is_empty() {
        let title = format!("add the methods that `{}` requires", class.con.name);
        stubs.push((title, insertion(module, decl.span, written, &required)?));
    }
    if all.len() > required.len() {
        let title = format!("add all the missing methods of `{}`", class.con.name);
        stubs.push((title, insertion(module, decl.span, written, &all)?));
    }
    Some(stubs)
}

/// The fewest methods that would make a minimal definition.
fn least_lacking(minimal: &Minimal, defined: &Set<Symbol>) -> Vec<Name> {
    let of_part = |part| with_stack_room(|| least_lacking(part, defined));
    match minimal {
        Minimal::Method(name) if defined.contains(&name.text()) => Vec::new(),
        Minimal::Method(name) => vec![*name],
        Minimal::All(parts) => parts.iter().flat_map(of_part).collect(),
        Minimal::Any(parts) => parts
            .iter()
            .map(of_part)
            .min_by_key(Vec::len)
            .unwrap_or_default(),
    }
}

fn insertion(
    module: ModuleView<'_>,
    whole: Span,
    instance: &Instance,
    methods: &[Name],
) -> Option<TextEdit> {
    let text = Text::of(module);
    let source = module.source().text();
    let margin_of = |token: Span| margin(source, module.location(token).span.start);
    let stub = |method: &Name| format!("{} = _", method.text().prefix_form());
    let insert = |offset, text| TextEdit {
        location: module.location(Span::new(offset, offset)),
        text,
    };
    // An empty `where` may lie beyond the declaration's span.
    let keyword = text
        .next(instance.head.span.end)
        .filter(|&it| text.at(it) == "where");
    let end = keyword.map_or(whole.end, |it| it.end.max(whole.end));
    let body = text.within(Span::new(keyword.map_or(end, |it| it.end), end));
    let margin = match body.first() {
        Some(&brace) if text.at(brace) == "{" => {
            let stubs = methods.iter().map(|method| format!(" {};", stub(method)));
            return Some(insert(brace.end, stubs.collect()));
        }
        Some(&first) => margin_of(first),
        None => margin_of(whole) + "  ",
    };
    let mut added = String::new();
    let mut offset = end;
    if keyword.is_none() {
        added += " where";
    } else {
        // A comment at the end of the line stays with that line.
        let rest = text.code[end as usize..].lines().next().unwrap_or("");
        if rest.trim_start().starts_with("--") {
            offset += rest.len() as u32;
        }
    }
    for method in methods {
        added += &format!("\n{margin}{}", stub(method));
    }
    Some(insert(offset, added)).filter(|it| it.location.file.name() == module.source().name())
}
