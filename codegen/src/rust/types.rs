//! The structs and enums that all panels share.

use panelc_lang::Integer;
use panelc_lang::names::snake_case;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::print::{self, doc};
use crate::data::{Choice, RecordType, Type};

pub(super) fn declarations(panel: &Type) -> String {
    let items = panel.declarations().into_iter().rev().filter_map(|ty| match ty {
        Type::Record(record) => Some(structure(record)),
        Type::Choice(choice) => Some(enumeration(choice)),
        _ => None,
    });
    print::items(items.collect(), "\n")
}

fn structure(record: &RecordType) -> TokenStream {
    let (name, about) = (format_ident!("{}", record.name), doc(record.doc));
    let members = record.members.iter().map(|member| {
        let (name, about, ty) = (format_ident!("{}", member.name), doc(&member.doc), tokens(&member.ty));
        quote!(#about pub #name: #ty,)
    });
    quote! {
        #about
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub struct #name { #(#members)* }
    }
}

fn enumeration(choice: &Choice) -> TokenStream {
    let (name, about) = (format_ident!("{}", choice.name), doc(choice.doc));
    let open = choice.may_grow.then(|| quote!(#[non_exhaustive]));
    let variants = choice.variants.iter().map(|(word, meaning)| {
        let (name, about) = (variant(word), doc(meaning));
        quote!(#about #name,)
    });
    quote! {
        #about
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #open
        pub enum #name { #(#variants)* }
    }
}

/// `Jeida18` for `jeida-18`.
pub(super) fn variant(word: &str) -> Ident {
    let capitalised = |word: &str| word[..1].to_ascii_uppercase() + &word[1..];
    format_ident!("{}", snake_case(word).split('_').map(capitalised).collect::<String>())
}

pub(super) fn tokens(ty: &Type) -> TokenStream {
    match ty {
        Type::Integer(Integer::U32) => quote!(u32),
        Type::Integer(Integer::I32) => quote!(i32),
        Type::Integer(Integer::U64) => quote!(u64),
        Type::Flag => quote!(bool),
        Type::Text => quote!(&'static str),
        Type::Bytes => quote!(&'static [u8]),
        Type::Range(integer) => {
            let integer = tokens(&Type::Integer(*integer));
            quote!(Range<#integer>)
        }
        Type::Optional(inner) => {
            let inner = tokens(inner);
            quote!(Option<#inner>)
        }
        Type::List(item) => {
            let item = tokens(item);
            quote!(&'static [#item])
        }
        Type::Reference(name) | Type::Choice(Choice { name, .. }) | Type::Record(RecordType { name, .. }) => {
            let name = format_ident!("{name}");
            quote!(#name)
        }
    }
}
