// Bounding volumes, for one shape or for one to a lane. T is the scalar of N.

// The power of two that brings a vector with this squared length into the safe range; 1 if it is there.
template <class T, class N>
XFM_FORCED XFM_DEVICE constexpr N rescue(const N& squared) noexcept {
    const N up = N{} + T(same<T, float> ? 0x1p100 : 0x1p700);
    const N down = N{} + T(same<T, float> ? 0x1p-80 : 0x1p-700);
    return whereLess(squared, N{} + 1 / safeLimit<T>, up, whereLess(squared, N{} + safeLimit<T>, N{} + T(1), down));
}

// Gershgorin's bound on the square of the most that three columns stretch anything is the greatest of this, with the
// columns taking turns. The longest column alone is too small under shear.
template <class V>
XFM_FORCED XFM_DEVICE constexpr auto stretchOf(const V& a, const V& b, const V& c) noexcept {
    return combineVector(a, a) + magnitude(combineVector(c, a)) + magnitude(combineVector(a, b));
}

template <class V>
XFM_FORCED XFM_DEVICE constexpr auto squaredStretch(const V& a, const V& b, const V& c) noexcept {
    const auto first = stretchOf(a, b, c);
    const auto second = stretchOf(b, c, a);
    const auto third = stretchOf(c, a, b);
    // The last is never the greatest, but it keeps the NaN of an overflow, which spoils two of the three.
    return greater(greater(greater(first, second), third), (first + second) * 0.25F);
}

// The largest radius stands for no bound and a negative one for no point, so both stay as they are.
template <class T, class N>
XFM_FORCED XFM_DEVICE constexpr N stretched(const N& radius, const N& stretch) noexcept {
    return radius * whereLess(radius, N{}, N{} + T(1), whereLess(radius, N{} + vast<T>, stretch, N{} + T(1)));
}

// The lower and the upper corner of the box around the image of a box, through the columns c.
template <class L>
struct box_sides {
    L lower, upper;
};

template <class L, class V>
XFM_FORCED XFM_DEVICE constexpr box_sides<L> sidesUnder(const quad<L>& c, const V& low, const V& high) noexcept {
    const quad<L> a{c.x * low.x, c.y * low.y, c.z * low.z, c.w};
    const quad<L> b{c.x * high.x, c.y * high.y, c.z * high.z, c.w};
    return {(lesser(a.x, b.x) + lesser(a.y, b.y)) + (lesser(a.z, b.z) + c.w),
            (greater(a.x, b.x) + greater(a.y, b.y)) + (greater(a.z, b.z) + c.w)};
}

// Of a point above a plane (x, y, z, w).
template <class Plane, class Point>
XFM_FORCED XFM_DEVICE constexpr auto height(const Plane& plane, const Point& p) noexcept {
    return plane.x * p.x + (plane.y * p.y + (plane.z * p.z + plane.w));
}

// How far outside a plane rounding may put a point, per unit of the sum of its coordinates.
template <class T>
inline constexpr T cullSlack = 3 * epsilon<T>;

// The sphere (x, y, z, radius) is outside a plane if its centre is lower than this.
template <class T, class N>
XFM_FORCED XFM_DEVICE constexpr N lowestVisible(const quad<N>& s) noexcept {
    const N radius = lesser(N{} + vast<T>, s.w);
    return ((magnitude(s.x) + magnitude(s.y)) + (magnitude(s.z) + radius)) * -cullSlack<T> - radius;
}

// x, brought in so far that heights stay finite. NaN stays NaN.
template <class T, class N>
XFM_FORCED XFM_DEVICE constexpr N bounded(const N& x) noexcept {
    return greater(N{} - vast<T>, lesser(N{} + vast<T>, x));
}

// A bounded side of a box, moved out by its rounding: Outward is -1 for the lower side and 1 for the upper.
template <class T, int Outward, class N>
XFM_FORCED XFM_DEVICE constexpr N loosened(const N& side) noexcept {
    return magnitude(side) * (Outward * cullSlack<T>)+side;
}
