//! Asks an installed GHC what its modules of the same names offer.

use std::collections::BTreeMap;
use std::fmt::Write;

use anyhow::Result;

use super::listing::{Clause, Export, Listing, Qualified, Signature, tokens};
use crate::project;

/// Starts a line that announces the answers about a module, or about one of its names.
const MARK: &str = "## ";

/// Stands in the place of a name, before the answers about all of a module's values.
const FIXITIES: &str = "fixities";

/// Every declaration on one line, with its variables in order and without qualifiers.
const FLAGS: &[&str] = &[
    "-dppr-cols=10000",
    "-fprint-explicit-foralls",
    "-dsuppress-module-prefixes",
];

pub(super) fn list(ours: &Listing) -> Result<Listing> {
    let mut script = String::new();
    // Browsing loads a module's instances, so it must come first.
    for module in ours.modules.keys() {
        writeln!(script, "putStrLn \"{MARK}{module}\"\n:browse! {module}")?;
    }
    // GHCi hides an orphan, such as `Data Text`, until its module is imported.
    for module in ours.modules.keys().filter(|name| *name != "Prelude") {
        writeln!(script, "import {module} ()")?;
    }
    for Qualified { module, name } in ours.classes.keys() {
        writeln!(script, "putStrLn {:?}", format!("{MARK}{module} {name}"))?;
        writeln!(script, ":info! {module}.{name}")?;
    }
    for (module, exports) in &ours.modules {
        write!(script, "putStrLn \"{MARK}{module} {FIXITIES}\"\n:info")?;
        for export in exports.keys() {
            if let Export::Value(name) = export {
                write!(script, " {module}.{name}")?;
            }
        }
        script.push('\n');
    }
    let answers = project::ask_ghci(FLAGS, &script)?;
    Ok(parse(&answers))
}

fn parse(answers: &str) -> Listing {
    let mut listing = Listing::default();
    for answer in format!("\n{answers}").split(&format!("\n{MARK}")).skip(1) {
        let (question, text) = answer.split_once('\n').unwrap_or((answer, ""));
        let Some((module, name)) = question.split_once(' ') else {
            listing.modules.insert(question.to_owned(), exports(text));
            continue;
        };
        let qualified = |name: &str| Qualified {
            module: module.to_owned(),
            name: name.to_owned(),
        };
        if name != FIXITIES {
            add_class(&mut listing, qualified(name), text);
            continue;
        }
        for (declaration, operator) in text.lines().filter_map(fixity) {
            listing
                .fixities
                .insert(qualified(operator), declaration.to_owned());
        }
    }
    listing
}

fn exports(browsed: &str) -> BTreeMap<Export, Option<Signature>> {
    browsed.lines().filter_map(declaration).collect()
}

fn add_class(listing: &mut Listing, class: Qualified, info: &str) {
    for line in info.lines() {
        // These have a `Type` and a `State` of their own, whose instances the library does not owe.
        if line.contains("Language.Haskell.TH") || line.contains("Utils.Containers.Internal") {
            continue;
        }
        if let Some(instance) = line.strip_prefix("instance ") {
            listing.instances.push(clause(instance));
        } else if let Some(declaration) = line.strip_prefix("class ") {
            listing.classes.insert(class.clone(), clause(declaration));
        }
    }
}

/// Splits the line ``infixl 7 `div` `` into `infixl 7` and `div`.
fn fixity(line: &str) -> Option<(&str, &str)> {
    let (declaration, operator) = line.rsplit_once(' ')?;
    let is_fixity = line.starts_with("infix");
    is_fixity.then(|| (declaration, operator.trim_matches('`')))
}

/// Reads what follows `class` or `instance`.
fn clause(mut text: &str) -> Clause {
    for ending in ["-- Defined", " where", " | "] {
        text = text.split(ending).next().unwrap_or(text);
    }
    // Flags such as `[safe]` and `[overlapping]`.
    while text.starts_with('[') {
        text = text.split_once("] ").map_or("", |(_, rest)| rest);
    }
    let (_, body) = split_forall(text);
    let body = without_kinds(body);
    let Some((context, head)) = body.rsplit_once(" => ") else {
        return Clause::new(&[""; 0], &body);
    };
    Clause::new(&constraints(context), head)
}

