//! Decodes every declaration and instance of the installed modules, and holds each against what
//! `ghc --show-iface` prints.

use std::collections::BTreeSet;

use anyhow::{Context, Result, ensure};
use dicta_base::{Map, ModuleName, Name, Namespace, OverlapMode, Set, known};
use dicta_ghc::{Interfaces, Visibility};
use dicta_hir::Associativity;
use dicta_types::{Entities, Entity, Equation, FamilyFlavour, Shape, Type};

use super::listing::{self, Listing};
use super::words::{self, Words};
use super::{Ghc, soundness};

#[derive(clap::Args)]
pub(crate) struct Compare {
    #[command(flatten)]
    ghc: Ghc,
    /// Ask GHC about only one module in this many. All are decoded
    #[arg(long, value_name = "N", default_value_t = 1)]
    sample: usize,
    /// The packages to read; by default all
    packages: Vec<String>,
}

#[derive(Default)]
struct Tally {
    modules: usize,
    listed_modules: usize,
    entities: usize,
    comparisons: usize,
    passed_over: usize,
    differences: usize,
}

/// One module, as dicta decodes it.
struct Decoded<'a> {
    interfaces: &'a Interfaces,
    module: ModuleName,
    entities: Map<(Namespace, &'static str), Vec<(Name, Entity)>>,
    unsaturated: &'a Set<&'static str>,
    tally: &'a mut Tally,
}

impl Compare {
    pub(super) fn run(self) -> Result<()> {
        let interfaces = self.ghc.interfaces()?;
        let mut tally = Tally::default();
        let modules = self.modules(&interfaces);
        for &module in &modules {
            check_soundness(&interfaces, module, &mut tally);
        }
        let unsaturated = unsaturated_synonyms(&interfaces);
        for &module in modules.iter().step_by(self.sample.max(1)) {
            let file = interfaces.path(module).context("a unit has no folder")?;
            // `GHC.Prim` has no file.
            if file.exists() {
                let listing = listing::list(&self.ghc, &file)?;
                Decoded::new(&interfaces, module, &unsaturated, &mut tally).compare(&listing);
            }
        }
        let faults = interfaces.faults();
        for fault in &faults {
            println!("{fault}");
        }
        println!(
            "{} entities of {} modules decoded",
            tally.entities, tally.modules
        );
        println!(
            "{} facts of {} modules compared",
            tally.comparisons, tally.listed_modules
        );
        println!(
            "{} types passed over, for a cast in them or a synonym that dicta expands",
            tally.passed_over
        );
        let count = tally.differences + faults.len();
        ensure!(count == 0, "{count} differences");
        Ok(())
    }

    fn modules(&self, interfaces: &Interfaces) -> Vec<ModuleName> {
        let mut modules = Vec::new();
        for unit in interfaces.packages().units() {
            if self.packages.is_empty() || self.packages.contains(&unit.name) {
                let own = unit.modules.iter();
                let own = own.filter(|it| !matches!(it.visibility, Visibility::Reexported(_)));
                modules.extend(own.map(|module| unit.original(module)));
            }
        }
        modules
    }
}

impl Tally {
    fn report(&mut self, module: ModuleName, difference: String) {
        self.differences += 1;
        println!("{module:?}: {difference}");
    }
}

fn declared(interfaces: &Interfaces, module: ModuleName) -> impl Iterator<Item = (Name, Entity)> {
    let names = interfaces.declared_names(module).into_iter();
    names.filter_map(|name| Some((name, interfaces.entity(name)?)))
}

