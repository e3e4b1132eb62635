//! From tokens to text that rustfmt leaves alone.
//!
//! prettyplease prints the declarations. It breaks long values differently from rustfmt, which
//! may not be installed, so constants are laid out here by rustfmt's default rules.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Expr, Item, parse_quote};

use crate::{NOTICE, remarks};

const MAX_WIDTH: usize = 100;
/// rustfmt's `array_width`.
const ARRAY_WIDTH: usize = 60;
/// rustfmt's `short_array_element_width_threshold`.
const SHORT_ELEMENT_WIDTH: usize = 10;
const INDENT: usize = 4;

/// A whole file. All Rust output passes through this one parse.
pub(super) fn source(parts: &[&str]) -> String {
    let parts: Vec<_> = parts.iter().copied().filter(|part| !part.is_empty()).collect();
    let text = format!("// {NOTICE}\n\n{}", parts.join("\n"));
    syn::parse_file(&text).expect("generated Rust parses");
    text
}

pub(super) fn doc(text: &str) -> TokenStream {
    let lines = remarks::wrap(text, INDENT + "/// ".len()).into_iter().map(|line| format!(" {line}"));
    quote!(#(#[doc = #lines])*)
}

/// Items, each on its own lines, with `gap` between them.
pub(super) fn items(tokens: TokenStream, gap: &str) -> String {
    let file: syn::File = syn::parse2(tokens).expect("generated items parse");
    file.items.into_iter().map(item).collect::<Vec<_>>().join(gap)
}

fn item(item: Item) -> String {
    let Item::Const(mut constant) = item else { return unparse(item) };
    let value = std::mem::replace(&mut *constant.expr, parse_quote!(0));
    let head = unparse(Item::Const(constant));
    let head = head.strip_suffix("0;\n").expect("the stand-in ends the item");
    let column = head.lines().last().map_or(0, str::len);
    let text = expression(&value, 0, column);
    if column + text.lines().next().map_or(0, str::len) < MAX_WIDTH {
        return format!("{head}{text};\n");
    }
    format!("{}\n{}{};\n", head.trim_end(), " ".repeat(INDENT), expression(&value, INDENT, INDENT))
}

fn unparse(item: Item) -> String {
    prettyplease::unparse(&parse_quote!(#item))
}

/// `column` is where the expression starts, on a line that is indented by `indent`.
fn expression(expr: &Expr, indent: usize, column: usize) -> String {
    let inner = indent + INDENT;
    match expr {
        Expr::Reference(reference) => format!("&{}", expression(&reference.expr, indent, column + 1)),
        Expr::Array(array) => list(&array.elems.iter().collect::<Vec<_>>(), indent, column),
        Expr::Struct(literal) => {
            let members = literal.fields.iter().map(|field| member(&flat(&field.member), &field.expr, inner));
            let rest = literal.rest.iter().map(|rest| format!("..{}", flat(rest)));
            format!("{} {{{}}}", flat(&literal.path), block(members.chain(rest), indent))
        }
        Expr::Call(call) => {
            let (function, argument) = (flat(&call.func), expression(&call.args[0], inner, inner));
            let one_line = format!("{function}({argument})");
            if fits(column, &one_line) { one_line } else { format!("{function}({})", block([argument + ","], indent)) }
        }
        Expr::Lit(literal) => literal.to_token_stream().to_string(),
        _ => flat(expr),
    }
}

fn member(name: &str, value: &Expr, indent: usize) -> String {
    let column = indent + name.len() + ": ".len();
    let text = expression(value, indent, column);
    if matches!(value, Expr::Lit(_)) && !fits(column, &text) {
        format!("{name}:\n{}{text},", " ".repeat(indent + INDENT))
    } else {
        format!("{name}: {text},")
    }
}

fn list(elements: &[&Expr], indent: usize, column: usize) -> String {
    if let [only @ Expr::Struct(_)] = elements {
        return format!("[{}]", expression(only, indent, column + 1));
    }
    let inner = indent + INDENT;
    let elements: Vec<_> = elements.iter().map(|element| expression(element, inner, inner)).collect();
    let joined = elements.join(", ");
    if !joined.contains('\n') && (joined.len() <= ARRAY_WIDTH || elements.len() == 1) && fits(column + 2, &joined) {
        return format!("[{joined}]");
    }
    let is_short = |element: &String| element.len() <= SHORT_ELEMENT_WIDTH && !element.contains("::");
    let may_share_lines = elements.iter().all(is_short);
    let mut lines: Vec<String> = Vec::new();
    for element in elements {
        match lines.last_mut().filter(|line| may_share_lines && fits(inner + line.len() + 2, &element)) {
            Some(line) => *line += &format!(" {element},"),
            None => lines.push(element + ","),
        }
    }
    format!("[{}]", block(lines, indent))
}

/// Whether there is room for `text` and the comma after it.
fn fits(column: usize, text: &str) -> bool {
    column + textwrap::core::display_width(text) < MAX_WIDTH
}

/// The lines between an opening and a closing bracket.
fn block(lines: impl IntoIterator<Item = String>, indent: usize) -> String {
    let lines: String = lines.into_iter().map(|line| format!("\n{}{line}", " ".repeat(indent + INDENT))).collect();
    format!("{lines}\n{}", " ".repeat(indent))
}

/// A path or a signed number, without the spaces that tokens are printed with.
fn flat(tokens: &impl ToTokens) -> String {
    tokens.to_token_stream().to_string().replace(' ', "")
}