/// Turns each `(f :: * -> *)` into `f`.
fn without_kinds(text: &str) -> String {
    let mut text = text.to_owned();
    while let Some(colons) = text.find(" :: ") {
        let Some(open) = text[..colons].rfind('(') else {
            break;
        };
        let close = open + group_length(&text[open..]);
        let variable = text[open + 1..colons].to_owned();
        text.replace_range(open..close, &variable);
    }
    text
}

/// The length of the parenthesised group that starts the text.
fn group_length(text: &str) -> usize {
    let mut depth = 0;
    for (offset, c) in text.char_indices() {
        match c {
            '(' => depth += 1,
            ')' if depth == 1 => return offset + 1,
            ')' => depth -= 1,
            _ => {}
        }
    }
    text.len()
}

/// Splits `(Eq a, Ord (f (a, b)))` at its outermost commas.
fn constraints(context: &str) -> Vec<&str> {
    if !context.starts_with('(') || group_length(context) < context.len() {
        return vec![context];
    }
    let mut depth = 0;
    let is_separator = |c: char| {
        match c {
            '(' => depth += 1,
            ')' => depth -= 1,
            _ => {}
        }
        c == ',' && depth == 0
    };
    context[1..context.len() - 1].split(is_separator).collect()
}

/// Reads `name :: type` or `type Name :: kind`.
fn declaration(line: &str) -> Option<(Export, Option<Signature>)> {
    let (left, ty) = line.split_once(" :: ")?;
    let bare = |name: &str| name.trim_matches(['(', ')']).to_owned();
    match left.split(' ').collect::<Vec<_>>()[..] {
        ["type", name] => Some((Export::Type(bare(name)), None)),
        ["pattern", name] => Some((Export::Value(bare(name)), None)),
        [name] => {
            let (specified, body) = split_forall(ty);
            let body = without_kinds(body);
            let signature = Signature { specified, body };
            Some((Export::Value(bare(name)), Some(signature)))
        }
        _ => None,
    }
}

/// The specified variables of `forall {k} (a :: k) b. body`, and the body.
fn split_forall(ty: &str) -> (Vec<String>, &str) {
    let quantified = ty.strip_prefix("forall ");
    let Some((binders, body)) = quantified.and_then(|rest| rest.split_once(". ")) else {
        return (Vec::new(), ty);
    };
    let mut specified = Vec::new();
    let mut depth = 0;
    let mut previous = "";
    for token in tokens(binders) {
        match token {
            "(" | "{" => depth += 1,
            ")" | "}" => depth -= 1,
            _ if depth == 0 || (depth == 1 && previous == "(") => specified.push(token.to_owned()),
            _ => {}
        }
        previous = token;
    }
    (specified, body)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_what_ghci_browses() {
        let exports = exports(
            "(<?>) :: forall {k} (f :: (k -> *) -> *) a. f a\n\
             type role T phantom\ntype T :: * -> *\n  method :: Int\n",
        );
        let mut shown = Vec::new();
        for (export, signature) in &exports {
            shown.push((export.name(), signature.as_ref().map(ToString::to_string)));
        }
        let operator = ("<?>", Some("forall f a. f a".to_owned()));
        assert_eq!(shown, [("T", None), operator]);
    }

    #[test]
    fn reads_the_contexts_of_classes_and_instances() {
        let instance = clause("[safe] forall a b. (Eq a, C (a, b)) => Eq (T a b) -- Defined in M");
        assert!(instance == Clause::new(&["Eq a", "C (a, b)"], "Eq (T a b)"));
        let class = clause("Monad m => State s (m :: * -> *) | m -> s where");
        assert!(class == Clause::new(&["Monad m"], "State s m"));
    }
}
