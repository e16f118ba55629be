//! The methods of an instance that is derived from another's, by `newtype` or `via`.

use dicta_base::known;
use dicta_solver::{Cause, Origin};
use dicta_source::Loc;
use dicta_types::{Class, Subst, Type, Types};

use crate::checker::{Checker, Typed};
use crate::typed::{Arg, ExprId};

impl Checker<'_> {
    /// Each method of `class args`, as that of the instance for `via` coerced.
    pub(crate) fn coerced_methods(
        &mut self,
        class: &Class,
        args: &[Type],
        via: Type,
        loc: Loc,
    ) -> Vec<Typed> {
        if class.methods.is_empty() {
            return Vec::new();
        }
        let origin = Origin::new(loc, Cause::Deriving);
        let mut via_args = Types::from_slice(args);
        via_args.pop();
        via_args.push(via);
        let dictionary = self.solver.want(Type::con(class.con, &via_args), origin);
        let (from, to) = (
            Subst::new(&class.params, &via_args),
            Subst::new(&class.params, args),
        );
        let coerced = class.methods.iter().map(|method| {
            let args = via_args
                .iter()
                .copied()
                .map(Arg::Type)
                .chain([Arg::Evidence(dictionary)])
                .collect();
            let original = self.apply_global(method.name, args);
            let ty = to.apply(method.ty);
            (
                self.coerce((original, from.apply(method.ty)), ty, origin),
                ty,
            )
        });
        coerced.collect()
    }

    /// The two types have the same quantifiers, so the value is instantiated at the target's own variables.
    fn coerce(&mut self, (mut value, mut from): Typed, to: Type, origin: Origin) -> ExprId {
        let depth = self.solver.depth();
        let (scopes, to) = self.solver.skolemise(to, origin);
        for &scope in &scopes {
            let types: Types = self
                .solver
                .scope(scope)
                .skolems
                .iter()
                .map(|var| var.ty())
                .collect();
            let (context, body) = from.instantiate(&types).split_context();
            let evidence = context
                .into_iter()
                .map(|constraint| Arg::Evidence(self.solver.want(constraint, origin)));
            let args = types.into_iter().map(Arg::Type).chain(evidence).collect();
            (value, from) = (self.apply(value, args), body);
        }
        let witness = self
            .solver
            .want(Type::coercible(Type::star(), from, to), origin);
        self.solver.leave_to(depth);
        let args = vec![
            Arg::Type(from),
            Arg::Type(to),
            Arg::Evidence(witness),
            Arg::Value(value),
        ];
        let coerced = self.apply_global(known().coerce, args);
        self.abstract_over(&scopes, coerced)
    }
}
