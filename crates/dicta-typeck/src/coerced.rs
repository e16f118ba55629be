//! The methods of an instance that is derived from another's, by `newtype` or `via`.

use dicta_base::known;
use dicta_solver::{Cause, Origin};
use dicta_source::Loc;
use dicta_types::{Class, Subst, Type, Types};

use crate::build::Typed;
use crate::checker::Checker;
use crate::typed::{Arg, ExprId};

impl Checker<'_> {
    /// Each method of `class args`, as that of the instance for `via`, coerced.
    pub(crate) fn coerced_methods(
        &mut self,
        class: &Class,
        args: &[Type],
        via: Type,
        loc: Loc,
    ) -> Vec<Typed> {
        // A class without methods does not even need the other instance to exist.
        if class.methods.is_empty() {
            return Vec::new();
        }
        let origin = Origin::new(loc, Cause::Deriving);
        let mut via_args = Types::from_slice(args);
        via_args.pop();
        via_args.push(via);
        let dictionary = self.solver.want(Type::con(class.con, &via_args), origin);
        let mut selection: Vec<Arg> = via_args.iter().copied().map(Arg::Type).collect();
        selection.push(Arg::Evidence(dictionary));

        let from = Subst::new(&class.params, &via_args);
        let to = Subst::new(&class.params, args);
        let mut coerced = Vec::with_capacity(class.methods.len());
        for method in &class.methods {
            let original = Typed {
                expr: self.out.apply_global(method.name, selection.clone()),
                ty: from.apply(method.ty),
            };
            let ty = to.apply(method.ty);
            let origin = Origin::new(loc, Cause::CoercedMethod(method.name.text()));
            let expr = self.coerce(original, ty, origin);
            coerced.push(Typed { expr, ty });
        }
        coerced
    }

    /// The two types have the same quantifiers, so the value is instantiated at the target's own
    /// variables. Unification could not find those of an ambiguous method.
    fn coerce(&mut self, mut value: Typed, to: Type, origin: Origin) -> ExprId {
        let mark = self.mark();
        let (scopes, to) = self.solver.skolemise(to, origin);
        for &scope in &scopes {
            let skolems = &self.solver.scope(scope).skolems;
            let types: Types = skolems.iter().map(|var| var.ty()).collect();
            let (context, ty) = value.ty.instantiate(&types).split_context();
            let mut args: Vec<Arg> = types.into_iter().map(Arg::Type).collect();
            for constraint in context {
                args.push(Arg::Evidence(self.solver.want(constraint, origin)));
            }
            let expr = self.out.apply(value.expr, args);
            value = Typed { expr, ty };
        }
        let coercible = Type::coercible(Type::star(), value.ty, to);
        let witness = self.solver.want(coercible, origin);
        self.release(mark);

        let args = vec![
            Arg::Type(Type::lifted_rep()),
            Arg::Type(value.ty),
            Arg::Type(to),
            Arg::Evidence(witness),
            Arg::Value(value.expr),
        ];
        let coerced = self.out.apply_global(known().coerce, args);
        self.out.abstract_over(&scopes, coerced)
    }
}
