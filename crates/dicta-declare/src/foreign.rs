//! Foreign declarations, whose types may pass only what C understands.

use dicta_base::{Name, Set, known};
use dicta_hir::{ForeignDecl, ForeignForm};
use dicta_instenv::data_instance;
use dicta_solver::{Cause, Env, Origin, Solver};
use dicta_source::{Extension, Loc};
use dicta_types::builtin::Unboxed;
use dicta_types::{Flags, Representation, Subst, Type, Types, ValueRole};

use crate::context::Context;
use crate::errors::{ForeignError, ForeignPart, Unmarshallable, Verdict, refuse};
use crate::scope::TypeScope;
use crate::signature::lower_signature;
use crate::telescope::{FIRST_PLACEHOLDER, open_declared};

pub(crate) fn declare(cx: &mut Context, decl: &ForeignDecl) {
    let written = &decl.signature;
    let ty =
        cx.solving(|solver| lower_signature(solver, &mut TypeScope::new(), &written.signature));
    let ty = ty.unwrap_or(Type::error());
    if !ty.has(Flags::ERROR) {
        let marshaller = Marshaller {
            env: &cx.env,
            loc: written.loc,
        };
        let verdict = marshaller.check(decl.form, ty);
        cx.accept(written.loc, verdict);
    }
    // An export has a binding of its own, which checks the variable against this type.
    let role = match decl.form {
        ForeignForm::Export => ValueRole::Plain,
        _ => ValueRole::Primitive,
    };
    cx.env.define_value(written.name, ty, role);
}

/// Who calls whom.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Direction {
    HaskellCallsC,
    CCallsHaskell,
    /// `foreign import prim`, which calls the runtime system's own code.
    HaskellCallsPrimitive,
}

struct Marshaller<'e> {
    env: &'e dyn Env,
    loc: Loc,
}

