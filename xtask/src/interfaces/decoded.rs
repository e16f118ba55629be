//! One module as dicta decodes it, held against GHC's listing of it.

use std::collections::BTreeSet;

use dicta_base::{Map, ModuleName, Name, Namespace, OverlapMode, known};
use dicta_ghc::Interfaces;
use dicta_hir::Associativity;
use dicta_types::{Entities, Entity, Equation, FamilyFlavour, Type};

use super::listing::Listing;
use super::roughly::Expansions;
use super::tally::Tally;
use super::words::{self, Words};

pub(super) struct Decoded<'a> {
    interfaces: &'a Interfaces,
    module: ModuleName,
    entities: Map<(Namespace, &'static str), Vec<(Name, Entity)>>,
    expansions: &'a Expansions,
    tally: &'a mut Tally,
}

impl<'a> Decoded<'a> {
    pub(super) fn new(
        interfaces: &'a Interfaces,
        module: ModuleName,
        expansions: &'a Expansions,
        tally: &'a mut Tally,
    ) -> Self {
        let mut entities: Map<_, Vec<_>> = Map::default();
        for name in interfaces.declared_names(module) {
            let Some(entity) = interfaces.entity(name) else {
                continue;
            };
            let key = (name.namespace(), name.as_str());
            entities.entry(key).or_default().push((name, entity));
        }
        Self {
            interfaces,
            module,
            entities,
            expansions,
            tally,
        }
    }

    pub(super) fn compare(&mut self, listing: &Listing) {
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
        let mut ours = BTreeSet::new();
        for name in exports.names() {
            ours.insert(self.as_listed(name, theirs));
        }
        self.tally.comparisons += theirs.len();
        for name in ours.difference(theirs) {
            self.report(format!("only dicta exports `{name}`"));
        }
        for name in theirs.difference(&ours) {
            // `(,)`, `[]` and `:` need no import, so dicta keeps them in no export list.
            if !name.starts_with(['(', '[']) && name != ":" {
                self.report(format!("only GHC exports `{name}`"));
            }
        }
    }

    /// GHC lists `List`, `Tuple2` and `Sum2#` by their syntax: `[]`, `(,)` and `(#|#)`. To dicta
    /// each is a synonym for that.
    fn as_listed(&self, name: Name, listed: &BTreeSet<String>) -> String {
        let mut spelling = name;
        if !listed.contains(name.as_str())
            && let Some(Entity::Synonym(synonym)) = self.interfaces.entity(name)
            && let Some(syntax) = synonym
                .rhs
                .head_name()
                .filter(|it| it.module() == known().builtin)
        {
            spelling = syntax;
        }
        spelling.to_string()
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
        if !equations.is_empty() {
            let fact = format!("the number of equations of `{name}`");
            self.expect(equations.len() == branches.len(), &fact);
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
        // GHC tells the empty constraint from the unit type by spelling out its kind.
        let theirs = theirs
            .replace("() :: Constraint", "()")
            .replace("{-# UNPACK #-}", "");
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
            let agrees = |ours| self.expansions.agree(ours, &words, &theirs);
            if ours.iter().any(agrees) {
                self.tally.rough_comparisons += 1;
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
        // Before 9.8, a field that may have a namesake is stored as `$sel:label:Constructor`.
        if let Some((label, owner)) = text.strip_prefix("$sel:").and_then(|it| it.split_once(':')) {
            let mut fields = self.named(namespace, label);
            fields.retain(|(name, _)| name.field_owner().is_some_and(|it| it.as_str() == owner));
            return fields;
        }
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
