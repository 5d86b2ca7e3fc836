// The guards of boxes, spheres and planes that are empty, unbounded, flat, tiny or huge.
#ifndef XFM_SHAPES_DETAIL_EXTENTS_HPP
#define XFM_SHAPES_DETAIL_EXTENTS_HPP

#include "../../mat.hpp"

namespace xfm::detail::inline XFM_ISA {

// Neither empty nor NaN.
template <floating T>
XFM_FN XFM_FORCE_INLINE bool_for<T> isOrdered(const vec<T, 3>& lower, const vec<T, 3>& upper) noexcept {
    return lower.x <= upper.x && lower.y <= upper.y && lower.z <= upper.z;
}

// The same with no branch, for an answer that no CPU could foresee.
template <floating T>
XFM_FN XFM_FORCE_INLINE bool_for<T> allAtMost(const vec<T, 3>& a, const vec<T, 3>& b) noexcept {
    return allOf(a.x <= b.x, a.y <= b.y, a.z <= b.z);
}

// Half of a corner of a box, where infinity counts as the largest number.
template <real T>
XFM_FN vec<T, 3> finiteHalf(const vec<T, 3>& corner) noexcept {
    return clampMagnitude(corner / 2, largest<T> / 2);
}

template <class T>
struct half_size_guard {
    XFM_FN static bool_for<T> isOrdinary(const basic_aabb<T>& box) noexcept {
        const vec<T, 3> half = box.upper / 2 - box.lower / 2;
        return isOrdered(box.lower, box.upper) && maxUnchecked(maxUnchecked(half.x, half.y), half.z) < largest<T>;
    }
    XFM_FN static bool_for<T> isDegenerate(const basic_aabb<T>& box) noexcept { return isEmpty(box); }
    XFM_FN static vec<T, 3> degenerate(const basic_aabb<T>& /*box*/) noexcept { return {}; }
    XFM_FN static vec<T, 3> careful(basic_aabb<T> box) noexcept {
        return finiteHalf(box.upper) - finiteHalf(box.lower);
    }
};

template <class T>
struct center_guard : half_size_guard<T> {
    XFM_FN static vec<T, 3> careful(basic_aabb<T> box) noexcept {
        return finiteHalf(box.upper) + finiteHalf(box.lower);
    }
};

template <class T>
struct merge_guard {
    using box = basic_aabb<T>;

    XFM_FN static bool_for<T> isOrdinary(const box& a, const box& b) noexcept {
        return isOrdered(a.lower, a.upper) && isOrdered(b.lower, b.upper);
    }

    XFM_FN static box careful(box a, box b) noexcept {
        if (isEmpty(a)) return b;
        if (isEmpty(b)) return a;
        return {(min)(a.lower, b.lower), (max)(a.upper, b.upper)};
    }
};

template <class T>
struct closest_point_guard {
    XFM_FN static bool_for<T> isOrdinary(const basic_aabb<T>& box, const vec<T, 3>& /*p*/) noexcept {
        return isOrdered(box.lower, box.upper);
    }

    XFM_FN static vec<T, 3> careful(basic_aabb<T> box, vec<T, 3> p) noexcept {
        return isEmpty(box) ? p : clamp(p, box.lower, box.upper);
    }
};

// The result is negative where the two are apart. Beside an ordinary radius, a square that underflows does no harm.
template <class T>
struct box_and_sphere_guard {
    XFM_FN static bool_for<T> isOrdinary(const basic_aabb<T>& box, const basic_sphere<T>& s) noexcept {
        return isOrdered(box.lower, box.upper) && s.radius > 0x1p-40F;
    }
    XFM_FN static bool_for<T> isCertain(const T& reach, const auto&... /*shapes*/) noexcept {
        return reach > -largest<T>;
    }
    XFM_FN static bool_for<T> isDegenerate(const basic_aabb<T>& box, const basic_sphere<T>& s) noexcept {
        return !isOrdered(box.lower, box.upper) || s.radius < 0;
    }
    XFM_FN static T degenerate(const auto&... /*shapes*/) noexcept { return -1; }

    XFM_FN static T careful(basic_aabb<T> box, basic_sphere<T> s) noexcept {
        return contains(s, minUnchecked(box.upper, maxUnchecked(box.lower, s.center))) ? 0 : -1;
    }
};

// In double, where only a sliver of doubles cancels: at an angle under 16 degrees, the formula can pass 4 eps.
template <class T>
struct triangle_normal_guard {
    XFM_FN static bool_for<as_double<T>> isOrdinary(const as_dvec<T>& a, const as_dvec<T>& b,
                                                    const as_dvec<T>& c) noexcept {
        const auto squared = dot(cross(b - a, c - a), cross(b - a, c - a));
        return inSafeRange(squared) && (of_floats<T> || dot(b - a, c - a) * dot(b - a, c - a) < 12 * squared);
    }

