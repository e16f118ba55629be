//! Data constructors, in Haskell 98 syntax and in GADT syntax.

use dicta_hir::{ConstructorDecl, FieldDecl};
use dicta_source::Extension;
use dicta_types::{
    DataCon, DataType, Field, FieldMarks, Flags, Matcher, Representation, Strictness, Subst, TyVar,
    Type, Unpackedness, Visibility,
};

use super::parts::Parts;
use super::validity;
use crate::context::Context;
use crate::errors::{DataError, Verdict, refuse};
use crate::kinds::constructor_parts;
use crate::lower::Lowerer;
use crate::scope::TypeScope;
use crate::telescope::{Numbering, vars_of};

/// What a match on a constructor reveals.
#[derive(Default)]
struct Revealed {
    existentials: Vec<TyVar>,
    equalities: Vec<(TyVar, Type)>,
    context: Vec<Type>,
    fields: Vec<Type>,
}

pub(super) fn define(
    cx: &mut Context,
    data: &DataType,
    decl: &ConstructorDecl,
    tag: usize,
    scope: &mut TypeScope,
) -> DataCon {
    let typed = constructor_type(cx, data, decl, scope);
    let is_sound = typed.is_some();
    let (ty, revealed) = typed.unwrap_or_else(|| faulty(data, decl));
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
        fields: fields(cx, data, decl, &revealed.fields),
        result: data.head,
        required: required_context(data, &revealed.fields),
        infix: decl.infix,
    };
    if is_sound {
        validity::check_constructor(cx, &constructor, decl);
    }
    constructor
}

fn fields(cx: &mut Context, data: &DataType, decl: &ConstructorDecl, types: &[Type]) -> Vec<Field> {
    let is_strict_by_default =
        cx.has(Extension::StrictData) && data.representation == Representation::Data;
    let mut fields = Vec::with_capacity(types.len());
    let mut has_telling_marks = false;
    for (FieldDecl { label, marks, .. }, &ty) in decl.fields.iter().zip(types) {
        let strict = match marks.strictness {
            Strictness::Unmarked => is_strict_by_default,
            Strictness::Strict => true,
            Strictness::Lazy => false,
        };
        if marks.unpackedness == Unpackedness::Unpack && !strict && ty.kind().same(Type::star()) {
            cx.report(decl.loc, DataError::LazyUnpack(decl.name));
        }
        let implied = if strict {
            Strictness::Strict
        } else {
            Strictness::Unmarked
        };
        has_telling_marks |= *marks != FieldMarks::new(Unpackedness::Unmarked, implied);
        fields.push(Field {
            label: *label,
            ty,
            strict,
        });
    }
    if has_telling_marks {
        cx.env.annotate(decl.name).field_marks = decl.fields.iter().map(|it| it.marks).collect();
    }
    fields
}

/// Of the `C a` in `data C a => T a b`, a constructor needs what concerns its own fields.
fn required_context(data: &DataType, fields: &[Type]) -> Vec<Type> {
    let mut required = data.context.clone();
    if !required.is_empty() {
        let vars = vars_of(fields);
        required.retain(|constraint| vars.iter().any(|&var| constraint.mentions(var)));
    }
    required
}

fn constructor_type(
    cx: &mut Context,
    data: &DataType,
    decl: &ConstructorDecl,
    scope: &mut TypeScope,
) -> Option<(Type, Revealed)> {
    let written = cx.lowering(scope, |lowerer| lower_constructor(lowerer, data, decl))?;
    if written.has(Flags::ERROR) || data.head.has(Flags::ERROR) {
        return None;
    }
    if decl.result.is_none() {
        let parts = Parts::of(written, data.params.len(), decl.fields.len());
        let revealed = Revealed {
            existentials: parts.vars,
            equalities: Vec::new(),
            context: parts.context.into_vec(),
            fields: parts.fields.into_vec(),
        };
        return Some((data.con.quantify(&data.params, written), revealed));
    }
    // In an instance of a class, a constructor may mention that instance's variables.
    let ty = Type::forall(&written.free_vars(), written);
    let parts = Parts::of(ty, data.params.len(), decl.fields.len());
    let revealed = cx.accept(decl.loc, refine(data, decl, parts))?;
    Some((ty, revealed))
}

fn lower_constructor(lowerer: &mut Lowerer, data: &DataType, decl: &ConstructorDecl) -> Type {
    lowerer.generalised(&decl.implicit, decl.loc, |lowerer| {
        lowerer.forall(&decl.binders, Visibility::Specified, decl.loc, |lowerer| {
            let (context, fields, result) =
                constructor_parts(lowerer, decl, data.representation, data.head.kind());
            if let Some(result) = result {
                fit_to_instance(lowerer, data, result);
            }
            Type::qualified(&context, Type::funs(&fields, result.unwrap_or(data.head)))
        })
    })
}

/// The head of a data instance may fix kinds that a constructor's result leaves open:
///
/// ```haskell
/// data instance D (f :: Bool -> Type) where MkD :: D Proxy
/// ```
fn fit_to_instance(lowerer: &mut Lowerer, data: &DataType, result: Type) {
    if data.head.head_name() == Some(data.con.name) || !result.has(Flags::META) {
        return;
    }
    let mut unknowns = Subst::default();
    for &param in &data.params {
        let unknown = lowerer.solver.fresh_meta(unknowns.apply(param.kind));
        unknowns.insert(param, unknown);
    }
    lowerer.solver.try_unify(unknowns.apply(data.head), result);
}

fn faulty(data: &DataType, decl: &ConstructorDecl) -> (Type, Revealed) {
    let fields = vec![Type::error(); decl.fields.len()];
    let result = match decl.result {
        Some(_) => Type::error(),
        None => data.head,
    };
    let ty = data.con.quantify(&data.params, Type::funs(&fields, result));
    (
        ty,
        Revealed {
            fields,
            ..Revealed::default()
        },
    )
}

/// Restates a constructor in GADT syntax over the parameters of its type. Where the written result
/// has a variable of its own, that variable is the parameter; anything else becomes an equality.
///
/// ```haskell
/// Pair :: a -> b -> T a [b]      -- over T x y:  forall b. (y ~ [b]) => x -> b -> T x y
/// ```
fn refine(data: &DataType, decl: &ConstructorDecl, parts: Parts) -> Verdict<Revealed> {
    // data instance Key Int where Small :: Bool
    if let Some(family) = data.head.head_name().filter(|&name| name != data.con.name)
        && parts.result.head_name() != Some(family)
    {
        return refuse(DataError::OutsideFamily {
            constructor: decl.name,
            actual: parts.result,
            family,
        });
    }
    let mut matcher = Matcher::new(&data.params);
    if !matcher.matches(data.head, parts.result) {
        return refuse(DataError::WrongResult {
            constructor: decl.name,
            actual: parts.result,
            expected: data.head,
        });
    }
    let mut merged = Subst::default();
    let mut equalities = Vec::new();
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
    for &var in &parts.vars {
        if merged.get(var).is_none() {
            let kind = merged.apply(var.kind);
            numbering.add(TyVar { kind, ..var }, var.name);
        }
    }
    let restate = |ty| numbering.apply(merged.apply(ty));
    for (_, ty) in &mut equalities {
        *ty = restate(*ty);
    }
    Ok(Revealed {
        existentials: numbering.vars[data.params.len()..].to_vec(),
        equalities,
        context: parts.context.into_iter().map(restate).collect(),
        fields: parts.fields.into_iter().map(restate).collect(),
    })
}
