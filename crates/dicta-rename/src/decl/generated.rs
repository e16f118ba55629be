//! Names for instances, made from their heads so that an edit elsewhere leaves them alone.

use dicta_base::{Map, Name, Namespace, Symbol};
use dicta_source::Span;
use dicta_syntax::ast::{Arenas, FamilyLhs, TypeArg, TypeId, TypeKind, TypeOperator};

use crate::renamer::Renamer;

/// Constructors that start past this many bytes are left out of a name.
const LONGEST: usize = 100;

#[derive(Default)]
pub(super) struct GeneratedNames {
    /// How many instances have asked for each name.
    requests: Map<Symbol, u32>,
    /// How many instance declarations have been named, as opposed to deriving clauses.
    pub(super) declared_instances: usize,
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

    pub(super) fn of_type(syntax: &Arenas, ty: TypeId) -> Self {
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

    pub(super) fn then(self, other: &Stem) -> Self {
        Self(self.0 + &other.0)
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
        arguments
            .iter()
            .for_each(|&argument| self.push_type(syntax, argument));
    }

    fn push_type(&mut self, syntax: &Arenas, ty: TypeId) {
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
                chain
                    .rest
                    .iter()
                    .for_each(|&(_, operand)| self.push_type(syntax, operand));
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
    pub(super) fn instance(&mut self, renamer: &mut Renamer<'_>, stem: &Stem, span: Span) -> Name {
        self.unique(renamer, &format!("$f{}", stem.0), span)
    }

    pub(super) fn family_instance(&mut self, renamer: &mut Renamer<'_>, lhs: &FamilyLhs) -> Name {
        self.unique(
            renamer,
            &format!("$e{}", Stem::of_family(renamer.syntax, lhs).0),
            lhs.span,
        )
    }

    /// The second to want `$fCT` gets `$fCT_2`.
    fn unique(&mut self, renamer: &mut Renamer<'_>, wanted: &str, span: Span) -> Name {
        let wanted = Symbol::new(wanted);
        loop {
            let count = self.requests.entry(wanted).or_default();
            *count += 1;
            let text = if *count == 1 {
                wanted
            } else {
                Symbol::new(&format!("{wanted}_{count}"))
            };
            let name = renamer.own_name(Namespace::Value, text);
            if let std::collections::hash_map::Entry::Vacant(slot) =
                renamer.spans.definitions.entry(name)
            {
                slot.insert(span);
                return name;
            }
        }
    }
}
