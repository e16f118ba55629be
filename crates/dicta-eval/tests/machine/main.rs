//! Runs small Core programs. Haskell programs, which need the front end, are among the workspace's
//! tests.

mod host;
mod notation;

use dicta_eval::{Ending, Error, Evaluator, Limits, Settings};

use crate::host::Simulated;
use crate::notation::{Written, name, primitive};

/// An uncaught fault gives the status 100 plus its position in `Dicta.Prim.Fault`.
const PRELUDE: &str = "
    (data False True) (data Nil (Cons _ _)) (data (Pair _ _)) (data (Strict ! _)) (newtype (Wrap _))
    (def (runMain main)
        (catchIO main (fn (fault) (exitProgram (addInt 100 (constructorIndex fault))))))
    (def (putChar c) (writeChar (standardHandle 1) c))
    (def (put text) (case text (Nil (putChar 32)) ((Cons c rest) (do (putChar c) (put rest)))))
    (def (print n) (put (showsInteger n Nil)))
    (def (+ a b) (addInteger a b))
    (def (- a b) (subtractInteger a b))
    (def (upto a b) (if (lessInt b a) Nil (Cons a (upto (+ a 1) b))))
    (def (foldl f z xs) (case xs (Nil z)
        ((Cons x rest) (let next (f z x) (seq next (foldl f next rest))))))
    (def (foldr f z xs)
        (rec (go (fn (ys) (case ys (Nil z) ((Cons y rest) (f y (go rest)))))) (go xs)))
    (def (length xs) (foldl (fn (n x) (+ n 1)) 0 xs))
    (def (take n xs)
        (case n (0 Nil) (_ (case xs (Nil Nil) ((Cons x rest) (Cons x (take (- n 1) rest)))))))
    (def (each f xs) (foldr (fn (x rest) (do (f x) rest)) (returnIO 0) xs))
    (def (hide x) (case (length Nil) (0 x) (_ (hide x))))
";

const MATCH_FAILED: u8 = 106;
const TIGHT: Limits = Limits {
    stack_bytes: 1 << 16,
    heap_bytes: 1 << 22,
};

fn program(source: &str) -> Written {
    Written::new(&format!("{PRELUDE} {source}"))
}

fn run_on(host: &mut Simulated, source: &str, limits: Limits) -> Result<Ending, Error> {
    let settings = Settings {
        limits,
        ..Settings::default()
    };
    let program = program(source);
    let outcome = dicta_eval::run(&program, name("main"), host, settings);
    // The notation's own trees are too deep to drop on this thread's stack.
    std::mem::forget(program);
    outcome
}

#[track_caller]
fn check_on(mut host: Simulated, limits: Limits, source: &str, expected: &str, status: u8) {
    let outcome = run_on(&mut host, source, limits);
    assert_eq!(
        (host.printed(), outcome),
        (expected, Ok(Ending::Status(status)))
    );
}

#[track_caller]
fn check_within(limits: Limits, source: &str, expected: &str, status: u8) {
    check_on(Simulated::default(), limits, source, expected, status);
}

#[track_caller]
fn check(source: &str, expected: &str) {
    check_within(Limits::default(), source, expected, 0);
}

#[test]
fn only_what_is_needed_is_evaluated() {
    check(
        "(def main (case (hide (Pair 1 (fail))) ((Pair a b) (print a))))",
        "1",
    );
    check("(def main (case (fail) ((Wrap a) (print 2))))", "2");
    check("(def main (do (returnIO (fail)) (print 3)))", "3");
    check(
        "(def (f n) (Pair n (divInt 1 n)))
        (def main (case (hide (f (hide 0))) ((Pair a b) (print a))))",
        "0",
    );
    check_within(
        TIGHT,
        "(def main (seq (Strict (fail) 1) (print 1)))",
        "",
        MATCH_FAILED,
    );
}

#[test]
fn a_thunk_is_evaluated_once() {
    let noisy = "(unsafePerformIO (do (print 0) (returnIO 7)))";
    check(
        &format!("(def main (let x {noisy} (each (fn (i) (print x)) (upto 1 3))))"),
        "0 7 7 7",
    );
    check(
        &format!("(def act (print {noisy})) (def main (each (fn (i) act) (upto 1 2)))"),
        "0 7 7",
    );
    check(
        &format!(
            "(def (f n) (let x {noisy} (fn (y) (+ x y))))
            (def main (let g (f 1) (print (g (g 1)))))"
        ),
        "0 15",
    );
}

#[test]
fn effects_come_before_the_evaluation_that_follows_them() {
    let source = "(def (f n x) (do (print n) (if (lessInt x n) (f 0 x) (print x))))
        (def main (f 1 (divInt 1 (hide 0))))";
    check_within(TIGHT, source, "1", 102);
}

