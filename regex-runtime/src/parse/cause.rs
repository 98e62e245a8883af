//! Keeps as much of a field's own error as its type allows.
//!
//! `FromStr` asks nothing of its error type, and `String` and `()` are common. So generated code
//! calls `Probe::of(&error).cause(error)`, and method lookup follows `Deref` from `Probe` down to
//! the first type whose bounds the error meets.

#[cfg(feature = "alloc")]
use alloc::string::{String, ToString};
#[cfg(feature = "std")]
use alloc::sync::Arc;
use core::error::Error;
use core::fmt::{Debug, Display};
use core::marker::PhantomData;
use core::ops::Deref;

#[derive(Clone, Debug, Default)]
pub struct Cause {
    #[cfg(feature = "alloc")]
    pub(super) message: String,
    #[cfg(feature = "std")]
    pub(super) source: Option<Arc<dyn Error + Send + Sync>>,
}

impl Cause {
    fn saying(_message: &dyn Display) -> Self {
        Self {
            #[cfg(feature = "alloc")]
            message: _message.to_string(),
            #[cfg(feature = "std")]
            source: None,
        }
    }
}

impl PartialEq for Cause {
    fn eq(&self, _other: &Self) -> bool {
        #[cfg(feature = "alloc")]
        return self.message == _other.message;
        #[cfg(not(feature = "alloc"))]
        true
    }
}

impl Eq for Cause {}

pub struct Probe<E>(Displayed<E>);
pub struct Displayed<E>(Debugged<E>);
pub struct Debugged<E>(Opaque<E>);
pub struct Opaque<E>(PhantomData<E>);

impl<E> Probe<E> {
    #[inline(always)]
    pub fn of(_: &E) -> Self {
        Self(Displayed(Debugged(Opaque(PhantomData))))
    }
}

impl<E: Error + Send + Sync + 'static> Probe<E> {
    #[cold]
    pub fn cause(&self, error: E) -> Cause {
        let cause = Cause::saying(&error);
        #[cfg(feature = "std")]
        let cause = Cause {
            source: Some(Arc::new(error)),
            ..cause
        };
        cause
    }
}

impl<E: Display> Displayed<E> {
    #[cold]
    pub fn cause(&self, error: E) -> Cause {
        Cause::saying(&error)
    }
}

impl<E: Debug> Debugged<E> {
    #[cold]
    pub fn cause(&self, error: E) -> Cause {
        Cause::saying(&format_args!("{error:?}"))
    }
}

impl<E> Opaque<E> {
    #[cold]
    pub fn cause(&self, _: E) -> Cause {
        Cause::saying(&core::any::type_name::<E>())
    }
}

macro_rules! falls_back {
    ($($from:ident => $to:ident),*) => {$(
        impl<E> Deref for $from<E> {
            type Target = $to<E>;

            fn deref(&self) -> &$to<E> {
                &self.0
            }
        }
    )*};
}

falls_back!(Probe => Displayed, Displayed => Debugged, Debugged => Opaque);
