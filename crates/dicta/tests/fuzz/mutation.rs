//! Small changes to a Haskell module that mostly leave it parseable, and often well typed.

use std::ops::Range;

use dicta_source::Extension;
use fastrand::Rng;

const KEYWORDS: &str = "as case class data default deriving do else family forall hiding if import in infix infixl \
                        infixr instance let module newtype of qualified then type where";

/// In each of these, `%` stands for the name or the bracketed text that is replaced.
#[rustfmt::skip]
const EXPRESSIONS: &[&str] = &[
    "undefined", "(id %)", "(% `seq` %)", "(let v = % in v)", "(let v () = % in v ())", "(let (v, _) = (%, 1) in v)",
    "(let !v = % in v)", "(let ~[v] = [%] in v)", "((\\v -> v) %)", "(case % of v -> v)", "(\\v -> % v)",
    "(case () of () | True <- 1 > 0 -> %)", "(if True then % else undefined)", "(do %)", "(id $ %)", "(fst (%, []))",
    "(head [v | v <- [%]])", "(let v = const % w; w = v in v)", "(% @_)", "(% @Int)", "(% :: Int)", "1", "1.5", "\"\"",
    "[]", "()", "Nothing", "(% {})", "(% {..})", "(pure %)", "(coerce %)", "(`%` undefined)", "(- %)",
    "(let ?v = % in ?v)", "((\\cases _ v -> v) () %)", "(head (mdo { v <- [%]; w <- [const v w]; [w] }))",
    "(head [v | v <- [%] | _ <- [()]])", "((%).field)", "((.field) %)", "#label", "(% :: _)", "(case (# % #) of (# v #) -> v)",
];
const PATTERNS: &[&str] = &[
    "_",
    "(~%)",
    "(!%)",
    "(v@%)",
    "(id -> %)",
    "(% :: t)",
    "(%, _)",
    "[%]",
    "0",
    "(% + 1)",
    "(Same' %)",
    "((,) @t % _)",
    "(% :: _)",
];
#[rustfmt::skip]
const TYPES: &[&str] = &[
    "a", "Int", "Maybe", "()", "[%]", "(% a)", "(f %)", "(%, %)", "(% -> %)", "(forall a. %)", "(forall z. z -> %)",
    "(Eq a => %)", "(a ~ Int => %)", "(() => %)", "(% :: k)", "(% :: *)", "(% ~ a)", "'[%]", "'%", "(Same %)",
    "(Const' % a)", "(Family %)", "(->)", "String", "*", "_", "((?v :: Int) => %)", "[forall z. %]",
];
/// What the templates above need.
const DECLARATIONS_FOR_TEMPLATES: [(&str, &str); 4] = [
    ("Same", "type Same a = a\n"),
    ("Same'", "pattern Same' a = a\n"),
    ("Const'", "type Const' a b = a\n"),
    ("Family", "type family Family a where Family a = a\n"),
];
/// The extension for each mark that a template may hold.
#[rustfmt::skip]
const EXTENSIONS: [(&str, &str); 18] = [
    ("Family", "TypeFamilies"), ("id ->", "ViewPatterns"), ("'%", "DataKinds"), ("'[", "DataKinds"), (" ~ ", "GADTs"),
    ("+ 1", "NPlusKPatterns"), ("..", "RecordWildCards"), ("?v", "ImplicitParams"), ("cases", "LambdaCase"),
    ("mdo", "RecursiveDo"), ("| _ <-", "ParallelListComp"), (".field", "OverloadedRecordDot"),
    ("#label", "OverloadedLabels"), (":: _", "PartialTypeSignatures"), ("(#", "UnboxedTuples"),
    ("Same'", "PatternSynonyms"), ("@t", "TypeAbstractions"), ("[forall", "ImpredicativeTypes"),
];
/// Words that can often stand for one another.
#[rustfmt::skip]
const COUSINS: &[&[&str]] = &[
    &["data", "newtype", "type"], &["infix", "infixl", "infixr"], &["->", "=>", "~", "::"], &["=", "<-", "|", ","],
    &["$", ".", ">>", ">>=", "<$>", ":", "+", "=="], &["class", "instance", "deriving instance"],
    &["instance", "instance {-# OVERLAPPING #-}", "instance {-# OVERLAPPABLE #-}", "instance {-# INCOHERENT #-}"],
    &["do", "mdo"], &["data", "type data"], &["INLINE", "SPECIALISE", "RULES", "COMPLETE"],
    &["deriving", "deriving newtype", "deriving anyclass", "deriving stock"],
];
const CLASSES: &[&str] = &[
    "Eq",
    "Ord",
    "Show",
    "Read",
    "Enum",
    "Bounded",
    "Functor",
    "Foldable",
    "Traversable",
    "Num",
];

