//! A loop over a short constant slice that is always written out.

/// The most items that `unrolled!` visits.
pub const MOST_UNROLLED: usize = 5;

/// A `for` loop. LLVM keeps a real one once its body is large, and then cannot fold the items into
/// it: a scan rebuilds its vectors each time round, which can double its time.
macro_rules! unrolled {
    (for $item:pat in $slice:ident $body:block) => {
        debug_assert!($slice.len() <= $crate::scan::MOST_UNROLLED);
        unrolled!($item, $slice, $body, 0 1 2 3 4);
    };
    ($item:pat, $slice:ident, $body:block, $($index:literal)*) => {
        $(if $index < $slice.len() {
            let $item = &$slice[$index];
            $body
        })*
    };
}
pub(crate) use unrolled;
