//! Lays a list of words out as the runtime's double-array trie.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use regex_typed_runtime::scan::WordTable;

use crate::hir::Encoding;
use crate::ordered::sort_by;
use crate::rewrite::WordList;

/// The parent of a cell that is free, and of the root.
const NO_PARENT: u32 = u32::MAX;
/// A node with several children looks for room only among this many of the latest cells.
const SEARCHED_CELLS: usize = 256;

#[derive(Clone, Copy)]
struct Cell {
    children: u32,
    parent: u32,
    word: u32,
}

pub(super) fn emit(list: &WordList, encoding: Encoding) -> TokenStream {
    let (mut narrow, mut wide) = ([0; 256], Vec::new());
    for &(code, symbol) in &list.symbols {
        if code < 0x80 || encoding == Encoding::Bytes {
            narrow[code as usize] = symbol as u8;
        } else if let Some(character) = char::from_u32(code) {
            narrow[usize::from(character.encode_utf8(&mut [0; 4]).as_bytes()[0])] = WordTable::WIDE;
            wide.push(quote!((#code, #symbol)));
        }
    }
    let mut bytes = Vec::new();
    for cell in cells(&list.words) {
        for field in [cell.children, cell.parent, cell.word] {
            bytes.extend_from_slice(&field.to_le_bytes());
        }
    }
    let (narrow, cells) = (Literal::byte_string(&narrow), Literal::byte_string(&bytes));
    quote!(WordTable { narrow: #narrow, wide: &[#(#wide),*], cells: #cells })
}

fn cells(words: &[Vec<u16>]) -> Vec<Cell> {
    const FREE: Cell = Cell {
        children: 0,
        parent: NO_PARENT,
        word: 0,
    };
    // Sorted, the words below a node are neighbours, and the first listed of equal words leads.
    let mut order: Vec<usize> = (0..words.len()).collect();
    sort_by(&mut order, |&a, &b| words[a].cmp(&words[b]));
    let mut cells = vec![FREE];
    let mut first_free = 1;
    let mut pending = vec![(0, 0, &order[..])];
    while let Some((cell, depth, below)) = pending.pop() {
        let (ended, below) =
            below.split_at(below.partition_point(|&index| words[index].len() == depth));
        cells[cell].word = ended.first().map_or(0, |&index| index as u32 + 1);
        let families: Vec<&[usize]> = below
            .chunk_by(|&a, &b| words[a][depth] == words[b][depth])
            .collect();
        let symbols: Vec<usize> = families
            .iter()
            .map(|family| words[family[0]][depth].into())
            .collect();
        let Some(&lowest) = symbols.first() else {
            continue;
        };

        let is_free = |index: usize| cells.get(index).is_none_or(|cell| cell.parent == NO_PARENT);
        first_free = first_free.max(cells.len().saturating_sub(SEARCHED_CELLS));
        while !is_free(first_free) {
            first_free += 1;
        }
        let mut base = first_free.saturating_sub(lowest);
        while !symbols.iter().all(|symbol| is_free(base + symbol)) {
            base += 1;
        }
        cells[cell].children = base as u32;
        for (symbol, family) in symbols.into_iter().zip(families) {
            cells.resize(cells.len().max(base + symbol + 1), FREE);
            cells[base + symbol].parent = cell as u32;
            pending.push((base + symbol, depth + 1, family));
        }
    }
    cells
}
