"""Fits the polynomials of include/xfm/detail/numbers/polynomials.hpp, and prints their coefficients from the constant term up.

Each interpolates its function at Chebyshev nodes, which is within a small factor of the best possible error.
A test checks that the header holds these numbers.
"""

from fractions import Fraction
from math import acos, atan, cos, pi, sin, sqrt

# name: (function, end of the range that starts at 0, terms, digits)
FITS = {
    "(sin(pi x) / x - pi) / z, z = x x": (lambda z: (sin(pi * sqrt(z)) / sqrt(z) - pi) / z, 0.25, 5, 11),
    "(atan(t) / t - 1) / z, z = t t": (lambda z: (atan(sqrt(z)) / sqrt(z) - 1) / z, 1, 9, 10),
    "acos(1 - x)^2 / x": (lambda x: acos(1 - x) ** 2 / x, 1, 7, 9),
    "(sin(a) / a - 1) / z, z = a a": (lambda z: (sin(sqrt(z)) / sqrt(z) - 1) / z, pi * pi / 4, 4, 9),
}


def interpolate(function, end, terms):
    """Lagrange's form, multiplied out in exact arithmetic."""
    nodes = [Fraction(end * (1 - cos(pi * (i + 0.5) / terms)) / 2) for i in range(terms)]
    total = [0] * terms
    for node in nodes:
        basis = [Fraction(function(float(node)))]
        for other in set(nodes) - {node}:
            basis = [(low - other * high) / (node - other) for low, high in zip([0, *basis], [*basis, 0])]
        total = [a + b for a, b in zip(total, basis)]
    return [float(c) for c in total]


def coefficients(name):
    function, end, terms, digits = FITS[name]
    return [f"{c:.{digits}g}" for c in interpolate(function, end, terms)]


if __name__ == "__main__":
    for name, (function, end, _, _) in FITS.items():
        found = coefficients(name)
        points = [end * i / 1000 for i in range(1, 1001)]
        error = max(abs(sum(float(c) * x**k for k, c in enumerate(found)) - function(x)) for x in points)
        print(f"{name}, within {error:.0e}\n    {' '.join(found)}")
