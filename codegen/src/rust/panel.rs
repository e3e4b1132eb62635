//! The module of one panel.

use panelc_lang::checked::{Limits, Panel};
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::LitInt;

use super::print::{self, doc};
use super::types;
use crate::data::{Node, Type, Value, bounds};
use crate::{markdown, remarks};

pub(super) fn module(panel: &Panel, node: Node) -> String {
    let mut parts = Vec::new();
    let value = expression("panel", node, &mut parts);
    let items = quote! {
        use super::*;
        /// Everything that is known of this panel.
        pub const PANEL: Panel = #value;
        #(#parts)*
    };
    print::source(&[&module_doc(panel), &print::items(items, "\n")])
}

fn module_doc(panel: &Panel) -> String {
    const MARGIN: usize = "//! ".len();
    let mut lines = vec![markdown::escape(&remarks::title(panel))];
    for section in remarks::all(panel) {
        lines.extend([String::new(), format!("# {}", section.title), String::new()]);
        lines.extend(section.items.iter().flat_map(|item| remarks::bullet(&markdown::escape(item), MARGIN)));
    }
    lines.iter().map(|line| format!("{}\n", format!("//! {line}").trim_end())).collect()
}

/// The value of the member `name`. Its named parts become constants of their own, in `parts`.
fn expression(name: &str, node: Node, parts: &mut Vec<TokenStream>) -> TokenStream {
    match node.value {
        Value::Integer(value) => integer(*value),
        Value::Flag(flag) => quote!(#flag),
        Value::Text(text) => quote!(#text),
        Value::Range(limits) => range(limits),
        Value::Choice(word) => {
            let (ty, variant) = (types::tokens(node.ty), types::variant(word));
            quote!(#ty::#variant)
        }
        Value::Reference { key, .. } => format_ident!("{}", key.to_ascii_uppercase()).into_token_stream(),
        Value::Optional(None) => quote!(None),
        Value::Optional(Some(_)) => {
            let inner = part(Some(name), name, node.items()[0], parts);
            quote!(Some(#inner))
        }
        Value::Bytes(bytes) => {
            let (constant, length) =
                (format_ident!("{}", name.to_ascii_uppercase()), literal(&bytes.len().to_string()));
            let (about, bytes) = (
                doc(&format!("The bytes of `PANEL.{name}`.")),
                bytes.iter().map(|byte| literal(&format!("0x{byte:02X}"))),
            );
            parts.push(quote!(#about pub const #constant: [u8; #length] = [#(#bytes),*];));
            quote!(&#constant)
        }
        Value::List(_) => {
            let items: Vec<_> = node.items().into_iter().map(|item| part(item.key(), name, item, parts)).collect();
            quote!(&[#(#items),*])
        }
        Value::Record(_) => {
            let ty = types::tokens(node.ty);
            let members = node.members().into_iter().map(|(member, node)| {
                let (name, value) = (format_ident!("{}", member.name), expression(&member.name, node, parts));
                quote!(#name: #value,)
            });
            quote!(#ty { #(#members)* })
        }
    }
}

/// A record that has a key becomes a constant of that name.
fn part(key: Option<&str>, member: &str, item: Node, parts: &mut Vec<TokenStream>) -> TokenStream {
    let value = expression(member, item, parts);
    let (Some(key), Type::Record(record)) = (key, item.ty) else { return value };
    let (constant, ty, about) =
        (format_ident!("{}", key.to_ascii_uppercase()), types::tokens(item.ty), doc(record.doc));
    parts.push(quote!(#about pub const #constant: #ty = #value;));
    quote!(#constant)
}

fn range(limits: &Limits) -> TokenStream {
    if limits.is_empty() {
        return quote!(Range::NOT_STATED);
    }
    let stated = bounds(limits).into_iter().filter_map(|(name, value)| {
        let (name, value) = (format_ident!("{name}"), integer(value?.into()));
        Some(quote!(#name: Some(#value),))
    });
    let members: Vec<_> = stated.chain(limits.assumed.then(|| quote!(assumed: true,))).collect();
    let rest = (members.len() <= bounds(limits).len()).then(|| quote!(..Range::NOT_STATED));
    quote!(Range { #(#members)* #rest })
}

/// With its thousands marked, from five digits up.
fn integer(value: i128) -> TokenStream {
    let mut digits = value.unsigned_abs().to_string();
    let length = digits.len();
    if length > 4 {
        (3..length).step_by(3).for_each(|from_end| digits.insert(length - from_end, '_'));
    }
    let (sign, size) = ((value < 0).then(|| quote!(-)), literal(&digits));
    quote!(#sign #size)
}

fn literal(digits: &str) -> LitInt {
    LitInt::new(digits, Span::call_site())
}
