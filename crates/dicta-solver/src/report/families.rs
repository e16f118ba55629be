//! Why a family application does not reduce.

use dicta_instenv::hold_up;
use dicta_types::{Flags, Shape, Type};

use super::printer::printer_for;
use super::reporter::{Reporter, listed};
use crate::env::Env;

/// Which equation of a closed family holds up this application, if one does (rule F2).
pub fn describe_hold_up(
    env: &dyn Env,
    application: Type,
    quoted: &mut dyn FnMut(Type) -> String,
) -> Option<String> {
    let Shape::Family(family, args) = application.shape() else {
        return None;
    };
    let found = hold_up(env, family.name, args)?;
    let mut conditions = Vec::new();
    for &(unknown, ty) in &found.instantiation {
        conditions.push(format!("{} were {}", quoted(unknown), quoted(ty)));
    }
    let condition = if conditions.is_empty() {
        "to an infinite type".to_owned()
    } else {
        format!("if {}", listed(conditions, "and"))
    };
    let number = found.position + 1;
    let left_side = quoted(found.left_side);
    Some(format!(
        "equation {number}, for {left_side}, would apply {condition}"
    ))
}

/// The outermost family applications of a type.
pub(super) fn applications_in(ty: Type) -> Vec<Type> {
    let mut found = Vec::new();
    ty.rewrite(|part| {
        if let Shape::Family(..) = part.shape() {
            found.push(part);
            return Some(part);
        }
        (!part.has(Flags::FAMILY)).then_some(part)
    });
    found.dedup();
    found
}

pub(super) fn describe_stuck(
    env: &dyn Env,
    application: Type,
    quoted: &mut dyn FnMut(Type) -> String,
) -> Option<String> {
    let Shape::Family(family, _) = application.shape() else {
        return None;
    };
    let shown = quoted(application);
    let reason = describe_hold_up(env, application, quoted)
        .unwrap_or_else(|| format!("no equation of `{}` is sure to apply", family.name));
    Some(format!("{shown} does not reduce: {reason}"))
}

impl Reporter<'_, '_> {
    /// For a variable that is undetermined because it occurs only under a family.
    pub(super) fn not_injective(&mut self, types: &[Type]) -> Option<String> {
        let mut applications = types.iter().flat_map(|&ty| applications_in(ty));
        let application = applications.find(|application| application.has(Flags::META))?;
        let Shape::Family(family, _) = application.shape() else {
            return None;
        };
        let annotations = self.store.env.annotations(family.name);
        if annotations.is_some_and(|it| !it.injective.is_empty()) {
            return None;
        }
        let meta = *self.store.table.metas_in(&[application]).last()?;
        let mut printer = printer_for(self.store, types);
        let application = printer.print(application);
        let variable = printer.print(Type::meta(meta));
        Some(format!(
            "`{}` is not injective, so knowing `{application}` does not determine `{variable}`",
            family.name
        ))
    }
}
