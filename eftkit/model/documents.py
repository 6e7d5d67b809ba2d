"""Reads YAML and JSON files into nodes that know their line. Every scalar stays text, so `NO` and `1e3` are safe."""

from __future__ import annotations

import codecs
import json
import os
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import count, pairwise
from pathlib import Path
from typing import Any, TypeAlias

import yaml
from attrs import frozen

from eftkit import limits
from eftkit.errors import InputError, Place, suggestion, warn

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
    | dict.fromkeys("\ufeff\u200b\u200c\u200d\u200e\u200f\u202a\u202c\u2060", "")
    | {"\xb5": "μ", "\u2126": "Ω", "\u2206": "Δ", "\ufb01": "fi", "\ufb02": "fl"}
    | {"\u210e": "h"}
    | {chr(code + 0xFEE0): chr(code) for code in range(0x21, 0x7F)}  # full-width forms
)
_WIDTH = 80  # past which a YAML library breaks a line
_IGNORED = ("#", "//", "```")  # what starts a line of comment, in YAML and in JSON, or a Markdown fence
_ESCAPED_PAIR = re.compile(r"(?i)(?<!\\)\\ud[89ab][0-9a-f]{2}\\ud[c-f][0-9a-f]{2}")  # JSON has these, YAML not
_ITALIC = re.compile("[\U0001d434-\U0001d467\U0001d6e2-\U0001d71b]")  # the letters of formulas in a PDF
_BREAK = re.compile("\r\r?\n|[\r\n\x85\u2028\u2029]")
_CODE_PAGE_LETTER = re.compile(rb"[^\0-\x7f\x91-\x94\x96\x97\xa0\xb2\xb3\xb5\xb7\xbd]")  # differs between code pages


@frozen
class Node:
    """A scalar as text, a list or a mapping, and where it stands.

    Attributes:
        value: The text, or the nodes within.
        place: Where it stands.
        style: YAML's style of a scalar, or "wrapped" if it joined lines. For a list, "-" if it is a block, and "," if
            some of its commas look like decimal ones.

    Examples:
        >>> scope = load_theory("SM").scope
        >>> scope.parameters["gb"].default.value
        '0.36240'
    """

    value: str | list[Node] | dict[str, Node]
    place: Place
    style: str = ""

    def text(self, what: str) -> str:
        if not isinstance(self.value, str):
            raise InputError(f"{what} must be a single value, not a list or a mapping", self.place)
        if what == "latex" and self.style == '"' and not self.value.isprintable():
            raise InputError(
                "between double quotes a backslash starts an escape; put LaTeX in single quotes", self.place
            )
        return self.value.strip()

    def entries(self, what: str) -> dict[str, Node]:
        """The entries of a mapping; an empty value has none."""
        if self.value in ("", "~", "null", []):
            return {}
        if not isinstance(self.value, dict):
            raise InputError(f"{what} must be a mapping of 'name: value' entries{_hint(self.place.text)}", self.place)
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
                elif ":" in written:
                    hint = "; put a space after the colon"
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
        is_quoted = isinstance(self.value, list) and all(item.style in ("'", '"', "|") for item in self.value)
        if self.style in ("-", "wrapped") and not is_quoted:
            harm = "takes each leading '-' for a list marker" if self.style == "-" else "joins its lines"
            raise InputError(f"write '{what}: |' above the block: without the '|', YAML {harm}", self.place)
        if isinstance(self.value, list):
            return [line for item in self.value for line in item.lines(what)]
        if isinstance(self.value, dict):
            raise InputError(f"{what} must be a block of lines, written '{what}: |'", self.place)
        first, step = self.place.line, int(self.style in ("|", ">"))
        if first is None:
            return [Place(self.place.source, n + 1, line) for n, line in enumerate(self.value.split("\n"))]
        return [Place(self.place.source, first + step * (n + 1), line) for n, line in enumerate(self.value.split("\n"))]


