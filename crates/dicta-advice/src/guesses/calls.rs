//! Slips in how a function is given its arguments.

use dicta_hir::{ExprId, ExprKind};
use dicta_solver::Cause;
use dicta_source::Span;
use dicta_types::Type;

use super::Guesses;
use crate::fault::{Call, Scene, TypeFault};
use crate::slip::Slip;
use crate::text::{encloses, insert, replace, surround};
use crate::tree::Role;

fn prefix_calls(fault: TypeFault<'_>) -> impl Iterator<Item = Call> {
    let calls = fault.neighbours().into_iter();
    let calls = calls.filter_map(move |id| fault.scene.application(id));
    calls.filter(|call| !call.is_infix)
}

/// Parentheses that are missing, or are there as another language would have them.
pub(super) fn guess_grouping(fault: TypeFault<'_>, found: &mut Guesses) {
    let scene = fault.scene;
    for call in prefix_calls(fault) {
        missing_backticks(scene, &call, found);
        bare_arguments(scene, &call, found);
        bare_operands(scene, &call, found);
        tuple_for_arguments(scene, &call, found);
    }
}

/// Arguments that are out of order, too few or too many. These explain the least, so they are the
/// last to be guessed.
pub(super) fn guess_arguments(fault: TypeFault<'_>, found: &mut Guesses) {
    let scene = fault.scene;
    for call in prefix_calls(fault) {
        swapped(fault, &call, found);
    }
    for id in fault.neighbours() {
        if !scene.is_applied(id) && scene.tree.role(id) != Role::Function {
            missing_arguments(fault, &scene.call(id), found);
        }
    }
    if let Cause::Application { taken } = fault.blame.origin.cause
        && let Some(call) = fault.expr.map(|id| scene.call(id))
    {
        missing_operator(scene, &call, taken as usize, found);
        let edits = vec![replace(fault.span, "_")];
        found.add(Slip::ExtraArguments, fault.span, edits);
    }
}

fn extent(scene: &Scene<'_>, first: ExprId, last: ExprId) -> Span {
    scene.outer_span(first).to(scene.outer_span(last))
}

/// `n mod 2`
fn missing_backticks(scene: &Scene<'_>, call: &Call, found: &mut Guesses) {
    for (position, &operator) in call.arguments.iter().enumerate() {
        let is_after_operand = scene.arity(call.function).unwrap_or(0) == position;
        let span = scene.span(operator);
        if is_after_operand
            && position + 1 < call.arguments.len()
            && scene.arity(operator) == Some(2)
            && scene.text.of(span).starts_with(char::is_alphabetic)
        {
            let slip = Slip::MissingBackticks(span);
            found.add(slip, scene.span(call.whole), surround(span, "`", "`"));
        }
    }
}

/// `print square 3`
fn bare_arguments(scene: &Scene<'_>, call: &Call, found: &mut Guesses) {
    let last = call.arguments.len() - 1;
    // `print length words text` lacks two pairs.
    let mut nested = Vec::new();
    for (position, &inner) in call.arguments[..last].iter().enumerate() {
        let Some(arity @ 1..) = scene.arity(inner) else {
            continue;
        };
        let mut ends = vec![last.min(position + arity), last];
        ends.dedup();
        for end in ends {
            let argument = extent(scene, inner, call.arguments[end]);
            let slip = Slip::BareArgument(scene.span(call.function));
            found.add(slip, argument, surround(argument, "(", ")"));
        }
        nested.push(extent(scene, inner, call.arguments[last]));
    }
    if let [outermost, _, ..] = nested[..] {
        let edits = nested.iter().flat_map(|&it| surround(it, "(", ")"));
        let slip = Slip::BareArgument(scene.span(call.function));
        found.add(slip, outermost, edits.collect());
    }
}

/// `putStrLn "a" ++ b ++ c`, in which the call is the leftmost operand.
fn bare_operands(scene: &Scene<'_>, call: &Call, found: &mut Guesses) {
    let Some(&argument) = call.arguments.last() else {
        return;
    };
    let operator = scene
        .text
        .span(scene.text.index_at(scene.span(call.whole).end));
    let mut operand = call.whole;
    while scene.outer_span(operand) == scene.span(operand)
        && let Some(around) = scene
            .tree
            .parent(operand)
            .and_then(|it| scene.application(it))
        && around.is_infix
        && around.arguments[0] == operand
        && !scene.is_applied(operand)
    {
        let whole = extent(scene, argument, around.arguments[1]);
        let slip = Slip::BareOperands(scene.span(call.function), operator);
        let focus = scene.span(around.whole);
        found.add(slip, focus, surround(whole, "(", ")"));
        // `print show n ++ "!"` lacks one pair, for both reasons.
        if let [first, _, ..] = call.arguments[..]
            && scene.arity(first).is_some_and(|arity| arity > 0)
        {
            let whole = extent(scene, first, around.arguments[1]);
            let slip = Slip::BareArgument(scene.span(call.function));
            found.add(slip, whole, surround(whole, "(", ")"));
        }
        operand = around.whole;
    }
}

