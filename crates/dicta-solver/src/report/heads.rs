//! Instances in words: as they are declared, and how their heads compare. Errors and explanations share these.

use dicta_types::{Instance, Matcher, Type, TypePrinter};

const SHOWN_TYPE_BYTES: usize = 200;

/// Describes the instances that compete for one goal.
#[derive(Clone, Copy, Default)]
pub struct HeadPrinter {
    shows_kinds: bool,
}

/// Whether two of the instances differ in a kind argument while their written heads could be confused.
pub(super) fn kinds_decide<'a>(instances: impl Iterator<Item = &'a Instance>) -> bool {
    let is_fixed = |instance: &Instance, kind: Type| {
        kind.as_var()
            .is_none_or(|var| !instance.vars.contains(&var))
    };
    let mut signatures = instances.map(|instance| {
        let mut fixed = Vec::new();
        collect_kinds(instance.head(), &mut fixed);
        fixed.retain(|&kind| is_fixed(instance, kind));
        (instance, fixed)
    });
    let Some((first, first_kinds)) = signatures.next() else {
        return false;
    };
    signatures
        .any(|(other, kinds)| kinds != first_kinds && is_written_alike(first.head(), other.head()))
}

fn collect_kinds(ty: Type, found: &mut Vec<Type>) {
    let Some((con, args)) = ty.as_con() else {
        return;
    };
    for (&arg, is_visible) in args.iter().zip(con.visibilities()) {
        if is_visible {
            collect_kinds(arg, found)
        } else {
            found.push(arg.canonical())
        }
    }
}

/// Whether the written parts of two types have the same constructors in the same places.
fn is_written_alike(left: Type, right: Type) -> bool {
    match (left.as_con(), right.as_con()) {
        (Some((con, lefts)), Some((other, rights))) => {
            let mut pairs = con.visible_args(lefts).zip(other.visible_args(rights));
            con.name == other.name && pairs.all(|(left, right)| is_written_alike(left, right))
        }
        _ => left.head_name() == right.head_name(),
    }
}

impl HeadPrinter {
    /// Shows kind arguments if they are what tells these instances apart.
    pub fn among<'a>(instances: impl Iterator<Item = &'a Instance>) -> Self {
        Self {
            shows_kinds: kinds_decide(instances),
        }
    }

    pub fn shows_kinds(self) -> bool {
        self.shows_kinds
    }

    /// A printer that has named no variable yet, so that an instance's variables keep their own names.
    fn types(self) -> TypePrinter {
        let printer = TypePrinter::new().limited_to(SHOWN_TYPE_BYTES);
        if self.shows_kinds {
            printer.showing_kinds()
        } else {
            printer
        }
    }

    /// A part of an instance.
    pub fn print(self, ty: Type) -> String {
        self.types().print(ty)
    }

    /// `Show [a]`.
    pub fn head(self, instance: &Instance) -> String {
        self.print(instance.head())
    }

    /// `instance {-# OVERLAPS #-} Show a => Show [a]`.
    pub fn declaration(self, instance: &Instance) -> String {
        let pragma = instance
            .overlap
            .pragma()
            .map(|pragma| format!("{{-# {pragma} #-}} "))
            .unwrap_or_default();
        let mut printer = self.types();
        let head = printer.print(instance.head());
        match instance.context[..] {
            [] => format!("instance {pragma}{head}"),
            _ => format!(
                "instance {pragma}{} => {head}",
                printer.print_context(&instance.context)
            ),
        }
    }

    /// Where `instance` is more specific than `other`, such as "its second argument is `Int` rather than `b`".
    pub fn advantage(self, instance: &Instance, other: &Instance) -> String {
        let (mut own, mut others) = (self.types(), self.types());
        let visible = instance.class.visible_args(&instance.args).count();
        let (mut reasons, mut position) = (Vec::new(), 0);
        for ((&arg, &rival), is_visible) in instance
            .args
            .iter()
            .zip(&other.args)
            .zip(instance.class.visibilities())
        {
            position += usize::from(is_visible);
            let part = match is_visible {
                true if visible == 1 => "its argument".to_owned(),
                true => format!("its {} argument", ordinal(position)),
                false if self.shows_kinds => "its kind argument".to_owned(),
                false => continue,
            };
            let (shown, shown_rival) = (own.print(arg), others.print(rival));
            let is_a_variable_too = arg.as_var().is_some() && rival.as_var().is_some();
            if !is_a_variable_too && Matcher::run(&instance.vars, &[arg], &[rival]).is_none() {
                reasons.push(format!("{part} is `{shown}` rather than `{shown_rival}`"));
            }
        }
        if reasons.is_empty() {
            "it repeats a variable where the other does not".into()
        } else {
            reasons.join(", and ")
        }
    }
}

fn ordinal(position: usize) -> String {
    let words = [
        "first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth",
    ];
    words
        .get(position - 1)
        .map_or_else(|| format!("#{position}"), |&word| word.to_owned())
}