    XFM_FN XFM_INLINE static vec<T, 3> careful(vec<T, 3> a, vec<T, 3> b, vec<T, 3> c) noexcept {
        // Most slivers are needles, which are wide enough at their other corners.
        if constexpr (!of_floats<T>) {
            if (largestMagnitude(mat<T, 3, 3>(a, b, c)) < 0x1p200) { // so that no constant expression overflows
                if (isOrdinary(b, c, a)) return normalize(cross(c - b, a - b));
                if (isOrdinary(c, a, b)) return normalize(cross(a - c, b - c));
            }
        }
        const auto edge = [&a](const vec<T, 3>& to) {
            const vec<precise<T>, 3> exact = toPrecise(to) - toPrecise(a);
            return exact * precise<T>(rangeScale<T>(largestMagnitude(as_dvec<T>(exact))));
        };
        return vec<T, 3>(normalize(as_dvec<T>(cross(edge(b), edge(c)))));
    }
};

// A side that is the largest number or infinite stands for no bound.
template <floating T>
XFM_FN XFM_INLINE bool_for<T> isBounded(const basic_aabb<T>& box) noexcept {
    const vec<T, 3> reach = maxUnchecked(abs(box.lower), abs(box.upper));
    return isOrdered(box.lower, box.upper) && maxUnchecked(maxUnchecked(reach.x, reach.y), reach.z) < largest<T>;
}

template <class T>
struct transform_box_guard {
    XFM_FN static bool_for<T> isOrdinary(const mat<T, 4, 4>& /*m*/, const basic_aabb<T>& box) noexcept {
        return isBounded(box);
    }

    // A side that has no bound keeps none on each axis that it reaches.
    XFM_FN static basic_aabb<T> careful(mat<T, 4, 4> m, basic_aabb<T> box) noexcept {
        if (isEmpty(box)) return basic_aabb<T>::empty();
        const auto extreme = [&m](int r, const vec<T, 3>& along, const vec<T, 3>& against) {
            T sum = m[3][r];
            for (int c = 0; c < 3; ++c) {
                const T side = m[c][r] < 0 ? against[c] : along[c];
                if (m[c][r] != 0 && abs(side) >= largest<T>) return timesSign(side, m[c][r]);
                if (m[c][r] != 0) sum += m[c][r] * side;
            }
            return sum;
        };
        basic_aabb<T> result;
        for (int r = 0; r < 3; ++r) {
            result.lower[r] = extreme(r, box.lower, box.upper);
            result.upper[r] = extreme(r, box.upper, box.lower);
        }
        return result;
    }
};

// Gershgorin's bound on the square of the most that three columns stretch anything. The longest column alone is too
// small under shear.
template <floating T>
XFM_FN XFM_INLINE T squaredStretch(const mat<T, 3, 3>& m) noexcept {
    const auto& [a, b, c] = m.columns;
    const T ab = abs(dot(a, b));
    const T bc = abs(dot(b, c));
    const T ca = abs(dot(c, a));
    const vec<T, 3> rows(dot(a, a) + ca + ab, dot(b, b) + ab + bc, dot(c, c) + bc + ca);
    // The last is never the greatest, but it keeps the NaN of an overflow, which spoils two of the three.
    return maxUnchecked(maxUnchecked(maxUnchecked(rows.x, rows.y), rows.z), (rows.x + rows.y) * 0.25F);
}

template <class T>
struct stretch_guard {
    XFM_FN static bool_for<T> isOrdinary(const mat<T, 3, 3>& m) noexcept { return inRangeOrZero(squaredStretch(m), m); }

    XFM_FN XFM_INLINE static mat<T, 3, 3> prepared(const mat<T, 4, 4>& m) noexcept { return linearPart(m); }

    // A column to a lane.
    XFM_INLINE static T inRegisters(const mat<T, 4, 4>& m) noexcept {
        four_columns<four<T>> c = columnsOf(m);
        c.w = c.z;
        transposeFours(c.x, c.y, c.z, c.w);
        const auto next = [](const four<T>& v) XFM_INLINE_LAMBDA { return permute<1, 2, 0, 0>(v); };
        const four<T> across = abs(c.x * next(c.x) + c.y * next(c.y) + c.z * next(c.z));
        const four<T> rows = (c.x * c.x + c.y * c.y + c.z * c.z) + permute<2, 0, 1, 1>(across) + across;
        const four<T> pairs = maxUnchecked(rows, permute<2, 3, 0, 1>(rows));
        const T squared = toVector(maxUnchecked(pairs, permute<1, 0, 3, 2>(pairs))).x;
        if (detail::all(rows < safeLimit<T>) && squared >= 1 / safeLimit<T>) [[likely]]
            return sqrt(squared);
        return inPlace(m);
    }

    // Given the columns' numbers, a compiler would load them singly for the ordinary path too.
    XFM_NOINLINE static T inPlace(const mat<T, 4, 4>& m) noexcept { return careful(linearPart(m)); }

    XFM_FN static T careful(mat<T, 3, 3> m) noexcept {
        const T size = largestMagnitude(m);
        if (size == 0 || !isFinite(size)) return size;
        const auto column = [&m, unit = unitScale(size)](int c) { return roundedTo<T>(m[c] * unit); };
        return opaque(sqrt(squaredStretch(mat<T, 3, 3>(column(0), column(1), column(2))))) / unitScale(size);
    }
};

} // namespace xfm::detail::inline XFM_ISA

#endif
