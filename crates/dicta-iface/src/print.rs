//! An interface as text that reads like Haskell declarations.

use std::fmt::{self, Display, Formatter};

use dicta_base::{Name, Namespace};
use dicta_hir::{Associativity, Fixity};
use dicta_instenv::Index;
use dicta_types::{
    Class, DataType, Entity, Equation, Family, FamilyFlavour, FamilyInstance, Instance,
    Representation, Role, TyCon, TyVar, Type, TypePrinter, ValueRole,
};

use crate::Interface;

const LINE_WIDTH: usize = 100;

impl Display for Interface {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Some(module) = self.name() else {
            return Ok(());
        };
        writeln!(f, "module {module}")?;
        let mut exports: Vec<Name> = self.exports().names().collect();
        exports.sort_by_key(|name| {
            (
                name.namespace() != Namespace::Type,
                name.namespace() == Namespace::Value,
                *name,
            )
        });
        let spell = |name: &Name| {
            if name.module() == module {
                name.text().prefix_form()
            } else {
                format!("{}.{name}", name.module())
            }
        };
        let base = self
            .exports()
            .base()
            .map(|module| format!("module {module}"));
        write_list(
            f,
            "exports",
            base.into_iter().chain(exports.iter().map(spell)),
        )?;
        write_list(f, "imports", self.imports().iter().map(ToString::to_string))?;
        for (name, entity) in self.entities() {
            self.write_entity(f, name, &entity)?;
        }
        Ok(())
    }
}

fn write_list(
    f: &mut Formatter<'_>,
    heading: &str,
    items: impl Iterator<Item = String>,
) -> fmt::Result {
    let mut line = format!("  {heading}:");
    for item in items {
        if line.len() + item.len() >= LINE_WIDTH {
            writeln!(f, "{line}")?;
            line = "   ".to_owned();
        }
        line.extend([" ", &item]);
    }
    writeln!(f, "{line}")
}

fn signature(name: Name, ty: Type) -> String {
    format!(
        "{} :: {}",
        name.text().prefix_form(),
        TypePrinter::new().print_signature(ty)
    )
}

fn applied(con: TyCon, params: &[TyVar]) -> Type {
    Type::con(
        con,
        &params.iter().map(|param| param.ty()).collect::<Vec<_>>(),
    )
}

fn equation(family: TyCon, equation: &Equation) -> String {
    let mut printer = TypePrinter::new();
    format!(
        "{} = {}",
        printer.print(Type::con(family, &equation.args)),
        printer.print(equation.rhs)
    )
}

fn context(printer: &mut TypePrinter, context: &[Type]) -> String {
    if context.is_empty() {
        String::new()
    } else {
        printer.print_context(context) + " => "
    }
}

fn orphan_status(orphan: bool) -> &'static str {
    if orphan { "orphan" } else { "not an orphan" }
}

impl Interface {
    fn write_entity(&self, f: &mut Formatter<'_>, name: Name, entity: &Entity) -> fmt::Result {
        match entity {
            Entity::Value(value) if matches!(value.role, ValueRole::Method { .. }) => return Ok(()),
            Entity::Value(_) if self.definition(name).is_none() => return Ok(()),
            Entity::Constructor(con) if con.is_synonym() => {
                writeln!(f, "\n{}", con.pattern_signature())?
            }
            Entity::Constructor(_) => return Ok(()),
            Entity::Value(value) => writeln!(f, "\n{}", signature(name, value.ty))?,
            Entity::Data(data) => self.write_data(f, data)?,
            Entity::Synonym(synonym) => {
                let mut printer = TypePrinter::new();
                let head = printer.print(applied(synonym.con, &synonym.params));
                writeln!(f, "\ntype {head} = {}", printer.print(synonym.rhs))?;
            }
            Entity::Class(class) => self.write_class(f, class)?,
            Entity::Family(family) => write_family(f, family)?,
            Entity::Instance(instance) => write_instance(f, instance)?,
            Entity::FamilyInstance(instance) => write_family_instance(f, instance)?,
        }
        self.write_fixity(f, "", name)
    }

