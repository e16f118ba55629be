//! Editors spell URIs more freely than the parser allows: `%c3` for `%C3`, or a raw space, bracket
//! or accent. Each is made regular on its way in, and given back as the editor spelled it.

use dicta_base::Map;
use percent_encoding::{percent_decode_str, percent_encode};
use serde_json::Value;

use crate::workspace::ESCAPED_IN_PATHS;

/// From the regular form to the editor's, where they differ.
#[derive(Default)]
pub(crate) struct Spellings(Map<String, String>);

impl Spellings {
    pub(crate) fn receive(&mut self, params: &mut Value) {
        for_each_uri(params, &mut |uri| {
            let regular = regular(uri);
            if regular != *uri {
                self.0
                    .insert(regular.clone(), std::mem::replace(uri, regular));
            }
        });
    }

    pub(crate) fn restore(&self, payload: &mut Value) {
        if self.0.is_empty() {
            return;
        }
        for_each_uri(payload, &mut |uri| {
            if let Some(own) = self.0.get(uri) {
                uri.clone_from(own);
            }
        });
    }
}

fn regular(uri: &str) -> String {
    let Some((scheme, rest)) = uri.split_once(':') else {
        return uri.to_owned();
    };
    let bytes: Vec<u8> = percent_decode_str(rest).collect();
    format!("{scheme}:{}", percent_encode(&bytes, ESCAPED_IN_PATHS))
}

/// The JSON parser has bounded the depth.
fn for_each_uri(value: &mut Value, visit: &mut impl FnMut(&mut String)) {
    match value {
        Value::Array(items) => {
            for item in items {
                for_each_uri(item, visit);
            }
        }
        Value::Object(fields) => {
            for (key, field) in fields {
                match (key.as_str(), field) {
                    ("uri" | "rootUri", Value::String(uri)) => visit(uri),
                    // The edits of a fix are keyed by document.
                    ("changes", Value::Object(by_document)) => {
                        for (mut uri, edits) in std::mem::take(by_document) {
                            visit(&mut uri);
                            by_document.insert(uri, edits);
                        }
                    }
                    (_, field) => for_each_uri(field, visit),
                }
            }
        }
        _ => {}
    }
}
