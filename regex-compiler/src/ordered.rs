//! A map, a set and a sort that cost little to compile.
//!
//! Every user builds this crate. The standard library's B-trees and sorts are compiled anew for each
//! type and closure, and made up two fifths of its code. Here the work is done on indices, by
//! functions that are compiled once.

use std::borrow::Borrow;
use std::cmp::Ordering;
use std::ops::Index;

/// Sorts stably.
pub fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    let mut order = sorted_indices(items.len(), &|a, b| compare(&items[a], &items[b]));
    // Follow each cycle of the permutation, marking its places as done.
    for first in 0..order.len() {
        let mut place = first;
        while order[place] != first {
            let source = std::mem::replace(&mut order[place], place);
            items.swap(place, source);
            place = source;
        }
        order[place] = place;
    }
}

pub fn sort<T: Ord>(items: &mut [T]) {
    sort_by(items, T::cmp);
}

fn sorted_indices(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order: Vec<usize> = (0..len).collect();
    order.sort_by(|&a, &b| compare(a, b));
    order
}

fn search(order: &[u32], compare: &dyn Fn(usize) -> Ordering) -> Result<usize, usize> {
    order.binary_search_by(|&index| compare(index as usize))
}

/// A map that iterates in the order of its keys. An insertion moves four bytes for each later key.
#[derive(Clone, Debug)]
pub struct Map<K, V> {
    entries: Vec<(K, V)>,
    order: Vec<u32>,
}

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K, V> Map<K, V> {
    pub const fn new() -> Self {
        Self {
            entries: Vec::new(),
            order: Vec::new(),
        }
    }

    pub fn len(&self) -> usize {
        self.order.len()
    }

    pub fn is_empty(&self) -> bool {
        self.order.is_empty()
    }

    pub fn iter(&self) -> impl Iterator<Item = (&K, &V)> {
        self.order.iter().map(|&index| {
            let (key, value) = &self.entries[index as usize];
            (key, value)
        })
    }

    pub fn keys(&self) -> impl Iterator<Item = &K> + Clone {
        self.order
            .iter()
            .map(|&index| &self.entries[index as usize].0)
    }

    pub fn values(&self) -> impl Iterator<Item = &V> {
        self.order
            .iter()
            .map(|&index| &self.entries[index as usize].1)
    }
}

impl<K: Ord, V> Map<K, V> {
    /// The index of the key's entry, or its place in the order.
    fn find<Q: Ord + ?Sized>(&self, key: &Q) -> Result<usize, usize>
    where
        K: Borrow<Q>,
    {
        let place = search(&self.order, &|index| {
            self.entries[index].0.borrow().cmp(key)
        })?;
        Ok(self.order[place] as usize)
    }

    pub fn get<Q: Ord + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        let Ok(index) = self.find(key) else {
            return None;
        };
        Some(&self.entries[index].1)
    }

    pub fn into_entries(mut self) -> Vec<(K, V)> {
        sort_by(&mut self.entries, |a, b| a.0.cmp(&b.0));
        self.entries
    }

    pub fn contains_key(&self, key: &K) -> bool {
        self.find(key).is_ok()
    }

    /// Returns the value that the key had.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        match self.find(&key) {
            Ok(index) => Some(std::mem::replace(&mut self.entries[index].1, value)),
            Err(place) => {
                self.add(place, key, value);
                None
            }
        }
    }

    pub fn get_or_insert(&mut self, key: K, value: impl FnOnce() -> V) -> &mut V {
        let index = match self.find(&key) {
            Ok(index) => index,
            Err(place) => self.add(place, key, value()),
        };
        &mut self.entries[index].1
    }

    fn add(&mut self, place: usize, key: K, value: V) -> usize {
        self.order.insert(place, self.entries.len() as u32);
        self.entries.push((key, value));
        self.entries.len() - 1
    }
}

impl<K: Ord, V> Index<&K> for Map<K, V> {
    type Output = V;

    fn index(&self, key: &K) -> &V {
        self.get(key).expect("the key is in the map")
    }
}

impl<K: Ord, V> FromIterator<(K, V)> for Map<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut map = Self::new();
        for (key, value) in entries {
            map.insert(key, value);
        }
        map
    }
}

/// A set that iterates in order.
#[derive(Clone, Debug)]
pub struct Set<T>(Map<T, ()>);

impl<T> Default for Set<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> Set<T> {
    pub const fn new() -> Self {
        Self(Map::new())
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn iter(&self) -> impl Iterator<Item = &T> + Clone {
        self.0.keys()
    }
}

impl<T: Ord> Set<T> {
    pub fn contains<Q: Ord + ?Sized>(&self, item: &Q) -> bool
    where
        T: Borrow<Q>,
    {
        self.0.find(item).is_ok()
    }

    /// Returns whether the item is new.
    pub fn insert(&mut self, item: T) -> bool {
        self.0.insert(item, ()).is_none()
    }

    pub fn extend(&mut self, items: impl IntoIterator<Item: Borrow<T>>)
    where
        T: Clone,
    {
        for item in items {
            self.insert(item.borrow().clone());
        }
    }
}

impl<T: Ord> FromIterator<T> for Set<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut set = Self::new();
        for item in items {
            set.insert(item);
        }
        set
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;

    fn pairs(len: usize) -> Vec<(usize, usize)> {
        (0..len)
            .map(|index| (index * index * 7 % 11, index))
            .collect()
    }

    #[test]
    fn sorting_is_stable() {
        for len in 0..40 {
            let (mut ours, mut expected) = (pairs(len), pairs(len));
            sort_by(&mut ours, |a, b| a.0.cmp(&b.0));
            expected.sort_by_key(|pair| pair.0);
            assert_eq!(ours, expected);
        }
    }

    #[test]
    fn a_map_keeps_the_last_value_and_the_order_of_its_keys() {
        let ours: Map<_, _> = pairs(40).into_iter().collect();
        let expected: BTreeMap<_, _> = pairs(40).into_iter().collect();
        assert!(ours.iter().eq(&expected));
        assert!((0..12).all(|key| ours.get(&key) == expected.get(&key)));
    }
}
