//! The preprocessor through its public interface.

use std::sync::Arc;

use dicta_cpp::{Includes, Preprocessed, Settings, Toolchain, preprocess, version_macros};
use dicta_source::{Place, SourceFile, Span};

const TOOLCHAIN: Toolchain<'static> = Toolchain {
    version: "9.10.3",
    os: "linux",
    arch: "x86_64",
};

struct Headers;

impl Includes for Headers {
    fn find(&mut self, name: &str, _: Option<&SourceFile>) -> Option<Arc<SourceFile>> {
        let text = match name {
            "two.h" => "#define TWO 2\ntwo = TWO".to_owned(),
            "once.h" => "#pragma once\nonce\n".to_owned(),
            "loop.h" => "#include \"loop.h\"\n".to_owned(),
            _ => match name.parse::<u32>() {
                Ok(0) => String::new(),
                Ok(level) => format!("#include <{}>\n", level - 1).repeat(2),
                Err(_) => TOOLCHAIN.header(name)?,
            },
        };
        Some(Arc::new(SourceFile::new(name.into(), text)))
    }
}

fn run(flags: &[&str], text: &str) -> Preprocessed {
    let mut supplied = TOOLCHAIN.macros();
    supplied.extend(version_macros("my-lib", "2.1"));
    let flags = supplied
        .iter()
        .map(String::as_str)
        .chain(flags.iter().copied());
    let file = Arc::new(SourceFile::new("A.hs".into(), text.into()));
    preprocess(&file, text, &Settings::from_flags(flags), &mut Headers)
}

/// The lines that are not blank, with `;` between them.
#[track_caller]
fn lines_with(flags: &[&str], text: &str) -> String {
    let output = run(flags, text);
    assert_eq!(output.diagnostics, []);
    let lines: Vec<_> = output
        .text
        .lines()
        .filter(|it| !it.trim().is_empty())
        .collect();
    lines.join(";")
}

#[track_caller]
fn lines(text: &str) -> String {
    lines_with(&[], text)
}

fn shown(output: &Preprocessed, span: Span) -> String {
    let location = output.map.location(span);
    format!(
        "{location} {}",
        &location.file.text()[location.span.range()]
    )
}

#[track_caller]
fn error(text: &str) -> String {
    let output = run(&[], text);
    let error = output.diagnostics.last().expect("an error");
    let Place::Span(span) = error.primary.place else {
        panic!("no span")
    };
    format!("{}: {}", shown(&output, span), error.message)
}

#[test]
fn one_branch_is_taken_and_the_rest_are_not_read() {
    let text =
        "#if 0\na\n# if )\n#error no\n# else\nb\n# endif\n#elif 1\nc\n#elif 1/0\n#else\n#endif";
    assert_eq!(lines(text), "c");
    assert_eq!(run(&[], text).text.find('c'), text.find("c\n"));
}

#[test]
fn conditions_follow_the_arithmetic_of_c() {
    for condition in [
        "1 + 2 * 3 == 7 && 7 / 2 == 3 && -7 % 2 == -1",
        "(1 << 4 | 0x0F) == 037 && ~0 == -1 && (6 ^ 3 & 1) == 7",
        "-1 < 0 && -1 > 0u && 'a' == 97L",
        "!UNKNOWN && !defined UNKNOWN && defined(linux_HOST_OS)",
        "1 || 1 / 0",
        "0 ? 1 / 0 : 2 /* why */ > 1",
        "__GLASGOW_HASKELL__ == 910 && MIN_VERSION_GLASGOW_HASKELL(9,10,3,0)",
        "MIN_VERSION_my_lib(2, 1, 0) && MIN_VERSION_my_lib(1,9,9) && !MIN_VERSION_my_lib(2,1,1)",
    ] {
        assert_eq!(
            lines(&format!("#if {condition}\nyes\n#endif")),
            "yes",
            "{condition}"
        );
    }
}