/// `donor` is another module, from which declarations may be borrowed.
pub(crate) fn mutated(text: &str, donor: &str, random: &mut Rng) -> String {
    let mut mutator = Mutator {
        text: format!("{}\n", text.trim_end()),
        random,
    };
    for _ in 0..mutator.random.choice([1, 1, 1, 2, 2, 3, 6]).unwrap() {
        // A mutation that finds nothing to work on changes nothing.
        let _ = mutator.mutate(donor);
    }
    mutator.text
}

/// What a learner leaves out or mistakes: the text that is right, and what stands in its place.
#[rustfmt::skip]
const SLIPS: &[(&str, &str)] = &[
    (" do", ""), ("pure ", ""), ("return ", ""), ("show ", ""), ("Just ", ""), ("let ", ""),
    ("lift ", ""), (" $ ", " "), (" . ", " $ "), (" ++ ", " + "), (" : ", " ++ "), (" <- ", " = "),
    (" == ", " = "), (" => ", " -> "), (" :: ", " : "), ("Map.", ""), ("fromIntegral ", ""),
    ("`", ""), (" of", ""), (" where", ""), ("deriving", "--"), ("import", "--"),
    ("{-# LANGUAGE", "--"), ("\n  ", "\n"), ("\n  ", "\n   "), ("\n  ", "\n "), (")", ""),
];

/// The module with one of those slips, or without one pair of parentheses.
pub(crate) fn slipped(text: &str, random: &mut Rng) -> String {
    let mut text = text.to_owned();
    let mut places = Vec::new();
    for &(right, wrong) in SLIPS {
        let found: Vec<usize> = text.match_indices(right).map(|(at, _)| at).collect();
        places.extend(random.choice(found).map(|at| (at..at + right.len(), wrong)));
    }
    let mut groups = operands(&text);
    groups.retain(|it| text[it.clone()].starts_with('(') && text[it.clone()].ends_with(')'));
    if random.u8(..4) == 0
        && let Some(group) = random.choice(groups)
    {
        text.remove(group.end - 1);
        text.remove(group.start);
    } else if let Some((place, wrong)) = random.choice(places) {
        text.replace_range(place, wrong);
    }
    text
}

struct Mutator<'r> {
    text: String,
    random: &'r mut Rng,
}

