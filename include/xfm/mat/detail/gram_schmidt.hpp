// Perpendicular axes from any three columns.
#ifndef XFM_MAT_DETAIL_GRAM_SCHMIDT_HPP
#define XFM_MAT_DETAIL_GRAM_SCHMIDT_HPP

#include "columns.hpp"

namespace xfm::detail::inline XFM_ISA {

// Column c of the matrix is (the sum of along[c][i] * axes[i] for i <= c) / unit[c].
template <class P>
struct gram_schmidt {
    vec<P, 3> axes[3];
    as_dvec<P> along[3];
    as_dvec<P> unit;
    bool mirrored;
};

// The columns that gramSchmidt takes: far from dependent, and in range.
template <class T>
struct gram_schmidt_guard {
    XFM_FN static bool isOrdinary(const as_dmat<T, 3>& m, const auto&... /*rest*/) noexcept {
        const auto& [a, b, c] = m.columns;
        const double volume = dot(cross(a, b), c);
        // A float leaves a double many digits to lose, and a double none.
        return dot(a, a) * dot(b, b) * dot(c, c) < (of_floats<T> ? 0x1p40 : 1.25) * volume * volume &&
               inSafeRange(dot(a, a)) && inSafeRange(dot(b, b)) && inSafeRange(dot(cross(a, b), cross(a, b))) &&
               inSafeRange(dot(c, c)) && inSafeRange(volume * volume);
    }
};

template <real T>
XFM_FN XFM_FORCE_INLINE gram_schmidt<as_double<T>> gramSchmidt(const mat<T, 3, 3>& m) noexcept {
    const as_dmat<T, 3> exact = m;
    const auto& [a, b, c] = exact.columns;
    const as_dvec<T> normal = cross(a, b);
    const double volume = dot(normal, c);
    const double first = sqrt(dot(a, a));
    const double area = sqrt(dot(normal, normal));
    const as_dvec<T> x = a / first;
    const as_dvec<T> z = normal / timesSign(area, volume);
    const as_dvec<T> y = cross(z, x) * timesSign(1., volume);
    return {{x, y, z},
            {{first, 0, 0}, {dot(x, b), area / first, 0}, {dot(x, c), dot(y, c), abs(volume) / area}},
            {1, 1, 1},
            volume < 0};
}

// Always three orthonormal axes. Those of zero or dependent columns are completed to a rotation.
template <real T, class P = precise<T>>
XFM_FN XFM_NOINLINE gram_schmidt<P> carefulGramSchmidt(mat<T, 3, 3> m) noexcept {
    gram_schmidt<P> g{};
    bool found[3] = {};
    vec<P, 3> scaled[3];
    for (int c = 0; c < 3; ++c) {
        g.unit[c] = rangeScale<T>(largestMagnitude(m[c]));
        vec<P, 3> rest = scaled[c] = roundedTo<P>(as_dvec<T>(m[c]) * g.unit[c]);
        // P has twice T's precision, so one pass leaves what two would in T.
        for (int i = 0; i < c; ++i) {
            if (found[i]) rest -= g.axes[i] * dot(g.axes[i], rest);
        }
        const P size = sqrt(dot(rest, rest));
        const double noise = epsilon<T> / 16 * largestMagnitude(as_dvec<T>(scaled[c]));
        found[c] = !(static_cast<double>(size) <= noise);
        // A dependent column keeps a scale too small to see, so that its shear can still rebuild it.
        g.along[c][c] = found[c] ? static_cast<double>(size) : noise;
        if (found[c]) g.axes[c] = rest * (P(1) / size);
    }
    if (!found[0] && !found[1] && !found[2]) {
        g.axes[0] = {1, 0, 0};
        found[0] = true;
    }
    for (int c = 0; c < 3; ++c) {
        const int next = (c + 1) % 3;
        const int last = (c + 2) % 3;
        if (found[c] && !found[next] && !found[last]) {
            // The next world axis if it will do, so that an unrotated matrix stays unrotated.
            vec<P, 3> wanted{};
            wanted[abs(static_cast<double>(g.axes[c][next])) < 0.8 ? next : c] = 1;
            g.axes[next] = unitVector(cross(cross(g.axes[c], wanted), g.axes[c]));
            found[next] = true;
        }
    }
    for (int c = 0; c < 3; ++c) {
        if (!found[c]) g.axes[c] = cross(g.axes[(c + 1) % 3], g.axes[(c + 2) % 3]);
    }
    for (int c = 1; c < 3; ++c) {
        for (int i = 0; i < c; ++i) g.along[c][i] = static_cast<double>(dot(g.axes[i], scaled[c]));
    }
    g.mirrored = dot(cross(as_dvec<T>(g.axes[0]), as_dvec<T>(g.axes[1])), as_dvec<T>(g.axes[2])) < 0;
    return g;
}

} // namespace xfm::detail::inline XFM_ISA

#endif
