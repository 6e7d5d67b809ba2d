"""Functions of parameters, such as log(M[u]^2/scale^2).

A call is one constant factor. Its symbol holds the function, the arguments and the options, and its indices are the
flavour indices of the arguments, so the canonical form and the reducer treat it as any other tensor.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import combinations, permutations
from typing import Any, TypeAlias

from attrs import frozen

from eftkit.algebra.numbers import ONE, Number, Rational
from eftkit.algebra.operators import Expression, Operator, OperatorSum, as_sum
from eftkit.algebra.symbols import KDELTA, Exponent, Factor, Factors, Symbol, Symmetry
from eftkit.algebra.terms import Term, Terms, add_product, bind, free_indices, rename
from eftkit.errors import InputError, PluginError

Options: TypeAlias = tuple[int, ...]
Argument: TypeAlias = tuple[tuple[Term, Rational], ...]
"""Canonical terms, sorted. The free index -1 - k is the index k of the call."""


class Function:
    """A function of parameters. Subclass it at the top level of a module, and register an instance.

    `name` and `value` are required. Lagrangian lines write a call as `name(x, y)` or, with whole-number options,
    as `name[1,2](x, y)`. The conjugate of a call is the call on the conjugate arguments, so its value must be real
    for real ones.

    Attributes:
        name: As Lagrangian lines write it.
        description: One line of plain text that defines it, for the text format.
        latex_description: A paragraph of LaTeX that defines it, for documents.
        inverts_with_sign: Whether f(-x) = 1/f(x), so that a phase cancels its conjugate.

    Examples:
        >>> class Square(Function):
        ...     name = "square"
        ...
        ...     def value(self, arguments, options):
        ...         return arguments[0] ** 2
        >>> call(Square(), tensor_op("a"))
        square(a)
    """

    name: str
    description: str = ""
    latex_description: str = ""
    inverts_with_sign: bool = False
    _is_ever_conjugated = True  # false for one that stands only in the definition of a parameter

    def check(self, count: int, options: Options) -> None:
        """Raise a ValueError that says what is wrong, unless it takes `count` arguments with these options."""
        if count != 1 or options:
            raise ValueError("it takes one argument and no options")

    def value(self, arguments: Sequence[Any], options: Options) -> Any:
        """The value on NumPy arrays that broadcast together, real wherever they can be. NaN where it has none."""
        raise NotImplementedError

    def derivative(self, arguments: Sequence[OperatorSum], options: Options, position: int) -> Expression:
        """The partial derivative by the argument at `position`."""
        raise InputError(f"the function {self.name} has no derivative")

    def simplified(self, arguments: Sequence[OperatorSum], options: Options) -> Expression | None:
        """What every such call is at once replaced by, as when arguments are equal or numbers; None to keep it."""
        return None

    def expanded(self, arguments: Sequence[OperatorSum], options: Options) -> Expression | None:
        """The call in simpler functions, for `expand`; None if it has no such form."""
        return None

    def interchangeable(self, options: Options) -> int:
        """How many of the first arguments may change places, each along with the option at its position, if any."""
        return 0

    def mass_dimension(self, options: Options) -> int:
        """The power of GeV of its value."""
        return 0

    def text(self, arguments: Sequence[str], options: Options) -> str:
        return written_call(self.name, arguments, options)

    def latex(self, arguments: Sequence[str], options: Options) -> str:
        name = self.name.replace("_", r"\_")
        lower = f"_{{{','.join(map(str, options))}}}" if options else ""
        return rf"\operatorname{{{name}}}{lower}\bigl({', '.join(arguments)}\bigr)"

    def sympy(self, arguments: Sequence[Any], options: Options) -> Any:
        """The call on SymPy expressions. By default it is an undefined function."""
        import sympy

        return sympy.Function("_".join([self.name, *map(str, options)]))(*arguments)

    def __eq__(self, other: object) -> bool:
        return type(self) is type(other) and vars(self) == vars(other)

    def __hash__(self) -> int:
        return hash(self.name)

    def __repr__(self) -> str:
        return f"<Function {self.name}>"


def written_call(name: str, arguments: Iterable[str], options: Options) -> str:
    """A call in the notation of Lagrangian lines."""
    return name + (f"[{','.join(map(str, options))}]" if options else "") + f"({', '.join(arguments)})"


@frozen(eq=False, repr=False)
class CallSymbol(Symbol):
    """The head of a call. Like any symbol, it is one object for equal contents.

    Attributes:
        function: What is called.
        arguments: Its arguments.
        options: The whole numbers in its brackets.
        ranges: For each index, a tensor in an argument that has it, and at which place.
        tensors: All that the arguments hold, within other calls too.
        holds_i: Whether a number in them is imaginary.

    Examples:
        >>> heads = tensors_in(call(LOG, tensor_op("a")).terms)
        >>> [head.function.name for head in heads if isinstance(head, CallSymbol)]
        ['log']
    """

    function: Function
    arguments: tuple[Argument, ...]
    options: Options
    ranges: tuple[tuple[Factor, int], ...]
    tensors: frozenset[Symbol]
    holds_i: bool

    @property
    def sums(self) -> list[OperatorSum]:
        """The arguments as expressions."""
        return [OperatorSum.of(dict(argument)) for argument in self.arguments]

    def value(self, arguments: Sequence[Any]) -> Any:
        """The function's value on arrays, checked for what conjugation assumes of it."""
        import numpy as np

        function = self.function
        value = np.asarray(function.value(arguments, self.options))
        if np.iscomplexobj(value) and function._is_ever_conjugated:
            mirrored = [np.conj(x) + 0.0 for x in arguments]  # without negative zeros, which would cross a cut
            mirror = function.value(mirrored, self.options) if any(map(np.iscomplexobj, arguments)) else value
            if not np.allclose(mirror, value.conj(), rtol=1e-6, atol=0, equal_nan=True):
                raise PluginError(
                    f"at this point the conjugate of {self.name} is not {function.name} of the conjugate arguments, as "
                    "eftkit assumes; give a function that is complex at real arguments as its real and imaginary parts"
                )
        return value

    def __reduce__(self) -> tuple[Any, ...]:
        return _interned, (self.function, self.arguments, self.options, self.symmetry)


