//! Slips in written types.

use dicta_base::{Namespace, Symbol};
use dicta_hir::{Signature, Var};
use dicta_solver::Complaint;
use dicta_source::{Edit, Extension, Span};
use dicta_types::Type;

use super::Guesses;
use super::tokens::capitalised;
use crate::codes;
use crate::fault::{Fault, Scene, TypeFault};
use crate::slip::Slip;
use crate::text::{insert, replace, surround};

pub(super) fn guess(fault: Fault<'_>, typed: Option<TypeFault<'_>>, found: &mut Guesses) {
    if let Some(whole) = fault.program.syntax.arenas.type_around(fault.span) {
        if fault.is(codes::UNKNOWN_NAME) {
            constructor_as_type(fault, found);
        } else if fault.is(codes::MISMATCH) {
            class_as_type(fault, whole, found);
            bare_argument(fault, whole, found);
        }
    }
    let Some(typed) = typed else {
        return;
    };
    let types = match typed.blame.complaint {
        Complaint::Mismatch { found, expected } => vec![found, expected],
        Complaint::NoInstance(goal) | Complaint::Ambiguous(goal) => vec![goal],
        Complaint::Hole(_) | Complaint::Other => return,
    };
    let mut variables: Vec<Symbol> = Vec::new();
    for var in types.into_iter().flat_map(Type::free_vars) {
        if !variables.contains(&var.name) {
            variables.push(var.name);
        }
    }
    // Where `show (read s :: a)` is ambiguous, no variable of the fault has a name.
    let is_ambiguous = matches!(typed.blame.complaint, Complaint::Ambiguous(_));
    for (name, signature) in typed.signatures() {
        let shared = |it: &&Symbol| is_ambiguous || variables.contains(it);
        for &variable in signature.implicit.iter().filter(shared) {
            lower_case_type(fault, signature, variable, found);
            missing_forall(typed, name, signature, variable, found);
        }
    }
}

/// `half :: Int -> Just Int`
fn constructor_as_type(fault: Fault<'_>, found: &mut Guesses) {
    let program = fault.program;
    let word = fault.text.of(fault.span);
    if program.meaning(Namespace::Type, word).is_none()
        && let Some(constructor) = program.meaning(Namespace::Constructor, word)
        && let Some(parent) = constructor.entity.parent
        && let Some(meant) = program.spelling_of(parent)
    {
        let edit = replace(fault.span, meant);
        found.add(Slip::ConstructorAsType(parent), fault.span, vec![edit]);
    }
}

fn class_as_type(fault: Fault<'_>, whole: Span, found: &mut Guesses) {
    let text = fault.text;
    let tokens = text.within(fault.span);
    let word = text.word(tokens.start);
    // `(Eq a, Show a) -> …` is blamed as a whole.
    let Some(class) = fault.class_at(tokens.start + usize::from(word == "(")) else {
        return;
    };
    if tokens.len() > 1 {
        let after = text.index_at(fault.span.end);
        let mut rest = after..text.index_at(whole.end);
        if let Some(arrow) = rest.find(|&it| text.word(it) == "->") {
            let span = text.span(arrow);
            let focus = Span::new(whole.start, span.end);
            found.add(Slip::ArrowAfterContext, focus, vec![replace(span, "=>")]);
        }
        return;
    }
    let is_taken = |name: &&str| text.within(whole).any(|it| text.word(it) == *name);
    let Some(variable) = ["a", "b", "c", "t"].into_iter().find(|it| !is_taken(it)) else {
        return;
    };
    let uses = text.within(whole).filter(|&it| text.word(it) == word);
    let mut edits = vec![insert(whole.start, format!("{word} {variable} => "))];
    edits.extend(uses.map(|it| replace(text.span(it), variable)));
    found.add(Slip::ClassAsType(class), whole, edits);
}

/// `IO Maybe Int`
fn bare_argument(fault: Fault<'_>, whole: Span, found: &mut Guesses) {
    let text = fault.text;
    let end = text.index_at(whole.end);
    let is_name = |index: usize| text.word(index).starts_with(char::is_alphabetic);
    for start in text.within(fault.span).take(4) {
        if !text.word(start).starts_with(char::is_uppercase) || !is_name(start.wrapping_sub(1)) {
            continue;
        }
        let mut depth = 0;
        let is_argument = |&index: &usize| {
            match text.word(index) {
                "(" | "[" => depth += 1,
                ")" | "]" => depth -= 1,
                _ => return depth > 0 || is_name(index),
            }
            depth >= 0
        };
        if let Some(last) = (start + 1..end).take_while(is_argument).last() {
            let argument = text.extent(start..last + 1);
            found.add(
                Slip::BareTypeArgument,
                argument,
                surround(argument, "(", ")"),
            );
        }
    }
}

/// `double :: int -> int`
fn lower_case_type(fault: Fault<'_>, signature: &Signature, variable: Symbol, found: &mut Guesses) {
    let Fault { program, text, .. } = fault;
    let meant = capitalised(variable.as_str());
    if meant.len() < 3 || program.meaning(Namespace::Type, &meant).is_none() {
        return;
    }
    let tokens = text.within(program.span(signature.ty.loc));
    let mut edits = Vec::new();
    let mut first = None;
    for index in tokens {
        let word = text.word(index);
        let meant = capitalised(word);
        if word.len() > 2 && word != meant && program.meaning(Namespace::Type, &meant).is_some() {
            first.get_or_insert(text.span(index));
            edits.push(replace(text.span(index), meant));
        }
    }
    found.add(Slip::LowerCaseType, first.unwrap_or(fault.span), edits);
}

/// A type inside a function names a variable of its signature, which has no `forall` to share it.
fn missing_forall(
    fault: TypeFault<'_>,
    owner: Var,
    signature: &Signature,
    variable: Symbol,
    found: &mut Guesses,
) {
    let scene = fault.scene;
    let Scene { program, text, .. } = scene;
    let function = scene.tree.definitions[&owner].function;
    let is_inner_use = |&index: &usize| {
        text.word(index) == variable.as_str()
            && program
                .syntax
                .arenas
                .type_around(text.span(index))
                .is_some()
    };
    let Some(inner) = text.within(program.span(function.loc)).find(is_inner_use) else {
        return;
    };
    let variables: Vec<&str> = signature.implicit.iter().map(|it| it.as_str()).collect();
    let start = program.span(signature.ty.loc).start;
    let mut edits = vec![insert(start, format!("forall {}. ", variables.join(" ")))];
    if !program.env.options().has(Extension::ScopedTypeVariables) {
        edits.push(Edit::Enable(Extension::ScopedTypeVariables));
    }
    let slip = Slip::MissingForall {
        owner: program.span(function.name_loc),
        variable: variable.to_string(),
    };
    found.add(slip, text.span(inner), edits);
}
