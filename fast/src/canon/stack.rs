//! A stack whose room is made in advance.
//!
//! `Vec::push` may reallocate, which keeps its length and pointer out of registers. A [`Writer`] pushes
//! without that, which is much of the cost of the walk's inner loops.

use std::ops::{Deref, DerefMut};

pub(super) struct Stack<T> {
    room: Vec<T>,
    len: usize,
}

impl<T> Default for Stack<T> {
    fn default() -> Self {
        Self {
            room: Vec::new(),
            len: 0,
        }
    }
}

impl<T: Copy + Default> Stack<T> {
    /// Empties the stack and makes room for `len` items.
    #[inline]
    pub(super) fn reset(&mut self, len: usize) {
        self.len = 0;
        self.make_room(len);
    }

    /// Pushing more than `additional` further items panics.
    #[inline]
    pub(super) fn make_room(&mut self, additional: usize) {
        if self.room.len() < self.len + additional {
            self.room.resize(self.len + additional, T::default());
        }
    }

    #[inline]
    pub(super) fn push(&mut self, item: T) {
        self.writer().push(item);
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub(super) fn truncate(&mut self, len: usize) {
        self.len = len;
    }

    #[inline]
    pub(super) fn retain(&mut self, keep: impl Fn(T) -> bool) {
        let items = &mut self.room[..self.len];
        let mut kept = 0;
        for index in 0..items.len() {
            items[kept] = items[index];
            kept += usize::from(keep(items[index]));
        }
        self.len = kept;
    }

    #[inline]
    pub(super) fn writer(&mut self) -> Writer<'_, T> {
        Writer {
            room: &mut self.room,
            len: self.len,
            final_len: &mut self.len,
        }
    }
}

impl<T> Deref for Stack<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.room[..self.len]
    }
}

impl<T> DerefMut for Stack<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.room[..self.len]
    }
}

pub(super) struct Writer<'a, T> {
    room: &'a mut [T],
    len: usize,
    final_len: &'a mut usize,
}

impl<T: Copy> Writer<'_, T> {
    #[inline]
    pub(super) fn push(&mut self, item: T) {
        self.room[self.len] = item;
        self.len += 1;
    }

    /// Like `push` under an `if`, without a branch to mispredict.
    #[inline]
    pub(super) fn push_if(&mut self, condition: bool, item: T) {
        self.room[self.len] = item;
        self.len += usize::from(condition);
    }

    #[inline]
    pub(super) fn get(&self, index: usize) -> Option<T> {
        (index < self.len).then(|| self.room[index])
    }
}

impl<T> Drop for Writer<'_, T> {
    #[inline]
    fn drop(&mut self) {
        *self.final_len = self.len;
    }
}
