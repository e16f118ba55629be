//! An entity as the declaration that would make it, laid out as GHCi does.

use dicta_base::Name;
use dicta_rename::Writing;
use dicta_source::Extension;
use dicta_types::{
    Class, DataCon, DataType, Entities, Entity, Equation, Family, FamilyFlavour, Minimal,
    Precedence, Representation, TyCon, TyVar, Type, TypePrinter, Types, Visibility,
};

use crate::world::World;

/// The constructors of a longer declaration get a line each.
const WIDTH: usize = 80;

/// Stands for the members that are left out.
const ELLIPSIS: &str = "...";

/// Which constructors, fields or methods to show.
pub(super) type Shown<'a> = &'a dyn Fn(Name) -> bool;

impl World<'_> {
    /// It writes the names in these types as the prompt would have to: `Map.Map`, or `Ghci2.T` for
    /// a type that has been shadowed.
    pub(super) fn printer(&self, types: impl IntoIterator<Item = Type>) -> TypePrinter {
        let mut printer = TypePrinter::new();
        if self.options.has(Extension::StarIsType) {
            printer = printer.with_star();
        }
        let mut writing = self.scope.writings(self);
        for name in types.into_iter().flat_map(Type::written_names) {
            match writing(name) {
                Writing::Qualified(qualifier) => printer.qualify_as(name, qualifier),
                Writing::Shadowed => printer.qualify(name),
                Writing::Bare | Writing::OutOfScope => {}
            }
        }
        printer
    }

    /// A method's own `forall` comes after its class's context, and is left out like the first.
    pub(super) fn written(&self, ty: Type) -> String {
        let (_, context, body) = opened(ty);
        self.printer([ty]).print(Type::qualified(&context, body))
    }

    pub(super) fn signature(&self, name: Name, ty: Type) -> String {
        format!("{} :: {}", name.text().prefix_form(), self.written(ty))
    }

    /// Without its last line feed.
    pub(super) fn declaration(&self, name: Name, entity: &Entity, shown: Shown<'_>) -> String {
        let (con, body) = match entity {
            Entity::Value(value) => return self.signature(name, value.ty),
            Entity::Constructor(con) if con.is_synonym() => return con.pattern_signature(),
            Entity::Constructor(con) => return self.signature(name, con.ty),
            Entity::Instance(it) => {
                let mut printer = self.printer([it.ty()]);
                let head = printer.print(it.head());
                let pragma = it.overlap.pragma().map(|it| format!("{{-# {it} #-}} "));
                let context = context(&mut printer, &it.context);
                return format!("instance {}{context}{head}", pragma.unwrap_or_default());
            }
            Entity::FamilyInstance(it) => return self.family_instance(it.family, &it.equation),
            Entity::Data(data) => (data.con, self.data(data, shown)),
            Entity::Class(class) => (class.con, self.class_declaration(class, shown)),
            Entity::Family(family) => (family.con, self.family_declaration(family)),
            Entity::Synonym(synonym) => {
                let mut printer = self.printer([synonym.rhs]);
                let head = printer.print(applied(synonym.con, &synonym.params));
                (
                    synonym.con,
                    format!("type {head} = {}", printer.print(synonym.rhs)),
                )
            }
        };
        if is_data_instance(entity) {
            return body;
        }
        let kind = self.printer([con.kind]).print(con.kind);
        format!("type {} :: {kind}\n{body}", name.text().prefix_form())
    }

    fn data(&self, data: &DataType, shown: Shown<'_>) -> String {
        let constructors = data.constructors.iter();
        let constructors: Vec<_> = constructors
            .filter_map(|&it| self.constructor(it))
            .collect();
        let mut printer = self.printer(constructors.iter().map(|it| it.ty));
        let keyword = match data.representation {
            Representation::Data => "data",
            Representation::Newtype => "newtype",
        };
        let instance = if data.head.head_name() == Some(data.con.name) {
            ""
        } else {
            " instance"
        };
        let head = printer.print(data.head);
        let head = format!(
            "{keyword}{instance} {}{head}",
            context(&mut printer, &data.context)
        );
        let is_gadt = constructors.iter().any(|it| !it.equalities.is_empty());
        let mut parts = Vec::new();
        for con in &constructors {
            let mut labels = con.fields.iter().filter_map(|field| field.label);
            parts.push(if !shown(con.name) && !labels.any(shown) {
                ELLIPSIS.to_owned()
            } else if is_gadt {
                self.signature(con.name, con.ty)
            } else {
                constructor(&mut printer, con, shown)
            });
        }
        parts.dedup();
        let on_one_line = format!("{head} = {}", parts.join(" | "));
        if parts.is_empty() {
            head
        } else if is_gadt {
            format!("{head} where\n  {}", parts.join("\n  "))
        } else if on_one_line.chars().count() <= WIDTH {
            on_one_line
        } else {
            format!("{head}\n  = {}", parts.join("\n  | "))
        }
    }

    fn class_declaration(&self, class: &Class, shown: Shown<'_>) -> String {
        let mut printer = self.printer(class.methods.iter().map(|it| it.ty));
        let head = printer.print(class.head());
        let mut text = format!("class {}{head}", context(&mut printer, &class.superclasses));
        for position in 0..class.fundeps.len() {
            text += if position == 0 { " | " } else { ", " };
            text += &class.dependency(position);
        }
        let mut members = Vec::new();
        for family in class.families.iter().filter_map(|&it| self.family(it)) {
            let is_shown = shown(family.con.name);
            members.push(if is_shown {
                self.family_declaration(&family)
            } else {
                ELLIPSIS.into()
            });
        }
        for method in &class.methods {
            let name = method.name.text().prefix_form();
            members.push(if shown(method.name) {
                format!("{name} :: {}", printer.print_signature(method.ty))
            } else {
                ELLIPSIS.to_owned()
            });
        }
        members.dedup();
        let required = minimal(&class.minimal);
        if !required.is_empty() && !members.iter().any(|it| it == ELLIPSIS) {
            members.push(format!("{{-# MINIMAL {required} #-}}"));
        }
        if members.is_empty() {
            return text;
        }
        format!("{text} where\n  {}", members.join("\n  "))
    }

    fn family_declaration(&self, family: &Family) -> String {
        let head = self.printer([]).print(applied(family.con, &family.params));
        match &family.flavour {
            FamilyFlavour::Data => format!("data family {head}"),
            FamilyFlavour::Open => format!("type family {head}"),
            FamilyFlavour::Closed(equations) => {
                let mut text = format!("type family {head} where");
                for equation in equations {
                    text += &format!("\n  {}", self.equation(family.con, equation));
                }
                text
            }
        }
    }

    fn family_instance(&self, family: TyCon, equation: &Equation) -> String {
        let is_data = self
            .family(family.name)
            .is_some_and(|it| it.flavour == FamilyFlavour::Data);
        match equation
            .rhs
            .head_name()
            .and_then(|name| self.data_type(name))
        {
            Some(data) if is_data => self.data(&data, &|_| true),
            _ => format!("type instance {}", self.equation(family, equation)),
        }
    }

    fn equation(&self, family: TyCon, equation: &Equation) -> String {
        let mut printer = self.printer(equation.args.iter().copied().chain([equation.rhs]));
        let left = printer.print(Type::con(family, &equation.args));
        format!("{left} = {}", printer.print(equation.rhs))
    }
}

