//! A little of Haskell's notation, so that a test reads as a program, a goal and an answer.
//!
//! Every variable has kind `Type`, except for `f` and `g`. In a goal, `?a` is a unification
//! variable and `!a` an existential one. A name that starts with `F` is a type family. A name's
//! module is `Main`, unless it is qualified.

use std::sync::Arc;

use dicta_base::{ModuleName, Name, Namespace, OverlapMode, Symbol, known};
use dicta_instenv::InstanceTable;
use dicta_types::{
    Class, Entity, Equation, FunDep, Instance, Meta, Minimal, TyCon, TyVar, Type, VarFlavour, VarId,
};

pub(crate) fn name(namespace: Namespace, text: &str) -> Name {
    let (module, text) = text.split_once('.').unwrap_or(("Main", text));
    Name::new(ModuleName::user(module), namespace, Symbol::new(text))
}

pub(crate) fn ty(text: &str) -> Type {
    let spaced = text
        .replace('(', " ( ")
        .replace(')', " ) ")
        .replace('[', " [ ")
        .replace(']', " ] ");
    parse(&mut spaced.split_whitespace())
}

/// Reads up to and including a closing bracket.
fn parse<'a>(tokens: &mut impl Iterator<Item = &'a str>) -> Type {
    let (mut head, mut args) = (None, Vec::new());
    while let Some(token) = tokens.next() {
        match token {
            ")" | "]" => break,
            "->" => return Type::fun(applied(head, &args), parse(tokens)),
            "~" => return Type::equality(Type::star(), applied(head, &args), parse(tokens)),
            "(" => args.push(parse(tokens)),
            "[" => args.push(Type::list(parse(tokens))),
            _ if head.is_none() && args.is_empty() => head = Some(token),
            _ => args.push(applied(Some(token), &[])),
        }
    }
    applied(head, &args)
}

fn applied(head: Option<&str>, args: &[Type]) -> Type {
    let Some(text) = head else {
        return args[0].apps(&args[1..]);
    };
    let (first, last) = (text.as_bytes()[0], text.as_bytes()[text.len() - 1]);
    let kind = if matches!(last, b'f' | b'g') {
        Type::fun(Type::star(), Type::star())
    } else {
        Type::star()
    };
    let var = |flavour| {
        TyVar {
            id: VarId {
                flavour,
                index: last.into(),
            },
            name: Symbol::new(text),
            kind,
        }
        .ty()
    };
    let con = || TyCon {
        name: name(Namespace::Type, text),
        kind: Type::funs(&vec![Type::star(); args.len()], Type::star()),
    };
    match first {
        b'?' => Type::meta(Meta {
            index: last.into(),
            kind,
        })
        .apps(args),
        b'!' => var(VarFlavour::Existential).apps(args),
        b'a'..=b'z' => var(VarFlavour::Declared).apps(args),
        b'0'..=b'9' => Type::nat(Symbol::new(text)),
        b'F' => Type::family(con(), args),
        _ if text == "String" => Type::string(),
        _ if text == "Char" => Type::simple(known().char),
        _ => Type::con(con(), args),
    }
}

/// A class constraint, as its class and its arguments.
pub(crate) fn goal(text: &str) -> (Name, &'static [Type]) {
    let (class, args) = ty(text).as_con().unwrap();
    (class.name, args)
}

/// `PRAGMA C a, D a => C [a]`, named by its own text.
pub(crate) fn instance(text: &str) -> Instance {
    let modes = [
        OverlapMode::Overlappable,
        OverlapMode::Overlapping,
        OverlapMode::Overlaps,
        OverlapMode::Incoherent,
    ];
    let marked = modes
        .into_iter()
        .find_map(|mode| Some((mode, text.strip_prefix(mode.pragma()?)?)));
    let (overlap, rest) = marked.unwrap_or((OverlapMode::None, text));
    let (context, head) = rest.split_once("=>").unwrap_or(("", rest));
    let context: Vec<Type> = context
        .split(',')
        .filter(|part| !part.is_empty())
        .map(ty)
        .collect();
    let (class, args) = ty(head).as_con().unwrap();
    let vars = Type::qualified(&context, ty(head)).free_vars();
    let name = Name::new(
        ModuleName::user("Main"),
        Namespace::Value,
        Symbol::new(text),
    );
    Instance {
        name,
        vars,
        context,
        class,
        args: args.to_vec(),
        overlap,
        orphan: false,
    }
}

/// `S a => C a b | a -> b, b -> a`.
pub(crate) fn class(text: &str) -> Class {
    let (head, fundeps) = text.split_once('|').unwrap_or((text, ""));
    let Instance {
        context: superclasses,
        class: con,
        args,
        ..
    } = instance(head);
    let positions = |side: &str| {
        side.split_whitespace()
            .map(|var| args.iter().position(|&arg| arg == ty(var)).unwrap())
            .collect()
    };
    let sides = fundeps
        .split(',')
        .filter_map(|fundep| fundep.split_once("->"));
    let fundeps = sides
        .map(|(from, to)| FunDep {
            from: positions(from),
            to: positions(to),
        })
        .collect();
    let params = args.iter().filter_map(|arg| arg.as_var()).collect();
    Class {
        con,
        params,
        superclasses,
        fundeps,
        methods: Vec::new(),
        minimal: Minimal::All(Vec::new()),
        families: Vec::new(),
    }
}

/// `F [a] = a`, with its family.
pub(crate) fn equation(text: &str) -> (TyCon, Equation) {
    let (lhs, rhs) = text.split_once('=').unwrap();
    let dicta_types::Shape::Family(family, args) = ty(lhs).shape() else {
        panic!("`{lhs}` is no family")
    };
    (
        family,
        Equation {
            vars: ty(lhs).free_vars(),
            args: args.to_vec(),
            rhs: ty(rhs),
        },
    )
}

pub(crate) fn program(classes: &[&str], instances: &[&str]) -> InstanceTable {
    let classes: Vec<Class> = classes.iter().map(|text| class(text)).collect();
    let mut table = InstanceTable::default();
    for instance in instances.iter().map(|text| instance(text)) {
        let class = classes
            .iter()
            .find(|class| class.con.name == instance.class.name);
        table.add_instance(
            Arc::new(instance),
            class.map_or(&[], |class| &class.fundeps),
        );
    }
    for class in classes {
        table.define(class.con.name, Entity::Class(Arc::new(class)));
    }
    table
}
