//! Names for instances, made from their heads so that an edit elsewhere leaves them alone.

use std::collections::hash_map::Entry;

use dicta_base::{Map, Name, Namespace, Symbol, stable_hash, with_stack_room};
use dicta_source::Span;
use dicta_syntax::ast::{Arenas, FamilyLhs, InstanceHead, TypeArg, TypeId, TypeKind, TypeOperator};

use crate::context::Context;

/// Constructors that start past this many bytes are left out of a stem.
const LONGEST: usize = 100;

/// A name of more characters than this is abbreviated.
const SHORT: usize = 32;
const DIGEST_DIGITS: usize = 4;

#[derive(Default)]
pub(super) struct GeneratedNames {
    /// How many instances have asked for each name.
    requests: Map<Symbol, u32>,
    /// How many instance declarations have been named, as opposed to deriving clauses.
    declared_instances: usize,
}

/// The constructors of a head, run together: `OrdTree`, `ShowList`, `EqTuple2`.
#[derive(Clone, Default)]
pub(super) struct Stem(String);

impl Stem {
    pub(super) fn of_name(name: Symbol) -> Self {
        let mut stem = Self::default();
        stem.push_name(name);
        stem
    }

    fn of_type(syntax: &Arenas, ty: TypeId) -> Self {
        let mut stem = Self::default();
        stem.push_type(syntax, ty);
        stem
    }

    pub(super) fn of_family(syntax: &Arenas, lhs: &FamilyLhs) -> Self {
        let mut stem = Self::of_name(lhs.family.text);
        for &argument in &lhs.args {
            if let TypeArg::Type(ty) = argument {
                stem.push_type(syntax, ty);
            }
        }
        stem
    }

    fn push(&mut self, text: &str) {
        if self.0.len() < LONGEST {
            self.0.push_str(text);
        }
    }

    fn push_name(&mut self, name: Symbol) {
        match name.as_str() {
            "[]" => self.push("List"),
            "()" => self.push("Unit"),
            "->" => self.push("Fun"),
            tuple if tuple.starts_with('(') => self.push(&format!("Tuple{}", tuple.len() - 1)),
            text => self.push(text),
        }
    }

    fn push_applied(&mut self, syntax: &Arenas, head: &str, arguments: &[TypeId]) {
        self.push(head);
        for &argument in arguments {
            self.push_type(syntax, argument);
        }
    }

    fn push_type(&mut self, syntax: &Arenas, ty: TypeId) {
        with_stack_room(|| self.push_node(syntax, ty));
    }

    fn push_node(&mut self, syntax: &Arenas, ty: TypeId) {
        match syntax[ty].kind {
            TypeKind::Con(name) | TypeKind::Promoted(name) => self.push_name(name.text),
            TypeKind::Natural(ref value) => self.push(&value.to_string()),
            TypeKind::Apply(function, argument) => {
                self.push_applied(syntax, "", &[function, argument])
            }
            TypeKind::Function(argument, result) => {
                self.push_applied(syntax, "Fun", &[argument, result])
            }
            TypeKind::List(element) => self.push_applied(syntax, "List", &[element]),
            TypeKind::PromotedList(ref elements) => self.push_applied(syntax, "List", elements),
            TypeKind::Tuple(ref parts) | TypeKind::PromotedTuple(ref parts) => {
                self.push_applied(syntax, &format!("Tuple{}", parts.len()), parts);
            }
            TypeKind::Chain(ref chain) => {
                for &(operator, _) in &chain.rest {
                    if let TypeOperator::Con(name) | TypeOperator::Promoted(name) = operator {
                        self.push_name(name.text);
                    }
                }
                self.push_type(syntax, chain.first);
                for &(_, operand) in &chain.rest {
                    self.push_type(syntax, operand);
                }
            }
            TypeKind::Paren(inner)
            | TypeKind::KindApply(inner, _)
            | TypeKind::Annotated(inner, _)
            | TypeKind::Forall(_, inner)
            | TypeKind::RequiredForall(_, inner)
            | TypeKind::Qualified(_, inner) => self.push_type(syntax, inner),
            TypeKind::Var(_)
            | TypeKind::Star
            | TypeKind::Wildcard
            | TypeKind::String(_)
            | TypeKind::Char(_)
            | TypeKind::UnboxedTuple(_)
            | TypeKind::UnboxedSum(_)
            | TypeKind::ImplicitParam(..)
            | TypeKind::Splice(_)
            | TypeKind::Error => {}
        }
    }
}

impl GeneratedNames {
    pub(super) fn declared_instances(&self) -> usize {
        self.declared_instances
    }

    pub(super) fn declared_instance(&mut self, cx: &mut Context<'_>, head: &InstanceHead) -> Name {
        self.declared_instances += 1;
        let stem = Stem::of_type(cx.syntax, head.ty);
        self.unique(cx, &format!("$f{}", stem.0), head.span)
    }

    pub(super) fn derived_instance(
        &mut self,
        cx: &mut Context<'_>,
        class: TypeId,
        subject: &Stem,
    ) -> Name {
        let stem = Stem::of_type(cx.syntax, class);
        let span = cx.syntax[class].span;
        self.unique(cx, &format!("$f{}{}", stem.0, subject.0), span)
    }

    pub(super) fn family_instance(&mut self, cx: &mut Context<'_>, lhs: &FamilyLhs) -> Name {
        let stem = Stem::of_family(cx.syntax, lhs);
        self.unique(cx, &format!("$e{}", stem.0), lhs.span)
    }

    /// The second to want `$fCT` gets `$fCT_2`.
    fn unique(&mut self, cx: &mut Context<'_>, wanted: &str, span: Span) -> Name {
        let wanted = Symbol::new(&abbreviated(wanted));
        let count = self.requests.entry(wanted).or_default();
        // The numbered name may be taken too, by an instance for a type that is called `T_2`.
        loop {
            *count += 1;
            let text = match *count {
                1 => wanted,
                _ => Symbol::new(&format!("{wanted}_{count}")),
            };
            let name = cx.own_name(Namespace::Value, text);
            if let Entry::Vacant(slot) = cx.spans.definitions.entry(name) {
                slot.insert(span);
                return name;
            }
        }
    }
}

/// A long name keeps its first words, and has a digest in place of the rest. A count would do too,
/// but would change when another instance is added above.
fn abbreviated(name: &str) -> String {
    if name.chars().count() <= SHORT {
        return name.to_owned();
    }
    let mut kept = name;
    for (start, letter) in name.char_indices().take(SHORT - DIGEST_DIGITS).skip(3) {
        if letter.is_uppercase() {
            kept = &name[..start];
        }
    }
    // A class with a very long name is still the best thing to show.
    if kept == name {
        return name.to_owned();
    }
    format!("{kept}_{:0DIGEST_DIGITS$x}", stable_hash(name) as u16)
}
