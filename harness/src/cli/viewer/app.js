// The path so far, and what the controls do to it.

const data = JSON.parse(byId("data").textContent);
const source = data ? new SavedSource(data) : new ServedSource();
const MAX_RESULTS = 50;
const MAX_LISTED = 200;

let path = [];
let position = 0;
// The entry that the last one is again, if the path goes on for ever.
let cycle = null;
let walker = null;
let complaint = "";
let queue = Promise.resolve();

// Actions run one at a time, each on what the last has left.
function act(action) {
  queue = queue.then(action).then(() => { complaint = ""; }, (error) => {
    complaint = error.message;
    stopWalk();
  }).then(show);
  return queue;
}

function setPath(entries, at, loop = null) {
  [path, position, cycle] = [entries, at, loop];
}

async function take(index) {
  const sofar = path.slice(0, position + 1);
  setPath([...sofar, await source.take(sofar, index)], position + 1);
}

function forward() {
  const next = position + 1 < path.length ? position + 1 : cycle !== null ? cycle + 1 : position;
  position = Math.min(next, path.length - 1);
}

async function takeAny() {
  const { steps } = path[position].view;
  if (steps.length > 0) await take(Math.floor(Math.random() * steps.length));
  else stopWalk();
}

function stopWalk() {
  clearTimeout(walker);
  walker = null;
}

function walk() {
  walker = setTimeout(() => act(takeAny).then(() => walker !== null && walk()), 350);
}

async function save() {
  const href = URL.createObjectURL(await source.trace(path.slice(0, position + 1)));
  html("a", { href, download: `${source.program.title.replace(/\.lmn$/, "")}.yaml` }).click();
}

const actions = {
  start: () => { position = 0; },
  back: () => { position = Math.max(position - 1, 0); },
  forward,
  random: takeAny,
  walk: () => (walker === null ? walk() : stopWalk()),
  save,
};

// The words between backquotes are program text.
const sentence = (text) => text.split("`").map((part, index) => (index % 2 ? html("code", {}, part) : part));

function showRules(view, mark) {
  const pointing = (marks) => ({ onmouseenter: () => mark(marks), onfocus: () => mark(marks), onmouseleave: () => mark(), onblur: () => mark() });
  const hadFocus = byId("rules").contains(document.activeElement);
  const rules = source.program.rules.map(({ name, text }, number) => {
    const steps = view.steps.flatMap((step, index) => (step.rule !== number ? [] :
      html("button", { class: "step", onclick: () => act(() => take(index)), ...pointing(step) },
        step.to !== undefined && html("small", {}, `→ ${step.to}`), html("code", {}, step.summary || "no change"))));
    const [cause, nodes] = view.causes?.[number] ?? [];
    const blamed = { matched: (nodes ?? []).filter((node) => view.nodes[node]).map((node) => [node, ""]), removed: [] };
    return html("div", { class: steps.length ? "rule" : "rule idle" }, html("b", {}, name), html("code", {}, text), steps,
      cause && html("p", { class: "cause", tabindex: 0, ...pointing(blamed) }, sentence(cause)));
  });
  byId("rules").replaceChildren(html("div", {}, view.note && html("p", { class: "cause" }, view.note), rules));
  if (hadFocus) document.querySelector(".step")?.focus({ preventScroll: true });
  mark();
}

function showPath() {
  const first = Math.max(0, Math.min(position - MAX_LISTED / 2, path.length - MAX_LISTED));
  const items = path.slice(first, first + MAX_LISTED).flatMap(({ rule, summary }, offset) => {
    const index = first + offset;
    const name = source.program.rules[rule]?.name ?? (index === 0 ? "start" : "(no rule applies)");
    const button = html("button", { "aria-current": index === position, title: summary ?? "", onclick: () => act(() => { position = index; }) },
      `${index} ${name} `, html("span", { class: "quiet" }, summary));
    return [html("li", { class: cycle !== null && index > cycle ? "cycle" : "" }, button), ...(index === cycle ? [html("li", { class: "note" }, "and then for ever:")] : [])];
  });
  byId("path").replaceChildren(...items);
  document.querySelector("#path [aria-current=true]").scrollIntoView({ block: "nearest" });
}

const visit = (id) => act(() => {
  if (!data.states[id]) throw new Error(`State ${id} is not in this page.`);
  const entries = source.shortestPath(id);
  setPath(entries, entries.length - 1);
});