#[test]
fn macros_are_text() {
    assert_eq!(
        lines("#define P(a,b) a/**/b \"a\"\n#define xy 1\nP(x,y) P"),
        "1 \"x\" P"
    );
    assert_eq!(
        lines("#define F(a) [a]\n#define G F\nG( (1, 2)) F(F(\n3))"),
        "[ (1, 2)] [[ 3]]"
    );
    assert_eq!(
        lines("#define N 1; \\\n  2\nN\n#undef N\nN __LINE__"),
        "1;   2;N 5"
    );
}

#[test]
fn quotes_hide_macros_and_comments() {
    assert_eq!(
        lines("#define N 1\n\"N /*\" '\"' N\nx' N\nN /* a\n#error\n*/ N"),
        "\"N /*\" '\"' 1;x' N;1  1"
    );
}

#[test]
fn other_lines_that_start_with_a_hash_are_code() {
    assert_eq!(
        lines("#!/bin/sh\n{-# A\n#-}\n #if\n#\n"),
        "#!/bin/sh;{-# A;#-}; #if"
    );
}

#[test]
fn flags_apply_in_order() {
    let flags = [
        "-DA",
        "-DB=2",
        "-optP-DC(x)=x",
        "-UB",
        "-optP-include",
        "-optPtwo.h",
        "-O",
    ];
    assert_eq!(lines_with(&flags, "A B C(TWO)"), "two = 2;1 B 2");
}

#[test]
fn includes_bring_macros_and_code() {
    let text = "#define H <once.h>\n#include H\n#include H\n#include \"MachDeps.h\"\nSIZEOF_HSWORD";
    assert_eq!(lines(text), "once;8");
}

#[test]
fn the_output_is_traced_to_what_was_written() {
    let output = run(
        &[],
        "#include \"two.h\"\n#define F(x) (x + x)\na = F(1) /* c */ + b\n",
    );
    let span_of = |part: &str| {
        let start = output.text.find(part).unwrap() as u32;
        Span::new(start, start + part.len() as u32)
    };
    assert_eq!(shown(&output, span_of("two")), "two.h:2:1 two");
    assert_eq!(shown(&output, span_of("+ 1")), "A.hs:3:5 F(1)");
    assert_eq!(
        shown(&output, span_of("1)  + b")),
        "A.hs:3:5 F(1) /* c */ + b"
    );
    assert_eq!(output.map.written(span_of("a = (")), None);
    let written = output.map.written(span_of("b")).unwrap();
    assert_eq!(
        output.map.output_offset(written.start),
        Some(span_of("b").start)
    );
}

#[test]
fn errors_point_at_their_cause() {
    for (text, expected) in [
        ("a\n#error stop\n", "A.hs:2:1 #error stop: #error stop"),
        (
            "#if 1\n",
            "A.hs:1:1 #if 1: this conditional has no `#endif`",
        ),
        (
            "#else",
            "A.hs:1:1 #else: this `#else` has no `#if` before it",
        ),
        (
            "#if 1 +\n",
            "A.hs:1:1 #if 1 +: this condition is unfinished",
        ),
        (
            "#if F(1)",
            "A.hs:1:1 #if F(1): `F` is given arguments, but is no macro",
        ),
        (
            "-- a/*",
            "A.hs:1:5 /*: this `/*` opens a C comment that is never closed",
        ),
        (
            "#define A B\n#define B A\n A",
            "A.hs:3:2 A: the macro `A` expands to itself",
        ),
        (
            "#define F(a) a\nF(1,2)",
            "A.hs:2:1 F: the macro `F` takes 1 argument, but is given 2",
        ),
        (
            "#include <x>",
            "A.hs:1:1 #include <x>: the included file `x` cannot be found",
        ),
    ] {
        assert_eq!(error(text), expected);
    }
}

#[test]
fn what_would_never_end_is_refused() {
    let mut doubling = "#define M0\n".to_owned();
    for level in 1..60 {
        doubling += &format!("#define M{level} M{0} M{0}\n", level - 1);
    }
    assert!(error(&(doubling + "M59")).contains("too much text"));
    assert!(error("#include <60>").contains("too much text"));
    assert!(error("#include <loop.h>").contains("200 deep"));
    assert!(error("#define F(a) F(a)\nF(1)").contains("expands to itself"));
    assert!(error(&format!("#if {}", "(".repeat(100_000))).contains("too deeply"));
}
