"""Tensors, products and sums in canonical form. Knows nothing of models."""
