// GLM's noise: Perlin's and simplex noise, in the form without tables of McEwan, Sheets, Gustavson and Richardson,
// "Efficient computational noise in GLSL" (2012). Worlds are generated from it, so each step rounds as GLM's does.
#ifndef XFM_GLM_DROPIN_GTC_NOISE_HPP
#define XFM_GLM_DROPIN_GTC_NOISE_HPP

#include "glsl_core.hpp"

namespace glm::inline XFM_GLM_SPACE {
namespace detail::noise {

// A number for each of four corners of a cell, and a vector for each, with an axis to a column.
template <class T>
using corners = xfm::vec<T, 4>;
template <class T, int N>
using vectors = xfm::mat<T, N, 4>;

template <class T, int N>
XFM_FN XFM_INLINE xfm::vec<T, N> cellOf(const xfm::vec<T, N>& v) noexcept {
    const auto each = [](const auto& x) XFM_INLINE_LAMBDA { return xfm::floor(x); };
    return xfm::vec<T, N>(xfm::detail::acrossRegister(each, corners<T>(v.x, v.y, v[2 % N], v[3 % N])));
}

// The same for a number below 2^22, as all in a hash are. It waits half as long as `floor`.
template <class T>
XFM_FN XFM_INLINE corners<T> floored(const corners<T>& v) noexcept {
    using xfm::detail::opaque;
    const auto each = []<class L>(const L& x) XFM_INLINE_LAMBDA {
        const L nearest = opaque(opaque(x + T(1.5) / epsilonOf<T>) - T(1.5) / epsilonOf<T>);
        return nearest - xfm::detail::oneIf<L>(x < nearest);
    };
    return xfm::detail::acrossRegister(each, v);
}

template <class T>
XFM_FN XFM_INLINE corners<T> fraction(const corners<T>& x) noexcept {
    return x - floored(x);
}

template <class V>
XFM_FN XFM_INLINE V wrapped(const V& x, const V& period) noexcept {
    return x - period * cellOf(x / period);
}

// A cell's number, within the period of the hash. In three dimensions it may be 289 for 0.
template <class T, int N>
XFM_FN XFM_INLINE xfm::vec<T, N> numbered(const xfm::vec<T, N>& cell) noexcept {
    return cell - cellOf(N == 3 ? cell * (T(1) / 289) : cell / 289) * 289;
}

template <bool MayBeLarge = false, class T>
XFM_FN XFM_INLINE corners<T> permuted(const corners<T>& x) noexcept {
    const corners<T> square = (x * 34 + 1) * x;
    return square - (MayBeLarge ? cellOf(square * (T(1) / 289)) : floored(square * (T(1) / 289))) * 289;
}

template <class T, int N>
XFM_FN XFM_INLINE corners<T> dots(const vectors<T, N>& a, const vectors<T, N>& b) noexcept {
    if constexpr (N == 2) return a[0] * b[0] + a[1] * b[1];
    else if constexpr (N == 3) return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    else return (a[0] * b[0] + a[1] * b[1]) + (a[2] * b[2] + a[3] * b[3]);
}

// A line through 1 / length, near the gradients' lengths.
template <class T, int N>
XFM_FN XFM_INLINE corners<T> evenings(const vectors<T, N>& g) noexcept {
    return T(1.79284291400159) - dots(g, g) * T(0.85373472095314);
}

template <class T, int N>
XFM_FN XFM_INLINE corners<T> slopes(const vectors<T, N>& g, const vectors<T, N>& offsets) noexcept {
    const corners<T> k = evenings(g);
    return dots(xfm::detail::byColumn<vectors<T, N>>([&k](const corners<T>& c) { return c * k; }, g), offsets);
}

// Points on a diamond, from how far round it they are.
template <class T>
XFM_FN XFM_INLINE vectors<T, 2> onDiamond(const corners<T>& turns) noexcept {
    const corners<T> x = fraction(turns) * 2 - 1;
    return {x - floored(x + T(0.5)), xfm::abs(x) - T(0.5)};
}

// 1 where `height` is not positive. There the corners of a square are folded under its pyramid.
template <class T>
XFM_FN XFM_INLINE corners<T> isUnder(const corners<T>& height) noexcept {
    return xfm::step(height, corners<T>(0));
}

template <int N, bool Repeats, class T>
XFM_FN XFM_INLINE vectors<T, N> perlinGradients(const corners<T>& hash) noexcept {
    constexpr T half = 0.5;
    [[maybe_unused]] const auto folded = [](const corners<T>& x, const corners<T>& height) {
        return x - isUnder(height) * (xfm::step(T(0), x) - T(0.5));
    };
    const auto seventh = [](const corners<T>& x) { return N == 3 && !Repeats ? x * T(1. / 7) : x / 7; };
    if constexpr (N == 2) {
        return onDiamond(hash / 41);
    } else if constexpr (N == 3) {
        const corners<T> x = fraction(seventh(hash));
        const corners<T> y = fraction(seventh(floored(seventh(hash)))) - half;
        const corners<T> z = half - xfm::abs(x) - xfm::abs(y);
        return {folded(x, z), folded(y, z), z};
    } else {
        const corners<T> second = seventh(floored(seventh(hash)));
        const corners<T> x = fraction(seventh(hash)) - half;
        const corners<T> y = fraction(second) - half;
        const corners<T> z = fraction(floored(second) / 6) - half;
        const corners<T> w = T(0.75) - xfm::abs(x) - xfm::abs(y) - xfm::abs(z);
        return {folded(x, w), folded(y, w), z, w};
    }
}

// A point `within` the cell whose corners are numbered `low` and `high` on each axis.
template <class T, int N, bool Repeats>
struct perlin_cell {
    static constexpr bool unwrapped = Repeats && N == 4; // its numbers go up to the period