def decode(data: bytes, source: str = "<file>") -> str:
    """The text of a file in UTF-8, UTF-16 or UTF-32, or in a Windows code page as far as they all agree."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding)
    if b"\0" in data[:200]:
        return data.decode("utf-16-be" if data[:200:2].count(0) > data[1:200:2].count(0) else "utf-16-le")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        lines = data.removeprefix(codecs.BOM_UTF8).replace(b"\r\r\n", b"\n").splitlines()
        return "\n".join(_decode_line(line, Place(source, number)) for number, line in enumerate(lines, 1))


def _decode_line(line: bytes, place: Place) -> str:
    code, mark, comment = line.partition(b"#")
    try:
        text = code.decode("utf-8")
    except UnicodeDecodeError:
        text = code.decode("cp1252", errors="replace")
        if letter := _CODE_PAGE_LETTER.search(code):
            western, greek = (letter[0].decode(page, errors="replace") for page in ("cp1252", "cp1253"))
            cause = (
                f"the file is not in UTF-8, and the byte 0x{letter[0].hex()} depends on the code page: '{western}' in "
                f"the Western one, '{greek}' in the Greek one; save the file as UTF-8"
            )
            if not re.match(rb'\s*"?name"?\s*:[^{]*$', code, re.IGNORECASE):  # a title changes no result
                raise InputError(cause, place.quoting(text)) from None
            warn(place.quoting(text).describe(cause), stacklevel=2)
    return text + (mark + comment).decode("cp1252", errors="replace")


def _plain(text: str) -> str:
    """Without the look-alikes that pasting brings. A soft hyphen outside a word may be a minus sign, so it stays."""
    if text.isascii():
        return text
    text = _ITALIC.sub(lambda letter: chr(int(unicodedata.decomposition(letter[0]).split()[1], 16)), text)
    return re.sub(r"(?<=[^\W\d])\xad(?=[^\W\d])", "", unicodedata.normalize("NFC", text.translate(_LOOKALIKES)))


def read_text(path: str | os.PathLike[str]) -> str:
    place = Place(os.fspath(path))
    if "\0" in place.source:
        raise InputError(f"{place.source!r} cannot be the name of a file")
    try:
        with Path(path).open("rb") as file:
            data = file.read(limits.FILE_BYTES + 1)
        if len(data) > limits.FILE_BYTES:
            raise InputError(f"the file is larger than the limit of {limits.FILE_BYTES} bytes", place)
        return decode(data, place.source)
    except OSError as error:
        raise InputError(f"cannot read the file: {error.strerror or error}", place) from None
    except UnicodeError:
        raise InputError("this is not a text file; save it as UTF-8", place) from None


def load(source: Source | Node, what: str) -> Node:
    """The content of a source. A string with a line break is the text itself."""
    if isinstance(source, Node):
        return source
    if isinstance(source, Mapping):
        return _from_python(source, Place(f"<{what}>"), 0, count())
    if isinstance(source, str) and "\n" in source:
        return parse(source, f"<{what}>")
    if not isinstance(source, str | os.PathLike):
        raise InputError(f"a {what} is a path, a text or a mapping, not {type(source).__name__}")
    return parse(read_text(source), os.fspath(source))


def _from_python(value: Any, place: Place, depth: int, seen: Iterator[int]) -> Node:
    if depth > limits.NESTING:
        raise InputError(f"the data is nested more than {limits.NESTING} deep", place)
    if next(seen) > limits.VALUES:
        raise InputError(f"the data holds more than {limits.VALUES} values", place)
    if isinstance(value, Mapping):
        entries = {_plain(str(k)): _from_python(v, place.quoting(str(k)), depth + 1, seen) for k, v in value.items()}
        return Node(entries, place)
    if isinstance(value, list | tuple):
        return Node([_from_python(item, place, depth + 1, seen) for item in value], place)
    return Node("" if value is None else _BREAK.sub("\n", _plain(str(value))), place)


def parse(text: str, source: str) -> Node:
    """The one document in a YAML or JSON text."""
    if len(text) > limits.FILE_BYTES:
        raise InputError(f"the text is longer than the limit of {limits.FILE_BYTES} characters", Place(source))
    lines = _BREAK.split(_plain(text).rstrip("\x1a\0"))
    indents = [len(match[1]) for line in lines if (match := re.match(r"( {2,8})[^\s#]", line))]
    step = min(indents, default=4)  # a tab is one step of the file's own indentation
    lines = [line.expandtabs(step) for line in lines]

    def place(line: int) -> Place:
        return Place(source, line + 1, lines[line] if line < len(lines) else "")

    # YAML ends a block at a comment that is indented less, such as a term commented out at the margin.
    text = "\n".join("" if line.isspace() or line.lstrip().startswith(_IGNORED) else line for line in lines)
    text = _ESCAPED_PAIR.sub(lambda pair: json.loads(f'"{pair[0]}"'), text)
    if control := re.search("[\0-\t\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", text):
        where = Place(source, text.count("\n", 0, control.start()) + 1)
        raise InputError(f"the control character U+{ord(control[0]):04X} is not text; save the file as UTF-8", where)
    try:
        return _compose(yaml.parse(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader)), place)
    except yaml.MarkedYAMLError as error:
        marks = [mark for mark in (error.problem_mark, error.context_mark) if mark]
        is_unclosed = re.search("flow|quoted|simple key", error.context or "")
        where = place(min(marks[-1 if is_unclosed else 0].line, len(lines) - 1) if marks else 0)
        hint = _hint(where.text) or (_hint(lines[where.line - 2]) if where.line and where.line > 1 else "")
        cause = " ".join(filter(None, [error.problem, error.context]))
        raise InputError(f"not valid YAML: {cause}{hint}", where) from None
    except (yaml.YAMLError, UnicodeError) as error:
        raise InputError(f"not a YAML text: {str(error).splitlines()[0]}", Place(source)) from None


def _hint(line: str) -> str:
    """The usual cause of a line that YAML reads otherwise than its author meant."""
    for pattern, hint in (
        (r"(?i)latex:\s*[^\s']", "put LaTeX in single quotes"),
        (r"(?i)^\s*lagrangian:\s*[^\s|]", "write 'lagrangian: |', and the terms indented below it"),
        (r"[{,]\s*\w+\[[\w, ]*\]\s*:", "between braces, put a key with brackets in quotes"),
        (r"^\s*\w+:[^\s]", "put a space after the colon"),
        (r"^\s*\w+(\[[\w, ]*\])?\s*=", "write ':' in place of '='"),
        (r"^\s*\w+:\s+-\s", "join a minus sign to its number"),
        (r"(?i)^\s*name:.*:", "put a name with a colon in quotes"),
        (r"^\s*[-+].*[a-zA-Z]{2}", "write '|' after the key of a block, and indent all its lines as far as the first"),
    ):
        if re.search(pattern, line[:1000]):
            return f"; {hint}"
    return ""


def _compose(events: Iterable[Any], place: Callable[[int], Place]) -> Node:
    # Of each open collection: its event, its children so far with their events, and the size before it.
    open_nodes: list[tuple[Any, list[tuple[Node, Any]], int]] = []
    documents: list[tuple[Node, Any]] = []
    anchors: dict[str, tuple[Node, int]] = {}
    size = 0  # in values, with aliases written out, and with long texts counted as several
    for event in events:
        start, before = event, size
        if isinstance(event, yaml.CollectionStartEvent):
            if len(open_nodes) >= limits.NESTING:
                raise InputError(f"the file is nested more than {limits.NESTING} deep", place(start.start_mark.line))
            open_nodes.append((event, [], size))
            continue
        if isinstance(event, yaml.CollectionEndEvent):
            start, children, before = open_nodes.pop()
            nodes = [child for child, _ in children]
            if isinstance(event, yaml.MappingEndEvent):
                node = Node(_mapping(nodes), place(start.start_mark.line))
            else:
                node = Node(nodes, place(start.start_mark.line), _flow_style(children) if start.flow_style else "-")
        elif isinstance(event, yaml.ScalarEvent):
            style = "wrapped" if _joins_lines(event, place) else event.style or ""
            node = Node(_plain(event.value), place(start.start_mark.line), style)
            size += len(event.value) // 100
        elif isinstance(event, yaml.AliasEvent):
            if event.anchor not in anchors:
                raise InputError(f"the alias *{event.anchor} has no anchor", place(start.start_mark.line))
            node, repeated = anchors[event.anchor]
            size += repeated
        else:
            continue
        size += 1
        if size > limits.VALUES:
            cause = f"the file holds more than {limits.VALUES} values, counting those that aliases repeat"
            raise InputError(cause, place(start.start_mark.line))
        if start.anchor and not isinstance(event, yaml.AliasEvent):
            anchors[start.anchor] = node, size - before
        (open_nodes[-1][1] if open_nodes else documents).append((node, start))
    found = [document for document, _ in documents if document.value != ""]
    if len(found) != 1:
        where = found[1].place if found else place(0)
        raise InputError("the file holds more than one document" if found else "the file is empty", where)
    return found[0]


def _joins_lines(scalar: Any, place: Callable[[int], Place]) -> bool:
    """Whether YAML joins lines that were meant apart. A YAML library breaks only long ones, and starts at the key."""
    first, last = scalar.start_mark, scalar.end_mark
    if scalar.style == "|" or first.line == last.line:
        return False
    lines = [place(line).text.rstrip() for line in range(first.line, last.line + (last.column > 0))]
    if scalar.style == ">":
        return sum(map(bool, lines[1:])) > 1
    broken = [line for line, following in pairwise(lines) if line and following]
    return ":" not in lines[0][: first.column] or any(len(line) <= _WIDTH and line[-1] != "\\" for line in broken)


def _flow_style(children: list[tuple[Node, Any]]) -> str:
    """[0,5, 1] may hold two numbers or three; [0,5,1] and [0, 5, 1] hold three."""
    spaced = decimal = False
    for (left, before), (right, after) in pairwise(children):
        if isinstance(left.value, str) and isinstance(right.value, str):
            if after.start_mark.index > before.end_mark.index + 1:
                spaced = True
            elif re.search(r"(^|[+-])[0-9]+$", left.value[-99:]) and re.match(r"[0-9]+($|[^.0-9])", right.value):
                decimal = True
                spaced |= bool(re.match("0[0-9]", right.value))
    return "," if spaced and decimal else ""


def _mapping(children: list[Node]) -> dict[str, Node]:
    entries: dict[str, Node] = {}
    for key, value in zip(children[::2], children[1::2], strict=True):
        name = key.text("a key")
        if name in entries:
            raise InputError(f"the key '{name}' is given twice; first on line {entries[name].place.line}", key.place)
        entries[name] = value if isinstance(value.value, str) else Node(value.value, key.place, value.style)
    return entries.pop("<<").entries("what '<<' merges") | entries if "<<" in entries else entries
