//! The kind of a well-kinded type, and which of a constructor's arguments are written.

use dicta_base::known;

use crate::{Binder, Shape, TyCon, TyVar, Type, Visibility};

impl Type {
    pub fn kind(self) -> Type {
        self.kind_with(&|kind| kind)
    }

    /// The kind, where `resolve` replaces a solved unification variable by its solution.
    pub fn kind_with(self, resolve: &impl Fn(Type) -> Type) -> Type {
        self.descend(|| match self.shape() {
            Shape::Star | Shape::Constraint | Shape::Fun(..) | Shape::Bound(_) => Type::star(),
            Shape::Var(var) => var.kind,
            Shape::Meta(meta) => meta.kind,
            Shape::Con(con, args) | Shape::Family(con, args) => {
                applied_kind(con.kind, args, resolve)
            }
            Shape::App(function, argument) => {
                applied_kind(function.kind_with(resolve), &[argument], resolve)
            }
            // `Eq a => Int#` is a function of the dictionary, and so is lifted.
            Shape::Qualified(_, body) => match resolve(body.kind_with(resolve)) {
                kind if kind.args_of(known().type_of_rep).is_some() => Type::star(),
                kind => kind,
            },
            Shape::Synonym(_, _, expansion) => expansion.kind_with(resolve),
            // The body's kind cannot mention the variable, so any type will do for it.
            Shape::Forall(..) => self
                .open_with(|binder| Some(Type::any(binder.kind)))
                .kind_with(resolve),
            Shape::Nat(_) => Type::simple(known().nat_kind),
            Shape::Str(_) => Type::simple(known().symbol_kind),
            Shape::Error => self,
        })
    }
}

fn applied_kind(mut kind: Type, mut args: &[Type], resolve: &impl Fn(Type) -> Type) -> Type {
    while let [_, rest @ ..] = args {
        kind = resolve(kind);
        match kind.shape() {
            Shape::Fun(_, result) => {
                kind = result;
                args = rest;
            }
            Shape::Forall(..) => kind = kind.open_with(|_| args.split_off_first().copied()),
            Shape::Qualified(_, result) => kind = result,
            _ => return Type::error(),
        }
    }
    // An equality in a kind takes no argument: it was demanded when the variables before it were
    // supplied.
    while let Shape::Qualified(_, result) = kind.shape() {
        kind = result;
    }
    kind
}

impl TyCon {
    /// For each argument in turn, whether it is written in source or is an invisible kind argument.
    /// Never ends.
    pub fn visibilities(self) -> impl Iterator<Item = bool> {
        let mut kind = self.kind;
        std::iter::repeat_with(move || match kind.split_context().1.shape() {
            Shape::Forall(binder, body) => {
                kind = body;
                binder.visibility == Visibility::Required
            }
            Shape::Fun(_, result) => {
                kind = result;
                true
            }
            _ => true,
        })
    }

    /// `forall params. body`, where `params` are the constructor's own. Type application passes
    /// over those that kind inference added.
    pub fn quantify(self, params: &[TyVar], body: Type) -> Type {
        let mut inferred = 0;
        let mut kind = self.kind;
        while let Shape::Forall(
            Binder {
                visibility: Visibility::Inferred,
                ..
            },
            rest,
        ) = kind.shape()
        {
            inferred += 1;
            kind = rest;
        }
        let visibility = |position| {
            if position < inferred {
                Visibility::Inferred
            } else {
                Visibility::Specified
            }
        };
        Type::quantify(params, visibility, body)
    }

    /// The arguments that are written in source.
    pub fn visible_args(self, args: &[Type]) -> impl Iterator<Item = Type> {
        args.iter()
            .zip(self.visibilities())
            .filter(|&(_, visible)| visible)
            .map(|(&arg, _)| arg)
    }
}
