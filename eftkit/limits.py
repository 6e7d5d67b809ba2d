"""Bounds on input, far above real use, past which eftkit refuses at once. docs/model-format.md lists them."""

FILE_BYTES = 4_000_000
NESTING = 50
POWER = 64
NUMBER_DIGITS = 400
RADICAND = 10**12
DIMENSION = 16
TERMS = 100_000
FACTORS = 200
GENERATIONS = 1000
REPRESENTATION_INDICES = 6
GROUP_SIZE = 10
