// The weights of a slerp, to a float's precision, for t in [0, 1]. They are sin(s angle) / sin(angle), which depends
// only on the square of the angle, and that is smooth in its cosine. So there is no arccosine and no root, and equal
// ends are no special case. tools/fit.py fits the polynomials.

// Of the angle whose cosine is 1 - x.
template <class N>
XFM_FORCED XFM_DEVICE constexpr N squaredAngle(const N& x) noexcept {
    const N xx = x * x;
    const N tail = (0.0209522032F - x * 0.00991156647F) + xx * 0.00898615454F;
    return x * ((2.00000047F + x * 0.333287736F) + xx * ((0.0896019434F + x * 0.0244833323F) + xx * tail));
}

// sin(s angle) / angle.
template <class L, class N>
XFM_FORCED XFM_DEVICE constexpr L sineOverAngle(const L& s, const N& squared) noexcept {
    const L z = s * s * squared;
    return s + s * z * ((z * 0.00833324214F - 0.16666666F) + z * z * (z * 2.63475639e-06F - 0.000198227395F));
}