fn tuple_for_arguments(scene: &Scene<'_>, call: &Call, found: &mut Guesses) {
    let function = scene.span(call.function);
    let focus = scene.span(call.whole);
    let Some(arity) = scene.arity(call.function) else {
        return;
    };
    let first = call.arguments[0];
    let after_name = Span::new(function.end, scene.span(first).end);
    if let ExprKind::Tuple(parts) = scene.tree.kind(first)
        && arity >= parts.len()
    {
        let mut arguments = String::new();
        for &part in parts.iter().flatten() {
            let written = scene.text.of(scene.outer_span(part));
            if scene.is_atom(part) {
                arguments += &format!(" {written}");
            } else {
                arguments += &format!(" ({written})");
            }
        }
        let edits = vec![replace(after_name, arguments)];
        found.add(Slip::TupleForArguments(function), focus, edits);
    } else if scene.text.of(scene.span(first)) == "()" && arity == 0 {
        let edits = vec![replace(after_name, "")];
        found.add(Slip::EmptyParentheses(function), focus, edits);
    } else if arity == 1
        && let [_, .., last] = call.arguments[..]
        && scene.parameter(call.function, 0).is_some_and(|ty| {
            ty.head_name().and_then(|it| it.tuple_arity()) == Some(call.arguments.len())
        })
    {
        let mut edits = surround(extent(scene, first, last), "(", ")");
        for &argument in &call.arguments[..call.arguments.len() - 1] {
            edits.push(insert(scene.outer_span(argument).end, ","));
        }
        found.add(Slip::ArgumentsForTuple(function), focus, edits);
    }
}

fn swapped(fault: TypeFault<'_>, call: &Call, found: &mut Guesses) {
    let scene = fault.scene;
    let spans: Vec<Span> = call
        .arguments
        .iter()
        .map(|&it| scene.outer_span(it))
        .collect();
    let Some(blamed) = spans.iter().position(|&it| encloses(it, fault.span)) else {
        return;
    };
    for (other, &span) in spans.iter().enumerate().take(4) {
        if other != blamed {
            let edits = vec![
                replace(span, scene.text.of(spans[blamed])),
                replace(spans[blamed], scene.text.of(span)),
            ];
            let slip = Slip::Swapped(scene.span(call.function));
            found.add(slip, scene.span(call.whole), edits);
        }
    }
}

/// A hole is tried after the last argument, and then before each of the others.
fn missing_arguments(fault: TypeFault<'_>, call: &Call, found: &mut Guesses) {
    let scene = fault.scene;
    let given = call.arguments.len();
    let Some(count @ 1..) = scene
        .arity(call.function)
        .map(|it| it.saturating_sub(given))
    else {
        return;
    };
    let arrows = |ty: Option<Type>| ty.map_or(0, |it| it.split_funs().0.len());
    // Either a function lacks an instance, or what was found takes more than what is expected.
    let is_function = match fault.found() {
        None => arrows(fault.expected()) > 0,
        // `f f` is an infinite type, and no miscount.
        found => {
            arrows(found) > arrows(fault.expected())
                && fault
                    .expected()
                    .is_some_and(|it| it.as_var().is_none() && it.as_meta().is_none())
        }
    };
    if call.is_infix || !is_function {
        return;
    }
    let whole = scene.span(call.whole);
    let is_plain = given == 0 || scene.application(call.whole).is_some_and(|it| !it.is_infix);
    for position in [given].into_iter().chain((0..given).rev()) {
        let holes = " _".repeat(count);
        let mut edits = surround(whole, "(", ")");
        match call.arguments.get(position) {
            _ if !is_plain && position + 1 != given => continue,
            None => edits.insert(1, insert(whole.end, holes)),
            Some(_) => {
                let previous = position.checked_sub(1).map(|it| call.arguments[it]);
                let end = scene.outer_span(previous.unwrap_or(call.function)).end;
                edits.push(insert(end, holes));
            }
        }
        let slip = Slip::MissingArguments {
            function: call.function,
            given,
            position,
            count,
        };
        found.add(slip, whole, edits);
    }
}

/// `[x y]` or `putStrLn "hello " name`, of which `taken` arguments were accepted.
fn missing_operator(scene: &Scene<'_>, call: &Call, taken: usize, found: &mut Guesses) {
    let parts: Vec<ExprId> = [call.function]
        .into_iter()
        .chain(call.arguments.iter().copied())
        .collect();
    let Some(&[left, .., last]) = parts.get(taken..) else {
        return;
    };
    let is_element = matches!(scene.tree.role(call.whole), Role::Element { .. });
    let (operator, spaced) = if is_element {
        (",", ",")
    } else {
        ("++", " ++")
    };
    let whole = extent(scene, left, last);
    let mut edits = Vec::new();
    if taken > 0 && !is_element {
        edits = surround(whole, "(", ")");
    }
    for &part in &parts[taken..parts.len() - 1] {
        edits.push(insert(scene.outer_span(part).end, spaced));
    }
    found.add(Slip::MissingOperator(operator), whole, edits);
}
