"""A massive spin-2 (Fierz-Pauli) field for eftkit."""
