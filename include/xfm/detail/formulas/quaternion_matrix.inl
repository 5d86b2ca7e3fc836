// The matrix of a quaternion.

// A rotation matrix is three of these, with x, y and z taking turns:
//
//   diagonal.x  minus.x     plus.z
//   plus.x      diagonal.y  minus.y
//   minus.z     plus.y      diagonal.z
template <class N>
struct third {
    N diagonal, plus, minus;
};

// `one` is 0 in a lane that is to come out 0.
template <class N>
XFM_FORCED XFM_DEVICE constexpr third<N> quaternionThird(const N& x, const N& y, const N& z, const N& w,
                                                         const N& one) noexcept {
    const N y2 = y * (one + one);
    const N z2 = z * (one + one);
    return {one - (y2 * y + z2 * z), x * y2 + z2 * w, x * y2 - z2 * w};
}

template <class L>
XFM_FORCED XFM_DEVICE constexpr quad<L> columnsOf(const third<L>& t, const L& last) noexcept {
    return {shuffle<0, 1, 2, 3>(zipLow(t.diagonal, t.plus), t.minus),
            shuffle<0, 3, 1, 3>(zipLow(t.minus, t.diagonal), t.plus),
            shuffle<0, 2, 2, 3>(shuffle<2, 2, 1, 1>(t.plus, t.minus), t.diagonal), last};
}

// The columns of T R S, for one transform to a group of lanes. `xyz` is (1, 1, 1, 0).
template <class L, class Scale>
XFM_FORCED XFM_DEVICE constexpr quad<L> trsColumns(const L& translation, const L& q, const Scale& k,
                                                   const L& xyz) noexcept {
    const quad<L> r = columnsOf(
        quaternionThird(q, permute<1, 2, 0, 3>(q), permute<2, 0, 1, 3>(q), permute<3, 3, 3, 3>(q), xyz), translation);
    return {r.x * k.x, r.y * k.y, r.z * k.z, r.w};
}
