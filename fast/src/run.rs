//! Rewrites one process, step after step.

use qlmntal_spec::{Process, model::Move};

use crate::drive::Driver;
use crate::engine::Engine;
use crate::graph::{Graph, Symbols};
use crate::limits::LimitReached;
use crate::moves::Numbering;
use crate::observer::Taken;

/// A process that is being rewritten in place; see [`Engine::start`].
pub struct Run<'e> {
    symbols: Symbols,
    driver: Driver<'e>,
    /// The limit at which zero-step or initial rules were left half done.
    stuck: Option<LimitReached>,
}

impl Engine {
    /// Starts a run from `process`. Without a seed each step applies the first rule that has a match
    /// and takes as many copies as it can; with one it chooses at random, though not uniformly.
    /// Rules in membranes go before those around them, unless there is a seed. Initial and zero-step
    /// rules are applied at once.
    ///
    /// ```
    /// use qlmntal_fast::Engine;
    /// use qlmntal_spec::{Program, Reading};
    ///
    /// let program: Program = "a,a,a,a,a. <+>(a,a) :- <+>a.".parse()?;
    /// let engine = Engine::new(&program.rules, Reading::Printed);
    /// let mut run = engine.start(&program.process, None);
    /// while run.step()?.is_some() {}
    /// assert_eq!(run.process().to_string(), "a");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn start(&self, process: &Process, seed: Option<u64>) -> Run<'_> {
        let mut symbols = self.compiled.symbols.clone();
        let graph = Graph::from_process(process, &mut symbols);
        let mut driver = Driver::new(&self.compiled, &symbols, &self.settings);
        let stuck = driver.start(graph).err();
        if let Some(seed) = seed {
            driver.set_seed(seed);
        }
        Run {
            symbols,
            driver,
            stuck,
        }
    }
}

impl Run<'_> {
    /// Takes one step and returns the number of its rule, or `None` if nothing applies. A step that
    /// matches nothing and builds nothing does not count. After an error the process is unchanged,
    /// unless the error came from zero-step or initial rules; then every later call repeats it.
    pub fn step(&mut self) -> Result<Option<usize>, LimitReached> {
        self.stuck.map_or(Ok(()), Err)?;
        let rule = self.driver.step()?;
        if rule.is_some() {
            self.stuck = self.driver.take_zero_steps().err();
        }
        self.stuck.map_or(Ok(rule), Err)
    }

    /// As [`Run::step`], at the cost of the whole process. The move starts from [`Run::process`].
    pub fn take_move(&mut self) -> Result<Option<Move>, LimitReached> {
        let numbering = Numbering::new(&self.driver.graph().to_numbered(&self.symbols).1);
        self.driver.observer.taken = Some(Taken::default());
        let (rule, taken) = (self.step(), self.driver.observer.taken.take());
        let (taken, after) = (taken.unwrap_or_default(), self.driver.graph());
        Ok(rule?.map(|rule| numbering.step(rule, taken, after, &self.symbols)))
    }

    /// Would [`Run::step`] take a step?
    pub fn can_step(&mut self) -> Result<bool, LimitReached> {
        self.stuck.map_or(Ok(()), Err)?;
        self.driver.can_step()
    }

    /// The process as it now stands.
    pub fn process(&self) -> Process {
        self.driver.graph().to_process(&self.symbols)
    }
}
