//! Lists of numbers in one byte string.

/// Little-endian `u32`s: the index at which each list starts, one more for the end of the last, and
/// then the items.
#[derive(Clone, Copy, Debug)]
pub struct Lists<'t>(pub &'t [u8]);

impl<'t> Lists<'t> {
    #[inline(always)]
    pub(crate) fn get(self, list: usize) -> impl Iterator<Item = usize> + 't {
        let words = self.0.as_chunks().0;
        let number = |word: &[u8; 4]| u32::from_le_bytes(*word) as usize;
        words[number(&words[list])..number(&words[list + 1])]
            .iter()
            .map(number)
    }

    #[cfg(feature = "std")]
    #[inline(always)]
    pub(crate) fn item(self, list: usize, index: usize) -> usize {
        let word = |index: usize| u32::from_le_bytes(self.0.as_chunks().0[index]) as usize;
        word(word(list) + index)
    }
}
