"""Filling a network from the result of `Model.to_dict`."""

import struct
from typing import Any

import srsly
from thinc.api import Model


def load_network(model: Model, state: dict[str, Any]) -> None:
    """`Model.from_dict`, with a check of the wiring and without its cost for each attribute."""
    nodes = list(model.walk())
    numbers = {node.id: number for number, node in enumerate(nodes)}
    wiring = [
        {
            name: numbers[node.get_ref(name).id] if node.has_ref(name) else None
            for name in node.ref_names
        }
        for node in nodes
    ]
    if len(wiring) != len(state["nodes"]):
        raise ValueError("the network has other layers")
    for node, own, stored in zip(nodes, wiring, state["nodes"], strict=True):
        for name, number in (dict.fromkeys(own) | stored["refs"]).items():
            if number is None:  # Thinc's `copy`, which `replace_listeners` uses, drops refs
                node.set_ref(name, None)
            elif number != own.get(name):
                raise ValueError("the network has other layers")
    # srsly searches all installed packages on each call, so our layers' attributes share one.
    ours = [node.name.startswith("depgen.") for node in nodes]
    parts = list(zip(nodes, state["attrs"], ours, strict=True))
    packed = [(node, *item) for node, attrs, is_ours in parts if is_ours for item in attrs.items()]
    array_header = struct.pack(">BI", 0xDD, len(packed))
    values = srsly.msgpack_loads(array_header + b"".join(data for _, _, data in packed))
    model.from_dict({**state, "attrs": [{} if is_ours else attrs for _, attrs, is_ours in parts]})
    for (node, name, _), value in zip(packed, values, strict=True):
        node.attrs[name] = value


def fits(model: Model, state: dict[str, Any]) -> bool:
    """Whether a network that has weights has the stored one's sizes."""
    sizes = [{x: node.maybe_get_dim(x) for x in node.dim_names} for node in model.walk()]
    return sizes == [node["dims"] for node in state["nodes"]]