    xfm::vec<T, N> within, low, high;

    [[nodiscard]] XFM_MEMBER T value() const noexcept {
        vectors<T, N> offsets{};
        offsets[0] = within.x - corners<T>(0, 1, 0, 1);
        offsets[1] = within.y - corners<T>(0, 0, 1, 1);
        const corners<T> ofX = permuted<unwrapped>(corners<T>(low.x, high.x, low.x, high.x));
        const corners<T> n = face<2>(permuted<unwrapped>(ofX + corners<T>(low.y, low.y, high.y, high.y)), offsets);
        if constexpr (N == 2) return T(2.3) * faded(1, faded(0, n.x, n.y), faded(0, n.z, n.w));
        else return T(2.2) * faded(0, faded(1, n.x, n.z), faded(1, n.y, n.w));
    }

    template <class X>
    [[nodiscard]] XFM_MEMBER X faded(int axis, const X& a, const X& b) const noexcept {
        const T t = within[axis];
        const T share = t * t * t * (t * (t * 6 - 15) + 10);
        return a * (1 - share) + b * share;
    }

    // The corners of the xy face, blended along the axes from Axis on.
    template <int Axis>
    [[nodiscard]] XFM_MEMBER corners<T> face(const corners<T>& hash, vectors<T, N>& offsets) const noexcept {
        if constexpr (Axis == N) {
            return slopes(perlinGradients<N, Repeats>(hash), offsets);
        } else {
            offsets[Axis] = corners<T>(within[Axis]);
            const corners<T> below = face<Axis + 1>(permuted<unwrapped>(hash + low[Axis]), offsets);
            offsets[Axis] = corners<T>(within[Axis] - 1);
            return faded(Axis, below, face<Axis + 1>(permuted<unwrapped>(hash + high[Axis]), offsets));
        }
    }
};

template <class T, int N>
XFM_FN T perlin(const xfm::vec<T, N>& p) noexcept {
    const xfm::vec<T, N> cell = cellOf(p);
    return perlin_cell<T, N, false>{p - cell, numbered(cell), numbered(cell + 1)}.value();
}

template <class T, int N>
XFM_FN T perlin(const xfm::vec<T, N>& p, const xfm::vec<T, N>& period) noexcept {
    const auto number = [](const auto& x) { return N == 4 ? x : wrapped(x, xfm::vec<T, N>(289)); };
    const xfm::vec<T, N> cell = cellOf(p);
    const xfm::vec<T, N> low = wrapped(cell, period);
    const xfm::vec<T, N> high = wrapped((N == 2 ? cell : low) + 1, period);
    return perlin_cell<T, N, true>{p - cell, number(low), number(high)}.value();
}

// The first corner of the simplex around p, on the skewed grid, and the way from there to p.
template <class T, int N>
struct simplex_cell {
    xfm::vec<T, N> first, within;

