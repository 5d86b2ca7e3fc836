// Four doubles as two registers, from any back end's `two_doubles` and its oneOfEach<A, B>(a, b), which is
// (a[A], b[B]). lanes.hpp includes this after the back end.
#ifndef XFM_DETAIL_LANES_HALVES_HPP
#define XFM_DETAIL_LANES_HALVES_HPP

namespace xfm::detail::inline XFM_ISA {

struct doubles {
    two_doubles low, high;

    doubles() = default;
    XFM_FORCED doubles(two_doubles first, two_doubles second) noexcept : low(first), high(second) {}
    XFM_FORCED doubles(double a, double b, double c, double d) noexcept : low{a, b}, high{c, d} {}
    XFM_FORCED double operator[](int i) const noexcept { return i < 2 ? low[i & 1] : high[i & 1]; }
};

#define XFM_ARITHMETIC(op) \
    template <same<doubles> L> \
    XFM_FORCED L operator op(const L& a, const L& b) noexcept { \
        return {a.low op b.low, a.high op b.high}; \
    } \
    template <same<doubles> L> \
    XFM_FORCED L operator op(const L& a, double b) noexcept { \
        return {a.low op b, a.high op b}; \
    } \
    template <same<doubles> L> \
    XFM_FORCED L operator op(double a, const L& b) noexcept { \
        return {a op b.low, a op b.high}; \
    }
XFM_ARITHMETIC(+)
XFM_ARITHMETIC(-)
XFM_ARITHMETIC(*)
XFM_ARITHMETIC(/)
#undef XFM_ARITHMETIC

#define XFM_BY_HALF(name) \
    template <same<doubles> L, class... Rest> \
    XFM_FORCED L name(const L& a, const Rest&... rest) noexcept { \
        return {name(a.low, rest.low...), name(a.high, rest.high...)}; \
    }
XFM_BY_HALF(root)
XFM_BY_HALF(magnitude)
XFM_BY_HALF(lesser)
XFM_BY_HALF(greater)
XFM_BY_HALF(timesSign)
XFM_BY_HALF(whereLess)
XFM_BY_HALF(whereEqual)
#undef XFM_BY_HALF

template <same<doubles> L>
XFM_FORCED unsigned lessBits(const L& a, const L& b) noexcept {
    return lessBits(a.low, b.low) | lessBits(a.high, b.high) << 2;
}

template <int A, int B, int C, int D, same<doubles> L>
XFM_FORCED L shuffle(const L& a, const L& b) noexcept {
    return {oneOfEach<A % 2, B % 2>(A < 2 ? a.low : a.high, B < 2 ? a.low : a.high),
            oneOfEach<C % 2, D % 2>(C < 2 ? b.low : b.high, D < 2 ? b.low : b.high)};
}

template <int A, int B, int C, int D, same<doubles> L>
XFM_FORCED L permute(const L& a) noexcept {
    return shuffle<A, B, C, D>(a, a);
}

template <same<doubles> L>
XFM_FORCED L zipLow(const L& a, const L& b) noexcept {
    return {oneOfEach<0, 0>(a.low, b.low), oneOfEach<1, 1>(a.low, b.low)};
}

template <same<doubles> L>
XFM_FORCED L zipHigh(const L& a, const L& b) noexcept {
    return {oneOfEach<0, 0>(a.high, b.high), oneOfEach<1, 1>(a.high, b.high)};
}

template <same<doubles> L, int First = 0, class X>
XFM_FORCED L load(const X& x) noexcept {
    return {load<two_doubles, First>(x), load<two_doubles, First + 2>(x)};
}

template <int First = 0, class X, same<doubles> L>
XFM_FORCED void store(X& x, const L& v) noexcept {
    store<First>(x, v.low);
    store<First + 2>(x, v.high);
}

} // namespace xfm::detail::inline XFM_ISA

#endif
