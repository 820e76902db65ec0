// Where states come from. A path is a list of entries: a `view`, and the `rule` and `summary` of the step to it.

class SavedSource {
  constructor(data) {
    Object.assign(this, { program: data, map: new StateMap(data) });
  }

  // A state has the marks of the first step that led to it, and of no other.
  entry(view, before, rule) {
    const step = before?.steps.find((step) => step.to === view.id && step.rule === rule);
    const isMarked = view.from === before?.id && view.rule === rule;
    return { view, rule, summary: step?.summary ?? "", made: isMarked ? view.made : [] };
  }

  pathThrough(views) {
    return views.map((view, index) => this.entry(view, views[index - 1], view.rule));
  }

  shortestPath(id) {
    const views = [];
    for (let view = this.program.states[id]; view; view = this.program.states[view.from]) views.push(view);
    return this.pathThrough(views.reverse());
  }

  async start() {
    return this.shortestPath(0)[0];
  }

  async take(path, index) {
    const { view } = path.at(-1);
    const { to, rule } = view.steps[index];
    if (!this.program.states[to]) throw new Error(`State ${to} is not in this page.`);
    return this.entry(this.program.states[to], view, rule);
  }
}

class ServedSource {
  async ask(address, question) {
    const options = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(question) };
    const response = await fetch(address, options).catch(() => {
      throw new Error("qlmntal serve does not answer.");
    });
    if (!response.ok) throw new Error(await response.text());
    return response;
  }

  // Returns whether there is a new program. One with errors leaves the last good one in place.
  async reload() {
    const news = await (await this.ask("program", { seen: this.seen })).json();
    if (!news) return false;
    [this.seen, this.error] = [news.seen, news.error];
    if (news.program?.edition === this.program?.edition) return false;
    this.program = news.program;
    return true;
  }

  choices(path) {
    return { edition: this.program.edition, choices: path.slice(1).map((entry) => entry.choice) };
  }

  async entry(path, arrival) {
    const view = await (await this.ask("state", this.choices([...path, arrival]))).json();
    return { ...arrival, view, made: view.made };
  }

  start() {
    return this.entry([], {});
  }

  take(path, choice) {
    const { rule, summary } = path.at(-1).view.steps[choice];
    return this.entry(path, { choice, rule, summary });
  }

  async trace(path) {
    return (await this.ask("trace", this.choices(path))).blob();
  }
}
