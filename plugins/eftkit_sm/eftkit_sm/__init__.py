"""The Standard Model and a library of its extensions for eftkit."""