impl Mutator<'_> {
    fn mutate(&mut self, donor: &str) -> Option<()> {
        match self.random.u8(..20) {
            0..3 => self.rename(),
            3 => self.rearrange(words(&self.text)),
            4 | 5 => self.rearrange(operands(&self.text)),
            6 => self.rearrange(lines(&self.text)),
            7 => self.rearrange(declarations(&self.text)),
            8..11 => self.wrap(EXPRESSIONS, |line| !is_about_types(line)),
            11 => self.wrap(PATTERNS, |line| !is_about_types(line)),
            12 | 13 => self.wrap(TYPES, is_about_types),
            14 => self.use_cousin(),
            15 | 16 => self.drop_signatures(),
            17 => self.derive(),
            18 => {
                let borrowed = self.random.choice(declarations(donor))?;
                self.text += &donor[borrowed];
                Some(())
            }
            _ => {
                let (prefix, extension) = (
                    self.random.choice(["", "", "No"])?,
                    self.random.choice(Extension::ALL)?,
                );
                self.set(&format!("{prefix}{extension}"))
            }
        }
    }

    /// Puts one name in the place of another of its sort.
    fn rename(&mut self) -> Option<()> {
        let names = names(&self.text);
        let old = self.random.choice(&names)?.clone();
        let is_upper =
            |name: &Range<usize>| self.text[name.clone()].starts_with(char::is_uppercase);
        let mut alike: Vec<_> = names
            .into_iter()
            .filter(|name| is_upper(name) == is_upper(&old))
            .collect();
        // A near one is the likelier to be in scope.
        alike.sort_by_key(|name| name.start.abs_diff(old.start));
        alike.truncate(if self.random.bool() { 8 } else { usize::MAX });
        let new = self.text[self.random.choice(alike)?].to_owned();
        self.text.replace_range(old, &new);
        Some(())
    }

    /// Deletes, repeats, overwrites or swaps some of `parts`.
    fn rearrange(&mut self, parts: Vec<Range<usize>>) -> Option<()> {
        let position = self.random.choice(0..parts.len())?;
        let first = parts[position].clone();
        let second = self
            .random
            .choice(&parts[position..parts.len().min(position + 6)])?
            .clone();
        let (first_text, second_text) = (
            self.text[first.clone()].to_owned(),
            self.text[second.clone()].to_owned(),
        );
        match self.random.u8(..4) {
            0 => self.text.replace_range(first, ""),
            1 if first_text.ends_with('\n') => self.text.insert_str(first.end, &first_text),
            1 => self.text.insert_str(first.end, &format!(" {first_text}")),
            2 if first.end <= second.start => {
                self.text.replace_range(second, &first_text);
                self.text.replace_range(first, &second_text);
            }
            _ => self.text.replace_range(first, &second_text),
        }
        Some(())
    }

    /// Puts an operand into one of `templates`, on a line that `suits` them.
    fn wrap(&mut self, templates: &[&str], suits: impl Fn(&str) -> bool) -> Option<()> {
        let mut places = operands(&self.text);
        places.retain(|place| {
            let before = self.text[..place.start]
                .rsplit('\n')
                .next()
                .unwrap_or_default();
            !before.trim().is_empty()
                && !is_header(before)
                && !before.contains("--")
                && suits(before)
        });
        let (place, template) = (self.random.choice(places)?, self.random.choice(templates)?);
        let wrapped = template.replace('%', &self.text[place.clone()]);
        self.text.replace_range(place, &wrapped);
        for (name, declaration) in DECLARATIONS_FOR_TEMPLATES {
            if template.contains(name) && !self.text.contains(declaration) {
                self.text += declaration;
            }
        }
        EXTENSIONS
            .into_iter()
            .filter(|(mark, _)| template.contains(mark))
            .try_for_each(|(_, extension)| self.set(extension))
    }

    fn use_cousin(&mut self) -> Option<()> {
        let group = *self.random.choice(COUSINS)?;
        let mut places = words(&self.text);
        places.retain(|place| group.contains(&&self.text[place.clone()]));
        self.text
            .replace_range(self.random.choice(places)?, self.random.choice(group)?);
        Some(())
    }

    /// Leaves one binding, or many, to inference.
    fn drop_signatures(&mut self) -> Option<()> {
        let mut signatures = lines(&self.text);
        signatures.retain(|line| {
            let mut words = self.text[line.clone()].split_whitespace();
            words
                .next()
                .is_some_and(|name| name.starts_with(char::is_lowercase))
                && words.next() == Some("::")
        });
        let (chosen, drops_many) = (self.random.choice(&signatures)?.clone(), self.random.bool());
        for line in signatures.into_iter().rev() {
            if line == chosen || drops_many && !self.text[line.clone()].starts_with(' ') {
                self.text.replace_range(line, "");
            }
        }
        Some(())
    }

    fn derive(&mut self) -> Option<()> {
        let mut types = declarations(&self.text);
        types.retain(|range| {
            ["data ", "newtype "]
                .iter()
                .any(|keyword| self.text[range.clone()].starts_with(keyword))
        });
        let (end, class) = (self.random.choice(types)?.end, self.random.choice(CLASSES)?);
        self.text.insert_str(end, &format!(" deriving {class}\n"));
        self.set("DerivingStrategies")
    }

    /// Adds a pragma after the module's own, so that it has the last word.
    fn set(&mut self, extension: &str) -> Option<()> {
        let after_last = self
            .text
            .rfind("{-# LANGUAGE")
            .and_then(|at| Some(at + self.text[at..].find('}')? + 1));
        self.text.insert_str(
            after_last.unwrap_or(0),
            &format!("\n{{-# LANGUAGE {extension} #-}}\n"),
        );
        Some(())
    }
}

