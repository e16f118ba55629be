//! No text causes a panic in the preprocessor, or output that cannot be traced to its source.

use std::sync::Arc;

use dicta_cpp::{Includes, Settings, preprocess};
use dicta_source::{Place, SourceFile, Span, decode};

use crate::campaign::{Campaign, Depth, Finding, Round};
use crate::syntax::mutated;

const SAMPLE: &str = r#"#include "header.h"
#define TWICE(x) x + \
  x
#define PASTE(a, b) a/**/b "a é"
#if defined(LEVEL) && (LEVEL << 2) / 3 > 0x1u ? 'a' : !TWICE(1)
f' = TWICE(LEVEL) /* λ
  */ PASTE(TW, ICE) (
  (1, 2))
#elif 0
# ifndef A
#error no
# endif
#else
#undef TWICE
#endif
g = __LINE__ __FILE__ TWICE(TWICE("\")"))
"#;

const FRAGMENTS: &str = "( ) , ' \" \\\n \n /* */ /**/ \0 é \n#if \n#else \n#endif \n#define \
                         \n#include <self> TWICE PASTE LEVEL defined / % << ? : - \
                         9999999999999999999";

struct Headers(Arc<SourceFile>);

impl Includes for Headers {
    fn find(&mut self, name: &str, _: Option<&SourceFile>) -> Option<Arc<SourceFile>> {
        let header = || {
            Arc::new(SourceFile::new(
                name.into(),
                "#define LEVEL 1\nh = LEVEL".into(),
            ))
        };
        match name {
            "self" => Some(self.0.clone()),
            "header.h" => Some(header()),
            _ => None,
        }
    }
}

fn play(round: &mut Round) -> Finding {
    let bytes = mutated(SAMPLE, FRAGMENTS, &mut round.random);
    round.keep(&bytes);
    let file = Arc::new(SourceFile::new("A.hs".into(), decode(&bytes)));
    let output = preprocess(
        &file,
        file.text(),
        &Settings::default(),
        &mut Headers(file.clone()),
    );
    let length = output.text.len() as u32;
    let start = round.random.u32(..=length);
    let mut spans = vec![Span::new(start, round.random.u32(start..=length))];
    for diagnostic in &output.diagnostics {
        match diagnostic.primary.place {
            Place::Span(span) if span.end <= length => spans.push(span),
            _ => return Err(format!("a diagnostic is not in the output\n{diagnostic:?}")),
        }
    }
    for span in spans {
        let location = output.map.location(span);
        if location.file.text().get(location.span.range()).is_none() {
            return Err(format!("a span maps to nowhere\n{span:?}"));
        }
        output.map.written(span);
    }
    let is_refused = output.diagnostics.iter().any(|it| it.is_error());
    Ok(if is_refused {
        Depth::Refused
    } else {
        Depth::Accepted
    })
}

#[test]
fn preprocessor() {
    let campaign = Campaign {
        name: "preprocessor",
        quick_rounds: 3_000,
    };
    campaign.run(play);
}
