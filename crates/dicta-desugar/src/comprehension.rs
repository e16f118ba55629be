//! List comprehensions. Each generator becomes a loop, and no list is built but the result:
//!
//! ```haskell
//! [e | p <- xs, more] ++ tail  =  go xs
//!   where go []         = tail
//!         go (p : rest) = [e | more] ++ go rest
//!         go (_ : rest) = go rest
//! ```

use dicta_base::{known, sym};
use dicta_core::{Binding, Expr, Param};
use dicta_typeck::typed::{ExprId, Stmt};
use dicta_types::Type;

use crate::build;
use crate::desugarer::Desugarer;
use crate::fallback::Fallback;
use crate::pattern::variable_name;

impl Desugarer<'_> {
    /// `[item | qualifiers] ++ tail`.
    pub(crate) fn comprehension(
        &mut self,
        qualifiers: &[Stmt],
        item: ExprId,
        element: Type,
        tail: Fallback,
    ) -> Expr {
        let result = Type::list(element);
        let Some((first, more)) = qualifiers.split_first() else {
            let fields = [self.expr(item), self.fall_back(tail)];
            return build::construct(known().cons, &[element], fields);
        };
        let Stmt::Bind { pattern, ty, value } = *first else {
            return self.guard(first, result, tail, &mut |this| {
                this.comprehension(more, item, element, tail)
            });
        };

        let ty = self.ty(ty);
        let list_type = Type::list(ty);
        let go = self.locals.fresh(sym!("go"), Type::fun(list_type, result));
        let source = self.expr(value);
        let value = self.under_lambda(|this| {
            let name = variable_name(this.body, pattern).unwrap_or(sym!("item"));
            let list = this.locals.fresh(sym!("list"), list_type);
            let head = this.locals.fresh(name, ty);
            let rest = this.locals.fresh(sym!("rest"), list_type);
            let next = Fallback::Call(go.local, rest.local);
            let on_nil = this.fall_back(tail);
            let on_cons = this.match_one(head.into(), pattern, result, next, &mut |this| {
                this.comprehension(more, item, element, next)
            });
            let alts = vec![
                build::plain_alt(known().nil, Vec::new(), on_nil),
                build::plain_alt(known().cons, vec![head, rest], on_cons),
            ];
            let body = build::case(this.locals.mention(list.local), result, alts);
            build::lambda(vec![Param::Value(list)], body)
        });
        let start = build::call(self.locals.mention(go.local), [source]);
        Expr::LetRec(vec![Binding { binder: go, value }], Box::new(start))
    }
}
