// The sums behind every product. Each factor is a number or lanes: a column times a scalar for one vector, or an
// element times a coordinate of many. The order of the terms is fixed here, so all of them round alike.

// Four columns, or the four coordinates of as many things as there are lanes.
template <class N>
struct quad {
    N x, y, z, w;
};

template <class C, class V>
XFM_FORCED XFM_DEVICE constexpr auto combine(const C& c, const V& v) noexcept {
    return (c.x * v.x + c.y * v.y) + (c.z * v.z + c.w * v.w);
}

// With v.w = 1.
template <class C, class V>
XFM_FORCED XFM_DEVICE constexpr auto combinePoint(const C& c, const V& v) noexcept {
    return (c.x * v.x + c.y * v.y) + (c.z * v.z + c.w);
}

// With v.w = 0.
template <class C, class V>
XFM_FORCED XFM_DEVICE constexpr auto combineVector(const C& c, const V& v) noexcept {
    return (c.x * v.x + c.y * v.y) + c.z * v.z;
}

template <class L>
XFM_FORCED XFM_DEVICE constexpr quad<L> transposed(const quad<L>& m) noexcept {
    const L lowXy = zipLow(m.x, m.y);
    const L lowZw = zipLow(m.z, m.w);
    const L highXy = zipHigh(m.x, m.y);
    const L highZw = zipHigh(m.z, m.w);
    return {shuffle<0, 1, 0, 1>(lowXy, lowZw), shuffle<2, 3, 2, 3>(lowXy, lowZw), shuffle<0, 1, 0, 1>(highXy, highZw),
            shuffle<2, 3, 2, 3>(highXy, highZw)};
}

// Each lane of a group, across that group.
template <class L>
XFM_FORCED XFM_DEVICE constexpr quad<L> spread(const L& v) noexcept {
    return {permute<0, 0, 0, 0>(v), permute<1, 1, 1, 1>(v), permute<2, 2, 2, 2>(v), permute<3, 3, 3, 3>(v)};
}
