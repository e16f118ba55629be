//! Data constructors, in Haskell 98 syntax and in GADT syntax.

use dicta_hir::ConstructorDecl;
use dicta_source::Diagnostic;
use dicta_types::{
    DataCon, DataType, Field, Flags, Matcher, Shape, Subst, TyVar, Type, Types, Visibility,
};

use crate::declarer::Declarer;
use crate::telescope::{Numbering, open_declared, vars_of};
use crate::wording::{Verdict, printer, refuse};
use crate::{TypeScope, codes};

/// A constructor's type, taken apart.
pub(super) struct Parts {
    pub(super) vars: Vec<TyVar>,
    pub(super) context: Types,
    pub(super) fields: Types,
    pub(super) result: Type,
}

impl Parts {
    /// The variables are numbered from `first`.
    pub(super) fn of(ty: Type, first: usize, field_count: usize) -> Self {
        let (vars, body) = open_declared(ty, first);
        let (context, mut result) = body.split_context();
        let mut fields = Types::new();
        while let (Shape::Fun(field, rest), true) = (result.shape(), fields.len() < field_count) {
            fields.push(field);
            result = rest;
        }
        Self {
            vars,
            context,
            fields,
            result,
        }
    }
}

/// What a match on a constructor reveals.
struct Revealed {
    existentials: Vec<TyVar>,
    equalities: Vec<(TyVar, Type)>,
    context: Vec<Type>,
    fields: Vec<Type>,
}

impl Declarer<'_> {
    pub(super) fn constructor(
        &mut self,
        data: &DataType,
        decl: &ConstructorDecl,
        tag: usize,
        data_context: &[Type],
        scope: &mut TypeScope,
    ) -> DataCon {
        let typed = self.constructor_type(data, decl, scope);
        let is_sound = typed.is_some();
        let (ty, revealed) = typed.unwrap_or_else(|| faulty(data, decl));
        let field_vars = if data_context.is_empty() {
            Vec::new()
        } else {
            vars_of(&revealed.fields)
        };
        let is_required =
            |constraint: &Type| field_vars.iter().any(|&var| constraint.mentions(var));
        let fields = decl.fields.iter().zip(revealed.fields);
        let constructor = DataCon {
            name: decl.name,
            parent: data.con.name,
            representation: data.representation,
            tag: tag as u32,
            constructor_count: data.constructors.len() as u32,
            ty,
            universals: data.params.clone(),
            existentials: revealed.existentials,
            equalities: revealed.equalities,
            context: revealed.context,
            fields: fields
                .map(|(field, ty)| Field {
                    label: field.label,
                    ty,
                    strict: field.strict,
                })
                .collect(),
            result: data.head,
            required: data_context.iter().copied().filter(is_required).collect(),
            infix: decl.infix,
        };
        if is_sound {
            self.check_constructor(&constructor, decl.loc);
        }
        constructor
    }

    fn constructor_type(
        &mut self,
        data: &DataType,
        decl: &ConstructorDecl,
        scope: &mut TypeScope,
    ) -> Option<(Type, Revealed)> {
        let written = self.lowering(scope, |lowerer| {
            lowerer.generalised(&decl.implicit, decl.loc, |lowerer| {
                lowerer.forall(&decl.binders, Visibility::Specified, decl.loc, |lowerer| {
                    let context = lowerer.context(&decl.context);
                    let fields: Types = decl
                        .fields
                        .iter()
                        .map(|field| lowerer.value_type(&field.ty))
                        .collect();
                    let result = decl
                        .result
                        .as_ref()
                        .map_or(data.head, |result| lowerer.value_type(result));
                    Type::qualified(&context, Type::funs(&fields, result))
                })
            })
        });
        let written = written.filter(|ty| !ty.has(Flags::ERROR) && !data.head.has(Flags::ERROR))?;
        if decl.result.is_none() {
            let Parts {
                vars,
                context,
                fields,
                ..
            } = Parts::of(written, data.params.len(), decl.fields.len());
            let (context, fields) = (context.into_vec(), fields.into_vec());
            let revealed = Revealed {
                existentials: vars,
                equalities: Vec::new(),
                context,
                fields,
            };
            return Some((data.con.quantify(&data.params, written), revealed));
        }
        // In an instance of a class, a constructor may mention that instance's variables.
        let ty = Type::forall(&written.free_vars(), written);
        Some((
            ty,
            self.accept(refine(
                data,
                decl,
                Parts::of(ty, data.params.len(), decl.fields.len()),
            ))?,
        ))
    }
}

fn faulty(data: &DataType, decl: &ConstructorDecl) -> (Type, Revealed) {
    let fields = vec![Type::error(); decl.fields.len()];
    let result = if decl.result.is_some() {
        Type::error()
    } else {
        data.head
    };
    let ty = data.con.quantify(&data.params, Type::funs(&fields, result));
    (
        ty,
        Revealed {
            existentials: Vec::new(),
            equalities: Vec::new(),
            context: Vec::new(),
            fields,
        },
    )
}

/// Restates a constructor in GADT syntax over the parameters of its type. Where the written result has a variable
/// of its own, that variable is the parameter; anything else there becomes an equality.
///
/// ```haskell
/// Pair :: a -> b -> T a [b]      -- over T x y:  forall b. (y ~ [b]) => x -> b -> T x y
/// ```
fn refine(data: &DataType, decl: &ConstructorDecl, parts: Parts) -> Verdict<Revealed> {
    let mut matcher = Matcher::new(&data.params);
    if !matcher.matches(data.head, parts.result) {
        let (actual, expected) = (printer().print(parts.result), printer().print(data.head));
        let message = format!("the constructor `{}` returns `{actual}`", decl.name);
        let label = format!("its result has to have the form `{expected}`");
        return refuse(
            Diagnostic::error(codes::WRONG_RESULT_TYPE, decl.loc, message).with_label(label),
        );
    }
    let (mut merged, mut equalities) = (Subst::default(), Vec::new());
    for (&param, ty) in data.params.iter().zip(matcher.into_types()) {
        let Some(ty) = ty else { continue };
        match ty.as_var() {
            Some(var) if merged.get(var).is_none() && merged.apply(var.kind).same(param.kind) => {
                merged.insert(var, param.ty());
            }
            _ => equalities.push((param, ty)),
        }
    }
    let mut numbering = Numbering::of(&data.params);
    for &var in parts.vars.iter().filter(|&&var| merged.get(var).is_none()) {
        numbering.add(
            TyVar {
                kind: merged.apply(var.kind),
                ..var
            },
            var.name,
        );
    }
    let restate = |&ty: &Type| numbering.apply(merged.apply(ty));
    Ok(Revealed {
        existentials: numbering.vars[data.params.len()..].to_vec(),
        equalities: equalities
            .iter()
            .map(|(param, ty)| (*param, restate(ty)))
            .collect(),
        context: parts.context.iter().map(restate).collect(),
        fields: parts.fields.iter().map(restate).collect(),
    })
}
