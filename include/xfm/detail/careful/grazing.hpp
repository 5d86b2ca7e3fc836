// Shapes that are empty, unbounded, tiny or huge, and rays that graze them.
#ifndef XFM_DETAIL_CAREFUL_GRAZING_HPP
#define XFM_DETAIL_CAREFUL_GRAZING_HPP

#include "../steps/hits.hpp"

namespace xfm::detail::inline XFM_ISA {

template <real T>
XFM_RARE basic_aabb<T> carefulMerge(basic_aabb<T> a, basic_aabb<T> b) noexcept {
    if (isEmpty(a)) return b;
    if (isEmpty(b)) return a;
    for (int i = 0; i < 3; ++i) {
        a.lower[i] = (min)(a.lower[i], b.lower[i]);
        a.upper[i] = (max)(a.upper[i], b.upper[i]);
    }
    return a;
}

template <real T>
XFM_RARE vec<T, 3> carefulClosestPoint(basic_aabb<T> box, vec<T, 3> p) noexcept {
    return isEmpty(box) ? p : clamp(p, box.lower, box.upper);
}

template <real T>
XFM_RARE vec<T, 3> carefulTriangleNormal(vec<T, 3> a, vec<T, 3> b, vec<T, 3> c) noexcept {
    const auto edge = [&a](const vec<T, 3>& to) {
        const vec<precise<T>, 3> exact = toPrecise(to) - toPrecise(a);
        return exact * precise<T>(rangeScale<T>(largestMagnitude(as_dvec<T>(exact))));
    };
    return vec<T, 3>(normalize(as_dvec<T>(cross(edge(b), edge(c)))));
}

// A side that is the largest number or infinite stands for no bound, and stays so on each axis that it reaches.
template <real T>
XFM_RARE basic_aabb<T> carefulMovedBox(mat<T, 4, 4> m, basic_aabb<T> box) noexcept {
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

template <real T>
XFM_RARE T carefulStretch(mat<T, 3, 3> m) noexcept {
    const T size = largestMagnitude(m);
    if (size == 0 || !isFinite(size)) return size;
    const auto column = [&m, unit = unitScale(size)](int c) { return roundedTo<T>(m[c] * unit); };
    return opaque(sqrt(squaredStretch(mat<T, 3, 3>(column(0), column(1), column(2))))) / unitScale(size);
}

template <real T>
XFM_RARE maybe<T> carefulRaycast(basic_ray<T> r, basic_aabb<T> box) noexcept {
    if (isEmpty(box)) return {};
    const auto timeFor = [](double distance, double speed) {
        const bool overflows = abs(speed) < 1 && abs(distance) > largest<double> * abs(speed);
        return overflows ? infinityLike<double>(timesSign(distance, speed)) : distance / speed;
    };
    double enter = 0;
    double leave = largest<double>;
    for (int i = 0; i < 3; ++i) {
        const double below = static_cast<double>(box.lower[i]) - r.origin[i];
        const double above = static_cast<double>(box.upper[i]) - r.origin[i];
        if (r.direction[i] == 0) {
            if (!(below <= 0 && above >= 0)) return {};
        } else {
            enter = (max)(enter, timeFor(r.direction[i] > 0 ? below : above, r.direction[i]));
            leave = (min)(leave, timeFor(r.direction[i] > 0 ? above : below, r.direction[i]));
        }
    }
    return enter <= leave ? hitAt<T>(enter, true) : maybe<T>{};
}

// Where the corners, projected along the ray, lie on one line with it: the nearest crossing of an edge.
template <real T>
XFM_FN T edgeOnHit(const vec<T, 3> (&corners)[3]) noexcept {
    const vec<T, 3> spread = abs(corners[0]) + abs(corners[1]) + abs(corners[2]);
    const int across = spread.x < spread.y ? 1 : 0;
    T first = largest<T>;
    T last = -1;
    for (int i = 0; i < 3; ++i) {
        const vec<T, 3>& a = corners[i];
        const vec<T, 3>& b = corners[(i + 1) % 3];
        if (a[across] != 0 && timesSign(b[across], a[across]) >= 0) continue;
        const T z = a[across] == 0 ? a.z : mix(a, b, a[across] / (a[across] - b[across])).z;
        first = (min)(first, z);
        last = (max)(last, z);
    }
    return last < 0 ? -1 : (max)(first, T(0));
}

// As Woop, Benthin and Wald (2013): shear each corner until the ray is the z axis, where the side of an edge that
// it passes is an exact sign.
template <real T>
XFM_RARE maybe<T> carefulRaycast(basic_ray<T> r, vec<T, 3> a, vec<T, 3> b, vec<T, 3> c) noexcept {
    using P = precise<T>;
    const bool still = isZero(r.direction);
    const double speed = rangeScale<T>(largestMagnitude(r.direction));
    const as_dvec<T> d = still ? as_dvec<T>(0, 0, 1) : roundedTo<double>(as_dvec<T>(r.direction) * speed);
    const as_dvec<T> reach = abs(d);
    const int z = reach.x > reach.y && reach.x > reach.z ? 0 : reach.y > reach.z ? 1 : 2;
    const double size = rangeScale<T>(largestMagnitude(mat<T, 3, 3>(a - r.origin, b - r.origin, c - r.origin)));
    const auto shear = [&](const vec<T, 3>& corner) {
        const vec<P, 3> p = roundedTo<P>((toPrecise(corner) - toPrecise(r.origin)) * P(size));
        const auto side = [&](int i) { return opaque(opaque(p[i] * P(d[z])) - opaque(p[z] * P(d[i]))); };
        return as_dvec<T>(side((z + 1) % 3), side((z + 2) % 3), static_cast<double>(p[z]) / d[z]);
    };
    const as_dvec<T> p[3] = {shear(a), shear(b), shear(c)};
    const auto area = [](const as_dvec<T>& u, const as_dvec<T>& v) { return exactDifference(u.x, v.y, u.y, v.x); };
    const as_dvec<T> weights(area(p[1], p[2]), area(p[2], p[0]), area(p[0], p[1]));
    if ((weights.x < 0 || weights.y < 0 || weights.z < 0) && (weights.x > 0 || weights.y > 0 || weights.z > 0))
        return {};
    const double t = isZero(weights)
                         ? edgeOnHit(p)
                         : dot(weights, as_dvec<T>(p[0].z, p[1].z, p[2].z)) / (weights.x + weights.y + weights.z);
    return hitAt<T>(opaque(t / size) * speed, !still || t == 0);
}

} // namespace xfm::detail::inline XFM_ISA

#endif
