//! A list that is nearly always short, and then needs no heap.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

/// Without a heap there is no room for more.
const INLINE: usize = if cfg!(feature = "alloc") { 3 } else { 32 };

#[derive(Clone, Debug, Default)]
pub(super) struct List<T> {
    inline: [T; INLINE],
    len: usize,
    /// All the items, once there have been too many.
    #[cfg(feature = "alloc")]
    spilled: Vec<T>,
}

/// An item that is of use up to some position.
pub(super) trait Expires: Copy {
    fn until(&self) -> usize;
}

impl<T: Expires> List<T> {
    #[inline(always)]
    pub fn items(&mut self) -> &mut [T] {
        #[cfg(feature = "alloc")]
        if !self.spilled.is_empty() {
            return &mut self.spilled[..self.len];
        }
        &mut self.inline[..self.len]
    }

    /// Drops the items that are of no use from `at` on.
    #[inline]
    pub fn expire(&mut self, at: usize) {
        let (items, mut kept) = (self.items(), 0);
        for index in 0..items.len() {
            items[kept] = items[index];
            kept += usize::from(items[index].until() > at);
        }
        self.len = kept;
    }

    #[cfg(feature = "alloc")]
    pub fn push(&mut self, item: T) {
        if self.spilled.is_empty() && self.len < INLINE {
            self.inline[self.len] = item;
        } else {
            if self.spilled.is_empty() {
                self.spilled.extend(self.inline);
            }
            self.spilled.truncate(self.len);
            self.spilled.push(item);
        }
        self.len += 1;
    }

    /// In a full list it replaces the item that would expire first.
    #[cfg(not(feature = "alloc"))]
    pub fn push(&mut self, item: T) {
        if self.len < INLINE {
            self.inline[self.len] = item;
            self.len += 1;
        } else if let Some(first) = self.inline.iter_mut().min_by_key(|other| other.until())
            && first.until() < item.until()
        {
            *first = item;
        }
    }
}
