// Shows one process as a picture and as text. Names only ever become text nodes.

const byId = (id) => document.getElementById(id);

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else element.setAttribute(name, value);
  }
  for (const child of children.flat()) if (child) element.append(child);
  return element;
}
const html = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) => fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

const COPY_COLOURS = ["#a9d6ff", "#b6ebb0", "#f7bfe0", "#ffcfa1", "#d3c4fa", "#a5ebe4"];

// The point just outside an atom, on the way to another point.
function rim([x, y, width, height], [towardsX, towardsY], beyond, aside = 0) {
  const angle = Math.atan2(towardsY - y, towardsX - x);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const reach = 1 / Math.hypot(cos / (width / 2), sin / (height / 2)) + beyond;
  return { x: x + reach * cos - aside * sin, y: y + reach * sin + aside * cos };
}

function drawLinks({ nodes, links }) {
  const parallel = new Map();
  return links.flatMap(([[one, onePort], far]) => {
    const isFree = typeof far === "string";
    const [other, otherPort] = isFree ? [one, 0] : far;
    const [from, to] = [nodes[one][3], nodes[other][3]];
    const earlier = parallel.get(`${one} ${other}`) ?? 0;
    parallel.set(`${one} ${other}`, earlier + 1);
    const number = (area, towards, port) => port > 0 && svg("text", { class: "port", ...rim(area, towards, 6, 6) }, `${port}`);
    const line = (d) => svg("path", { class: "link", d });
    if (one === other) {
      const towards = (turn) => [from[0] + 60 * Math.cos(1.3 * earlier + turn), from[1] - 60 * Math.sin(1.3 * earlier + turn)];
      const [out, back] = [towards(0.4), towards(1.3)];
      if (!isFree) return [line(`M${from[0]} ${from[1]}C${out} ${back} ${from[0]} ${from[1]}`), number(from, out, onePort), number(from, back, otherPort)];
      const end = rim(from, back, 12);
      return [line(`M${from[0]} ${from[1]}L${end.x} ${end.y}`), number(from, back, onePort), svg("text", { class: "free", ...rim(from, back, 20) }, far)];
    }
    const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
    const bend = (Math.ceil(earlier / 2) * (earlier % 2 ? 36 : -36)) / Math.hypot(dx, dy);
    const middle = [from[0] + dx / 2 - dy * bend, from[1] + dy / 2 + dx * bend];
    return [line(`M${from[0]} ${from[1]}Q${middle} ${to[0]} ${to[1]}`), number(from, middle, onePort), number(to, middle, otherPort)];
  });
}

// Returns the element of each node.
function showPicture(view) {
  const { nodes } = view;
  const frame = byId("picture");
  if (nodes.length === 0) {
    frame.replaceChildren(html("p", { class: "quiet" }, "This process is too large for a picture."));
    return [];
  }
  const depths = [0];
  const elements = nodes.map(([kind, label, parent, [x, y, width, height]], index) => {
    if (index === 0) return null;
    depths[index] = depths[parent] + 1;
    const [left, top] = [x - width / 2, y - height / 2];
    const rx = { membrane: 9, rule: 2 }[kind] ?? height / 2;
    const place = kind === "membrane" ? { x: left + 8, y: top + 12 } : { x, y };
    return svg("g", { class: depths[index] % 2 ? kind : `${kind} inner` },
      svg("rect", { class: "shape", x: left, y: top, width, height, rx }),
      svg("text", { class: "label", ...place }, label),
      svg("text", { class: "badge", x: left + width - 4, y: top }));
  });
  const ofKind = (isMembrane) => elements.filter((_, index) => (nodes[index][0] === "membrane") === isMembrane);
  const [width, height] = nodes[0][3].slice(2).map((length) => length + 40);
  const scale = Math.max(0.5, Math.min(1.5, (frame.clientWidth - 4) / width, (frame.clientHeight - 4) / height));
  const size = { viewBox: `-20 -20 ${width} ${height}`, width: width * scale, height: height * scale };
  frame.replaceChildren(svg("svg", { ...size, role: "img", "aria-label": "The process" }, ofKind(true), drawLinks(view), ofKind(false)));
  return elements;
}

function showText({ text, nodes }) {
  const bytes = new TextEncoder().encode(text);
  const spans = nodes.map((node, index) => [...node[4], index]).filter(([start, end]) => start < end);
  spans.sort((one, other) => one[0] - other[0] || other[1] - one[1]);
  const elements = [];
  const open = [{ element: byId("text"), end: bytes.length }];
  let written = 0;
  const writeUpTo = (end) => {
    open.at(-1).element.append(new TextDecoder().decode(bytes.subarray(written, end)));
    written = end;
  };
  byId("text").replaceChildren();
  for (const [start, end, index] of [...spans, [bytes.length]]) {
    while (open.length > 1 && open.at(-1).end <= start) {
      writeUpTo(open.at(-1).end);
      open.pop();
    }
    writeUpTo(start);
    if (end === undefined) break;
    elements[index] = open.at(-1).element.appendChild(html("span", {}));
    open.push({ element: elements[index], end });
  }
  return elements;
}

// Returns a function that marks the match of a step, or with no step the last step's work.
function showProcess(view, made) {
  const both = [showText(view), showPicture(view)];
  const elementsOf = (node) => both.map((elements) => elements[node]).filter(Boolean);
  const mark = (step) => {
    for (const element of both.flat().filter(Boolean)) {
      element.classList.remove("made", "matched", "removed");
      element.style.removeProperty("--copy");
      element.querySelector(":scope > .badge")?.replaceChildren();
    }
    if (!step) return made.flatMap(elementsOf).forEach((element) => element.classList.add("made"));
    const copyOf = new Map(step.matched);
    const copies = [...new Set(copyOf.values())].filter(Boolean);
    for (const [node, copy] of step.matched) {
      for (const element of elementsOf(node)) {
        element.classList.add("matched");
        if (!copy) continue;
        element.style.setProperty("--copy", COPY_COLOURS[copies.indexOf(copy) % COPY_COLOURS.length]);
        if (copyOf.get(view.nodes[node][2]) !== copy) element.querySelector(":scope > .badge")?.append(copy);
      }
    }
    step.removed.flatMap(elementsOf).forEach((element) => element.classList.add("removed"));
  };
  mark();
  return mark;
}
