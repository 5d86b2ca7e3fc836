// The back end on NEON intrinsics, for MSVC and clang-cl on ARM64. See lanes.hpp.

#define XFM_ARITHMETIC(L, op, intrinsic) \
    XFM_FORCED L operator op(const L& a, const L& b) noexcept { return L(intrinsic(a.v, b.v)); }

// The type L around a register, and all that goes lane by lane. `f` and `u` end the intrinsics' names.
// NEON's own minimum treats NaN otherwise than the other back ends, so `lesser` compares.
#define XFM_REGISTER(L, T, native, f, u) \
    struct L { \
        native v; \
        L() = default; \
        XFM_FORCED explicit L(native value) noexcept : v(value) {} \
        template <number S> \
        XFM_FORCED L(S all) noexcept : v(vdupq_n_##f(static_cast<T>(all))) {} \
        template <number... S> \
            requires(sizeof...(S) * sizeof(T) == 16) \
        XFM_FORCED L(S... each) noexcept { \
            const T all[] = {static_cast<T>(each)...}; \
            v = vld1q_##f(all); \
        } \
        XFM_FORCED T operator[](int i) const noexcept { \
            T each[16 / sizeof(T)]; \
            vst1q_##f(each, v); \
            return each[i]; \
        } \
    }; \
    XFM_ARITHMETIC(L, +, vaddq_##f) \
    XFM_ARITHMETIC(L, -, vsubq_##f) \
    XFM_ARITHMETIC(L, *, vmulq_##f) \
    XFM_ARITHMETIC(L, /, vdivq_##f) \
    template <same<L> V> \
    XFM_FORCED V loadAt(const void* at) noexcept { \
        return L(vreinterpretq_##f##_u8(vld1q_u8(static_cast<const unsigned char*>(at)))); \
    } \
    XFM_FORCED void storeAt(void* at, const L& a) noexcept { \
        vst1q_u8(static_cast<unsigned char*>(at), vreinterpretq_u8_##f(a.v)); \
    } \
    template <same<L> V, int First = 0, class X> \
    XFM_FORCED V load(const X& x) noexcept { \
        return loadAt<V>(reinterpret_cast<const T*>(&x) + First); \
    } \
    template <int First = 0, class X> \
    XFM_FORCED void store(X& x, const L& a) noexcept { \
        storeAt(reinterpret_cast<T*>(&x) + First, a); \
    } \
    XFM_FORCED L whereLess(const L& a, const L& b, const L& then, const L& otherwise) noexcept { \
        return L(vbslq_##f(vcltq_##f(a.v, b.v), then.v, otherwise.v)); \
    } \
    XFM_FORCED L whereEqual(const L& a, const L& b, const L& then, const L& otherwise) noexcept { \
        return L(vbslq_##f(vceqq_##f(a.v, b.v), then.v, otherwise.v)); \
    } \
    XFM_FORCED L root(const L& a) noexcept { return L(vsqrtq_##f(a.v)); } \
    XFM_FORCED L magnitude(const L& a) noexcept { return L(vabsq_##f(a.v)); } \
    XFM_FORCED L lesser(const L& a, const L& b) noexcept { return whereLess(a, b, a, b); } \
    XFM_FORCED L greater(const L& a, const L& b) noexcept { return whereLess(b, a, a, b); } \
    XFM_FORCED L timesSign(const L& a, const L& b) noexcept { \
        const auto sign = vandq_##u(vreinterpretq_##u##_##f(b.v), vdupq_n_##u(signBit<T>)); \
        return L(vreinterpretq_##f##_##u(veorq_##u(vreinterpretq_##u##_##f(a.v), sign))); \
    } \
    XFM_FORCED unsigned lessBits(const L& a, const L& b) noexcept { \
        const either<sizeof(T) == 4, uint32_t, uint64_t> weights[4] = {1, 2, 4, 8}; \
        return static_cast<unsigned>(vaddvq_##u(vandq_##u(vcltq_##f(a.v, b.v), vld1q_##u(weights)))); \
    }

XFM_REGISTER(floats, float, float32x4_t, f32, u32)
XFM_REGISTER(two_doubles, double, float64x2_t, f64, u64)
#undef XFM_REGISTER
#undef XFM_ARITHMETIC

template <int A, int B, int C, int D>
XFM_FORCED floats shuffle(const floats& a, const floats& b) noexcept {
    const float32x4_t low = vcopyq_laneq_f32(vdupq_laneq_f32(a.v, A), 1, a.v, B);
    return floats(vcopyq_laneq_f32(vcopyq_laneq_f32(low, 2, b.v, C), 3, b.v, D));
}

template <int A, int B, int C, int D>
XFM_FORCED floats permute(const floats& a) noexcept {
    if constexpr (A == B && A == C && A == D) return floats(vdupq_laneq_f32(a.v, A));
    else if constexpr (A == 1 && B == 0 && C == 3 && D == 2) return floats(vrev64q_f32(a.v));
    else if constexpr (A == 2 && B == 3 && C == 0 && D == 1) return floats(vextq_f32(a.v, a.v, 2));
    else return shuffle<A, B, C, D>(a, a);
}

XFM_FORCED floats zipLow(const floats& a, const floats& b) noexcept { return floats(vzip1q_f32(a.v, b.v)); }
XFM_FORCED floats zipHigh(const floats& a, const floats& b) noexcept { return floats(vzip2q_f32(a.v, b.v)); }

template <same<floats> L>
XFM_FORCED L loadPairs(const void* p, const void* q) noexcept {
    return L(vreinterpretq_f32_u8(
        vcombine_u8(vld1_u8(static_cast<const unsigned char*>(p)), vld1_u8(static_cast<const unsigned char*>(q)))));
}

XFM_FORCED void storePairs(void* p, void* q, const floats& a) noexcept {
    vst1_u8(static_cast<unsigned char*>(p), vget_low_u8(vreinterpretq_u8_f32(a.v)));
    vst1_u8(static_cast<unsigned char*>(q), vget_high_u8(vreinterpretq_u8_f32(a.v)));
}

template <int A, int B>
XFM_FORCED two_doubles oneOfEach(const two_doubles& a, const two_doubles& b) noexcept {
    return two_doubles(vcopyq_laneq_f64(vdupq_laneq_f64(a.v, A), 1, b.v, B));
}

XFM_FORCED two_doubles opaque(const two_doubles& a) noexcept { return {opaque(a[0]), opaque(a[1])}; }

XFM_FORCED two_doubles negatedIfOdd(const two_doubles& x, const two_doubles& lowestBit) noexcept {
    const uint64x2_t sign = vshlq_n_u64(vreinterpretq_u64_f64(lowestBit.v), 63);
    return two_doubles(vreinterpretq_f64_u64(veorq_u64(vreinterpretq_u64_f64(x.v), sign)));
}