def call(
    function: Function, *arguments: Expression, options: Iterable[int] = (), indices: Sequence[int] | None = None
) -> OperatorSum:
    """A function of expressions in the parameters.

    Args:
        function: Such as `LOG`.
        *arguments: An index that is summed in one is summed within it. The free indices -1, -2, ... stay free.
        options: Whole numbers, for a function that takes them.
        indices: New labels for the free indices, which may be summed with other factors.

    Examples:
        >>> call(LOG, power_op("M", 2) * power_op("scale", -2))
        log(...)
    """
    frozen_arguments = tuple(_frozen(as_sum(argument).terms) for argument in arguments)
    terms = _called(function, frozen_arguments, tuple(options))
    if indices is None:
        return OperatorSum.of(terms)
    ranges = _ranges(frozen_arguments)
    products = bound_products(terms, ranges, indices, max([0, *indices]) + _CLEARANCE)
    return OperatorSum(Operator.of(factors, Number(((root, value),))) for value, root, factors in products)


_CLEARANCE = 200  # keeps the sums within a simplified call apart from the caller's indices


def bound_products(
    terms: Mapping[Term, Rational], ranges: Mapping[int, tuple[Factor, int]], indices: Sequence[int], offset: int
) -> Iterator[tuple[Rational, int, Factors]]:
    """The terms that stand for a call, with its indices. One that has lost a summed index still counts its flavours."""
    for (root, factors), value in terms.items():
        held = free_indices(factors)
        for index, ((head, _, own, _), _) in ranges.items():
            if index not in held and indices[~index] >= 0:
                if set(own) != {index}:
                    raise InputError(f"a function no longer depends on a summed index of {head.name}")
                factors += ((head, 0, own, 0),)
        yield value, root, bind(factors, indices, offset)


@lru_cache(maxsize=1 << 14)
def _called(function: Function, arguments: tuple[Argument, ...], options: Options) -> Terms:
    try:
        function.check(len(arguments), options)
    except ValueError as error:
        raise InputError(f"wrong call of {function.name}: {error}") from None
    if any(head.is_field or head.odd for argument in arguments for head in _heads(argument)):
        raise InputError(f"the arguments of {function.name} hold a field; a function takes parameters only")
    simpler = function.simplified([OperatorSum.of(dict(argument)) for argument in arguments], options)
    if simpler is not None:
        return as_sum(simpler).terms
    total: Terms = {}
    add_product(total, ONE, 1, [call_factor(function, [dict(argument) for argument in arguments], options)])
    return total


def call_factor(
    function: Function, arguments: Sequence[Mapping[Term, Rational]], options: Options, exponent: Exponent = 1
) -> Factor:
    """A call as it stands, with the one symbol for all ways to order its arguments and name its indices."""
    factor = _ordered_call(function, arguments, options, exponent)
    if not function.inverts_with_sign:
        return factor
    inverse = _ordered_call(function, [{term: -x for term, x in own.items()} for own in arguments], options, -exponent)
    return max(factor, inverse, key=lambda one: [*map(_argument_key, one[0].arguments)])


