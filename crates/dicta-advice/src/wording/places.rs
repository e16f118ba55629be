//! Which argument of which function a type error is about, and why that type was expected.

use dicta_base::{Namespace, Symbol};
use dicta_hir::{ExprId, ExprKind, Var};
use dicta_solver::{Cause, Complaint};
use dicta_source::{Diagnostic, Place};
use dicta_types::{Flags, Type, TypePrinter};

use super::{counted, nth_argument};
use crate::codes;
use crate::expectation::{Source, instantiation, source_for_pattern, source_of};
use crate::fault::{Fault, Scene, TypeFault};
use crate::holes::Fit;
use crate::scheme::Scheme;
use crate::text::{meets, replace};
use crate::tree::Role;

/// A longer type would hide the point of a message.
const MAX_SIGNATURE_LENGTH: usize = 120;

const MAX_LISTED: usize = 6;

pub(crate) fn with_place(mut error: Diagnostic, fault: TypeFault<'_>) -> Diagnostic {
    let scene = fault.scene;
    show_signatures(&mut error, scene);
    let is_mismatch = fault.found().is_some();
    match (fault.blame.origin.cause, fault.expr) {
        (Cause::Application { taken }, Some(id)) if is_mismatch => {
            with_extra_arguments(error, scene, id, taken as usize)
        }
        (Cause::Parameters { taken }, None) if is_mismatch => {
            with_extra_parameters(error, fault, taken as usize)
        }
        (Cause::Expression, Some(id)) if is_mismatch => {
            // The solver has no better word than "this" for what it blames.
            let label = error
                .primary
                .message
                .replacen("this", &subject(scene, id), 1);
            with_expectation(error.with_label(label), scene, id, fault.expected())
        }
        (Cause::Literal, Some(id)) if is_number_for_other_type(fault) && error.notes.is_empty() => {
            let label = format!("{} is a number", subject(scene, id));
            with_expectation(error.with_label(label), scene, id, fault.expected())
        }
        (Cause::Statement, id) if is_mismatch => {
            let block = id.and_then(|it| scene.tree.parent(it));
            let error = error.with_label("this statement makes its `do` block an action");
            with_source(error, scene, block.and_then(|it| source_of(scene, it)))
        }
        (Cause::Pattern | Cause::Match(_) | Cause::Literal, None) => {
            with_source(error, scene, source_for_pattern(fault))
        }
        _ => error,
    }
}

fn is_number_for_other_type(fault: TypeFault<'_>) -> bool {
    let written = fault.scene.text.of(fault.span);
    matches!(fault.blame.complaint, Complaint::NoInstance(_))
        && written.starts_with(|c: char| c.is_ascii_digit())
}

/// A top-level signature lies outside its unit, so inference can point only at the function's name.
/// Such a label is moved to the type variable that it is about.
fn show_signatures(error: &mut Diagnostic, scene: &Scene<'_>) {
    let text = scene.text;
    for (var, definition) in &scene.tree.definitions {
        if let (Var::Global(_), Some(signature)) = (var, definition.signature) {
            for label in &mut error.secondary {
                if label.place == definition.function.name_loc.into() {
                    let whole = scene.program.span(signature.ty.loc);
                    let is_subject =
                        |&it: &usize| label.message.starts_with(&format!("`{}`", text.word(it)));
                    let variable = text.within(whole).rev().find(is_subject);
                    label.place = variable.map_or(whole, |it| text.span(it)).into();
                }
            }
        }
    }
}

/// What to call an expression, by the part that it plays.
pub(super) fn subject(scene: &Scene<'_>, id: ExprId) -> String {
    let plain = match scene.tree.role(id) {
        Role::Argument if let Some(named) = as_argument(scene, id) => return named,
        Role::Field(field) => return format!("the field `{field}`"),
        Role::Condition => "this condition",
        Role::Guard => "this guard",
        Role::Element { .. } => "this element",
        Role::Statement(None) => "this statement",
        Role::LastStatement => "this last statement",
        Role::Statement(Some(_)) | Role::Generator => "what comes after `<-`",
        _ => "this",
    };
    plain.to_owned()
}

fn as_argument(scene: &Scene<'_>, id: ExprId) -> Option<String> {
    let call = scene.call_around(id)?;
    let position = call.arguments.iter().position(|&it| it == id)?;
    let name = scene.name(call.function)?;
    let which = match position {
        0 if call.is_infix => "left operand".to_owned(),
        1 if call.is_infix => "right operand".to_owned(),
        0 if call.arguments.len() == 1 && scene.arity(call.function) <= Some(1) => {
            "argument".to_owned()
        }
        _ => nth_argument(position),
    };
    Some(format!("the {which} of `{name}`"))
}

