//! Large inputs parse, and those beyond the limits get one located error.

use dicta_syntax::{MAX_DEPTH, MAX_NESTING};

use crate::{outline, parsed, span_of};

fn nested(open: &str, close: &str, depth: usize) -> String {
    format!("{}a{}", open.repeat(depth), close.repeat(depth))
}

#[test]
fn long_and_deep_programs_parse() {
    for text in [
        format!("x = {}", nested("(", ")", MAX_NESTING)),
        format!("f :: {}", nested("T [", "]", 2_000)),
        format!("x = [{}a]", "a, ".repeat(100_000)),
        format!("x = {}a", "a : ".repeat(100_000)),
        format!("x = do\n{}  a", "  a <- f b\n".repeat(10_000)),
    ] {
        assert_eq!(parsed(&text).diagnostics, []);
    }
}

#[test]
fn deep_trees_need_no_deep_stack() {
    let depth = MAX_NESTING / 2;
    for text in [
        format!("f {} = a", nested("(", ")", depth)),
        format!("x = a {}", "where x = a ".repeat(depth)),
        format!(
            "class C a where {{-# MINIMAL {} #-}}",
            nested("(a, ", ")", depth)
        ),
        format!(
            "{{-# LANGUAGE RecursiveDo #-}}\nx = do {}; a",
            nested("rec {", "}", depth)
        ),
    ] {
        let work = move || {
            let parsed = parsed(&text);
            assert_eq!(parsed.diagnostics, []);
            assert_eq!(outline(&text, &parsed.module).len(), 1);
        };
        let thread = std::thread::Builder::new()
            .stack_size(256 << 10)
            .spawn(work);
        thread.unwrap().join().unwrap();
    }
}

#[test]
fn nesting_is_refused_at_the_first_bracket_too_many() {
    let parsed = parsed(&format!(
        "x = {}\ny = )",
        nested("(", ")", 10 * MAX_NESTING)
    ));
    assert_eq!(
        span_of(&parsed.diagnostics[0]).start as usize,
        "x = ".len() + MAX_NESTING
    );
    assert_eq!(
        parsed.diagnostics.len(),
        2,
        "the next declaration is still read"
    );
}

#[test]
fn depth_adds_up_across_brackets() {
    let half = " a".repeat(MAX_DEPTH as usize / 2);
    assert_eq!(parsed(&format!("x = (f{half}){half}")).diagnostics.len(), 1);
    assert_eq!(parsed(&format!("x = (f{half}, f{half})")).diagnostics, []);
}

#[test]
fn endless_errors_end() {
    let parsed = parsed(&"x = )\n".repeat(1_000));
    assert_eq!((parsed.diagnostics.len(), parsed.is_usable), (100, false));
}