// Returns the tests of the filters, for states and for steps.
function showResults() {
  const [query, rule, proposition] = ["search", "by-rule", "by-proposition"].map((id) => byId(id).value.trim());
  const bare = (text) => text.replaceAll(" ", "");
  const takes = (step) => rule === "" || step.rule === Number(rule);
  const passes = (id) => {
    const state = data.states[id];
    return state !== undefined
      && (/^#\d+$/.test(query) ? `#${id}` === query : bare(state.text).includes(bare(query)))
      && (rule === "" || state.steps.some(takes))
      && (proposition === "" || (proposition.startsWith("%") ? state.tags.includes(proposition.slice(1)) : state.holds.includes(proposition)));
  };
  const results = data.states.filter(({ id }) => passes(id));
  byId("found").textContent = `${results.length} of ${data.states.length}${results.length > MAX_RESULTS ? `; the first ${MAX_RESULTS}:` : ""}`;
  byId("results").replaceChildren(...results.slice(0, MAX_RESULTS).map(({ id, text }) =>
    html("li", {}, html("button", { title: text.slice(0, 300), onclick: () => visit(id) }, `${id} `, html("span", { class: "quiet" }, text.slice(0, 80))))));
  return { passes, takes };
}

function show() {
  const error = source.error ?? complaint;
  Object.assign(byId("error"), { textContent: error, hidden: !error });
  byId("walk").setAttribute("aria-pressed", walker !== null);
  if (path.length === 0) return;
  const { title, summary, warnings } = source.program;
  const { view, made } = path[position];
  document.title = byId("title").textContent = title;
  byId("summary").textContent = summary ?? "Saving the file reloads it.";
  Object.assign(byId("warnings"), { textContent: warnings ?? "", hidden: !warnings });
  const tags = view.tags ?? (view.steps.length === 0 && !view.note ? ["final"] : []);
  byId("state").replaceChildren(data ? `State ${view.id}` : position === 0 ? "At the start" : `After step ${position}`,
    ...tags.map((tag) => html("small", {}, tag)), ...(view.holds ?? []).map((name) => html("small", { class: "holds" }, name)));
  byId("start").disabled = byId("back").disabled = position === 0;
  byId("forward").disabled = position + 1 === path.length && cycle === null;
  byId("random").disabled = byId("walk").disabled = view.steps.length === 0;
  showRules(view, showProcess(view, made));
  showPath();
  source.map?.show(view, { path: path.map((entry) => entry.view.id), visit, ...showResults() });
}

function onKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey || path.length === 0) return;
  if (event.target.matches("input, select")) {
    if (event.key === "Escape") event.target.blur();
    return;
  }
  const action = { Home: "start", ArrowLeft: "back", ArrowRight: "forward", r: "random", w: "walk", s: data ? null : "save" }[event.key];
  const steps = [...document.querySelectorAll(".step")];
  const at = steps.indexOf(document.activeElement);
  if (action) act(actions[action]);
  else if (event.key === "ArrowDown") steps[(at + 1) % steps.length]?.focus();
  else if (event.key === "ArrowUp") steps.at(Math.max(at, 0) - 1)?.focus();
  else if (event.key === "/" && data) byId("search").focus();
  else return;
  event.preventDefault();
}

const restart = async () => setPath([await source.start()], 0);

function openSaved() {
  const options = (id, all) => byId(id).replaceChildren(...all.map(([value, text]) => html("option", { value }, text)));
  options("by-rule", [["", "Any rule"], ...data.rules.map(({ name }, number) => [number, `${name} applies`])]);
  options("by-proposition", [["", "Any state"], ["%final", "Final states"], ...data.propositions.map((name) => [name, `${name} holds`])]);
  options("routes", data.routes.map(({ title }, index) => [index, title]));
  byId("routes").hidden = data.routes.length === 0;
  const follow = () => {
    const { stages, cycle } = data.routes[byId("routes").value];
    setPath(source.pathThrough(stages), stages.length - 1, cycle);
  };
  byId("routes").addEventListener("change", () => act(follow));
  byId("routes").addEventListener("click", () => act(follow));
  byId("search").addEventListener("input", show);
  for (const id of ["by-rule", "by-proposition"]) byId(id).addEventListener("change", show);
  act(data.routes.length > 0 ? follow : restart);
}

async function watch() {
  const before = source.error;
  const isNew = await source.reload().catch((error) => {
    [source.seen, source.error] = [undefined, error.message];
  });
  if (isNew) await act(async () => { stopWalk(); path = []; await restart(); });
  else if (source.error !== before) show();
  setTimeout(watch, 400);
}

document.body.className = data ? "is-saved" : "is-served";
for (const [id, action] of Object.entries(actions)) byId(id).addEventListener("click", () => path.length > 0 && act(action));
addEventListener("keydown", onKey);
addEventListener("resize", show);
if (data) openSaved();
else watch();
