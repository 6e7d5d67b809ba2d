"""An independent check of a result by on-shell amplitudes. It uses nothing of integration or reduction."""
