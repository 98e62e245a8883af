//! The one account of the work that the searches of a text do beyond reading it once.
//!
//! A step is a choice that is taken back, an iteration of a loop, or a few bytes that are read
//! again. Every part charges its steps here. A part may work for as long as the total stays within
//! its [`Rate`] of the text read so far, and then a part with a higher rate takes over. So the total
//! is linear, and does not depend on text that no part has reached.

/// Less fuel than this is not worth asking for.
const LEAST_FUEL: i64 = 16;

/// How many steps a part may have cost for the text that has been read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rate {
    steps_per_four_bytes: i64,
    /// Added to the bytes read, so that a short text does not change parts needlessly.
    headroom: usize,
}

impl Rate {
    /// Generated code, where a DFA can give the answer. That reads four bytes in a step.
    pub const CODE_BEFORE_DFA: Self = Self {
        steps_per_four_bytes: 1,
        headroom: 0,
    };
    /// Generated code, where a DFA can only rule text out.
    pub const CODE_BEFORE_WIDENED_DFA: Self = Self::per_byte(4, 32);
    /// A forward DFA that reads past the ends of its matches.
    pub const DFA: Self = Self::per_byte(4, 256);
    /// The machine without its memo.
    pub const PLAIN_MACHINE: Self = Self::per_byte(16, 256);
    /// Generated code before a slow part. The machine is about this much slower than generated code
    /// at its best, so neither handing over too early nor too late costs more than a small factor.
    pub const CODE: Self = Self::per_byte(48, 256);
    /// The same where the machine is not linear either, and helps only against the worst blow-ups.
    pub const NONLINEAR_CODE: Self = Self::per_byte(768, 256);

    /// Generated code, where a DFA visits this many nodes for each byte. A step is worth two.
    pub fn before_thrashing_dfa(visits: u64) -> Self {
        Self {
            steps_per_four_bytes: (2 * visits as i64).min(Self::CODE.steps_per_four_bytes),
            ..Self::CODE
        }
    }

    const fn per_byte(steps: i64, headroom: usize) -> Self {
        Self {
            steps_per_four_bytes: 4 * steps,
            headroom,
        }
    }
}

/// What the searches of one text have spent, and may spend.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    /// The steps that the part at work may take before it asks again. It counts them down.
    pub fuel: isize,
    /// The farthest position that has been read.
    pub reach: usize,
    /// How much of the text before that earns nothing: what lies before the first search, and what
    /// a prefilter has spared every part alike.
    unearned: usize,
    /// The steps spent, and the fuel.
    granted: i64,
    /// The steps that `with_limit` allows.
    ceiling: i64,
}

impl Budget {
    /// For searches from `from` on, which take at most about `limit` steps together.
    #[inline(always)]
    pub fn new(from: usize, limit: Option<u64>) -> Self {
        Self {
            fuel: 0,
            reach: from,
            unearned: from,
            granted: 0,
            ceiling: limit.map_or(i64::MAX, |steps| steps.try_into().unwrap_or(i64::MAX)),
        }
    }

    #[inline(always)]
    pub fn is_limited(&self) -> bool {
        self.ceiling != i64::MAX
    }

    /// For a pattern whose steps no limit counts, since it is linear without the machine.
    #[inline(always)]
    pub fn lift_limit(&mut self) {
        self.ceiling = i64::MAX;
    }

    /// Takes over what a copy of it has been charged. The limit is left alone, so that a search with
    /// none is still compiled without the tests for one.
    #[inline(always)]
    pub fn update(&mut self, copy: Self) {
        *self = Self {
            ceiling: self.ceiling,
            ..copy
        };
    }

    #[inline(always)]
    pub fn spent(&self) -> i64 {
        self.granted.saturating_sub(self.fuel as i64)
    }

    /// The steps left under the ceiling. It is negative once the limit is exceeded.
    #[inline(always)]
    pub fn left(&self) -> i64 {
        self.ceiling.saturating_sub(self.spent())
    }

    /// The steps that a part with this rate may take now, whatever the ceiling.
    #[inline(always)]
    pub fn earned(&self, rate: Rate) -> i64 {
        let bytes = (self.reach.saturating_sub(self.unearned) + rate.headroom) as i64;
        (bytes.saturating_mul(rate.steps_per_four_bytes) / 4).saturating_sub(self.spent())
    }

    /// The same under the ceiling.
    #[inline(always)]
    pub fn allowed(&self, rate: Rate) -> i64 {
        self.earned(rate).min(self.left())
    }

    #[inline(always)]
    pub fn read_to(&mut self, at: usize) {
        self.reach = self.reach.max(at);
    }

    /// Notes that a prefilter has passed over the text up to `at`. Only `worth` bytes of that earn.
    #[inline(always)]
    pub fn skip_to(&mut self, at: usize, worth: usize) {
        self.unearned += at.saturating_sub(self.reach + worth);
        self.read_to(at);
    }

    /// Charges steps that no fuel was counted down for. A negative number gives some back.
    #[inline(always)]
    pub fn spend(&mut self, steps: i64) {
        self.granted = self.granted.saturating_add(steps);
    }

    /// Replaces the fuel. What has been spent stays as it is.
    #[inline(always)]
    pub fn set_fuel(&mut self, steps: i64) {
        let spent = self.spent();
        self.fuel = steps.clamp(-1, (isize::MAX / 2) as i64) as isize;
        self.granted = spent.saturating_add(self.fuel as i64);
    }

    /// For generated code that ran out of fuel in an attempt which had cost `aborted` steps: sets
    /// the fuel, at most `most`, with which to make that attempt again, if enough has been earned.
    ///
    /// The aborted steps are given back. The new fuel is a quarter more than they were, so all the
    /// aborted steps are at most a few times those that are charged.
    pub fn refuel(&mut self, rate: Rate, aborted: i64, most: i64) -> bool {
        let needed = aborted + aborted / 4 + LEAST_FUEL;
        let (earned, left) = (
            self.earned(rate).saturating_add(aborted),
            self.left().saturating_add(aborted),
        );
        let is_enough = earned >= needed && left >= aborted;
        if is_enough {
            self.spend(-aborted);
            let fuel = earned.min(most.max(4 * needed));
            // Steps that were saved up beyond `most` lapse.
            self.spend(earned - fuel);
            self.set_fuel(fuel.min(left));
        }
        is_enough
    }
}
