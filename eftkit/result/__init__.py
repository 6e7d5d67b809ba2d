"""Wilson coefficients, symbolic and numerical."""