#[test]
fn functions_take_any_number_of_arguments() {
    let digits =
        "(def (f a b c) (let n (length (upto 1 (+ a (+ b c)))) (fn (d e) (- (+ n n) (- d e)))))";
    check(
        &format!("{digits} (def main (print (hide (hide (hide f 1) 2) 3 5 1)))"),
        "8",
    );
    check(
        &format!("{digits} (def main (let g (hide f 1 2) (print (+ (g 3 0 0) (g 4 1 0)))))"),
        "25",
    );
    check(
        "(def main (print (hide (fn (a b c d e f g h i j) (- a j)) 1 2 3 4 5 6 7 8 9 10)))",
        "-9",
    );
}

#[test]
fn recursive_bindings_are_tied() {
    check(
        "(def (f x) (rec (a (Cons x b)) (b (Cons 2 a)) a)) (def main (each print (take 5 (f 1))))",
        "1 2 1 2 1",
    );
    let parity = "(rec (even (fn (n) (case n (0 k) (_ (odd (- n 1))))))
        (odd (fn (n) (case n (0 0) (_ (even (- n 1))))))";
    check_within(
        TIGHT,
        &format!("(def (f k) {parity} (even 100000))) (def main (print (hide f 5)))"),
        "5",
        0,
    );
    check_within(TIGHT, "(def main (rec (x (+ x 1)) (print x)))", "", 111);
}

#[test]
fn integers_cross_every_boundary() {
    let results = [
        (
            "(addInt (hide 4611686018427387903) 1)",
            "4611686018427387904",
        ),
        (
            "(addInt (hide 9223372036854775807) 1)",
            "-9223372036854775808",
        ),
        ("(+ (hide 9223372036854775807) 1)", "9223372036854775808"),
        ("(- (hide 9223372036854775808) 9223372036854775807)", "1"),
        (
            "(multiplyInteger (hide -4294967296) 18446744073709551616)",
            "-79228162514264337593543950336",
        ),
        ("(integerToInt (hide -18446744073709551617))", "-1"),
        ("(divInt (hide -7) 2)", "-4"),
        ("(modInteger (hide 7) -2)", "-1"),
        ("(shiftLeftInt (hide 3) 63)", "-9223372036854775808"),
        (
            "(if (lessInteger (hide -36893488147419103232) -18446744073709551616) 1 0)",
            "1",
        ),
        (
            "(case (hide 18446744073709551616) (0 0) (18446744073709551616 1) (_ 2))",
            "1",
        ),
        (
            "(case (negateDouble (hide 0.0)) (0.0 (truncateDouble (divideDouble 7.5 2.0))) (_ 0))",
            "3",
        ),
    ];
    for (expression, expected) in results {
        check(&format!("(def main (print {expression}))"), expected);
    }
    check_within(
        TIGHT,
        "(def main (print (quotInt (hide -9223372036854775808) -1)))",
        "",
        103,
    );
}

#[test]
fn dictionaries_may_be_constant_recursive_or_endless() {
    let class =
        "(def one (dict 1 (fn (x) x))) (def (next %d) (dict (+ 1 (select %d 0)) (select %d 1)))";
    check(
        &format!("{class} (def main (print (select (next (next one)) 0)))"),
        "3",
    );
    let nest = "(def (nest %d n) (case n (0 (select %d 0)) (_ (nest (next %d) (- n 1)))))";
    check(
        &format!("{class} {nest} (def main (print (nest one 30)))"),
        "31",
    );
    check(
        "(def d (rec (it (dict 4 (+ 1 (select it 0)))) it)) (def main (print (select d 1)))",
        "5",
    );
}

#[test]
fn a_cast_keeps_a_value_from_being_taken_for_an_action() {
    let pick = "(def (pick g n) (if g (cast (print n)) (cast (length (upto 1 n)))))";
    check(
        &format!("{pick} (def main (do (hide pick True 1) (print (hide pick False 2))))"),
        "1 2",
    );
}

#[test]
fn a_failed_thunk_fails_again() {
    let attempt = "(catchIO (print x) (fn (fault) (print (constructorIndex fault))))";
    check(
        &format!("(def main (let x (remInt 1 (hide 0)) (do {attempt} {attempt})))"),
        "2 2",
    );
}

#[test]
fn long_lists_are_consumed_in_constant_space() {
    check_within(
        TIGHT,
        "(def main (print (length (upto 1 3000000))))",
        "3000000",
        0,
    );
    check_within(
        TIGHT,
        "(def xs (upto 1 3000000)) (def main (do (print (length xs)) (print 1)))",
        "3000000 1",
        0,
    );
    let split = "(def (split xs) (case xs (Nil (Pair Nil 9)) ((Cons x rest) (let p (split rest)
        (Pair (Cons x (case p ((Pair a b) a))) (case p ((Pair a b) b)))))))";
    let main =
        "(def main (case (split (upto 1 1000000)) ((Pair a b) (do (print (length a)) (print b)))))";
    check_within(TIGHT, &format!("{split} {main}"), "1000000 9", 0);
}