    XFM_MEMBER simplex_cell(const xfm::vec<T, N>& p, T skew, T unskew) noexcept
        : first(cellOf(p + sumOf(p * skew))), within(p - first + sumOf(first * unskew)) {
        first = numbered(first);
    }

    [[nodiscard]] XFM_MEMBER static T sumOf(const xfm::vec<T, N>& v) noexcept {
        return glm::dot(vec<N, T, packed>(v), vec<N, T, packed>(1));
    }

    // `steps` leads from the first corner to four others.
    template <int Axis = 0>
    [[nodiscard]] XFM_MEMBER corners<T> hash(const vectors<T, N>& steps) const noexcept {
        if constexpr (Axis == N - 1) return permuted(steps[Axis] + first[Axis]);
        else return permuted(hash<Axis + 1>(steps) + first[Axis] + steps[Axis]);
    }

    [[nodiscard]] XFM_MEMBER vectors<T, N> offsets(const vectors<T, N>& steps, const corners<T>& shift) const noexcept {
        vectors<T, N> ways{};
        ways[0] = within.x - steps[0] + shift;
        ways[1] = within.y - steps[1] + shift;
        ways[2 % N] = within[2 % N] - steps[2 % N] + shift;
        ways[3 % N] = within[3 % N] - steps[3 % N] + shift;
        return ways;
    }
};

template <class T, int N>
XFM_FN XFM_INLINE corners<T> falloff(const vectors<T, N>& offsets) noexcept {
    const corners<T> rest = (xfm::max)(T(N == 2 ? 0.5 : 0.6) - dots(offsets, offsets), corners<T>(0));
    return (rest * rest) * (rest * rest);
}

template <class T>
XFM_FN T simplex(const xfm::vec<T, 2>& p) noexcept {
    constexpr T unskew = T(0.211324865405187);
    const simplex_cell<T, 2> cell(p, T(0.366025403784439), unskew);
    const T right = cell.within.x > cell.within.y ? 1 : 0;
    const corners<T> shift(0, unskew, T(-0.577350269189626), 0);
    const vectors<T, 2> offsets(cell.within.x + shift - corners<T>(0, right, 0, 0),
                                cell.within.y + shift - corners<T>(0, 1 - right, 0, 0));
    const vectors<T, 2> g = onDiamond(cell.hash({{0, right, 1, 0}, {0, 1 - right, 1, 0}}) * T(0.024390243902439));
    const corners<T> n = falloff(offsets) * evenings(g) * dots(g, offsets);
    return 130 * (n.x + n.y + n.z);
}

template <class T>
XFM_FN T simplex(const xfm::vec<T, 3>& p) noexcept {
    const simplex_cell<T, 3> cell(p, T(1. / 3), T(1. / 6));
    const auto [x, y, z] = cell.within;
    // An axis steps first if it leads the next one and is not led by the one before, and second if either holds.
    const auto path = [](bool leads, bool isLed) { return corners<T>(0, leads && !isLed, leads || !isLed, 0); };
    const vectors<T, 3> steps(path(x >= y, z >= x), path(y >= z, x >= y), path(z >= x, y >= z));
    const vectors<T, 3> offsets = cell.offsets(steps, {0, T(1. / 6), T(1. / 3), T(-0.5)});
    const corners<T> last(0, 0, 0, 1);
    const corners<T> hash = cell.hash({steps[0] + last, steps[1] + last, steps[2] + last});

    // Of 7 x 7 points on an octahedron.
    constexpr T seventh = T(0.142857142857);
    const corners<T> point = hash - floored(hash * seventh * seventh) * 49;
    const corners<T> row = floored(point * seventh);
    const corners<T> u = row * (2 * seventh) + (seventh / 2 - 1);
    const corners<T> v = (point - row * 7) * (2 * seventh) + (seventh / 2 - 1);
    const corners<T> height = 1 - xfm::abs(u) - xfm::abs(v);
    const vectors<T, 3> g(u - isUnder(height) * (floored(u) * 2 + 1), v - isUnder(height) * (floored(v) * 2 + 1),
                          height);
    const corners<T> n = falloff(offsets) * slopes(g, offsets);
    return 42 * ((n.x + n.y) + (n.z + n.w));
}

// Of 7 x 7 x 6 points on the octahedron of four dimensions.
template <class T>
XFM_FN XFM_INLINE vectors<T, 4> onCrossPolytope(const corners<T>& hash) noexcept {
    const auto digit = [&hash](T place) { return floored(fraction(hash * (1 / place)) * 7) * (T(1) / 7) - 1; };
    const vectors<T, 3> g(digit(294), digit(49), digit(7));
    const corners<T> height = T(1.5) - (xfm::abs(g[0]) + xfm::abs(g[1]) + xfm::abs(g[2]));
    const corners<T> under = 1 - xfm::step(T(0), height); // the digits are all negative
    return {g[0] + under, g[1] + under, g[2] + under, height};
}

template <class T>
XFM_FN T simplex(const xfm::vec<T, 4>& p) noexcept {
    const simplex_cell<T, 4> cell(p, T(0.309016994374947451), T(0.138196601125011));
    const auto [x, y, z, w] = cell.within;
    // The axes step in the order of their offsets, and of equals the earlier one first.
    const auto path = [](int leads) { return corners<T>(0, leads > 2, leads > 1, leads > 0); };
    const vectors<T, 4> steps(path((x >= y) + (x >= z) + (x >= w)), path((y > x) + (y >= z) + (y >= w)),
                              path((z > x) + (z > y) + (z >= w)), path((w > x) + (w > y) + (w > z)));
    const auto parts = [](const corners<T>& hash, const vectors<T, 4>& offsets) {
        return falloff(offsets) * slopes(onCrossPolytope(hash), offsets);
    };
    const corners<T> shift(0, T(0.138196601125011), T(0.276393202250021), T(0.414589803375032));
    const corners<T> n = parts(cell.hash(steps), cell.offsets(steps, shift));
    const T last = parts(cell.hash(vectors<T, 4>{} + 1), cell.offsets({}, corners<T>(T(-0.447213595499958)))).x;
    return 49 * ((n.x + n.y + n.z) + (n.w + last));
}

} // namespace detail::noise

/// Smooth noise from about -1 to 1, with one feature to a unit. With a `period` of whole numbers, it repeats.
#define XFM_NOISE(N) \
    template <detail::real T, qualifier Q> \
    XFM_FN T perlin(const vec<N, T, Q>& p) noexcept { \
        return detail::noise::perlin(detail::own(p)); \
    } \
    template <detail::real T, qualifier Q> \
    XFM_FN T perlin(const vec<N, T, Q>& p, const vec<N, T, Q>& period) noexcept { \
        return detail::noise::perlin(detail::own(p), detail::own(period)); \
    } \
    template <detail::real T, qualifier Q> \
    XFM_FN T simplex(const vec<N, T, Q>& p) noexcept { \
        return detail::noise::simplex(detail::own(p)); \
    }
XFM_NOISE(2)
XFM_NOISE(3)
XFM_NOISE(4)
#undef XFM_NOISE

} // namespace glm::inline XFM_GLM_SPACE

#endif
