//! `if`, `elif` and `else`, and the fields under them.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::error::{Located, Parsed, Problem};
use crate::fields::{Field, Item, Section};
use crate::range::Range;
use crate::scanner::{MAX_NESTING, Scanner};
use crate::toolchain::Toolchain;

/// Flags by their names in lower case.
pub(crate) type Flags = BTreeMap<String, bool>;

enum Condition {
    Literal(bool),
    Flag(String),
    System(String),
    Architecture(String),
    Compiler(String, Range),
    Not(Box<Condition>),
    All(Vec<Condition>),
    Any(Vec<Condition>),
}

impl Condition {
    fn parse(scanner: &mut Scanner<'_>, flags: &Flags) -> Parsed<Self> {
        let alternatives = scanner.alternatives(|scanner| Self::parse_atom(scanner, flags))?;
        Ok(Self::Any(alternatives.into_iter().map(Self::All).collect()))
    }

    fn parse_atom(scanner: &mut Scanner<'_>, flags: &Flags) -> Parsed<Self> {
        let mut is_negated = false;
        while scanner.eat("!") {
            is_negated = !is_negated;
        }
        let atom = if scanner.eat("(") {
            scanner.parenthesised(|scanner| Self::parse(scanner, flags))?
        } else {
            Self::parse_test(scanner, flags)?
        };
        Ok(if is_negated {
            Self::Not(Box::new(atom))
        } else {
            atom
        })
    }

    fn parse_test(scanner: &mut Scanner<'_>, flags: &Flags) -> Parsed<Self> {
        const TESTS: &str = "`flag`, `impl`, `os` or `arch`";
        let unknown_test = scanner.expected(TESTS);
        let test = scanner.name(TESTS)?.to_lowercase();
        if let Ok(value) = test.parse() {
            return Ok(Self::Literal(value));
        }
        scanner.expect("(", "an opening parenthesis")?;
        scanner.parenthesised(|scanner| {
            let line = scanner.line();
            let name = scanner.name("a name")?.to_lowercase();
            match test.as_str() {
                "flag" if flags.contains_key(&name) => Ok(Self::Flag(name)),
                "flag" => Err(Located(line, Problem::UnknownFlag(name))),
                "os" => Ok(Self::System(name)),
                "arch" => Ok(Self::Architecture(name)),
                "impl" => Ok(Self::Compiler(name, Range::parse_optional(scanner)?)),
                _ => Err(unknown_test),
            }
        })
    }

    fn of_section(section: &Section, flags: &Flags) -> Parsed<Self> {
        let mut scanner = Scanner::new(&section.argument, section.line);
        let condition = Self::parse(&mut scanner, flags)?;
        if !scanner.is_at_end() {
            return Err(scanner.expected("the end of the condition"));
        }
        Ok(condition)
    }

    fn holds(&self, toolchain: &Toolchain, flags: &Flags) -> bool {
        match self {
            Self::Literal(value) => *value,
            Self::Flag(name) => flags.get(name) == Some(&true),
            Self::System(name) => toolchain.is_system(name),
            Self::Architecture(name) => toolchain.is_architecture(name),
            Self::Compiler(name, range) => name == "ghc" && range.contains(&toolchain.ghc),
            Self::Not(inner) => !inner.holds(toolchain, flags),
            Self::All(parts) => parts.iter().all(|part| part.holds(toolchain, flags)),
            Self::Any(parts) => parts.iter().any(|part| part.holds(toolchain, flags)),
        }
    }
}

/// What a stanza says, depending on the flags and the toolchain.
#[derive(Default)]
pub(crate) struct Conditional {
    fields: Vec<Field>,
    imports: Vec<Arc<Conditional>>,
    /// Each is an `if` with its `elif`s and its `else`.
    choices: Vec<Vec<(Condition, Conditional)>>,
    /// How many imports deep it goes.
    depth: usize,
}

/// The `common` stanzas so far.
pub(crate) type Commons = BTreeMap<String, Arc<Conditional>>;

impl Conditional {
    /// Sections other than conditionals are passed over. A project file has no `commons`, and its
    /// `import` is an ordinary field.
    pub(crate) fn parse(items: &[Item], flags: &Flags, commons: Option<&Commons>) -> Parsed<Self> {
        let mut stanza = Self::default();
        let mut follows_if = false;
        for item in items {
            let may_be_else = std::mem::take(&mut follows_if);
            let section = match item {
                Item::Field(field) => {
                    match commons {
                        Some(commons) if field.name == "import" => stanza.import(field, commons)?,
                        _ => stanza.fields.push(field.clone()),
                    }
                    continue;
                }
                Item::Section(section) => section,
            };
            let condition = match section.name.as_str() {
                "elif" | "else" if !may_be_else => {
                    return Err(Located(section.line, Problem::ElseWithoutIf));
                }
                "if" | "elif" => Condition::of_section(section, flags)?,
                "else" => Condition::Literal(true),
                _ => continue,
            };
            let body = Self::parse(&section.items, flags, commons)?;
            stanza.depth = stanza.depth.max(body.depth + 1);
            match stanza.choices.last_mut() {
                Some(choice) if section.name != "if" => choice.push((condition, body)),
                _ => stanza.choices.push(vec![(condition, body)]),
            }
            follows_if = section.name != "else";
        }
        Ok(stanza)
    }

    fn import(&mut self, field: &Field, commons: &Commons) -> Parsed<()> {
        for name in field.words()? {
            let Some(common) = commons.get(&name) else {
                return Err(Located(field.line, Problem::UnknownCommonStanza(name)));
            };
            self.depth = self.depth.max(common.depth + 1);
            if self.depth > MAX_NESTING {
                return Err(Located(field.line, Problem::NestedTooDeeply));
            }
            self.imports.push(common.clone());
        }
        Ok(())
    }

    /// The fields that apply, each once, with the more specific ones later.
    pub(crate) fn fields(&self, toolchain: &Toolchain, flags: &Flags) -> Vec<&Field> {
        let mut fields = Vec::new();
        self.collect(toolchain, flags, &mut Vec::new(), &mut fields);
        fields
    }

    fn collect<'a>(
        &'a self,
        toolchain: &Toolchain,
        flags: &Flags,
        imported: &mut Vec<&'a Arc<Self>>,
        fields: &mut Vec<&'a Field>,
    ) {
        for common in &self.imports {
            // Stanzas that each import the one before them twice would otherwise double each time.
            if !imported.iter().any(|seen| Arc::ptr_eq(seen, common)) {
                imported.push(common);
                common.collect(toolchain, flags, imported, fields);
            }
        }
        fields.extend(&self.fields);
        for choice in &self.choices {
            if let Some((_, body)) = choice.iter().find(|(test, _)| test.holds(toolchain, flags)) {
                body.collect(toolchain, flags, imported, fields);
            }
        }
    }
}
