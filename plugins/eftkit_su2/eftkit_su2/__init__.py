"""U(1), SU(N) and Lorentz tensors and identities for eftkit."""