impl Marshaller<'_> {
    fn check(&self, form: ForeignForm, ty: Type) -> Verdict {
        let (_, ty) = open_declared(ty, FIRST_PLACEHOLDER);
        let (arguments, result) = self.split_function(ty);
        match form {
            ForeignForm::Value if !arguments.is_empty() => refuse(ForeignError::FunctionAsValue),
            ForeignForm::Function | ForeignForm::Value => {
                self.check_call(&arguments, result, Direction::HaskellCallsC)
            }
            ForeignForm::Export => self.check_call(&arguments, result, Direction::CCallsHaskell),
            ForeignForm::Primitive if !self.env.options().has(Extension::GHCForeignImportPrim) => {
                refuse(ForeignError::NeedsPrim)
            }
            ForeignForm::Primitive => {
                self.check_call(&arguments, result, Direction::HaskellCallsPrimitive)
            }
            ForeignForm::Address => match self.pointee(ty) {
                Some(_) => Ok(()),
                None => refuse(ForeignError::AddressNotPointer(ty)),
            },
            // FunPtr (Int -> IO ()) -> Int -> IO ()
            ForeignForm::Dynamic => {
                let [pointer, rest @ ..] = &arguments[..] else {
                    return refuse(ForeignError::DynamicWithoutPointer);
                };
                self.check_pointer(*pointer, Type::funs(rest, result))?;
                self.check_call(rest, result, Direction::HaskellCallsC)
            }
            // (Int -> IO ()) -> IO (FunPtr (Int -> IO ()))
            ForeignForm::Wrapper => {
                let [callback] = arguments[..] else {
                    return refuse(ForeignError::WrapperArity);
                };
                let (inner_arguments, inner_result) = self.split_function(callback);
                self.check_call(&inner_arguments, inner_result, Direction::CCallsHaskell)?;
                match result.args_of(known().io) {
                    Some(&[pointer]) => self.check_pointer(pointer, callback),
                    _ => refuse(ForeignError::WrapperNotInIo(result)),
                }
            }
        }
    }

    fn check_call(&self, arguments: &[Type], result: Type, direction: Direction) -> Verdict {
        for &argument in arguments {
            self.check_value(argument, ForeignPart::Argument, direction)?;
        }
        match result.args_of(known().io) {
            Some(&[value]) if direction != Direction::HaskellCallsPrimitive => {
                self.check_value(value, ForeignPart::Result, direction)
            }
            _ => self.check_value(result, ForeignPart::Result, direction),
        }
    }

    fn check_value(&self, ty: Type, part: ForeignPart, direction: Direction) -> Verdict {
        match self.obstacle(self.unwrapped(ty), part, direction) {
            Some(reason) => refuse(ForeignError::Unmarshallable(part, ty, reason)),
            None => Ok(()),
        }
    }

    fn obstacle(
        &self,
        ty: Type,
        part: ForeignPart,
        direction: Direction,
    ) -> Option<Unmarshallable> {
        if ty.is_quantified() {
            return Some(Unmarshallable::NestedForall);
        }
        let Some(name) = ty.head_name().filter(|&name| name != known().arrow) else {
            return Some(Unmarshallable::NotADataType);
        };
        let is_result = matches!(part, ForeignPart::Result);
        if !ty.kind().same(Type::star()) {
            // `(# #)` stands for `void`.
            let is_void = is_result && Unboxed::of(name) == Some(Unboxed::Tuple { arity: 0 });
            let allows_compound = direction == Direction::HaskellCallsPrimitive && is_result;
            return if direction == Direction::CCallsHaskell {
                Some(Unmarshallable::NotBasic)
            } else if Unboxed::of(name).is_some() && !is_void && !allows_compound {
                Some(Unmarshallable::Compound)
            } else if !self.env.options().has(Extension::UnliftedFFITypes) {
                Some(Unmarshallable::NeedsUnliftedTypes)
            } else {
                None
            };
        }
        if direction == Direction::HaskellCallsPrimitive {
            return (name != known().any).then_some(Unmarshallable::NotUnlifted);
        }
        if is_basic(name) || (is_result && name == known().unit) {
            return None;
        }
        Some(match self.env.data_type(name) {
            Some(data) if data.representation == Representation::Newtype => {
                Unmarshallable::HiddenNewtype(*data.constructors.first()?)
            }
            _ => Unmarshallable::NotBasic,
        })
    }

    fn check_pointer(&self, pointer: Type, target: Type) -> Verdict {
        let normal = |ty| {
            let (mut parts, result) = self.split_function(ty);
            parts.push(result.args_of(known().io).map_or(result, |args| args[0]));
            let parts: Types = parts
                .iter()
                .map(|&it| self.unwrapped(it).canonical())
                .collect();
            (parts, result.head_name() == Some(known().io))
        };
        match self.pointee(pointer) {
            Some(pointee) if normal(pointee) == normal(target) => Ok(()),
            _ => refuse(ForeignError::WrongPointer { pointer, target }),
        }
    }

    fn pointee(&self, ty: Type) -> Option<Type> {
        let ty = self.unwrapped(ty);
        let args = ty.args_of(known().ptr).or(ty.args_of(known().fun_ptr))?;
        args.first().copied()
    }

    fn split_function(&self, ty: Type) -> (Types, Type) {
        let mut arguments = Types::new();
        let mut seen = Set::default();
        let mut rest = self.unwrapped(ty);
        // `newtype Loop = Loop (Int -> Loop)` has no last argument.
        while seen.insert(rest) && seen.len() < MAX_UNWRAPPINGS {
            let (more, result) = rest.split_funs();
            arguments.extend(more);
            rest = self.unwrapped(result);
        }
        (arguments, rest)
    }

    /// Reduces families, and looks through the newtypes whose constructors are in scope.
    fn unwrapped(&self, mut ty: Type) -> Type {
        for _ in 0..MAX_UNWRAPPINGS {
            if ty.has(Flags::FAMILY) {
                ty = Solver::new(self.env).reduce_families(ty, Origin::new(self.loc, Cause::Kind));
            }
            match self.field_of_newtype(ty) {
                Some(field) => ty = field,
                None => break,
            }
        }
        ty
    }

    fn field_of_newtype(&self, ty: Type) -> Option<Type> {
        let (mut con, mut args) = ty.as_con()?;
        if con.name == known().io || is_basic(con.name) {
            return None;
        }
        if let Some((_, representation)) = data_instance(self.env, con.name, args) {
            (con, args) = representation.as_con()?;
        }
        let data = self.env.data_type(con.name)?;
        let name = *data.constructors.first()?;
        if data.representation != Representation::Newtype || !self.env.is_in_scope(name) {
            return None;
        }
        let constructor = self.env.constructor(name)?;
        Some(Subst::new(&constructor.universals, args).apply(constructor.fields.first()?.ty))
    }
}

/// A recursive newtype never comes to an end.
const MAX_UNWRAPPINGS: usize = 100;

/// The lifted types that have a counterpart in C.
#[rustfmt::skip]
fn is_basic(name: Name) -> bool {
    let k = known();
    [
        k.int, k.int8, k.int16, k.int32, k.int64, k.word, k.word8, k.word16, k.word32, k.word64,
        k.float, k.double, k.char, k.bool, k.ptr, k.fun_ptr, k.stable_ptr,
    ].contains(&name)
}
