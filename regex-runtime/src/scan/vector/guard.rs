//! For tests: memory with a guard page on each side, so that a read outside a text is a crash.

/// Calls `check` with a copy of `text` that starts where readable memory does, and then with one that
/// ends where it does.
pub(in crate::scan) fn at_each_edge(text: &[u8], mut check: impl FnMut(&[u8])) {
    with_room(|room| {
        for start in [0, room.len() - text.len()] {
            let copy = &mut room[start..start + text.len()];
            copy.copy_from_slice(text);
            check(copy);
        }
    });
}

/// A whole number of pages on every system.
const ROOM: usize = 64 << 10;

#[cfg(unix)]
fn with_room(work: impl FnOnce(&mut [u8])) {
    use libc::{MAP_ANON, MAP_FAILED, MAP_PRIVATE, PROT_NONE, PROT_READ, PROT_WRITE};

    // SAFETY: the mapping is new, so nothing else refers to it. Its middle third is made readable and
    // writable, and the slice of that is gone before it is unmapped.
    unsafe {
        let all = libc::mmap(
            core::ptr::null_mut(),
            3 * ROOM,
            PROT_NONE,
            MAP_PRIVATE | MAP_ANON,
            -1,
            0,
        );
        assert_ne!(all, MAP_FAILED);
        let middle = all.byte_add(ROOM);
        assert_eq!(libc::mprotect(middle, ROOM, PROT_READ | PROT_WRITE), 0);
        work(core::slice::from_raw_parts_mut(middle.cast(), ROOM));
        libc::munmap(all, 3 * ROOM);
    }
}

/// WebAssembly has no pages to protect, but a read past the end of its memory traps.
#[cfg(target_arch = "wasm32")]
fn with_room(work: impl FnOnce(&mut [u8])) {
    use core::arch::wasm32::{memory_grow, memory_size};
    use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

    static END: AtomicUsize = AtomicUsize::new(0);
    // The allocator may have added pages after the one that was taken last.
    if END.load(Relaxed) != memory_size(0) {
        END.store(memory_grow(0, 1).checked_add(1).unwrap(), Relaxed);
    }
    let start = core::ptr::with_exposed_provenance_mut((END.load(Relaxed) - 1) * ROOM);
    // SAFETY: the page was added here, so the allocator does not know of it. There is one thread, and
    // no test calls this from `work`.
    work(unsafe { core::slice::from_raw_parts_mut(start, ROOM) });
}

/// Other systems get no guard.
#[cfg(not(any(unix, target_arch = "wasm32")))]
fn with_room(work: impl FnOnce(&mut [u8])) {
    work(&mut std::vec![0; ROOM]);
}

#[cfg(unix)]
#[test]
fn the_bytes_beside_the_room_cannot_be_read() {
    use std::os::fd::AsRawFd;

    let (_reader, writer) = std::io::pipe().unwrap();
    // SAFETY: the system checks the address, and reports an error where it cannot read.
    let can_read =
        |byte: *const u8| unsafe { libc::write(writer.as_raw_fd(), byte.cast(), 1) == 1 };
    with_room(|room| {
        let (start, end) = (room.as_ptr_range().start, room.as_ptr_range().end);
        let bytes = [start.wrapping_sub(1), start, end.wrapping_sub(1), end];
        assert_eq!(bytes.map(can_read), [false, true, true, false]);
    });
}
