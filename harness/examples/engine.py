#!/usr/bin/env python3
"""An engine for multisets with quantifiers that do not nest, as a start for your own.

    qlmntal conform --against-lines 'python3 engine.py'
    qlmntal fuzz --against-lines 'python3 engine.py' --features cardinality,negation,greedy,labels

It reads the syntax tree of each request, so it needs no parser. docs/engines.md has the protocol.
"""

import itertools
import json
import sys
from collections import Counter, defaultdict

SUPPORTED = {"cardinality", "negation", "greedy", "labels"}
MOST_COPIES = 1000


class TooLarge(Exception):
    pass


def atoms(parts):
    return Counter(part["name"] for part in parts if part["kind"] == "atom")


def copies(parts):
    """What one copy of each cardinality holds. A `<*>` or `<+>` is one with a label of its own kind."""
    found = defaultdict(Counter)
    for part in parts:
        if part["kind"] in ("cardinality", "greedy"):
            key = (part["kind"], part["label"], part["min"], part.get("max"))
            found[key] += atoms(part["contents"])
    return found


def negations(head):
    """What each negation forbids. All occurrences of one label count together."""
    found = defaultdict(Counter)
    for part in head:
        if part["kind"] in ("negation", "greedy"):
            found[part["kind"], part["label"]] += atoms(part["contents"])
    return found.values()


def unrolled(parts, numbers):
    total = atoms(parts)
    for key, copy in copies(parts).items():
        total += Counter({name: count * numbers[key] for name, count in copy.items()})
    return total


def numbers_of_copies(key, copy, process):
    _, _, least, most = key
    bounds = [process[name] // count for name, count in copy.items()]
    most = min(bounds + ([] if most is None else [most]))
    if most - least > MOST_COPIES or most > 1000 * MOST_COPIES:
        raise TooLarge
    return range(max(least, 0), most + 1)


def successors(process, rule):
    head, body = rule["head"], rule["body"]
    in_head = copies(head)
    keys = list({**in_head, **copies(body)})
    for chosen in itertools.product(*(numbers_of_copies(key, in_head[key], process) for key in keys)):
        numbers = dict(zip(keys, chosen))
        taken = unrolled(head, numbers)
        left = process - taken
        if not taken - process and all(forbidden - left for forbidden in negations(head)):
            yield left + unrolled(body, numbers)


def answer(request):
    if request["version"] != 1 or not SUPPORTED.issuperset(request["features"]):
        return {"unsupported": True}
    process = atoms(request["process"])
    try:
        return {
            "successors": [
                {"rule": number, "process": [{"kind": "atom", "name": name} for name in result.elements()]}
                for number, rule in enumerate(request["rules"])
                for result in successors(process, rule)
            ]
        }
    except TooLarge:
        return {"limit": "too many copies"}


for line in sys.stdin:
    request = json.loads(line)
    print(json.dumps({"id": request["id"], **answer(request)}), flush=True)
