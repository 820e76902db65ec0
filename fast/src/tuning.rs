//! Which shortcuts the engine takes, and from what size on. No answer depends on any of it.

/// A way to save work that tests can switch off; see [`Engine::without`](crate::Engine::without).
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shortcut {
    /// Interchangeable nodes are counted.
    Orbits,
    /// A symmetric scope is matched from one end.
    Mirrors,
    /// Copies that do not compete are taken without branching.
    Rivals,
    /// A match fails early if a later part has nothing to match.
    LookAhead,
    /// A negation is not decided twice.
    Verdicts,
    /// A run tries only nodes near a change.
    LiveSets,
    /// The canonical form of a linked graph comes from a walk, without a search.
    Walk,
    /// A graph whose links cross no membrane is written as components, which a successor takes over.
    Components,
    /// A test for equality finds its partner by value.
    Indexes,
    /// The unconnected groups of a greedy copy are chosen one by one.
    Splits,
    /// A state counts the atoms without links that no head can tell apart.
    Counters,
    /// A simple rule is matched without the machine, and changes only what differs.
    SimpleRules,
}

impl Shortcut {
    /// Every shortcut.
    pub const ALL: &[Self] = &[
        Self::Orbits,
        Self::Mirrors,
        Self::Rivals,
        Self::LookAhead,
        Self::Verdicts,
        Self::LiveSets,
        Self::Walk,
        Self::Components,
        Self::Indexes,
        Self::Splits,
        Self::Counters,
        Self::SimpleRules,
    ];
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Tuning {
    pub(crate) orbits: bool,
    pub(crate) mirrors: bool,
    pub(crate) rivals: bool,
    pub(crate) look_ahead: bool,
    pub(crate) verdicts: bool,
    pub(crate) live_sets: bool,
    pub(crate) walk: bool,
    pub(crate) components: bool,
    pub(crate) indexes: bool,
    pub(crate) splits: bool,
    pub(crate) counters: bool,
    pub(crate) simple_rules: bool,

    /// The candidates that a run may try on average for each choice of a simple rule, before the rule gets live sets.
    pub(crate) simple_tries: u32,
    /// The candidates that a quick query may try whatever the size of the graph,
    pub(crate) quick_tries: u64,
    /// and for each node of its longest list.
    pub(crate) quick_tries_per_node: u64,
    /// Outside copies, orbits, indexes and counters pay only where a list is longer than this,
    pub(crate) long_list: u32,
    /// or where a scan and the later ones could make more combinations than this.
    pub(crate) many_combinations: u32,
    /// A membrane with this many children is large.
    pub(crate) large_membrane: u32,
    /// Up to this length of a list, trying the rest of a scope costs no more than looking ahead.
    pub(crate) short_list: u32,
    /// A violation that took more candidates than this to find is remembered.
    pub(crate) long_query: u64,
    /// A live set this many times as long as a membrane's own list is not used there.
    pub(crate) live_slack: u32,
    /// One start of a walk often leads to most of its siblings. With more than these, finding one
    /// beats sorting all.
    pub(crate) few_children: usize,
}

impl Default for Tuning {
    fn default() -> Self {
        Self {
            orbits: true,
            mirrors: true,
            rivals: true,
            look_ahead: true,
            verdicts: true,
            live_sets: true,
            walk: true,
            components: true,
            indexes: true,
            splits: true,
            counters: true,
            simple_rules: true,
            simple_tries: 4,
            quick_tries: 64,
            quick_tries_per_node: 16,
            long_list: 32,
            many_combinations: 1024,
            large_membrane: 4,
            short_list: 16,
            long_query: 4,
            live_slack: 2,
            few_children: 8,
        }
    }
}

impl Tuning {
    /// Is a list worth sorting into orbits, for a scan that so many choices begin with?
    #[inline]
    pub(crate) fn is_crowd(&self, len: u32, scans_left: u32) -> bool {
        len > self.long_list || len.saturating_pow(scans_left) > self.many_combinations
    }

    pub(crate) fn without(mut self, shortcut: Shortcut) -> Self {
        *match shortcut {
            Shortcut::Orbits => &mut self.orbits,
            Shortcut::Mirrors => &mut self.mirrors,
            Shortcut::Rivals => &mut self.rivals,
            Shortcut::LookAhead => &mut self.look_ahead,
            Shortcut::Verdicts => &mut self.verdicts,
            Shortcut::LiveSets => &mut self.live_sets,
            Shortcut::Walk => &mut self.walk,
            Shortcut::Components => &mut self.components,
            Shortcut::Indexes => &mut self.indexes,
            Shortcut::Splits => &mut self.splits,
            Shortcut::Counters => &mut self.counters,
            Shortcut::SimpleRules => &mut self.simple_rules,
        } = false;
        self
    }

    pub(crate) fn with_zero_thresholds(self) -> Self {
        Self {
            simple_tries: 0,
            quick_tries: 0,
            quick_tries_per_node: 0,
            long_list: 0,
            many_combinations: 0,
            large_membrane: 0,
            short_list: 0,
            long_query: 0,
            live_slack: u32::MAX,
            few_children: 0,
            ..self
        }
    }
}
