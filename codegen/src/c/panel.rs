//! The header of one panel: a macro for each value, then const data made of those macros,
//! so that each number stands on one line only.

use std::fmt::Write;

use panelc_lang::checked::{Limits, Panel};
use panelc_lang::names::snake_case;

use super::text::{integer, string, type_name, variant};
use crate::data::{Node, Type, Value, bounds};
use crate::remarks;

const NOT_STATED: &str = "PANELC_NOT_STATED";

pub(super) struct Header {
    pub text: String,
    /// Every name that it defines.
    pub symbols: Vec<String>,
}

/// The name of a panel's const data, which also starts each of its other names.
pub(super) fn prefix(panel: &Panel) -> String {
    format!("panel_{}", snake_case(&panel.id))
}

impl Header {
    pub(super) fn of(panel: &Panel, node: Node) -> Self {
        let prefix = prefix(panel);
        let mut writer = Writer {
            macros: String::new(),
            objects: String::new(),
            symbols: vec![prefix.clone()],
            prefix: prefix.clone(),
        };
        let members = writer.members(&prefix, node, 0);
        let body = format!(
            "#include \"{}\"\n\n{}\n\n{}static const struct panelc_panel {prefix} = {{\n{}}};",
            super::TYPES_HEADER,
            writer.macros.trim_end(),
            writer.objects,
            indented(&members),
        );
        let description = [vec![remarks::title(panel)], remarks::lines(remarks::all(panel), " * ".len())].concat();
        let guard = format!("PANELC_{}_INCLUDED", prefix.to_ascii_uppercase());
        Self { text: super::guarded(&description, &guard, &body), symbols: writer.symbols }
    }
}

struct Writer {
    prefix: String,
    macros: String,
    objects: String,
    symbols: Vec<String>,
}

impl Writer {
    /// The initialisers of a record's members. They go by position, since C++17 has no designators.
    fn members(&mut self, path: &str, record: Node, depth: usize) -> String {
        let mut lines = String::new();
        for (member, node) in record.members() {
            let is_section =
                depth == 0 && (matches!(node.value, Value::Record(_) | Value::List(_)) || is_object(node.ty));
            self.separate_if(is_section);
            lines += &self.member(path, &member.name, node, depth);
            self.separate_if(is_section);
        }
        lines
    }

    fn member(&mut self, parent: &str, name: &str, node: Node, depth: usize) -> String {
        let path = format!("{parent}_{name}");
        match (node.ty, node.value) {
            (_, Value::Record(_)) => braced(name, &self.members(&path, node, depth + 1)),
            (_, Value::Range(limits)) => self.range(&path, name, limits),
            (Type::List(item), _) => self.list(parent, name, item, &node.items(), depth),
            (_, Value::Bytes(bytes)) => self.bytes(&path, bytes),
            (_, Value::Reference { key, .. }) => {
                format!("{},\n", format!("{}_{key}_index", self.prefix).to_ascii_uppercase())
            }
            (ty, Value::Optional(Some(_))) if is_object(ty) => self.object(&path, node.items()[0], depth),
            (_, Value::Optional(Some(_))) => self.member(parent, name, node.items()[0], depth),
            (Type::Optional(inner), _) if matches!(**inner, Type::Bytes) => format!("NULL, 0, /* {name} */\n"),
            (Type::Optional(_), _) => format!("{}, /* {name} */\n", literal(node)),
            _ => format!("{},\n", self.define(&path, &literal(node))),
        }
    }

    fn range(&mut self, path: &str, name: &str, limits: &Limits) -> String {
        if limits.is_empty() {
            return format!("PANELC_RANGE_NOT_STATED, /* {name} */\n");
        }
        let mut lines = String::new();
        for (bound, value) in bounds(limits) {
            let _ = match value {
                Some(value) => writeln!(lines, "{},", self.define(&format!("{path}_{bound}"), &integer(value.into()))),
                None => writeln!(lines, "{NOT_STATED}, /* {bound} */"),
            };
        }
        let assumed = if limits.assumed {
            self.define(&format!("{path}_assumed"), "1") + ","
        } else {
            "false, /* assumed */".into()
        };
        braced(name, &format!("{lines}{assumed}\n"))
    }

