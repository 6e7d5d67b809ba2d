"""Compares two results of a Writer as expressions. `python agreement.py FILE` reads them from a JSON list."""

import json
import re
import sys
from fractions import Fraction
from pathlib import Path

import eftkit
import eftkit_sm
from eftkit import FieldBuilder, Op, OperatorSum, OpSum, Tensor, TensorBuilder, i_op
from eftkit_su2 import su2
from eftkit_warsaw.sm_dim_6_basis import rules_basis_definitions

_TENSOR = re.compile(r"((?:D\(-?\d+\))*)(?:\((\w+)\^\(?(-?\d+)\)?\)|(\w+))(?:\(([-\d,]*)\))?")
_KNOWN = {
    value.name: value
    for module in (eftkit, eftkit_sm, su2)
    for name in dir(module)
    if isinstance(value := getattr(module, name), TensorBuilder | FieldBuilder)
}


def _tensor(word: str) -> Tensor:
    match = _TENSOR.fullmatch(word)
    if not match:
        raise ValueError(f"cannot read the tensor {word}")
    indices = [int(index) for index in re.findall(r"-?\d+", match[5] or "")]
    if match[2]:
        return Tensor(match[2], indices, exponent=int(match[3]))
    tensor = _KNOWN.get(match[4], TensorBuilder(match[4]))(*indices)
    for index in reversed(re.findall(r"-?\d+", match[1])):
        tensor = eftkit.D(int(index), tensor)
    return tensor


def _parse(text: str) -> OperatorSum:
    """The Lagrangian that a Writer printed, with each collected operator as a tensor."""
    terms, operator = [], None
    for line in map(str.strip, text.splitlines()):
        if line.endswith(":"):
            operator = None if line in ("Collected:", "Rest:") else line[:-1]
        elif line:
            number, *words = line.split()
            tensors = [_tensor(word) for word in words if word != "i"]
            size = -min([0, *(index for tensor in tensors for index in tensor.indices)])
            tensors = [t.change_indices(999 - index if index < 0 else index for index in t.indices) for t in tensors]
            tensors += [Tensor(operator, range(1000, 1000 + size))] if operator else []
            terms.append(Fraction(number) * Op(*tensors) * (i_op if "i" in words else 1))
    return OpSum(*terms)


def agree(first: str, second: str) -> bool:
    """Whether the Lagrangians are equal, be a term collected or left in "Rest"."""
    difference = _parse(first) - _parse(second)
    return bool(_parse(first)) and not eftkit.apply_rules(difference, rules_basis_definitions, 1)


if __name__ == "__main__":
    print(json.dumps(agree(*json.loads(Path(sys.argv[1]).read_text()))))