fn check_soundness(interfaces: &Interfaces, module: ModuleName, tally: &mut Tally) {
    tally.modules += 1;
    interfaces.imports(module);
    interfaces.orphans_below(module);
    for name in interfaces.exports(module).unwrap_or_default().names() {
        if interfaces.entity(name).is_none() {
            tally.report(module, format!("the export `{name:?}` has no declaration"));
        }
    }
    for name in interfaces.declared_names(module) {
        let Some(entity) = interfaces.entity(name) else {
            tally.report(module, format!("`{name}` cannot be decoded"));
            continue;
        };
        tally.entities += 1;
        interfaces.annotations(name);
        if name.module() != known().builtin
            && let Some(fault) = soundness::fault(interfaces, module, &entity)
        {
            tally.report(module, format!("`{name}`: {fault}"));
        }
    }
}

/// Those such as `type Reader r = ReaderT r Identity`, which dicta expands when they are given more
/// arguments, and GHC does not.
fn unsaturated_synonyms(interfaces: &Interfaces) -> Set<&'static str> {
    let mut names = Set::default();
    for module in interfaces.statistics().opened {
        for name in interfaces.declared_names(module) {
            if name.namespace() == Namespace::Type
                && let Some(Entity::Synonym(synonym)) = interfaces.entity(name)
                && matches!(
                    synonym.rhs.kind().shape(),
                    Shape::Fun(..) | Shape::Forall(..)
                )
            {
                names.insert(name.as_str());
            }
        }
    }
    names
}

impl<'a> Decoded<'a> {
    fn new(
        interfaces: &'a Interfaces,
        module: ModuleName,
        unsaturated: &'a Set<&'static str>,
        tally: &'a mut Tally,
    ) -> Self {
        let mut entities: Map<_, Vec<_>> = Map::default();
        for (name, entity) in declared(interfaces, module) {
            let key = (name.namespace(), name.as_str());
            entities.entry(key).or_default().push((name, entity));
        }
        Self {
            interfaces,
            module,
            entities,
            unsaturated,
            tally,
        }
    }

    fn compare(&mut self, listing: &Listing) {
        self.tally.listed_modules += 1;
        self.compare_exports(&listing.exports);
        for fixity in &listing.fixities {
            self.compare_fixity(fixity);
        }
        for instance in &listing.instances {
            self.compare_instance(instance);
        }
        let count = self.interfaces.instances(self.module).len();
        self.expect(count == listing.instances.len(), "the number of instances");
        for lines in &listing.declarations {
            self.compare_declaration(lines);
        }
    }

    fn compare_exports(&mut self, theirs: &BTreeSet<String>) {
        let exports = self.interfaces.exports(self.module).unwrap_or_default();
        let ours: BTreeSet<String> = exports.names().map(|name| name.to_string()).collect();
        self.tally.comparisons += theirs.len();
        for name in ours.symmetric_difference(theirs) {
            // Syntax needs no import.
            let is_syntax = name.contains(['(', '[', ')'])
                || name == ":"
                || name.starts_with("Tuple")
                || name == "Unit"
                || name == "List";
            if !is_syntax {
                self.report(format!("only one side exports `{name}`"));
            }
        }
    }

    fn compare_fixity(&mut self, line: &str) {
        let text = line.rsplit(' ').next().unwrap_or(line);
        let namespaces = [Namespace::Value, Namespace::Constructor, Namespace::Type];
        let names: Vec<Name> = namespaces
            .iter()
            .flat_map(|&it| self.named(it, text))
            .map(|it| it.0)
            .collect();
        let agrees = names
            .iter()
            .filter_map(|&name| self.interfaces.fixity(name))
            .any(|fixity| {
                let keyword = match fixity.associativity {
                    Associativity::Left => "infixl",
                    Associativity::Right => "infixr",
                    Associativity::None => "infix",
                };
                line == format!("{keyword} {} {text}", fixity.precedence)
            });
        self.expect(agrees || names.is_empty(), line);
    }

