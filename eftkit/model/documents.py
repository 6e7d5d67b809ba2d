"""Reads YAML and JSON files into nodes that know their line. Every scalar stays text, so `NO` and `1e3` are safe."""

from __future__ import annotations

import codecs
import os
import re
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any, TypeAlias

import yaml
from attrs import frozen

from eftkit import limits
from eftkit.errors import InputError, Place, suggestion

Source: TypeAlias = "str | os.PathLike[str] | Mapping[str, Any]"
"""A path, the text of a file, or its content as a mapping."""

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LOOKALIKES = str.maketrans(
    dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212\ufe63\uff0d", "-")
    | dict.fromkeys("\xa0\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u205f\u3000\x0c", " ")
    | dict.fromkeys("\ufeff\u200b\u2060\xad\x1a", "")
    | {"\xb5": "μ", "\u2126": "Ω", "\u2206": "Δ", "\ufb01": "fi", "\ufb02": "fl"}
)
_ALIASED_NODES = 100_000


@frozen
class Node:
    """A scalar as text, a list or a mapping, and where it stands."""

    value: str | list[Node] | dict[str, Node]
    place: Place
    style: str = ""  # YAML's style of a scalar; "-" for a block list, and "wrapped" for a scalar with joined lines

    def text(self, what: str) -> str:
        if not isinstance(self.value, str):
            raise InputError(f"{what} must be a single value, not a list or a mapping", self.place)
        return self.value.strip()

    def entries(self, what: str) -> dict[str, Node]:
        """The entries of a mapping; an empty value has none."""
        if self.value in ("", "~", "null", []):
            return {}
        if not isinstance(self.value, dict):
            raise InputError(f"{what} must be a mapping of 'name: value' entries", self.place)
        return self.value

    def options(self, what: str, allowed: Iterable[str]) -> dict[str, Node]:
        """The entries of a mapping with fixed keys, which may be written in any letter case."""
        keys = {key.casefold(): key for key in allowed}
        found: dict[str, Node] = {}
        for written, node in self.entries(what).items():
            key = written if written in keys.values() else keys.get(written.casefold())
            if key is None:
                hint = suggestion(written, keys.values()) or f"; the keys are {', '.join(keys.values())}"
                if written.isdigit():
                    hint = "; write a decimal point, not a comma"
                raise InputError(f"unknown key '{written}' in {what}{hint}", node.place)
            if key in found:
                raise InputError(f"the key '{key}' is given twice in {what}", node.place)
            found[key] = node
        return found

    def integer(self, what: str, low: int, high: int) -> int:
        text = self.text(what)
        if not re.fullmatch(r"\+?[0-9]{1,9}(\.0*)?", text) or not low <= float(text) <= high:
            raise InputError(f"{what} must be a whole number from {low} to {high}, not '{text}'", self.place)
        return int(float(text))

    def lines(self, what: str) -> list[Place]:
        """The lines of a block of formulas, each as a place that quotes it."""
        if self.style in ("-", "wrapped"):
            harm = "takes each leading '-' for a list marker" if self.style == "-" else "joins its lines"
            raise InputError(f"write '{what}: |' above the block: without the '|', YAML {harm}", self.place)
        if isinstance(self.value, list):
            return [line for item in self.value for line in item.lines(what)]
        if isinstance(self.value, dict):
            raise InputError(f"{what} must be a block of lines, written '{what}: |'", self.place)
        first, step = self.place.line, int(self.style == "|")
        if first is None:
            return [Place(self.place.source, n + 1, line) for n, line in enumerate(self.value.split("\n"))]
        return [Place(self.place.source, first + step * (n + 1), line) for n, line in enumerate(self.value.split("\n"))]


