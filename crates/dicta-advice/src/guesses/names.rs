//! One function or operator written for another.

use dicta_base::{Name, Namespace, known};
use dicta_hir::{ExprId, ExprKind, Var};
use dicta_solver::Complaint;
use dicta_source::{Edit, Span};
use dicta_types::Type;

use super::Guesses;
use crate::fault::{Scene, TypeFault};
use crate::slip::Slip;
use crate::text::{replace, surround};

/// What is written, and what may have been meant. `wording` says how each pair differs.
const COUSINS: [(&str, &str); 18] = [
    ("++", ":"),
    (":", "++"),
    ("+", "++"),
    ("++", "<>"),
    ("/", "`div`"),
    ("^", "**"),
    ("**", "^"),
    (".", "$"),
    ("$", "."),
    (">>", ">>="),
    (">>=", ">>"),
    ("<$>", "<*>"),
    ("map", "fmap"),
    ("map", "mapM_"),
    ("map", "mapM"),
    ("mapM", "mapM_"),
    ("forM", "forM_"),
    ("putStrLn", "print"),
];

/// A list function, and what a container's module calls it if not the same.
const COUNTERPARTS: [(&str, &str); 4] = [
    ("elem", "member"),
    ("length", "size"),
    ("!!", "!"),
    ("++", "union"),
];

/// The modules that are imported qualified, because they borrow the names of list functions.
const CONTAINERS: [(&str, &str); 7] = [
    ("Data.Map", "Map"),
    ("Data.Set", "Set"),
    ("Data.IntMap", "IntMap"),
    ("Data.Sequence", "Seq"),
    ("Data.List.NonEmpty", "NonEmpty"),
    ("Data.Text", "Text"),
    ("Data.Text.IO", "Text"),
];

pub(super) fn guess(fault: TypeFault<'_>, found: &mut Guesses) {
    if matches!(fault.blame.complaint, Complaint::Ambiguous(_)) {
        return;
    }
    let scene = fault.scene;
    let mut types = Vec::new();
    for ty in fault.found().into_iter().chain(fault.expected()) {
        ty.for_each_name(&mut |name| types.push(name));
    }
    types.retain(|&it| it.module() != known().builtin && !is_everyday(it));
    let neighbours = fault.neighbours();
    for &id in &neighbours {
        if let ExprKind::Var(Var::Global(name)) | ExprKind::Con(name) = *scene.tree.kind(id) {
            namesakes(scene, id, name, &types, found);
        }
    }
    // The operator whose operand is blamed is a likelier culprit than one inside that operand.
    let around = fault
        .ancestors()
        .into_iter()
        .filter_map(|it| scene.application(it));
    let mut names: Vec<ExprId> = around.map(|call| call.function).collect();
    for id in neighbours {
        if !names.contains(&id) {
            names.push(id);
        }
    }
    for id in names {
        field_after_dot(scene, id, found);
        cousins(scene, id, found);
    }
}

fn is_everyday(name: Name) -> bool {
    let known = known();
    [known.int, known.char, known.bool, known.string, known.io].contains(&name)
}

fn cousins(scene: &Scene<'_>, id: ExprId, found: &mut Guesses) {
    let span = scene.span(id);
    let written = scene.text.of(span);
    let call = scene.call_around(id).filter(|call| call.function == id);
    let focus = call.as_ref().map_or(span, |it| scene.span(it.whole));
    for (_, meant) in COUSINS.into_iter().filter(|&(it, _)| it == written) {
        found.add(Slip::Cousin(span, meant), focus, vec![replace(span, meant)]);
    }
    if let Some(call) = call.filter(|call| call.is_infix && written == ":") {
        let mut edits = surround(scene.outer_span(call.arguments[1]), "[", "]");
        edits.push(replace(span, "++"));
        found.add(Slip::ConsAtEnd, focus, edits);
    } else if written == "++"
        && let Some(call) = scene.call_around(id).filter(|call| call.is_infix)
    {
        let edits = surround(scene.outer_span(call.arguments[1]), "[", "]");
        found.add(Slip::ConsAtEnd, focus, edits);
    }
}

/// `person.name`, without `OverloadedRecordDot`.
fn field_after_dot(scene: &Scene<'_>, id: ExprId, found: &mut Guesses) {
    let text = scene.text;
    let dot = text.index_at(scene.span(id).start);
    if text.word(dot) == "." && text.is_attached(dot) && text.is_attached(dot + 1) {
        let whole = text.extent(dot - 1..dot + 2);
        let applied = format!("{} {}", text.word(dot + 1), text.word(dot - 1));
        for meant in [applied.clone(), format!("({applied})")] {
            found.add(Slip::FieldAfterDot, whole, vec![replace(whole, meant)]);
        }
    }
}

/// `lookup` for `Map.lookup`, and the reverse. `types` are the constructors that the error is
/// about, apart from those that every program has.
fn namesakes(scene: &Scene<'_>, id: ExprId, written: Name, types: &[Name], found: &mut Guesses) {
    let program = scene.program;
    let span = scene.span(id);
    let mut spellings = vec![written.as_str()];
    spellings.extend(
        COUNTERPARTS
            .iter()
            .filter(|it| it.0 == written.as_str())
            .map(|it| it.1),
    );
    let is_about = |name: Name| {
        let mut is_mentioned = false;
        if let Some(ty) = program.env.type_of(name) {
            Type::for_each_name(ty, &mut |it| is_mentioned |= types.contains(&it));
        }
        is_mentioned
    };
    let mut offer = |meant: String, import: Option<String>| {
        let mut edits = vec![replace(span, in_place_of(scene, span, &meant))];
        edits.extend(import.map(Edit::AddImport));
        let function = id;
        found.add(Slip::Namesake { function, meant }, span, edits);
    };
    for spelling in spellings {
        let mut others = program.spelled(Namespace::Value, spelling);
        others.retain(|it| it.entity.name != written);
        others.retain(|it| is_about(it.entity.name) || is_about(written));
        for other in &others {
            offer(other.to_string(), None);
        }
        if !others.is_empty() || types.is_empty() {
            continue;
        }
        for (module, qualifier) in CONTAINERS {
            if program
                .exported_by(module, spelling)
                .is_some_and(|it| it != written && is_about(it))
            {
                let import = format!("import qualified {module} as {qualifier}");
                offer(format!("{qualifier}.{spelling}"), Some(import));
            }
        }
    }
}

/// A name as it must be written where another is, as a function or as an operator.
fn in_place_of(scene: &Scene<'_>, span: Span, meant: &str) -> String {
    let is_word = |text: &str| text.ends_with(|c: char| c.is_alphanumeric() || "_'".contains(c));
    let written = scene.text.of(span);
    let is_prefix = is_word(written) || written.starts_with('(');
    match (is_prefix, is_word(meant)) {
        (true, false) => format!("({meant})"),
        (false, true) => format!("`{meant}`"),
        _ => meant.to_owned(),
    }
}
