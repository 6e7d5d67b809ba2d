"""Reduction of a Lagrangian to an operator basis, by linear algebra."""
