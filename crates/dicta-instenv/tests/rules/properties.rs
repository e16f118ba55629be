//! Seeded comparisons of lookup with the rules stated naively, on lists of plain trees that share
//! no code with it.

use std::collections::BTreeSet;
use std::fmt;

use dicta_base::{OverlapMode, OverlapRule};
use dicta_instenv::{Detail, Outcome, lookup};
use fastrand::Rng;

use crate::laziness::{Stored, declared_in};
use crate::notation::goal;

#[derive(Clone, PartialEq)]
enum Tree {
    Var(&'static str),
    Node(&'static str, Vec<Tree>),
}

impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Tree::Var(name) => write!(f, "{name}"),
            Tree::Node(name, children) => {
                write!(f, "({name}")?;
                children
                    .iter()
                    .try_for_each(|child| write!(f, " {child}"))?;
                write!(f, ")")
            }
        }
    }
}

impl Tree {
    fn random(rng: &mut Rng, vars: &[&'static str], depth: u32) -> Tree {
        let constructors = [("A.Key", 0), ("B.Lid", 0), ("B.Box", 1), ("Class.Pair", 2)];
        if rng.u8(..10) < 4 {
            return Tree::Var(vars[rng.usize(..vars.len())]);
        }
        let (name, arity) = constructors[rng.usize(..if depth == 0 { 2 } else { 4 })];
        Tree::Node(
            name,
            (0..arity)
                .map(|_| Tree::random(rng, vars, depth - 1))
                .collect(),
        )
    }

    fn constraint(rng: &mut Rng, vars: &[&'static str]) -> Tree {
        Tree::Node(
            "Class.C",
            vec![Tree::random(rng, vars, 2), Tree::random(rng, vars, 1)],
        )
    }

    fn replace(&self, var: &str, by: &Tree) -> Tree {
        match self {
            Tree::Var(name) if *name == var => by.clone(),
            Tree::Var(_) => self.clone(),
            Tree::Node(name, children) => Tree::Node(
                name,
                children
                    .iter()
                    .map(|child| child.replace(var, by))
                    .collect(),
            ),
        }
    }

    /// The same head with other variables than any head has.
    fn frozen(&self) -> Tree {
        self.replace("a", &Tree::Var("p"))
            .replace("b", &Tree::Var("q"))
    }
}

/// Robinson's algorithm, binding only the variables in `free`.
fn unifies(left: &Tree, right: &Tree, free: &[&str]) -> bool {
    let mut pairs = vec![(left.clone(), right.clone())];
    while let Some(pair) = pairs.pop() {
        match pair {
            (left, right) if left == right => {}
            (Tree::Var(var), other) | (other, Tree::Var(var)) if free.contains(&var) => {
                if other.replace(var, &Tree::Var("")) != other {
                    return false;
                }
                pairs = pairs
                    .iter()
                    .map(|(left, right)| (left.replace(var, &other), right.replace(var, &other)))
                    .collect();
            }
            (Tree::Node(a, left), Tree::Node(b, right)) if a == b => {
                pairs.extend(left.into_iter().zip(right))
            }
            _ => return false,
        }
    }
    true
}

const HEAD_VARS: &[&str] = &["a", "b"];

struct Declaration {
    module: &'static str,
    mode: OverlapMode,
    head: Tree,
}

impl Declaration {
    fn random(rng: &mut Rng) -> Self {
        use OverlapMode::*;
        let mode = [None, Overlappable, Overlapping, Overlaps, Incoherent][rng.usize(..5)];
        Self {
            module: ["Class", "A", "B", "Other"][rng.usize(..4)],
            mode,
            head: Tree::constraint(rng, HEAD_VARS),
        }
    }

    fn text(&self) -> String {
        format!("{} {}", self.mode.pragma().unwrap_or_default(), self.head)
    }

    fn matches(&self, goal: &Tree) -> bool {
        unifies(&self.head, goal, HEAD_VARS)
    }

    fn displaces(&self, other: &Self, rule: OverlapRule) -> bool {
        let is_willing = other.mode.is_overlappable()
            || (rule == OverlapRule::Either && self.mode.is_overlapping());
        is_willing && other.matches(&self.head.frozen()) && !self.matches(&other.head.frozen())
    }
}

/// The answers that the rules allow: more than one only if the choice is arbitrary.
fn allowed(program: &[Declaration], goal: &Tree, rule: OverlapRule) -> Vec<String> {
    let matches: Vec<&Declaration> = program
        .iter()
        .filter(|declaration| declaration.matches(goal))
        .collect();
    let left = matches.iter().filter(|general| {
        !matches
            .iter()
            .any(|specific| specific.displaces(general, rule))
    });
    let (incoherent, coherent): (Vec<&Declaration>, Vec<_>) =
        left.partition(|left| left.mode.is_incoherent());
    let blocks = |other: &Declaration| {
        !other.mode.is_incoherent()
            && !other.matches(goal)
            && unifies(&other.head, goal, &["a", "b", "x", "?y"])
    };
    match coherent[..] {
        [] if incoherent.is_empty() => vec!["no match".into()],
        [] => incoherent
            .iter()
            .map(|declaration| declaration.text())
            .collect(),
        [_] if program.iter().any(blocks) => vec!["blocked".into()],
        [prime] => vec![prime.text()],
        _ => vec!["overlap".into()],
    }
}

fn random_program(rng: &mut Rng) -> Vec<Declaration> {
    let mut program: Vec<Declaration> = (0..rng.usize(1..14))
        .map(|_| Declaration::random(rng))
        .collect();
    let mut seen = BTreeSet::new();
    program.retain(|declaration| seen.insert(declaration.text()));
    program
}

fn store(program: &[Declaration]) -> Stored {
    Stored::new(
        program
            .iter()
            .map(|declaration| declared_in(declaration.module, &declaration.text())),
        &[],
    )
}

#[test]
fn the_answer_is_that_of_the_rules_in_any_order() {
    let mut outcomes = BTreeSet::new();
    for seed in 0..400 {
        let rng = &mut Rng::with_seed(seed);
        let mut program = random_program(rng);
        let goals: Vec<Tree> = (0..6)
            .map(|_| Tree::constraint(rng, &["x", "?y", "!z"]))
            .collect();
        let rule = if rng.bool() {
            OverlapRule::Either
        } else {
            OverlapRule::OverlappedOnly
        };
        for detail in [Detail::Brief, Detail::Full] {
            rng.shuffle(&mut program);
            let stored = store(&program);
            for tree in &goals {
                let (class, args) = goal(&tree.to_string());
                let outcome = lookup(&stored, class, args, rule, detail).outcome;
                let answer = crate::lookup::describe(&outcome);
                assert!(
                    allowed(&program, tree, rule).contains(&answer),
                    "seed {seed}: {tree} gave {answer}"
                );
                outcomes.insert(if matches!(outcome, Outcome::Chosen(_)) {
                    "chosen".into()
                } else {
                    answer
                });
            }
        }
    }
    assert_eq!(
        Vec::from_iter(outcomes),
        ["blocked", "chosen", "no match", "overlap"]
    );
}

#[test]
fn the_index_loses_no_match_and_no_unifier() {
    for seed in 0..400 {
        let rng = &mut Rng::with_seed(seed);
        let program = random_program(rng);
        let stored = store(&program);
        for tree in (0..6).map(|_| Tree::constraint(rng, &["x", "?y", "!z"])) {
            let (class, args) = goal(&tree.to_string());
            let found = lookup(&stored, class, args, OverlapRule::Either, Detail::Full).candidates;
            let found: BTreeSet<String> = found
                .iter()
                .map(|candidate| candidate.instance.name.to_string())
                .collect();
            let unifiers = program
                .iter()
                .filter(|it| unifies(&it.head, &tree, &["a", "b", "x", "?y", "!z"]));
            assert_eq!(
                found,
                unifiers.map(Declaration::text).collect(),
                "seed {seed}: {tree}"
            );
        }
    }
}
