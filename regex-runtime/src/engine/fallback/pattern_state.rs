//! What a pattern remembers from one text to the next: how often its generated code has lately given
//! up, and the number under which threads keep its DFA cache. It affects speed only.

#[cfg(feature = "std")]
pub use with_threads::PatternState;

/// Without `std` there is nowhere to keep anything.
#[cfg(not(feature = "std"))]
#[derive(Debug, Default)]
pub struct PatternState;

#[cfg(not(feature = "std"))]
impl PatternState {
    pub const fn new() -> Self {
        Self
    }

    #[inline(always)]
    pub(super) fn is_watched(&self) -> bool {
        false
    }

    pub(super) fn note_handover(&self) {}

    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(super) fn skips_code(&self) -> bool {
        false
    }

    pub(super) fn lets_code_try(&self) -> bool {
        true
    }
}

#[cfg(feature = "std")]
mod with_threads {
    use core::cell::Cell;
    use core::sync::atomic::Ordering::Relaxed;
    use core::sync::atomic::{AtomicBool, AtomicUsize};

    /// Patterns whose numbers are this far apart share their record, which does little harm.
    const RECORDS: usize = 128;
    /// The DFA goes first where generated code gives up on more than one text in this many.
    const PRESSURE_PER_HANDOVER: u8 = 3;
    const LEAST_PRESSURE_TO_SKIP: u8 = 4 * PRESSURE_PER_HANDOVER;
    const MOST_PRESSURE: u8 = 63;
    /// This many texts for each go to the DFA before generated code is tried again.
    const SKIPS_PER_PRESSURE: u8 = 4;

    /// How generated code has lately fared on this thread.
    #[derive(Clone, Copy)]
    struct HandoverStats {
        /// It rises when generated code gives up, and falls with each text that it is given.
        pressure: u8,
        /// How many more texts go straight to the DFA.
        skips: u8,
    }

    std::thread_local! {
        static THREAD: [Cell<HandoverStats>; RECORDS] =
            const { [const { Cell::new(HandoverStats { pressure: 0, skips: 0 }) }; RECORDS] };
    }

    /// A pattern's static. Threads write to it only when generated code starts or stops doing badly.
    #[derive(Debug, Default)]
    pub struct PatternState {
        /// Whether generated code has lately given up, so that a search asks who goes first.
        is_watched: AtomicBool,
        /// From 1 up, once it has been needed.
        number: AtomicUsize,
    }

    impl PatternState {
        pub const fn new() -> Self {
            Self {
                is_watched: AtomicBool::new(false),
                number: AtomicUsize::new(0),
            }
        }

        #[inline(always)]
        pub(in crate::engine) fn is_watched(&self) -> bool {
            self.is_watched.load(Relaxed)
        }

        /// A small number that no other pattern has.
        #[inline]
        pub(in crate::engine) fn number(&self) -> usize {
            static NEXT: AtomicUsize = AtomicUsize::new(1);
            if self.number.load(Relaxed) == 0 {
                // Where two threads race, each may briefly use its own number.
                self.number.store(NEXT.fetch_add(1, Relaxed), Relaxed);
            }
            self.number.load(Relaxed)
        }

        pub(in crate::engine) fn note_handover(&self) {
            self.update(|record| {
                record.pressure = MOST_PRESSURE.min(record.pressure + PRESSURE_PER_HANDOVER);
                if record.pressure >= LEAST_PRESSURE_TO_SKIP {
                    record.skips = SKIPS_PER_PRESSURE * record.pressure;
                }
            });
        }

        /// For a watched pattern: whether generated code goes first on the next text.
        #[inline]
        pub(in crate::engine) fn lets_code_try(&self) -> bool {
            self.update(|record| {
                let tries = record.skips == 0;
                record.skips = record.skips.saturating_sub(1);
                record.pressure = record.pressure.saturating_sub(tries.into());
                tries
            })
        }

        /// Whether the next text goes straight to the DFA. If not, nothing has changed.
        ///
        /// It runs for every text, so it does without `update`, whose `LocalKey::with` is not inlined.
        #[inline(always)]
        pub(in crate::engine) fn skips_code(&self) -> bool {
            self.is_watched() && {
                let index = self.number() % RECORDS;
                THREAD.with(|records| {
                    let HandoverStats { pressure, skips } = records[index].get();
                    records[index].set(HandoverStats {
                        pressure,
                        skips: skips.saturating_sub(1),
                    });
                    skips > 0
                })
            }
        }

        #[inline(always)]
        fn update<T>(&self, change: impl FnOnce(&mut HandoverStats) -> T) -> T {
            THREAD.with(|records| {
                let cell = &records[self.number() % RECORDS];
                let mut record = cell.get();
                let result = change(&mut record);
                cell.set(record);
                if self.is_watched() != (record.pressure > 0) {
                    self.is_watched.store(record.pressure > 0, Relaxed);
                }
                result
            })
        }
    }
}