    fn list(&mut self, parent: &str, name: &str, item: &Type, items: &[Node], depth: usize) -> String {
        let path = format!("{parent}_{name}");
        let count = self.define(&format!("{path}_count"), &items.len().to_string());
        let Some(first) = items.first() else { return format!("NULL, /* {name} */\n{count},\n") };

        let initialiser = if first.key().is_some() {
            let mut entries = String::new();
            for (key, item) in items.iter().filter_map(|item| Some((item.key()?, item))) {
                self.separate_if(true);
                entries += &braced(key, &self.members(&format!("{parent}_{key}"), *item, depth + 1));
            }
            format!("{{\n{}}}", indented(&entries))
        } else {
            // A plain table reads best with a row to a line.
            let columns: Vec<_> = first.members().iter().map(|(member, _)| member.name.as_str()).collect();
            let _ = writeln!(self.macros, "/* {} */", columns.join(", "));
            let row =
                |item: &Node| item.members().into_iter().map(|(_, cell)| literal(cell)).collect::<Vec<_>>().join(", ");
            self.define_list(&path, items.iter().map(|item| format!("{{ {} }}", row(item))))
        };
        self.array(&format!("struct {}", type_name(item.name().unwrap_or_default())), &path, &initialiser);
        format!("{path},\n{count},\n")
    }

    /// A record that stands by itself, so that firmware can link it without the rest of the panel.
    fn object(&mut self, path: &str, record: Node, depth: usize) -> String {
        let members = self.members(path, record, depth + 1);
        let ty = type_name(record.ty.name().unwrap_or_default());
        let _ = writeln!(self.objects, "static const struct {ty} {path} = {{\n{}}};\n", indented(&members));
        self.symbols.push(path.to_owned());
        format!("&{path},\n")
    }

    fn bytes(&mut self, path: &str, bytes: &[u8]) -> String {
        let length = self.define(&format!("{path}_length"), &bytes.len().to_string());
        let row = |row: &[u8]| row.iter().map(|byte| format!("0x{byte:02X}")).collect::<Vec<_>>().join(", ");
        let initialiser = self.define_list(path, bytes.chunks(8).map(row));
        self.array("uint8_t", path, &initialiser);
        format!("{path},\n{length},\n")
    }

    /// Returns the macro's name.
    fn define(&mut self, path: &str, value: &str) -> String {
        let name = path.to_ascii_uppercase();
        let _ = writeln!(self.macros, "#define {name} {value}");
        self.symbols.push(name.clone());
        name
    }

    /// A macro that initialises an array.
    fn define_list(&mut self, path: &str, rows: impl Iterator<Item = String>) -> String {
        let rows: String = rows.map(|row| format!("    {row}, \\\n")).collect();
        self.define(path, &format!("{{ \\\n{rows}}}"))
    }

    fn array(&mut self, item_type: &str, name: &str, initialiser: &str) {
        let _ = writeln!(self.objects, "static const {item_type} {name}[] = {initialiser};\n");
        self.symbols.push(name.to_owned());
    }

    fn separate_if(&mut self, wanted: bool) {
        if wanted && !self.macros.ends_with("\n\n") {
            self.macros.push('\n');
        }
    }
}

fn is_object(ty: &Type) -> bool {
    matches!(ty, Type::Optional(inner) if matches!(**inner, Type::Record(_)))
}

/// A value that is neither a record nor a list.
fn literal(node: Node) -> String {
    match (node.ty, node.value) {
        (_, Value::Integer(value)) => integer(*value),
        // `true` means nothing to `#if` without a header.
        (_, Value::Flag(flag)) => u8::from(*flag).to_string(),
        (_, Value::Text(text)) => string(text),
        (Type::Choice(choice), Value::Choice(word)) => variant(choice.name, word),
        (_, Value::Optional(Some(_))) => literal(node.items()[0]),
        (Type::Optional(inner), _) if matches!(**inner, Type::Text | Type::Record(_)) => "NULL".into(),
        (Type::Optional(_), _) => NOT_STATED.into(),
        _ => unreachable!("the rows of a plain table hold single values"),
    }
}

fn braced(name: &str, lines: &str) -> String {
    format!("{{ /* {name} */\n{}}},\n", indented(lines))
}

fn indented(lines: &str) -> String {
    lines.lines().map(|line| format!("    {line}\n")).collect()
}