    fn compare_instance(&mut self, line: &str) {
        let (head, name) = line.rsplit_once(" = ").unwrap_or_default();
        let agrees = self
            .named(Namespace::Value, name)
            .iter()
            .any(|it| match &it.1 {
                Entity::Instance(instance) => {
                    let mark = match instance.overlap {
                        OverlapMode::None => "instance ",
                        OverlapMode::Overlappable => "[overlappable]",
                        OverlapMode::Overlapping => "[overlapping]",
                        OverlapMode::Overlaps => "[overlap ok]",
                        OverlapMode::Incoherent => "[incoherent]",
                    };
                    let is_marked = head.contains("[overlap") || head.contains("[incoherent]");
                    head.contains(mark) && is_marked == (instance.overlap != OverlapMode::None)
                }
                Entity::FamilyInstance(instance) => head.contains(instance.family.name.as_str()),
                _ => false,
            });
        self.expect(agrees, line);
    }

    fn compare_declaration(&mut self, lines: &[String]) {
        let Some(first) = lines.first() else { return };
        if let Some(name) = first
            .strip_prefix("axiom ")
            .and_then(|it| it.strip_suffix(" ::"))
        {
            return self.compare_axiom(name, &lines[1..]);
        }
        // The name of a type is on the line with its kind, and its members follow.
        // Below a value is its unfolding.
        let is_value = signature(first).is_some_and(|it| it.0 == Namespace::Value);
        let lines = if is_value { &lines[..1] } else { lines };
        let signatures = lines.iter().filter_map(|line| signature(line));
        let mut owner = None;
        for (namespace, name, ty) in signatures {
            let mut ours: Vec<Type> = Vec::new();
            for (name, entity) in self.named(namespace, name) {
                match (&entity, &owner) {
                    (Entity::Value(_), Some(Entity::Class(class))) => {
                        ours.extend(
                            class
                                .methods
                                .iter()
                                .filter(|it| it.name == name)
                                .map(|it| it.ty),
                        );
                    }
                    (Entity::Value(value), _) => ours.push(value.ty),
                    (Entity::Instance(instance), _) => ours.push(instance.ty()),
                    (Entity::Constructor(constructor), _) => ours.push(constructor.ty),
                    (Entity::Data(data), _) => ours.push(data.con.kind),
                    (Entity::Class(class), _) => ours.push(class.con.kind),
                    (Entity::Family(family), _) => ours.push(family.con.kind),
                    (Entity::Synonym(synonym), _) => ours.push(synonym.con.kind),
                    (Entity::FamilyInstance(_), _) => {}
                }
                owner.get_or_insert(entity);
            }
            self.compare_words(name, ours.into_iter().map(words::of_type).collect(), ty);
        }
        let body = lines.iter().find_map(|line| line.split_once(" = "));
        match (owner, body) {
            (Some(Entity::Synonym(synonym)), Some((_, rhs)))
                if synonym.con.name.module() == self.module =>
            {
                // The kind is spelled out where the parameters do not show it.
                let rhs = words::without_kind(rhs);
                self.compare_words(
                    synonym.con.name.as_str(),
                    vec![words::of_type(synonym.rhs)],
                    rhs,
                );
            }
            (Some(Entity::Data(data)), Some((_, rhs))) => {
                let ours = data
                    .constructors
                    .iter()
                    .flat_map(|&it| self.constructor_words(it));
                self.compare_words(data.con.name.as_str(), vec![ours.collect()], rhs);
            }
            _ => {}
        }
    }

    /// The right sides of the equations of a closed family, or of one instance.
    fn compare_axiom(&mut self, name: &str, branches: &[String]) {
        let mut equations: Vec<Equation> = Vec::new();
        let closed = self.named(Namespace::Type, name.trim_start_matches("D:R:"));
        for (_, entity) in self.named(Namespace::Value, name).into_iter().chain(closed) {
            match entity {
                // GHC leaves out the variables with which a data instance ends.
                Entity::FamilyInstance(it) if !branches.concat().contains(" = R:") => {
                    equations.push(it.equation.clone());
                }
                Entity::Family(family) => {
                    if let FamilyFlavour::Closed(closed) = &family.flavour {
                        equations.clone_from(closed);
                    }
                }
                _ => {}
            }
        }
        for (equation, branch) in equations.iter().zip(branches) {
            let (_, rhs) = branch.split_once(" = ").unwrap_or_default();
            self.compare_words(
                name,
                vec![words::of_type(equation.rhs)],
                words::without_kind(rhs),
            );
        }
    }

