// The graph of a saved state space: whole if that is legible, and otherwise around one state.

const LEGIBLE = { states: 40, edges: 80, column: 9 };

class StateMap {
  constructor({ states, rules }) {
    Object.assign(this, { states, rules });
    this.predecessors = new Map();
    for (const { id, steps } of states) {
      for (const { to, rule } of steps) {
        if (!this.predecessors.has(to)) this.predecessors.set(to, []);
        this.predecessors.get(to).push({ from: id, to, rule });
      }
    }
    this.layers = this.legibleLayers();
  }

  // States are numbered breadth first, so the first step into one comes from the layer before it.
  legibleLayers() {
    const edges = [...this.predecessors.values()].flat();
    if (this.states.length > LEGIBLE.states || edges.length > LEGIBLE.edges) return null;
    const [layers, depths] = [[[0]], [0]];
    for (const { id } of this.states.slice(1)) {
      depths[id] = (depths[this.predecessors.get(id)?.[0].from] ?? 0) + 1;
      (layers[depths[id]] ??= []).push(id);
    }
    return layers.every((layer) => layer.length <= LEGIBLE.column) ? layers : null;
  }

  show(state, { path, passes, takes, visit }) {
    const from = (id) => (id === state.id ? state : this.states[id])?.steps.map(({ to, rule }) => ({ from: id, to, rule })) ?? [];
    let [layers, edges, caption] = [this.layers, [], "All states"];
    if (layers) {
      edges = layers.flat().flatMap(from);
    } else {
      edges = [...(this.predecessors.get(state.id) ?? []).filter((edge) => edge.from !== state.id), ...from(state.id)].filter(takes);
      const others = (end) => [...new Set(edges.map((edge) => edge[end]))].filter((id) => id !== state.id);
      const after = others("to");
      layers = [others("from").filter((id) => !after.includes(id)), [state.id], after];
      const hidden = layers.reduce((sum, layer) => sum + layer.splice(LEGIBLE.column).length, 0);
      caption = `Around state ${state.id}${hidden ? `, without ${hidden} more` : ""}`;
    }
    const frame = byId("map");
    const width = Math.max(frame.clientWidth - 20, 64 * layers.length);
    const height = Math.max(frame.clientHeight - 20, 30 * Math.max(...layers.map((layer) => layer.length)));
    const places = new Map(layers.flatMap((layer, column) => layer.map((id, row) =>
      [id, [(width * (column + 0.5)) / layers.length, (height * (row + 0.5)) / layer.length, 16 + 7 * `${id}`.length, 22]])));
    const pairs = new Map();
    for (const edge of edges.filter((edge) => places.has(edge.from) && places.has(edge.to))) {
      const key = `${edge.from} ${edge.to}`;
      pairs.set(key, [...(pairs.get(key) ?? []), edge]);
    }
    const onPath = new Set(path.slice(1).map((id, index) => `${path[index]} ${id}`));
    const drawn = [...pairs].map(([key, same]) => {
      const isNear = same[0].from === state.id || (!this.layers && same[0].to === state.id);
      const classes = [isNear && "near", onPath.has(key) && "on-path", !same.some(takes) && "filtered"].filter(Boolean);
      const name = isNear && same.map(({ rule }) => this.rules[rule].name).join(", ");
      return arrow(places.get(same[0].from), places.get(same[0].to), classes.join(" "), name);
    });
    const circles = [...places].map(([id, [x, y, width, height]]) => {
      const classes = [...(this.states[id]?.tags ?? []), id === state.id && "current", !passes(id) && "filtered"];
      return svg("g", { class: `state ${classes.filter(Boolean).join(" ")}`, onclick: () => visit(id) },
        svg("title", {}, this.states[id]?.text.slice(0, 300) ?? "Not in this page"),
        svg("ellipse", { class: "shape", cx: x, cy: y, rx: width / 2, ry: height / 2 }), svg("text", { x, y }, `${id}`));
    });
    const head = svg("marker", { id: "head", viewBox: "0 0 8 8", refX: 8, refY: 4, markerWidth: 8, markerHeight: 8, markerUnits: "userSpaceOnUse", orient: "auto" },
      svg("path", { d: "M0 1L8 4L0 7z", fill: "context-stroke" }));
    frame.replaceChildren(svg("svg", { width, height }, head, svg("text", { class: "name", x: 0, y: 6, style: "text-anchor: start" }, caption),
      drawn.map(([line]) => line), circles, drawn.map(([, name]) => name)));
  }
}

// An edge that does not lead onwards is bent, so that it hides no other.
function arrow(from, to, classes, name) {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const bend = dx > 0 ? 0 : 26 / (Math.hypot(dx, dy) || 1);
  const middle = [from[0] + dx / 2 - dy * bend, from[1] + dy / 2 + dx * bend - (from === to ? 26 : 0)];
  const [start, end] = [rim(from, middle, 0, from === to ? -5 : 0), rim(to, middle, 1, from === to ? 5 : 0)];
  const d = from === to ? `M${start.x} ${start.y}c-12 -18 22 -18 10 -1` : `M${start.x} ${start.y}Q${middle} ${end.x} ${end.y}`;
  return [svg("path", { class: `edge ${classes}`, d, "marker-end": "url(#head)" }), name && svg("text", { class: "name", x: middle[0], y: middle[1] - 6 }, name)];
}
