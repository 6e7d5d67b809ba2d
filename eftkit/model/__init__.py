"""Theories, models, bases and points: what users write, read and checked."""
