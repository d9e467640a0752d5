"""Prints what scikit-rf reads from a Touchstone file, as JSON."""
import contextlib
import json
import sys

with contextlib.redirect_stdout(sys.stderr):
    import skrf

network = skrf.Network(sys.argv[1])
print(json.dumps({
    "frequency": network.f.tolist(),
    "reference": network.z0.real[0].tolist(),
    "names": network.port_names,
    "re": network.s.real.tolist(),
    "im": network.s.imag.tolist(),
}))
