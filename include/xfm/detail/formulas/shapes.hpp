// One shape against a matrix, a ray or six planes. Each that returns a bool leaves the work to careful/shapes.hpp
// when it is false.
#ifndef XFM_DETAIL_FORMULAS_SHAPES_HPP
#define XFM_DETAIL_FORMULAS_SHAPES_HPP

#include "../../maybe.hpp"
#include "columns.hpp"
#include "vectors.hpp"

namespace xfm::detail::inline XFM_ISA {

// Neither empty nor NaN.
template <real T>
XFM_LEAF bool isOrdered(const basic_aabb<T>& box) noexcept {
    return box.lower.x <= box.upper.x && box.lower.y <= box.upper.y && box.lower.z <= box.upper.z;
}

// In double. False for a sliver whose cross product cancels there, and for numbers out of range.
template <real T>
XFM_LEAF bool triangleNormal(const vec<T, 3>& a, const vec<T, 3>& b, const vec<T, 3>& c, vec<T, 3>& normal) noexcept {
    if (XFM_CONSTANT() && mayOverflow<4>(a, b, c)) return false;
    const as_dvec<T> ab = as_dvec<T>(b) - as_dvec<T>(a);
    const as_dvec<T> ac = as_dvec<T>(c) - as_dvec<T>(a);
    const as_dvec<T> n = cross(ab, ac);
    const double squared = dot(n, n);
    const double along = dot(ab, ac);
    if (!inSafeRange(squared) || (same<T, double> && !(along * along < 4 * squared))) return false;
    normal = vec<T, 3>(n * (1 / root(squared)));
    return true;
}

// The point of an ordered box that is nearest to p.
template <real T>
XFM_LEAF vec<T, 3> heldIn(const basic_aabb<T>& box, const vec<T, 3>& p) noexcept {
    return {lesser(box.upper.x, greater(box.lower.x, p.x)), lesser(box.upper.y, greater(box.lower.y, p.y)),
            lesser(box.upper.z, greater(box.lower.z, p.z))};
}

// (upper + sign * lower) / 2, and zero for an empty box. Each side is halved and made finite first.
template <class L, class T>
XFM_LEAF vec<T, 3> halfSum(const basic_aabb<T>& box, given<T> sign) noexcept {
    const L lower = permute<0, 1, 2, 2>(L{box.lower.x, box.lower.y, box.lower.z, box.upper.x});
    const L upper = permute<1, 2, 3, 3>(L{box.lower.z, box.upper.x, box.upper.y, box.upper.z});
    if (lessBits(upper, lower) != 0) [[unlikely]]
        return {};
    const L limit = L{} + largest<T> / 2;
    return xyzOf<T>(lesser(limit, greater(L{} - limit, upper * T(0.5))) +
                    lesser(limit, greater(L{} - limit, lower * (sign / 2))));
}

// The box around an ordered one and two corners, whose NaN it takes on.
template <real T>
XFM_LEAF basic_aabb<T> grownTo(const basic_aabb<T>& box, const vec<T, 3>& low, const vec<T, 3>& high) noexcept {
    return {{lesser(box.lower.x, low.x), lesser(box.lower.y, low.y), lesser(box.lower.z, low.z)},
            {greater(box.upper.x, high.x), greater(box.upper.y, high.y), greater(box.upper.z, high.z)}};
}

// False for an empty box, for NaN and for a side that stands for no bound.
template <class L, class M, class T>
XFM_LEAF bool movedBox(const M& m, const basic_aabb<T>& box, basic_aabb<T>& result) noexcept {
    const vec<T, 3>& low = box.lower;
    const vec<T, 3>& high = box.upper;
    const L front{low.x, low.y, low.z, high.x};
    const L back{low.z, high.x, high.y, high.z};
    const L limit = L{} + largest<T>;
    const unsigned ordinary = lessBits(magnitude(front), limit) & lessBits(magnitude(back), limit) &
                              ~(lessBits(permute<1, 2, 3, 3>(back), front) & 7);
    if (ordinary != 15) [[unlikely]]
        return false;
    const box_sides<L> sides = sidesUnder(loadColumns<L>(m), low, high);
    result = {xyzOf<T>(sides.lower), xyzOf<T>(sides.upper)};
    return true;
}

// False for a matrix that is zero, tiny or huge.
template <class L, class T>
XFM_LEAF bool stretchUnder(const mat<T, 4, 4>& m, T& stretch) noexcept {
    if (XFM_CONSTANT() && mayOverflow<2>(m.columns[0], m.columns[1], m.columns[2])) return false;
    const quad<L> c = loadColumns<L>(m);
    const quad<L> a = transposed<L>({c.x, c.y, c.z, c.x}); // a column to each lane
    const L each = stretchOf(a, quad<L>{yzx(a.x), yzx(a.y), yzx(a.z), a.w}, quad<L>{zxy(a.x), zxy(a.y), zxy(a.z), a.w});
    const T squared = greater(greater(each, yzx(each)), zxy(each))[0];
    if (lessBits(each, L{} + safeLimit<T>) != 15 || squared < 1 / safeLimit<T>) [[unlikely]]
        return false;
    stretch = root(squared);
    return true;
}

// Planes First to First + 3 of a view volume, one to a lane.
template <class L, int First, class T>
XFM_LEAF quad<L> planesOf(const basic_view_volume<T>& volume) noexcept {
    const basic_plane<T>* const p = volume.planes + First;
    return transposed<L>({L{p[0].normal.x, p[0].normal.y, p[0].normal.z, p[0].d},
                          L{p[1].normal.x, p[1].normal.y, p[1].normal.z, p[1].d},
                          L{p[2].normal.x, p[2].normal.y, p[2].normal.z, p[2].d},
                          L{p[3].normal.x, p[3].normal.y, p[3].normal.z, p[3].d}});
}

template <class L, class T>
XFM_LEAF bool sphereOutside(const basic_view_volume<T>& volume, const basic_sphere<T>& s) noexcept {
    const L lowest = L{} + lowestVisible<T, T>({s.center.x, s.center.y, s.center.z, s.radius});
    return (lessBits(height(planesOf<L, 0>(volume), s.center), lowest) |
            lessBits(height(planesOf<L, 2>(volume), s.center), lowest)) != 0;
}

// Of the corner that is farthest along each plane's normal.
template <class T, class L>
XFM_LEAF L cornerHeights(quad<L> planes, const quad<L>& low, const quad<L>& high) noexcept {
    planes.w = lesser(L{} + 2 * vast<T>, planes.w);
    return height(planes, quad<L>{whereLess(L{}, planes.x, high.x, low.x), whereLess(L{}, planes.y, high.y, low.y),
                                  whereLess(L{}, planes.z, high.z, low.z), planes.w});
}

template <class L, class T>
XFM_LEAF bool boxOutside(const basic_view_volume<T>& volume, const basic_aabb<T>& box) noexcept {
    const L lower = bounded<T>(L{box.lower.x, box.lower.y, box.lower.z, box.upper.x});
    const L upper = bounded<T>(permute<1, 2, 3, 1>(L{box.lower.z, box.upper.x, box.upper.y, box.upper.z}));
    const quad<L> low = spread(loosened<T, -1>(lower));
    const quad<L> high = spread(loosened<T, 1>(upper));
    return (lessBits(upper, lower) | lessBits(cornerHeights<T>(planesOf<L, 0>(volume), low, high), L{}) |
            lessBits(cornerHeights<T>(planesOf<L, 2>(volume), low, high), L{})) != 0;
}

// A hit if t is ahead and a T can hold it.
template <real T>
XFM_LEAF maybe<T> hitAt(double t) noexcept {
    const bool ahead = magnitudeBits(t) <= magnitudeBits(double{largest<T>}) && !(t < 0);
    maybe<T> hit = static_cast<T>(__builtin_bit_cast(double, ahead ? magnitudeBits(t) : 0));
    hit.present = ahead ? 1 : 0;
    return hit;
}

// Where a ray that starts at this height above a plane, and climbs at this rate, meets it.
template <real T, class W>
XFM_LEAF maybe<T> planeHit(W height, W rate) noexcept {
    const auto above = static_cast<double>(height);
    const auto speed = static_cast<double>(rate);
    if (speed == 0) [[unlikely]]
        return above == 0 ? T(0) : maybe<T>{};
    return hitAt<T>(-above / speed);
}

// Whether a sum of these terms, and perhaps of one more, has a sign that rounding cannot change.
template <real T>
XFM_LEAF bool hasPlainSign(T sum, const vec<T, 3>& terms) noexcept {
    const T noise = (magnitude(terms.x) + magnitude(terms.y) + magnitude(terms.z)) * (8 * epsilon<T>);
    return inSafeRange(magnitude(sum)) && noise < magnitude(sum);
}

// The slab test. False for a ray along a face, for a graze, and for numbers out of range.
template <class L, class T>
XFM_LEAF bool slabHit(const basic_ray<T>& r, const basic_aabb<T>& box, maybe<T>& hit) noexcept {
    if (XFM_CONSTANT() && (mayOverflow<2>(r) || mayOverflow<2>(box))) return false;
    const L origin = permute<0, 1, 2, 2>(L{r.origin.x, r.origin.y, r.origin.z, r.direction.x});
    const L d = permute<1, 2, 3, 3>(L{r.origin.z, r.direction.x, r.direction.y, r.direction.z});
    const L lower = permute<0, 1, 2, 2>(L{box.lower.x, box.lower.y, box.lower.z, box.upper.x});
    const L upper = permute<1, 2, 3, 3>(L{box.lower.z, box.upper.x, box.upper.y, box.upper.z});
    const L below = lower - origin;
    const L above = upper - origin;
    const L reach = magnitude(d) * T(0x1p60);
    if ((lessBits(magnitude(below), reach) & lessBits(magnitude(above), reach) & ~lessBits(upper, lower)) != 15)
        [[unlikely]]
        return false;
    const L enters = lesser(below / d, above / d);
    const L leaves = greater(below / d, above / d);
    const T enter = greater(greater(greater(enters, yzx(enters)), zxy(enters))[0], T(0));
    const T leave = lesser(lesser(leaves, yzx(leaves)), zxy(leaves))[0];
    hit.value = enter < leave ? enter : 0;
    hit.present = enter < leave ? 1 : 0;
    return magnitude(leave - enter) > 8 * epsilon<T> * enter;
}

// Whether a ray misses a sphere by more than rounding could change.
template <real T>
XFM_LEAF bool plainlyMisses(const basic_ray<T>& r, const basic_sphere<T>& s) noexcept {
    if (XFM_CONSTANT() && mayOverflow<2>(r, s)) return false;
    const vec<T, 3> toCenter = s.center - r.origin;
    const T distance = dot(toCenter, toCenter);
    const T speed = dot(r.direction, r.direction);
    const T approach = greater(dot(toCenter, r.direction), T(0));
    const T radius = lesser(T(0x1p60), s.radius);
    return approach * approach < speed * (distance * (1 - 32 * epsilon<T>)-radius * radius) &&
           inSafeRange(speed * distance) && lesser(speed, distance) > 1 / safeLimit<T> && s.radius < T(0x1p60);
}

// Where a ray meets a solid sphere, in the precision W, with the centre relative to its origin.
template <real T, class W>
XFM_LEAF maybe<T> sphereHit(const vec<W, 3>& toCenter, W radius, const vec<W, 3>& d) noexcept {
    const auto outside = static_cast<double>(dot(toCenter, toCenter) - radius * radius);
    const auto approach = static_cast<double>(dot(toCenter, d));
    if (static_cast<double>(radius) < 0 || isNan(approach)) return {};
    if (outside <= 0) return T(0);
    // The discriminant from the distance at closest approach, which stays accurate for a small, far sphere.
    const vec<W, 3> miss = cross(toCenter, d);
    const auto discriminant = static_cast<double>(dot(d, d) * radius * radius - dot(miss, miss));
    if (approach <= 0 || discriminant < 0) return {};
    return hitAt<T>(outside / (approach + root(discriminant)));
}

// How far a ray's line is inside the triangle abc: 1 or -1 if that is more than rounding could change, or else 0.
// The three weights are Moller and Trumbore's (1997), before their division.
template <real T>
XFM_LEAF int plainSide(const basic_ray<T>& r, const vec<T, 3>& a, const vec<T, 3>& b, const vec<T, 3>& c) noexcept {
    if (XFM_CONSTANT() && mayOverflow<2>(r, r, mat<T, 3, 3>(a, b, c), mat<T, 3, 3>(a, b, c))) return 0;
    const vec<T, 3> ab = b - a;
    const vec<T, 3> ac = c - a;
    const vec<T, 3> toOrigin = r.origin - a;
    const vec<T, 3> moment = cross(toOrigin, r.direction);
    const T u = dot(ac, moment);
    const T v = -dot(ab, moment);
    const T w = dot(cross(ac, ab), r.direction) - u - v;
    const T low = lesser(lesser(u, v), w);
    const T high = greater(greater(u, v), w);
    const T outside = lesser(-low, high);

    const T edges = dot(ab, ab) + dot(ac, ac);
    const T speed = dot(r.direction, r.direction);
    const T terms = edges * speed * (dot(toOrigin, toOrigin) + edges);
    const T noise = terms * (1024 * epsilon<T> * epsilon<T>);
    if (!(outside * outside > noise && inSafeRange(noise) && lesser(edges, speed) > 1 / safeLimit<T>)) return 0;
    return outside > 0 ? -1 : 1;
}

} // namespace xfm::detail::inline XFM_ISA

#endif