fn is_header(line: &str) -> bool {
    ["module ", "import ", "{-#"]
        .iter()
        .any(|start| line.starts_with(start))
}

fn is_about_types(line: &str) -> bool {
    let starts = [
        "data ",
        "newtype ",
        "type ",
        "class ",
        "instance ",
        "deriving ",
    ];
    line.contains("::")
        || starts
            .iter()
            .any(|start| line.trim_start().starts_with(start))
}

/// The longest runs of characters that have the same `sort`, apart from those that have none.
fn runs(text: &str, sort: impl Fn(char) -> Option<bool>) -> Vec<Range<usize>> {
    let characters: Vec<(usize, char)> = text.char_indices().collect();
    let runs = characters
        .chunk_by(|a, b| sort(a.1) == sort(b.1))
        .filter(|run| sort(run[0].1).is_some());
    runs.map(|run| run[0].0..run[0].0 + run.iter().map(|(_, c)| c.len_utf8()).sum::<usize>())
        .collect()
}

fn is_name_part(c: char) -> bool {
    c.is_alphanumeric() || "_'".contains(c)
}

/// Names, keywords, numbers and operators.
fn words(text: &str) -> Vec<Range<usize>> {
    runs(text, |c| {
        (!c.is_whitespace() && !"()[]{}\"".contains(c)).then(|| is_name_part(c))
    })
}

fn names(text: &str) -> Vec<Range<usize>> {
    let mut names = runs(text, |c| is_name_part(c).then_some(true));
    names.retain(|name| {
        !KEYWORDS
            .split(' ')
            .any(|keyword| keyword == &text[name.clone()])
    });
    names
}

/// Names, and whatever stands in brackets, in the order of their starts.
fn operands(text: &str) -> Vec<Range<usize>> {
    let (mut found, mut open) = (names(text), Vec::new());
    for (at, bracket) in text.match_indices(['(', '[', ')', ']']) {
        match bracket {
            "(" | "[" => open.push(at),
            _ => found.extend(open.pop().map(|start| start..at + 1)),
        }
    }
    found.sort_by_key(|operand| operand.start);
    found
}

fn lines(text: &str) -> Vec<Range<usize>> {
    let ends = text.match_indices('\n').map(|(at, _)| at + 1);
    ends.scan(0, |start, end| Some(std::mem::replace(start, end)..end))
        .collect()
}

/// Each line that starts at the margin, with the indented ones after it.
fn declarations(text: &str) -> Vec<Range<usize>> {
    let lines = lines(text);
    let groups = lines.chunk_by(|_, next| text[next.clone()].starts_with(char::is_whitespace));
    groups
        .map(|group| group[0].start..group[group.len() - 1].end)
        .collect()
}