    /// As a declaration in Haskell 98 syntax has them.
    fn constructor_words(&self, name: Name) -> Words {
        let Some(constructor) = self.interfaces.constructor(name) else {
            return Words::new();
        };
        let context = Type::qualified(&constructor.context, Type::unit());
        let mut all = words::of_type(Type::forall(&constructor.existentials, context));
        let mut fields = Vec::new();
        for field in &constructor.fields {
            let mut words = words::of_text(field.label.map_or("", Name::as_str));
            words.extend(words::of_type(field.ty));
            fields.push(words);
        }
        let position = usize::from(constructor.infix).min(fields.len());
        fields.insert(position, words::of_text(name.as_str()));
        all.extend(fields.concat());
        all
    }

    fn compare_words(&mut self, name: &str, mut ours: Vec<Words>, theirs: &str) {
        let theirs = theirs.replace("{-# UNPACK #-}", "");
        let mut words = words::of_text(&theirs);
        // A record in GADT syntax has labels in place of arrows.
        if theirs.contains("} -> ") {
            let pairs: Vec<&str> = theirs.split_whitespace().collect();
            let labels = pairs
                .windows(2)
                .filter(|it| it[1] == "::" && !it[0].starts_with('('));
            let labels: Vec<_> = labels.flat_map(|it| words::of_text(it[0])).collect();
            for side in ours.iter_mut().chain([&mut words]) {
                side.retain(|word| word != "->" && !labels.contains(word));
            }
        }
        if !ours.contains(&words) {
            // A cast, a coercion, or a `TypeError` whose message is left out.
            let is_opaque = ["|>", ">_", "...", "N:", "~#", "~R#"]
                .iter()
                .any(|mark| theirs.contains(mark));
            let is_expanded = words
                .iter()
                .any(|it| self.unsaturated.contains(it.as_str()));
            if !ours.is_empty() && (is_opaque || is_expanded) {
                self.tally.passed_over += 1;
                return;
            }
            let ours = ours
                .first()
                .map_or("nothing".to_owned(), |words| words.join(" "));
            self.report(format!("`{name}`\n  GHC:   {theirs}\n  dicta: {ours}"));
        }
        self.tally.comparisons += 1;
    }

    fn named(&self, namespace: Namespace, text: &str) -> Vec<(Name, Entity)> {
        let text = dicta_base::Symbol::new(text).as_str();
        self.entities
            .get(&(namespace, text))
            .cloned()
            .unwrap_or_default()
    }

    fn expect(&mut self, agrees: bool, fact: &str) {
        self.tally.comparisons += 1;
        if !agrees {
            self.report(format!("dicta disagrees on {fact}"));
        }
    }

    fn report(&mut self, difference: String) {
        self.tally.report(self.module, difference);
    }
}

/// Takes `f :: t`, `K :: t` or `type T :: k` apart.
fn signature(line: &str) -> Option<(Namespace, &str, &str)> {
    let (left, ty) = line.split_once(" :: ")?;
    let name = left.strip_prefix("type ").unwrap_or(left);
    if name.contains(' ') {
        return None;
    }
    let name = name
        .strip_prefix('(')
        .and_then(|it| it.strip_suffix(')'))
        .unwrap_or(name);
    let namespace = if left.starts_with("type ") {
        Namespace::Type
    } else if name.starts_with(|it: char| it.is_uppercase() || it == ':') {
        Namespace::Constructor
    } else {
        Namespace::Value
    };
    // The bindings behind `Typeable` are of no use to dicta, which has no keys for them.
    (!name.starts_with("$tc")).then_some((namespace, name, ty))
}
