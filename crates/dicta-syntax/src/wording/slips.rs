//! Slips, which are worded in place of the faults that they cause.

use dicta_source::{Code, Diagnostic, Edit, Extension};

use super::{PARSE_ERROR, Spot};
use crate::fault::{Slip, SlipKind};
use crate::lex::Kind;

/// `cause` is what would otherwise have been said, and has GHC's code.
pub(super) fn slip(spot: Spot<'_>, slip: &Slip, cause: Diagnostic) -> Diagnostic {
    let code = cause.code.map_or(PARSE_ERROR, |code| code.0);
    let said = |message: &str| spot.error(code, message);
    let written = spot.written();
    let (error, advice) = match slip.kind {
        SlipKind::MissingExtension(extension) => return missing_extension(cause, extension),
        SlipKind::Misaligned {
            keyword,
            model,
            excess,
        } => {
            let error = said(&misalignment(keyword, excess))
                .with_related(model, "it should line up with this");
            (error, "line it up".to_owned())
        }
        SlipKind::SignBeforeGuard => (
            said(&format!(
                "no `{written}` comes before guards: each guard has its own"
            )),
            format!("remove this `{written}`"),
        ),
        SlipKind::MissingDo if written == "<-" => (
            said("`<-` can only be used in a `do` block"),
            "add the `do`".to_owned(),
        ),
        SlipKind::MissingDo => (
            said("the `let` above has no `in`, and is in no `do` block"),
            "if the lines are statements, add a `do`".to_owned(),
        ),
        SlipKind::MissingLet => (
            said("a definition in a `do` block needs `let`"),
            "add `let`; for the result of an action, use `<-` instead".to_owned(),
        ),
        SlipKind::EqualsInAlternative => (
            said("an alternative or a lambda has `->`, not `=`"),
            "write `->`".to_owned(),
        ),
        SlipKind::EqualsInCondition => (
            said("`=` defines, and cannot stand in an expression"),
            "to compare, write `==`".into(),
        ),
        SlipKind::ArrowInDefinition => (
            said("a definition has `=`, not `->`"),
            "write `=`".to_owned(),
        ),
        SlipKind::KeywordAsName => (
            said(&format!(
                "`{written}` is a keyword, and cannot name a variable"
            )),
            format!("choose another name, such as `{written}'`"),
        ),
    };
    match &slip.repair {
        Some(repair) => error.with_fix(
            advice,
            vec![Edit::Replace(repair.span.into(), repair.text.clone())],
        ),
        None => error.with_hint(advice),
    }
}

fn missing_extension(mut cause: Diagnostic, extension: Extension) -> Diagnostic {
    match extension {
        Extension::CPP => cause.code = Some(Code(21231)),
        Extension::TemplateHaskellQuotes => cause.code = Some(Code(62558)),
        _ => {}
    }
    cause.primary.message = format!("this syntax needs the {extension} extension");
    cause.notes.clear();
    cause.hints.clear();
    cause.needing(extension)
}

fn misalignment(keyword: Kind, excess: i32) -> String {
    let item = match keyword {
        Kind::Do | Kind::Mdo | Kind::Rec => "statement",
        Kind::Of | Kind::LambdaCase | Kind::LambdaCases => "alternative",
        _ => "declaration",
    };
    let distance = excess.unsigned_abs();
    let columns = if distance == 1 {
        "1 column".to_owned()
    } else {
        format!("{distance} columns")
    };
    if excess > 0 {
        format!("this {item} is indented {columns} too far, so it continues the one before")
    } else {
        format!("this {item} is indented {columns} too little, so it ends its block")
    }
}