fn is_data_instance(entity: &Entity) -> bool {
    matches!(entity, Entity::Data(data) if data.head.head_name() != Some(data.con.name))
}

fn applied(con: TyCon, params: &[TyVar]) -> Type {
    Type::con(con, &params.iter().map(|it| it.ty()).collect::<Types>())
}

pub(super) fn context(printer: &mut TypePrinter, context: &[Type]) -> String {
    if context.is_empty() {
        return String::new();
    }
    printer.print_context(context) + " => "
}

fn constructor(printer: &mut TypePrinter, con: &DataCon, shown: Shown<'_>) -> String {
    let mut text = String::new();
    if !con.existentials.is_empty() {
        let names: Vec<_> = con
            .existentials
            .iter()
            .map(|&it| printer.var_name(it).as_str())
            .collect();
        text += &format!("forall {}. ", names.join(" "));
    }
    text += &context(printer, &con.context);
    let mut fields = Vec::new();
    for field in &con.fields {
        let is_bare = field.label.is_some() && !field.strict;
        let precedence = match (is_bare, con.infix && !field.strict) {
            (true, _) => Precedence::Top,
            (false, true) => Precedence::Operand,
            (false, false) => Precedence::Argument,
        };
        let ty = printer.print_at(field.ty, precedence);
        let ty = if field.strict { format!("!{ty}") } else { ty };
        fields.push(match field.label {
            Some(label) if shown(label) => format!("{} :: {ty}", label.text().prefix_form()),
            Some(_) => ELLIPSIS.to_owned(),
            None => ty,
        });
    }
    let name = con.name.text().prefix_form();
    text + &match &fields[..] {
        _ if con.fields.iter().any(|field| field.label.is_some()) => {
            fields.dedup();
            format!("{name} {{{}}}", fields.join(", "))
        }
        [left, right] if con.infix => format!("{left} {} {right}", infix_form(con.name)),
        [] => name,
        _ => format!("{name} {}", fields.join(" ")),
    }
}

pub(super) fn infix_form(name: Name) -> String {
    if name.text().is_operator() {
        name.to_string()
    } else {
        format!("`{name}`")
    }
}

fn minimal(formula: &Minimal) -> String {
    let (parts, separator) = match formula {
        Minimal::Method(name) => return name.text().prefix_form(),
        Minimal::All(parts) => (parts, ", "),
        Minimal::Any(parts) => (parts, " | "),
    };
    let mut texts = Vec::new();
    for part in parts {
        let text = dicta_base::with_stack_room(|| minimal(part));
        let is_loose = matches!(part, Minimal::Any(_)) && parts.len() > 1;
        texts.push(if is_loose { format!("({text})") } else { text });
    }
    texts.join(separator)
}

/// The variables and the constraints at the front of a type, and the rest of it.
pub(super) fn opened(mut ty: Type) -> (Vec<TyVar>, Types, Type) {
    let mut vars = Vec::new();
    let mut context = Types::new();
    while ty.is_quantified() {
        let body = ty.open_with(|binder| {
            if binder.visibility == Visibility::Required {
                return None;
            }
            let var = TyVar::declared(vars.len() as u32, binder.name, binder.kind);
            vars.push(var);
            Some(var.ty())
        });
        let (constraints, rest) = body.split_context();
        if rest == ty {
            break;
        }
        context.extend(constraints);
        ty = rest;
    }
    (vars, context, ty)
}