/// `pad :: Int -> Char -> String -> String`, between backticks.
pub(super) fn signature(scene: &Scene<'_>, function: ExprId) -> Option<String> {
    let name = scene.name(function)?;
    let ty = scene
        .type_of(function)
        .filter(|it| !it.has(Flags::ERROR | Flags::META))?;
    let shown = as_signature(ty);
    let is_operator = !name.ends_with(|c: char| c.is_alphanumeric() || "_')]".contains(c));
    let name = if is_operator {
        format!("({name})")
    } else {
        name.to_owned()
    };
    (shown.len() <= MAX_SIGNATURE_LENGTH).then(|| format!("`{name} :: {shown}`"))
}

pub(super) fn with_expectation(
    mut error: Diagnostic,
    scene: &Scene<'_>,
    id: ExprId,
    expected: Option<Type>,
) -> Diagnostic {
    if let Some(call) = scene.call_around(id)
        && let Some(position) = call.arguments.iter().position(|&it| it == id)
        && let Some(mut note) = signature(scene, call.function)
    {
        let chosen = expected.map(|it| instantiation(scene, &call, position, it));
        for (index, (var, ty)) in chosen.into_iter().flatten().enumerate() {
            let lead = if index == 0 { ", and here" } else { " and" };
            note += &format!("{lead} `{}` is `{ty}`", var.name);
        }
        error = error.with_note(note);
    }
    with_source(error, scene, source_of(scene, id))
}

fn with_source(error: Diagnostic, scene: &Scene<'_>, source: Option<Source>) -> Diagnostic {
    let Some(source) = source else {
        return error;
    };
    let (place, label): (Place, String) = match source {
        Source::Signature { part, name } => {
            let is_shown = |place| scene.span_of(place).is_some_and(|it| meets(it, part));
            if error.secondary.iter().any(|it| is_shown(it.place)) {
                return error;
            }
            let name = scene.text.of(name).trim_matches('`');
            (
                part.into(),
                format!("expected because of the signature of `{name}`"),
            )
        }
        Source::Method(name) if name.module().in_library => {
            let ty = scene.program.env.type_of(name);
            let shown = ty.map(as_signature).unwrap_or_default();
            let name = name.text().prefix_form();
            return error.with_note(format!("its class declares `{name} :: {shown}`"));
        }
        Source::Method(name) => (name.into(), "expected because of this method's type".into()),
        Source::Field(name) => (name.into(), "expected because of this field's type".into()),
        Source::Annotation(span) => (span.into(), "expected because of this annotation".into()),
        Source::Argument(span, var) => (span.into(), format!("this decides `{}`", var.name)),
        Source::FirstBranch(span) => (
            span.into(),
            "every branch must have the type of this one".into(),
        ),
        Source::FirstElement(span) => (
            span.into(),
            "every element must have the type of this one".into(),
        ),
        Source::FirstStatement(span) => (
            span.into(),
            "every statement must be in the monad of this one".into(),
        ),
        Source::Scrutinee(span) => (span.into(), "it is matched against this".into()),
    };
    error.with_related(place, label)
}

fn with_extra_arguments(
    mut error: Diagnostic,
    scene: &Scene<'_>,
    id: ExprId,
    taken: usize,
) -> Diagnostic {
    let call = scene.call(id);
    let given = call.arguments.len();
    let name = scene
        .name(call.function)
        .map_or("this".into(), |it| format!("`{it}`"));
    // An infinite type, or a family that is stuck, is more than a miscount.
    if given <= taken || !error.notes.is_empty() || error.message.contains("infinite") {
        return error;
    }
    error.message = match taken {
        0 => format!(
            "{name} is not a function, but is given {}",
            counted(given, "argument")
        ),
        _ => format!(
            "{name} takes {}, but is given {given}",
            counted(taken, "argument")
        ),
    };
    error.hints.retain(|_| taken == 0);
    match signature(scene, call.function) {
        Some(note) => error.with_label("").with_note(note),
        None => error,
    }
}