def _ordered_call(
    function: Function, arguments: Sequence[Mapping[Term, Rational]], options: Options, exponent: Exponent
) -> tuple[CallSymbol, int, tuple[int, ...], Exponent]:
    free = sorted({i for argument in arguments for _, factors in argument for i in free_indices(factors)})[::-1]
    count = function.interchangeable(options)
    forms = {}
    for order in permutations(free) if len(free) <= _MOST_INDICES else [tuple(free)]:
        names = {index: ~slot for slot, index in enumerate(order)}
        own = [_frozen(_renamed(argument, names)) for argument in arguments]
        moved = sorted(range(count), key=lambda n: (_argument_key(own[n]), options[n : n + 1]))
        forms[order] = (
            (*(own[n] for n in moved), *own[count:]),
            (*(options[n] for n in moved), *options[count:]) if options else (),
        )
    best = min(forms, key=lambda order: ([*map(_argument_key, forms[order][0])], forms[order][1]))
    blocks = [[slot] for slot in range(len(best))]
    for a, b in combinations(range(len(best)), 2):
        exchanged = tuple(best[b if n == a else a if n == b else n] for n in range(len(best)))
        if blocks[a] and blocks[b] and forms.get(exchanged) == forms[best]:
            blocks[a], blocks[b] = blocks[a] + blocks[b], []
    symmetry = tuple((tuple(block), 1) for block in blocks if len(block) > 1)
    return _interned(function, *forms[best], symmetry), 0, best, exponent


_MOST_INDICES = 5  # with more, equal calls may get different symbols, which is slower but not wrong
_SYMBOLS: dict[tuple[Any, ...], CallSymbol] = {}


def _interned(function: Function, arguments: tuple[Argument, ...], options: Options, symmetry: Symmetry) -> CallSymbol:
    if (content := (function, arguments, options)) not in _SYMBOLS:
        name = written_call(function.name, [str(OperatorSum.of(dict(argument))) for argument in arguments], options)
        heads = {head for argument in arguments for head in _heads(argument)}
        tensors = frozenset(heads.union(*(head.tensors for head in heads if isinstance(head, CallSymbol))))
        ranges = tuple(owner for _, owner in sorted(_ranges(arguments).items(), reverse=True))
        if any(owner[0] is KDELTA for owner, _ in ranges):
            raise InputError(
                f"in {name}, kdelta alone carries an index, so the range of that is unknown; write out the entries"
            )
        holds_i = any(root < 0 for argument in arguments for (root, _), _ in argument)
        holds_i |= any(head.holds_i for head in heads if isinstance(head, CallSymbol))
        plain = name, False, 0, False, symmetry, f"0~{name}\0"
        _SYMBOLS.setdefault(content, CallSymbol(*plain, *content, ranges, tensors, holds_i))
    return _SYMBOLS[content]


def _heads(argument: Argument) -> list[Symbol]:
    return [factor[0] for (_, factors), _ in argument for factor in factors]


def _ranges(arguments: Iterable[Argument]) -> dict[int, tuple[Factor, int]]:
    """For each free index, the tensor with the fewest indices that has it."""
    factors = [factor for argument in arguments for (_, own), _ in argument for factor in own]
    found: dict[int, tuple[Factor, int]] = {}
    for factor in sorted(factors, key=lambda factor: (factor[0] is KDELTA, len(set(factor[2])))):
        for position, index in enumerate(factor[2]):
            if index < 0:
                found.setdefault(index, (factor, position))
    return found


def index_owner(head: Symbol, slot: int) -> tuple[Symbol, int]:
    """The tensor that gives an index its range, and the place of the index on it: within a call, one of its own."""
    while isinstance(head, CallSymbol):
        factor, slot = head.ranges[slot]
        head = factor[0]
    return head, slot


def tensors_in(terms: Iterable[Term]) -> set[Symbol]:
    """The heads of all factors, those within calls included.

    Args:
        terms: Those of a sum.

    Examples:
        >>> "M" in {head.name for head in tensors_in(call(LOG, tensor_op("M")).terms)}
        True
    """
    heads = {factor[0] for _, factors in terms for factor in factors}
    return heads.union(*(head.tensors for head in heads if isinstance(head, CallSymbol)))


def _renamed(terms: Mapping[Term, Rational], names: Mapping[int, int]) -> Terms:
    total: Terms = {}
    for (root, factors), value in terms.items():
        add_product(total, value, root, rename(factors, names))
    return total


def term_key(term: Term) -> tuple[Any, ...]:
    """Sorts terms the same way in every run, and the index -1 before -2."""
    return [(head.key, [~index for index in own], -exponent) for head, _, own, exponent in term[1]], term[0]


def _frozen(terms: Mapping[Term, Rational]) -> Argument:
    return tuple((term, ONE * terms[term]) for term in sorted(terms, key=term_key))


def _argument_key(argument: Argument) -> list[tuple[Any, Fraction]]:
    return [(term_key(term), Fraction(int(x.numerator), int(x.denominator))) for term, x in argument]