def decode(data: bytes) -> str:
    """The text of a file in UTF-8, UTF-16 or UTF-32, or else in a Windows code page."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding)
    if b"\0" in data[:200]:
        return data.decode("utf-16-be" if data[:200:2].count(0) > data[1:200:2].count(0) else "utf-16-le")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        return data.decode("cp1252", errors="replace")


def read_text(path: str | os.PathLike[str]) -> str:
    place = Place(os.fspath(path))
    try:
        with Path(path).open("rb") as file:
            data = file.read(limits.FILE_BYTES + 1)
        if len(data) > limits.FILE_BYTES:
            raise InputError(f"the file is larger than the limit of {limits.FILE_BYTES} bytes", place)
        return decode(data)
    except OSError as error:
        raise InputError(f"cannot read the file: {error.strerror or error}", place) from None
    except UnicodeError:
        raise InputError("this is not a text file; save it as UTF-8", place) from None


def load(source: Source, what: str) -> Node:
    """The content of a source. A string with a line break is the text itself."""
    if isinstance(source, Mapping):
        return _from_python(source, Place(f"<{what}>"), 0)
    if isinstance(source, str) and "\n" in source:
        return parse(source, f"<{what}>")
    if not isinstance(source, str | os.PathLike):
        raise InputError(f"a {what} is a path, a text or a mapping, not {type(source).__name__}")
    return parse(read_text(source), os.fspath(source))


def _from_python(value: Any, place: Place, depth: int) -> Node:
    if depth > limits.NESTING:
        raise InputError(f"the data is nested more than {limits.NESTING} deep", place)
    if isinstance(value, Mapping):
        return Node({str(k): _from_python(v, place.quoting(str(k)), depth + 1) for k, v in value.items()}, place)
    if isinstance(value, list | tuple):
        return Node([_from_python(item, place, depth + 1) for item in value], place)
    return Node("" if value is None else str(value).translate(_LOOKALIKES), place)


def parse(text: str, source: str) -> Node:
    """The one document in a YAML or JSON text."""
    if len(text) > limits.FILE_BYTES:
        raise InputError(f"the text is longer than the limit of {limits.FILE_BYTES} characters", Place(source))
    lines = [line.expandtabs(4) for line in re.split("\r\n|[\r\n\x85\u2028\u2029]", text.translate(_LOOKALIKES))]

    def place(line: int) -> Place:
        return Place(source, line + 1, lines[line] if line < len(lines) else "")

    try:
        return _compose(yaml.parse("\n".join(lines), getattr(yaml, "CBaseLoader", yaml.BaseLoader)), place)
    except yaml.MarkedYAMLError as error:
        mark = error.problem_mark or error.context_mark
        where = place(min(mark.line, len(lines) - 1) if mark else 0)
        raise InputError(f"not valid YAML: {' '.join(filter(None, [error.problem, error.context]))}", where) from None
    except (yaml.YAMLError, UnicodeError) as error:
        raise InputError(f"not a YAML text: {str(error).splitlines()[0]}", Place(source)) from None


def _compose(events: Iterable[Any], place: Callable[[int], Place]) -> Node:
    open_nodes: list[tuple[Any, list[Node], int]] = []  # the opening event, the children so far, the count before
    documents: list[Node] = []
    anchors: dict[str, tuple[Node, int]] = {}
    count = aliased = 0
    for event in events:
        start, before = event, count
        if isinstance(event, yaml.CollectionStartEvent):
            if len(open_nodes) >= limits.NESTING:
                raise InputError(f"the file is nested more than {limits.NESTING} deep", place(start.start_mark.line))
            open_nodes.append((event, [], count))
            continue
        if isinstance(event, yaml.CollectionEndEvent):
            start, children, before = open_nodes.pop()
            if isinstance(event, yaml.MappingEndEvent):
                node = Node(_mapping(children), place(start.start_mark.line))
            else:
                node = Node(children, place(start.start_mark.line), "" if start.flow_style else "-")
        elif isinstance(event, yaml.ScalarEvent):
            first, last = start.start_mark, start.end_mark
            joined = event.style != "|" and last.line - (last.column == 0) - (event.style == ">") > first.line
            node = Node(event.value, place(first.line), "wrapped" if joined else event.style or "")
        elif isinstance(event, yaml.AliasEvent):
            if event.anchor not in anchors:
                raise InputError(f"the alias *{event.anchor} has no anchor", place(start.start_mark.line))
            node, size = anchors[event.anchor]
            count, aliased = count + size, aliased + size
            if aliased > _ALIASED_NODES:
                raise InputError(f"aliases repeat more than {_ALIASED_NODES} values", place(start.start_mark.line))
        else:
            continue
        count += 1
        if start.anchor and not isinstance(event, yaml.AliasEvent):
            anchors[start.anchor] = node, count - before
        (open_nodes[-1][1] if open_nodes else documents).append(node)
    documents = [document for document in documents if document.value != ""]
    if len(documents) != 1:
        where = documents[1].place if documents else place(0)
        raise InputError("the file holds more than one document" if documents else "the file is empty", where)
    return documents[0]


def _mapping(children: list[Node]) -> dict[str, Node]:
    entries: dict[str, Node] = {}
    for key, value in zip(children[::2], children[1::2], strict=True):
        name = key.text("a key")
        if name in entries:
            raise InputError(f"the key '{name}' is given twice; first on line {entries[name].place.line}", key.place)
        entries[name] = value if isinstance(value.value, str) else Node(value.value, key.place, value.style)
    return entries