fn with_extra_parameters(mut error: Diagnostic, fault: TypeFault<'_>, taken: usize) -> Diagnostic {
    let scene = fault.scene;
    let mut definitions = scene.tree.definitions.values();
    let Some(definition) = definitions.find(|it| it.function.loc == fault.blame.origin.loc) else {
        return error;
    };
    let Some(source) = source_for_pattern(fault).filter(|_| error.notes.is_empty()) else {
        return error;
    };
    let function = definition.function;
    let count = scene
        .tree
        .body
        .value_patterns(&function.clauses[0].patterns)
        .count();
    let name = scene.text.of(scene.program.span(function.name_loc));
    error.message = format!(
        "`{name}` is defined with {}, but its type has {}",
        counted(count, "parameter"),
        counted(taken, "argument")
    );
    error.hints.clear();
    let arrow = "each parameter needs a type, and a `->` after it";
    with_source(error.with_label(arrow), scene, Some(source))
}

/// For a class that stands as a type, or a type as a constructor, where no guess has mended that.
pub(crate) fn with_namespace_explained(fault: Fault<'_>) -> Diagnostic {
    let Fault { program, text, .. } = fault;
    let mut error = fault.diagnostic.clone();
    let first = text.index_at(fault.span.start);
    if fault.is(codes::TYPE_AS_TERM)
        && let Some(meaning) = program.meaning(Namespace::Type, text.word(first))
        && let Some(data) = program.env.data_type(meaning.entity.name)
        && (1..=MAX_LISTED).contains(&data.constructors.len())
    {
        let names: Vec<String> = data
            .constructors
            .iter()
            .map(|it| format!("`{it}`"))
            .collect();
        return error.with_note(format!("its values are made with {}", names.join(" or ")));
    }
    if fault.is(codes::UNKNOWN_NAME)
        && program.syntax.arenas.type_around(fault.span).is_some()
        && let Some(constructor) = program.meaning(Namespace::Constructor, text.word(first))
        && let Some(parent) = constructor.entity.parent
    {
        return error.with_note(format!("it makes values of the type `{parent}`"));
    }
    let has_class_kind = error.message.starts_with("expected kind `Type`,")
        && error.message.ends_with("Constraint`");
    let Some(class) = fault.class_at(first).filter(|_| has_class_kind) else {
        return error;
    };
    error.message = format!("`{class}` is a class, not a type");
    error.hints.clear();
    error.with_hint(format!(
        "name a type that has an instance, or use a variable with a context, as in `{class} a => a`"
    ))
}

/// `hole` is the message for a `_` in the error's place, which quotes a type.
pub(crate) fn add_type_of_hole(error: &mut Diagnostic, hole: &str) {
    // An `Integer` is most often only the default for a literal, and not what is needed.
    let is_unknown = |ty: &str| ty.contains("Integer") || !ty.contains(char::is_uppercase);
    if let Some(ty) = hole
        .split('`')
        .nth(1)
        .filter(|it| !is_unknown(it) && !it.contains('_'))
        && error.primary.message.is_empty()
    {
        error.primary.message = format!("it would have type `{ty}`");
    }
}

/// A type as a signature has it. That of a method gets one context, in place of its class's and
/// then its own.
fn as_signature(ty: Type) -> String {
    let scheme = Scheme::of(ty);
    TypePrinter::new().print(Type::qualified(&scheme.context, scheme.after(0)))
}

pub(crate) fn with_fits(
    mut error: Diagnostic,
    scene: &Scene<'_>,
    hole: ExprId,
    wanted: Type,
    locals: &[(Symbol, Type)],
    fits: &[Fit],
) -> Diagnostic {
    debug_assert!(matches!(scene.tree.kind(hole), ExprKind::Hole(_)));
    let mut types = vec![wanted];
    types.extend(locals.iter().map(|&(_, ty)| ty));
    let mut printer = scene.printer_for(&types);
    let mut others = String::new();
    let is_offered = |name: Symbol| fits.iter().any(|it| it.spelling == name.prefix_form());
    let unoffered = locals.iter().filter(|&&(name, _)| !is_offered(name));
    for &(name, ty) in unoffered.take(MAX_LISTED) {
        others += &format!(
            "\n  {} :: {}",
            name.prefix_form(),
            printer.print_signature(ty)
        );
    }
    if !others.is_empty() {
        error = error.with_note(format!("at hand here:{others}"));
    }
    for Fit { spelling, ty, .. } in fits {
        let shown = if ty.has(Flags::VAR | Flags::META) {
            printer.print_signature(*ty)
        } else {
            as_signature(*ty)
        };
        let edits = vec![replace(scene.span(hole), spelling)];
        error = error.with_fix(format!("`{spelling} :: {shown}` fits"), edits);
    }
    error
}
