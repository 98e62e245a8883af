//! Lays a list of words out as the runtime's double-array trie.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use regex_typed_runtime::scan::WordTable;

use crate::hir::Encoding;
use crate::ordered::sort_by;
use crate::rewrite::WordList;

/// The parent of a cell that is free, and of the root.
const NO_PARENT: u32 = u32::MAX;
/// After this many places have not had room for a node's children, no later node tries them.
const MOST_TRIES: usize = 64;

/// A node of the trie.
struct Node {
    parent: usize,
    /// One more than the index of the first word that ends here, or 0.
    word: u32,
    /// Its children are the nodes from this one on, with these symbols in order.
    first_child: usize,
    symbols: Vec<usize>,
}

pub(super) fn emit(list: &WordList, encoding: Encoding) -> TokenStream {
    let (mut narrow, mut wide) = ([0; 256], Vec::new());
    for &(code, symbol) in &list.symbols {
        if code < 0x80 || encoding == Encoding::Bytes {
            narrow[code as usize] = symbol as u8;
        } else if let Some(character) = char::from_u32(code) {
            narrow[usize::from(character.encode_utf8(&mut [0; 4]).as_bytes()[0])] = WordTable::WIDE;
            wide.extend(code.to_le_bytes());
            wide.extend(symbol.to_le_bytes());
        }
    }
    let cells = cells(&trie(&list.words));
    let [narrow, wide, cells] = [&narrow[..], &wide, &cells].map(Literal::byte_string);
    quote!(WordTable { narrow: #narrow, wide: #wide, cells: #cells })
}

/// The root comes first.
fn trie(words: &[Vec<u16>]) -> Vec<Node> {
    // Sorted, the words below a node are neighbours, and the first listed of equal words leads.
    let mut order: Vec<usize> = (0..words.len()).collect();
    sort_by(&mut order, |&a, &b| words[a].cmp(&words[b]));
    let (mut nodes, mut found) = (Vec::new(), vec![(0, 0, &order[..])]);
    while let Some(&(parent, depth, below)) = found.get(nodes.len()) {
        let (ended, below) =
            below.split_at(below.partition_point(|&index| words[index].len() == depth));
        let (first_child, mut symbols) = (found.len(), Vec::new());
        for family in below.chunk_by(|&a, &b| words[a][depth] == words[b][depth]) {
            symbols.push(words[family[0]][depth].into());
            found.push((nodes.len(), depth + 1, family));
        }
        nodes.push(Node {
            parent,
            word: ended.first().map_or(0, |&index| index as u32 + 1),
            first_child,
            symbols,
        });
    }
    nodes
}

/// The cell of each node. Those with siblings are placed first, and the others fill the gaps, so that
/// few cells are free whatever the alphabet.
fn places(nodes: &[Node]) -> Vec<usize> {
    let (mut places, mut taken) = (vec![0; nodes.len()], vec![true]);
    for sizes in [2..=usize::MAX, 1..=1] {
        let mut earliest = 1;
        for node in nodes
            .iter()
            .filter(|node| sizes.contains(&node.symbols.len()))
        {
            let is_taken = |cell: usize| cell < taken.len() && taken[cell];
            let cell = |first: usize, symbol: usize| first + symbol - node.symbols[0];
            while is_taken(earliest) {
                earliest += 1;
            }
            let mut first = earliest;
            while node
                .symbols
                .iter()
                .any(|&symbol| is_taken(cell(first, symbol)))
            {
                first += 1;
            }
            earliest = earliest.max(first.saturating_sub(MOST_TRIES));
            for (index, &symbol) in node.symbols.iter().enumerate() {
                let cell = cell(first, symbol);
                taken.resize(taken.len().max(cell + 1), false);
                (taken[cell], places[node.first_child + index]) = (true, cell);
            }
        }
    }
    places
}

fn cells(nodes: &[Node]) -> Vec<u8> {
    let places = places(nodes);
    let mut cells = vec![[0, NO_PARENT, 0]; places.iter().max().map_or(0, |last| last + 1)];
    for (index, node) in nodes.iter().enumerate() {
        let children = node.symbols.first().map_or(0, |&symbol| {
            (places[node.first_child] as u32).wrapping_sub(symbol as u32)
        });
        let parent = match index {
            0 => NO_PARENT,
            _ => places[node.parent] as u32,
        };
        cells[places[index]] = [children, parent, node.word];
    }
    let mut bytes = Vec::new();
    for field in cells.as_flattened() {
        bytes.extend_from_slice(&field.to_le_bytes());
    }
    bytes
}
