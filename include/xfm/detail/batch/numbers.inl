// The small steps that kernels share, with one element to a lane.

template <class L>
inline constexpr unsigned everyLane = (1U << sizeof(L) / 4) - 1;

template <class L>
XFM_FORCED bool allInSafeRange(const L& squared) noexcept {
    return (lessBits(L{} + 1 / safeLimit<float>, squared) & lessBits(squared, L{} + safeLimit<float>)) == everyLane<L>;
}

template <class L>
XFM_FORCED bool allOnes(const L& v) noexcept {
    return lessBits(L{}, magnitude(v - 1.F)) == 0;
}

template <class L>
XFM_FORCED quad<L> timesEach(const quad<L>& v, const L& k) noexcept {
    return {v.x * k, v.y * k, v.z * k, v.w};
}

template <class L>
XFM_FORCED L sumOfMagnitudes(const quad<L>& v) noexcept {
    return magnitude(v.x) + magnitude(v.y) + magnitude(v.z);
}

template <class L>
XFM_FORCED quad<L> acrossLanes(const vec4& v) noexcept {
    return {v.x - L{}, v.y - L{}, v.z - L{}, v.w - L{}}; // not a sum, which would lose the sign of -0
}

template <class L>
XFM_FORCED quad<L> crossEach(const quad<L>& a, const quad<L>& b) noexcept {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x, a.w};
}

// a s + b t.
template <class L, class N>
XFM_FORCED quad<L> weighted(const quad<L>& a, const N& s, const quad<L>& b, const N& t) noexcept {
    return {a.x * s + b.x * t, a.y * s + b.y * t, a.z * s + b.z * t, a.w * s + b.w * t};
}

// The vectors v through the matrices that have these rows.
template <class L>
XFM_FORCED quad<L> ofVectors(const quad<quad<L>>& rows, const quad<L>& v) noexcept {
    return {combineVector(rows.x, v), combineVector(rows.y, v), combineVector(rows.z, v), v.w};
}

// The same at unit length. Zero stays zero.
template <class L>
XFM_FORCED quad<L> ofNormals(const quad<quad<L>>& rows, const quad<L>& n) noexcept {
    quad<L> r = ofVectors(rows, n);
    L squared = combineVector(r, r);
    if (!allInSafeRange(squared)) [[unlikely]] {
        // Zero needs only the floor below. Tiny and huge normals are scaled by powers of two, the others by 1.
        const L factor = whereLess(L{}, sumOfMagnitudes(n), rescue<float>(squared), L{} + 1.F);
        if (!allOnes(factor)) {
            const L isSafe = whereEqual(factor, L{} + 1.F, factor, L{});
            const quad<L> again = ofVectors(rows, timesEach(n, rescue<float>(combineVector(n, n))));
            const quad<L> scaled = timesEach(again, rescue<float>(combineVector(again, again)));
            r = {whereLess(L{}, isSafe, r.x, scaled.x), whereLess(L{}, isSafe, r.y, scaled.y),
                 whereLess(L{}, isSafe, r.z, scaled.z), r.w};
            squared = whereLess(L{}, isSafe, squared, combineVector(scaled, scaled));
        }
        squared = greater(L{} + 1 / safeLimit<float>, squared);
    }
    return timesEach(r, over(L{} + 1.F, root(squared)));
}
