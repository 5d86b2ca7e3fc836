"""Fits xfm's polynomials, and prints their coefficients from the constant term up.

Each interpolates its function at Chebyshev nodes, which is within a small factor of the best possible error.
A test checks that the headers hold these numbers.
"""

from fractions import Fraction
from math import acos, atan, comb, cos, factorial, pi, sin, sqrt


def series(coefficient):
    """A power series in exact arithmetic, for the fits that need more digits than the C library has."""
    return lambda x: sum(coefficient(k) * Fraction(x) ** k for k in range(40))


EXP = series(lambda k: Fraction(1, factorial(k + 2)))
LOG = series(lambda k: Fraction(2, 2 * k + 3))
LOG_BEYOND_CUBE = series(lambda k: Fraction(3, 2 * k + 5))
SIN = series(lambda k: Fraction((-1) ** (k + 1), factorial(2 * k + 3)))
COS = series(lambda k: Fraction((-1) ** k, factorial(2 * k + 4)))
ASIN = series(lambda k: Fraction(comb(2 * k + 2, k + 1), 4 ** (k + 1) * (2 * k + 3)))

# name: (function, range, terms, digits)
FITS = {
    "(sin(pi x) / x - pi) / z, z = x x": (lambda z: (sin(pi * sqrt(z)) / sqrt(z) - pi) / z, (0, 0.25), 5, 11),
    "(atan(t) / t - 1) / z, z = t t": (lambda z: (atan(sqrt(z)) / sqrt(z) - 1) / z, (0, 1), 9, 10),
    "acos(1 - x)^2 / x": (lambda x: acos(1 - x) ** 2 / x, (0, 1), 7, 9),
    "(sin(a) / a - 1) / z, z = a a": (lambda z: (sin(sqrt(z)) / sqrt(z) - 1) / z, (0, pi * pi / 4), 4, 9),
    "the same up to pi / 4": (SIN, (0, 0.618), 3, 9),
    "(cos(a) - 1 + z / 2) / z^2": (COS, (0, 0.618), 3, 9),
    "(asin(x) / x - 1) / z, z = x x": (ASIN, (0, 0.25), 5, 9),
    "the same for double": (ASIN, (0, 0.25), 12, 17),
    "(exp(x) - 1 - x) / x^2": (EXP, (-0.347, 0.347), 5, 9),
    "exp's for double": (EXP, (-0.347, 0.347), 11, 17),
    "(log((1 + s) / (1 - s)) / s - 2) / z, z = s s": (LOG, (0, 0.0295), 3, 9),
    "log's for pow of floats": (LOG, (0, 0.0295), 4, 12),
    "log's for double": (LOG, (0, 0.0295), 7, 17),
    "(3 / 2 log((1 + s) / (1 - s)) / s - 3 - z) / z^2, for pow of doubles": (LOG_BEYOND_CUBE, (0, 0.0295), 7, 17),
}


def interpolate(function, ends, terms):
    """Lagrange's form, multiplied out in exact arithmetic."""
    low, high = ends
    nodes = [Fraction(low + (high - low) * (1 - cos(pi * (i + 0.5) / terms)) / 2) for i in range(terms)]
    total = [0] * terms
    for node in nodes:
        basis = [Fraction(function(float(node)))]
        for other in set(nodes) - {node}:
            basis = [(lower - other * same) / (node - other) for lower, same in zip([0, *basis], [*basis, 0])]
        total = [a + b for a, b in zip(total, basis)]
    return [float(c) for c in total]


def coefficients(name):
    function, ends, terms, digits = FITS[name]
    return [f"{c:.{digits}g}" for c in interpolate(function, ends, terms)]


if __name__ == "__main__":
    for name, (function, (low, high), _, _) in FITS.items():
        found = coefficients(name)
        points = [low + (high - low) * i / 100 for i in range(1, 101)]
        error = float(max(abs(sum(Fraction(c) * Fraction(x) ** k for k, c in enumerate(found)) - function(x)) for x in points))
        print(f"{name}, within {error:.0e}\n    {' '.join(found)}")