#[test]
fn a_top_level_value_lives_while_uncompiled_code_mentions_it() {
    let counter = "(def cell (unsafePerformIO (newRef 0)))
        (def later (hide (do (<- n (readRef cell)) (print n))))";
    let churn = "(let xs (upto 1 1000000) (print (+ (length xs) (length xs))))";
    check(
        &format!("{counter} (def main (do (writeRef cell 5) {churn} later))"),
        "2000000 5",
    );
}

#[test]
fn deep_recursion_works_up_to_the_limits() {
    let sum = "(def main (print (foldr + 0 (upto 1 1000000))))";
    check(sum, "500000500000");
    check_within(TIGHT, sum, "", 112);
    check_within(
        TIGHT,
        "(def (grow xs) (grow (Cons 1 (hide xs)))) (def main (print (grow Nil)))",
        "",
        113,
    );
}

#[test]
fn old_vectors_keep_young_values_alive() {
    let fill =
        "(each (fn (i) (writeVector v (remInt i 1000) (upto 1 (remInt i 7)))) (upto 1 300000))";
    let total = "(foldl (fn (sum i) (+ sum (length (indexVector v i)))) 0 (upto 0 999))";
    check(
        &format!("(def main (do (<- v (newVector 1000 Nil)) {fill} (print {total})))"),
        "3001",
    );
    check_within(
        TIGHT,
        "(def main (do (<- v (newVector 2 0)) (readVector v 2)))",
        "",
        101,
    );
}

#[test]
fn long_literals_and_blocks_fit_in_frames() {
    let items = "(hide 1) ".repeat(30_000);
    check(
        &format!("(def main (print (length (list {items}))))"),
        "30000",
    );
    let statements = "(<- n (readRef r)) (writeRef r (+ (hide n) 1)) ".repeat(11_000);
    check(
        &format!("(def main (do (<- r (newRef 0)) {statements} (<- n (readRef r)) (print n)))"),
        "11000",
    );
}

#[test]
fn input_is_decoded_until_it_ends() {
    let echo = "(def main (do (<- line (readLine (standardHandle 0)))
        (print (length line)) (put line) main))";
    check_on(
        Simulated::with_input("añb\n\nλ", 0),
        TIGHT,
        echo,
        "3 añb 0  1 λ",
        114,
    );
}

#[test]
fn waiting_for_input_blocks_one_thread() {
    let source = "(def (count n) (do (delayThread 10000) (print n) (count (+ n 1))))
        (def main (do (forkThread (count 1)) (<- line (readLine (standardHandle 0))) (put line)))";
    check_on(
        Simulated::with_input("late\n", 35),
        TIGHT,
        source,
        "1 2 3 late",
        0,
    );
}

#[test]
fn an_interrupt_reaches_a_loop_that_allocates_nothing() {
    let source = "(def (spin n) (spin n)) (def main (do (print 1) (print (spin 0))))";
    check_on(Simulated::interrupted_once(), TIGHT, source, "1", 115);
}

#[test]
fn a_closed_output_ends_the_program_quietly() {
    check_on(
        Simulated::without_reader(),
        TIGHT,
        "(def main (do (print 1) main))",
        "",
        0,
    );
}

#[test]
fn missing_code_is_reported() {
    let outcome = run_on(
        &mut Simulated::default(),
        "(def main (print absent))",
        TIGHT,
    );
    assert_eq!(outcome, Err(Error::Missing(primitive("absent"))));
}

/// Performs each action in turn, in a program that has all the definitions up to its own.
fn session(host: &mut Simulated, steps: &[(&str, &str)]) -> Vec<Ending> {
    let mut evaluator = Evaluator::new(
        host,
        Settings {
            limits: TIGHT,
            ..Settings::default()
        },
    );
    let mut source = String::new();
    let mut endings = Vec::new();
    for (action, definitions) in steps {
        source.push_str(definitions);
        endings.push(evaluator.perform(&program(&source), name(action)).unwrap());
    }
    endings
}

#[test]
fn later_actions_see_the_values_of_earlier_ones() {
    let mut host = Simulated::default();
    let endings = session(
        &mut host,
        &[
            (
                "first",
                "(def cell (unsafePerformIO (newRef 0))) (def first (writeRef cell 5))",
            ),
            (
                "second",
                "(def second (do (collectGarbage) (print (foldr + 0 (upto 1 1000000)))))",
            ),
            ("third", "(def third (do (<- n (readRef cell)) (print n)))"),
        ],
    );
    assert_eq!(
        endings,
        [Ending::SUCCESS, Ending::Status(112), Ending::SUCCESS]
    );
    assert_eq!(host.printed(), "5");
}

#[test]
fn an_interrupted_evaluation_is_taken_up_where_it_stopped() {
    let total = "(def start (unsafePerformIO (do (print 0) (returnIO 1))))
        (def total (+ 1 (length (upto start 1000000)))) (def show (print total))";
    let mut host = Simulated::interrupted_once();
    let endings = session(&mut host, &[("show", total), ("show", "")]);
    assert_eq!(endings, [Ending::Status(115), Ending::SUCCESS]);
    assert_eq!(host.printed(), "0 1000001");
}
