"""Reads the lines of a Lagrangian into a sum, with every check that needs no calculation."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import islice

from attrs import evolve, frozen

from eftkit import limits
from eftkit.algebra.builders import IndexKind, TensorBuilder, kdelta
from eftkit.algebra.conjugation import conjugate
from eftkit.algebra.operators import OperatorSum
from eftkit.algebra.spinors import VECTOR
from eftkit.algebra.symbols import Exponent, Factors
from eftkit.algebra.terms import Terms, add_product, add_scaled, weight
from eftkit.errors import InputError, Place, warn
from eftkit.model.fields import Field
from eftkit.model.notation.bilinears import check_bilinears, two_component
from eftkit.model.notation.constants import Constant, tensors_within
from eftkit.model.notation.covariant import CovariantSampler
from eftkit.model.notation.expansion import Expansion, expand, written_index
from eftkit.model.notation.hermiticity import warn_of_cancelled, why_not_hermitian
from eftkit.model.notation.invariance import Use, check_charges, check_indices
from eftkit.model.notation.monomials import DIRAC_MATRICES, Atom, Monomial
from eftkit.model.notation.syntax import logical_lines, parse
from eftkit.model.notation.vanishing import Sampler
from eftkit.model.parameters import MATRIX_KINDS, Parameter
from eftkit.model.scope import Scope

_INDEX_LIMITS = (("tensors", TensorBuilder, limits.TENSOR_INDICES), ("couplings", Parameter, limits.COUPLING_INDICES))


@frozen
class Summand:
    """One written term of a line, or its `h.c.`"""

    place: Place
    terms: Terms
    is_conjugate: bool = False


class LineReader:
    """Reads formulas in a scope, and learns the shapes and dimensions of its couplings from their use."""

    def __init__(self, scope: Scope) -> None:
        self.scope = scope
        self.count = 0
        self._sharing: list[tuple[Place, list[Atom], dict[str, int]]] = []  # couplings and the index sizes around them
        self._dimensions: list[tuple[list[Atom], Exponent]] = []

    def read(self, line: Place, free: Sequence[str] = ()) -> list[Summand]:
        """The summands of one logical line. The flavour indices `free` become -1, -2, ..."""
        return self.convert(self.expand(line), free)

    def expand(self, line: Place) -> Expansion:
        """The line multiplied out. Its terms count towards the limit as they will in two-component form."""
        expansion = expand(parse(line, self.scope), self.scope, line)
        for place, monomials, _ in expansion:
            self.count += sum(map(_size, monomials)) or 1
            if self.count > limits.TERMS:
                raise InputError(f"the Lagrangian has more than {limits.TERMS} terms", place)
        return expansion

    def convert(self, expansion: Expansion, free: Sequence[str] = ()) -> list[Summand]:
        summands = []
        for place, monomials, is_conjugate in expansion:
            terms: Terms = {}
            for monomial in monomials:
                if not is_conjugate:
                    self._check(monomial, place, free)
                labels = {name: ~position for position, name in enumerate(free)}
                for atom in monomial.atoms:
                    for name in atom.derivatives + atom.indices:
                        labels.setdefault(name, len(labels))
                for number, factors in two_component(monomial, labels, self.scope.builders):
                    for root, value in number.parts:
                        add_product(terms, value, root, factors)
            summands.append(Summand(place, terms, is_conjugate))
        return summands

    def _check(self, monomial: Monomial, place: Place, free: Sequence[str]) -> None:
        check_bilinears(monomial, place)
        fields = [atom for atom in monomial.atoms if isinstance(atom.head, Field)]
        size = 2 * sum(self.scope.fields[atom.name].type.dimension + len(atom.derivatives) for atom in fields)
        matrices = sum(len(atom.indices) for atom in monomial.atoms if isinstance(atom.head, str))
        if size > 2 * limits.DIMENSION or matrices > limits.DIMENSION:
            raise InputError(
                f"the term's dimension, or its number of Dirac matrices, is above {limits.DIMENSION}", place
            )
        for what, sort, limit in _INDEX_LIMITS:
            if sum(len(atom.indices) for atom in monomial.atoms if isinstance(atom.head, sort)) > limit:
                raise InputError(f"the {what} of the term have more than {limit} indices", place)
        uses = [_use(atom) for atom in monomial.atoms if atom.head is not kdelta for _ in range(atom.copies)]
        deltas = [atom.indices for atom in monomial.atoms if atom.head is kdelta]
        kinds = check_indices(uses, deltas, place, free, written_index)
        for name in free:
            kind = kinds.get(name)
            if name not in kinds or (kind and kind.group):
                raise InputError(f"{name} must be a flavour index of every term", place)
        check_charges([(a.head.charges, -1 if a.conjugated != a.charge_conjugated else 1) for a in fields], place)  # type: ignore[union-attr]
        constants = [(atom, atom.head) for atom in monomial.atoms if isinstance(atom.head, Constant)]
        couplings = [atom for atom in monomial.atoms if type(atom.head) is Parameter]
        within = [own for atom, head in constants for own in self._couplings_within(head, atom.indices)]
        sizes = {str(name): kind.size for name, kind in kinds.items() if kind}
        self._sharing.append((place, couplings + within, sizes))
        if all(head.mass_dimension is not None for _, head in constants):
            known = sum((head.mass_dimension or 0) * atom.exponent for atom, head in constants)
            self._dimensions.append((couplings, 4 - int(size) // 2 - known))

    def _couplings_within(self, constant: Constant, indices: Sequence[str]) -> Iterator[Atom]:
        for name, own in tensors_within(constant.symbol, indices):
            if builder := self.scope.builders.get(name):
                conjugate_name = builder.conjugate.name if builder.conjugate else name
                if parameter := self.scope.parameters.get(name) or self.scope.parameters.get(conjugate_name):
                    yield Atom(parameter, own)

    def settle_parameters(self) -> None:
        """Give each coupling in the scope the shape and the mass dimension that its uses imply."""
        parameters = self.scope.parameters
        waiting = self._sharing
        while waiting:
            unsettled = [entry for entry in waiting if not self._settle_shapes(*entry)]
            if len(unsettled) == len(waiting):
                place, couplings, sizes = unsettled[0]
                name = next(atom.name for atom in couplings if any(index not in sizes for index in atom.indices))
                raise InputError(f"no field fixes the range of an index of {name}; declare its shape: [3, 3]", place)
            waiting = unsettled
        for couplings, dimension in sorted(self._dimensions, key=lambda entry: len(entry[0])):
            unknown = [atom for atom in couplings if parameters[atom.name].mass_dimension is None]
            if len({atom.name for atom in unknown}) == 1 and (power := sum(atom.exponent for atom in unknown)):
                rest = dimension - sum((parameters[a.name].mass_dimension or 0) * a.exponent for a in couplings)
                if rest % power == 0:
                    name = unknown[0].name
                    parameters[name] = evolve(parameters[name], mass_dimension=int(rest // power))
        self._sharing, self._dimensions = [], []

    def _settle_shapes(self, place: Place, couplings: list[Atom], sizes: dict[str, int]) -> bool:
        parameters = self.scope.parameters
        for atom in sorted(couplings, key=lambda atom: parameters[atom.name].shape is None):
            parameter = parameters[atom.name]
            if parameter.shape is None:
                if any(index not in sizes for index in atom.indices):
                    continue
                parameter = evolve(parameter, shape=tuple(sizes[index] for index in atom.indices))
                parameters[atom.name] = parameter
            shape = parameter.shape or ()
            if len(shape) != len(atom.indices):
                raise InputError(f"{atom.name} takes {len(shape)} indices, but has {len(atom.indices)} here", place)
            if parameter.kind in MATRIX_KINDS and shape[0] != shape[1]:
                raise InputError(f"{atom.name} is {parameter.kind}, but its shape is {shape[0]} x {shape[1]}", place)
            for index, size in zip(atom.indices, shape, strict=True):
                if sizes.setdefault(index, size) != size:
                    raise InputError(
                        f"wrong kind of index: {written_index(index)} runs over {sizes[index]} flavours here, but "
                        f"that index of {atom.name} runs over {size}",
                        place,
                    )
        return all(parameters[atom.name].shape is not None for atom in couplings)


def _size(monomial: Monomial) -> int:
    """At most how many two-component products it stands for."""
    heads = [atom.head for atom in monomial.atoms]
    whole = sum(isinstance(head, Field) and head.type.spinor in ("Dirac", "Majorana") for head in heads)
    return 1 << (whole // 2 + heads.count("sigma"))


def _use(atom: Atom) -> Use:
    head, conjugated = atom.head, atom.conjugated != atom.charge_conjugated
    kinds: Sequence[IndexKind | None]
    if isinstance(head, Field):
        kinds = (VECTOR,) * len(atom.derivatives) + head.written_kinds(conjugated)
        return Use(head.name, kinds, atom.derivatives + atom.indices, is_light_field=not head.is_heavy)
    if isinstance(head, TensorBuilder):
        kinds = [kind.dual if conjugated else kind for kind in head.kinds or ()]
        return Use(head.name, kinds, atom.indices, head.either_variance)
    kinds = [VECTOR] * DIRAC_MATRICES[head] if isinstance(head, str) else [None] * len(atom.indices)
    return Use(atom.name, kinds, atom.indices)


def field_content(factors: Factors) -> tuple[str, ...]:
    return tuple(sorted(head.name for head, _, _, _ in factors if head.is_field))


def read_lagrangian(lines: Iterable[Place], scope: Scope) -> tuple[OperatorSum, list[Summand]]:
    """The sum of the lines and its written terms. The couplings of `scope` get their shapes."""
    reader = LineReader(scope)
    logical = list(islice(logical_lines(lines), limits.TERMS + 1))
    if len(logical) > limits.TERMS:
        raise InputError(f"the Lagrangian has more than {limits.TERMS} terms", logical[-1])
    expansions = [(line, reader.expand(line)) for line in logical]
    by_line = [(line, reader.convert(expansion)) for line, expansion in expansions]
    reader.settle_parameters()
    sampler, covariant = Sampler(scope), CovariantSampler(scope)
    strengths = scope.strengths

    def vanishes(terms: Terms) -> bool:
        has_bianchi = any(n and head.name in strengths for _, factors in terms for head, n, _, _ in factors)
        return (covariant if has_bianchi else sampler).vanishes(terms)

    total: Terms = {}
    for line, summands in by_line:
        line_total: Terms = {}
        vanished = [s for s in summands if not s.is_conjugate and vanishes(s.terms)]
        for summand in summands:
            add_scaled(line_total, summand.terms)
        if line_total and not any(field_content(factors) for _, factors in line_total):
            raise InputError("the line has no field; to continue a term on the next line, open a parenthesis", line)
        for place in [s.place for s in vanished] or ([] if line_total else [line]):
            warn(place.describe("the term vanishes identically"), stacklevel=2)
        warn_of_cancelled(summands, scope, sampler.vanishes)
        add_scaled(total, line_total)
    written = [summand for _, summands in by_line for summand in summands]
    _check_hermitian(total, written, scope, sampler, covariant)
    _check_mass_terms(written, scope)
    _warn_of_kinetic_terms(written, scope)
    return OperatorSum.of(total), written


def _by_content(terms: Terms, ignored: Collection[str] = ()) -> list[Terms]:
    """The terms, in sets that have the same fields apart from the `ignored` ones."""
    sets: dict[tuple[str, ...], Terms] = {}
    for term, value in terms.items():
        sets.setdefault(tuple(name for name in field_content(term[1]) if name not in ignored), {})[term] = value
    return list(sets.values())


def _unpaired(total: Terms, scope: Scope, sampler: Sampler) -> list[Terms]:
    """The parts of a sum less its conjugate that are no total derivatives, unless through commutators."""
    difference = dict(total)
    add_scaled(difference, conjugate(total, scope.builders), -1)
    unpaired = {t: x for own in _by_content(difference) if not sampler.is_total_derivative(own) for t, x in own.items()}
    return _by_content(unpaired, scope.strengths)


def _cancels_by_commutators(terms: Terms, covariant: Sampler) -> bool:
    """They add field strengths. This test is slow, so it comes last."""
    return any(f[1] for _, factors in terms for f in factors) and covariant.is_total_derivative(terms)


def without_conjugate(total: Terms, scope: Scope) -> Terms:
    """Some terms by which a sum differs from its conjugate; none if it is hermitian up to a total derivative."""
    covariant = CovariantSampler(scope)
    pending = _unpaired(total, scope, Sampler(scope))
    return next((own for own in pending if not _cancels_by_commutators(own, covariant)), {})


def _check_hermitian(total: Terms, summands: list[Summand], scope: Scope, sampler: Sampler, covariant: Sampler) -> None:
    pending = _unpaired(total, scope, sampler)
    for summand in summands:
        for own in [own for own in pending if not own.keys().isdisjoint(summand.terms)]:
            pending.remove(own)
            if not _cancels_by_commutators(own, covariant):
                cause = why_not_hermitian(summand, own, summands, scope, sampler.is_total_derivative)
                raise InputError(cause, summand.place)


def _check_mass_terms(summands: list[Summand], scope: Scope) -> None:
    """A heavy field's own mass term, written out again, would count twice."""
    implied = {}
    for field in (field for field in scope.fields.values() if field.is_heavy):
        names = {half: part.name for half, part in field.parts.items()}
        halves = {"Dirac": ("Lc", "R"), "Majorana": ("L", "L"), None: ("c" * ("c" in names), "")}
        if field.type.spinor in halves:
            implied[tuple(sorted(names[half] for half in halves[field.type.spinor]))] = field
    for summand in summands:
        for _, factors in summand.terms:
            if (own := implied.get(field_content(factors))) and not any(factor[1] for factor in factors):
                heads = [factor[0].name for factor in factors if not factor[0].is_field]
                if [name for name in heads if not getattr(scope.builders.get(name), "kinds", None)] == [own.mass]:
                    cause = f"this term would give {own.name} its mass twice: the mass term of a heavy field is implied"
                    raise InputError(f"{cause}, so leave it out", summand.place)


def _warn_of_kinetic_terms(summands: list[Summand], scope: Scope) -> None:
    """A kinetic term without a coupling is most likely the implied one, written out again."""
    owners = {part.name: field.name for field in scope.fields.values() for part in field.parts.values()}
    constants = {builder.name for parameter in scope.parameters.values() for builder in parameter.builders}
    for summand in summands:
        for _, factors in summand.terms:
            names = [owners[name] for name in field_content(factors)]
            is_bare = not any(factor[0].name in constants for factor in factors)
            if len(names) == 2 and names[0] == names[1] and scope.fields[names[0]].is_heavy and is_bare:
                if weight(factors) == 8 and not summand.is_conjugate:
                    cause = f"the kinetic term of {names[0]} is implied, and this term adds to it"
                    warn(summand.place.describe(cause), stacklevel=2)
                break