    fn write_fixity(&self, f: &mut Formatter<'_>, indent: &str, name: Name) -> fmt::Result {
        let Some(Fixity {
            associativity,
            precedence,
        }) = self.fixity(name)
        else {
            return Ok(());
        };
        let keyword = match associativity {
            Associativity::Left => "infixl",
            Associativity::Right => "infixr",
            Associativity::None => "infix",
        };
        let quote = if name.text().is_operator() { "" } else { "`" };
        writeln!(f, "{indent}{keyword} {precedence} {quote}{name}{quote}")
    }

    fn write_data(&self, f: &mut Formatter<'_>, data: &DataType) -> fmt::Result {
        let keyword = match data.representation {
            Representation::Data => "data",
            Representation::Newtype => "newtype",
        };
        writeln!(f, "\n{keyword} {}", signature(data.con.name, data.con.kind))?;
        let role = |role: &Role| format!("{role:?}").to_lowercase();
        if data
            .roles
            .iter()
            .any(|&role| role != Role::Representational)
        {
            write_list(f, "roles", data.roles.iter().map(role))?;
        }
        for &name in &data.constructors {
            if let Some(Entity::Constructor(constructor)) = self.entity(name) {
                writeln!(f, "  {}", signature(name, constructor.ty))?;
                self.write_fixity(f, "  ", name)?;
            }
        }
        Ok(())
    }

    fn write_class(&self, f: &mut Formatter<'_>, class: &Class) -> fmt::Result {
        let mut printer = TypePrinter::new();
        let head = printer.print(class.head());
        write!(
            f,
            "\nclass {}{head}",
            context(&mut printer, &class.superclasses)
        )?;
        for (position, fundep) in class.fundeps.iter().enumerate() {
            let mut side = |positions: &[usize]| -> String {
                let params = positions
                    .iter()
                    .filter_map(|&position| class.params.get(position));
                params
                    .map(|&param| format!(" {}", printer.var_name(param)))
                    .collect()
            };
            let separator = if position == 0 { " |" } else { "," };
            write!(
                f,
                "{separator}{} ->{}",
                side(&fundep.from),
                side(&fundep.to)
            )?;
        }
        writeln!(f)?;
        for method in &class.methods {
            let note = if method.default.is_some() {
                "  -- has a default"
            } else {
                ""
            };
            writeln!(
                f,
                "  {} :: {}{note}",
                method.name.text().prefix_form(),
                printer.print_signature(method.ty)
            )?;
            self.write_fixity(f, "  ", method.name)?;
        }
        Ok(())
    }
}

fn write_family(f: &mut Formatter<'_>, family: &Family) -> fmt::Result {
    let keyword = if family.flavour == FamilyFlavour::Data {
        "data"
    } else {
        "type"
    };
    writeln!(
        f,
        "\n{keyword} family {}",
        signature(family.con.name, family.con.kind)
    )?;
    if let FamilyFlavour::Closed(equations) = &family.flavour {
        for closed in equations {
            writeln!(f, "  {}", equation(family.con, closed))?;
        }
    }
    if let Some(default) = &family.default {
        writeln!(f, "  default: {}", equation(family.con, default))?;
    }
    Ok(())
}

fn write_instance(f: &mut Formatter<'_>, instance: &Instance) -> fmt::Result {
    let mut printer = TypePrinter::new();
    let head = printer.print(instance.head());
    writeln!(
        f,
        "\ninstance {}{head}",
        context(&mut printer, &instance.context)
    )?;
    let overlap = instance
        .overlap
        .pragma()
        .map_or("none".to_owned(), str::to_lowercase);
    let key = Index::describe_key(&instance.args);
    let orphan = orphan_status(instance.orphan);
    writeln!(
        f,
        "  {}, key: {key}, overlap: {overlap}, {orphan}",
        instance.name
    )
}

fn write_family_instance(f: &mut Formatter<'_>, instance: &FamilyInstance) -> fmt::Result {
    writeln!(
        f,
        "\ntype instance {}",
        equation(instance.family, &instance.equation)
    )?;
    let key = Index::describe_key(&instance.equation.args);
    writeln!(
        f,
        "  {}, key: {key}, {}",
        instance.name,
        orphan_status(instance.orphan)
    )
}
