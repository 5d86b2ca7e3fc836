// The back end on x86 intrinsics, for MSVC and clang-cl, for XFM_GROUPS groups of four floats. See lanes.hpp.
// Registers go by reference, as MSVC passes them anyway.

#define XFM_ARITHMETIC(L, op, intrinsic) \
    XFM_FORCED L operator op(const L& a, const L& b) noexcept { return intrinsic(a.v, b.v); }

// The type L around a register, and all that goes lane by lane. `mm` and `p` are the two ends of the intrinsics' names.
#define XFM_REGISTER(L, T, native, mm, p, less, equal, sign) \
    struct L { \
        native v; \
        L() = default; \
        XFM_FORCED L(native value) noexcept : v(value) {} \
        template <number S> \
        XFM_FORCED L(S all) noexcept : v(mm##_set1_##p(static_cast<T>(all))) {} \
        template <number... S> \
            requires(sizeof...(S) * sizeof(T) == sizeof(native)) \
        XFM_FORCED L(S... each) noexcept : v(mm##_setr_##p(static_cast<T>(each)...)) {} \
        XFM_FORCED T operator[](int i) const noexcept { \
            T each[sizeof(native) / sizeof(T)]; \
            mm##_storeu_##p(each, v); \
            return each[i]; \
        } \
    }; \
    XFM_ARITHMETIC(L, +, mm##_add_##p) \
    XFM_ARITHMETIC(L, -, mm##_sub_##p) \
    XFM_ARITHMETIC(L, *, mm##_mul_##p) \
    XFM_ARITHMETIC(L, /, mm##_div_##p) \
    template <same<L> V> \
    XFM_FORCED V loadAt(const void* at) noexcept { \
        return mm##_loadu_##p(static_cast<const T*>(at)); \
    } \
    XFM_FORCED void storeAt(void* at, const L& a) noexcept { mm##_storeu_##p(static_cast<T*>(at), a.v); } \
    template <same<L> V, int First = 0, class X> \
    XFM_FORCED V load(const X& x) noexcept { \
        return mm##_loadu_##p(reinterpret_cast<const T*>(&x) + First); \
    } \
    template <int First = 0, class X> \
    XFM_FORCED void store(X& x, const L& a) noexcept { \
        mm##_storeu_##p(reinterpret_cast<T*>(&x) + First, a.v); \
    } \
    XFM_FORCED L root(const L& a) noexcept { return mm##_sqrt_##p(a.v); } \
    XFM_FORCED L magnitude(const L& a) noexcept { return mm##_andnot_##p(sign, a.v); } \
    XFM_FORCED L lesser(const L& a, const L& b) noexcept { return mm##_min_##p(a.v, b.v); } \
    XFM_FORCED L greater(const L& a, const L& b) noexcept { return mm##_max_##p(a.v, b.v); } \
    XFM_FORCED L timesSign(const L& a, const L& b) noexcept { return mm##_xor_##p(a.v, mm##_and_##p(sign, b.v)); } \
    XFM_FORCED L whereLess(const L& a, const L& b, const L& then, const L& otherwise) noexcept { \
        return mm##_or_##p(mm##_and_##p(less, then.v), mm##_andnot_##p(less, otherwise.v)); \
    } \
    XFM_FORCED L whereEqual(const L& a, const L& b, const L& then, const L& otherwise) noexcept { \
        return mm##_or_##p(mm##_and_##p(equal, then.v), mm##_andnot_##p(equal, otherwise.v)); \
    } \
    XFM_FORCED unsigned lessBits(const L& a, const L& b) noexcept { \
        return static_cast<unsigned>(mm##_movemask_##p(less)); \
    }

#if XFM_GROUPS == 1
#define XFM_MM(name) _mm_##name##_ps
XFM_REGISTER(floats, float, __m128, _mm, ps, _mm_cmplt_ps(a.v, b.v), _mm_cmpeq_ps(a.v, b.v),
             _mm_castsi128_ps(_mm_set1_epi32(~0x7FFFFFFF)))
XFM_REGISTER(two_doubles, double, __m128d, _mm, pd, _mm_cmplt_pd(a.v, b.v), _mm_cmpeq_pd(a.v, b.v),
             _mm_castsi128_pd(_mm_set1_epi64x(~0x7FFFFFFFFFFFFFFF)))

template <same<floats> L>
XFM_FORCED L loadPairs(const void* p, const void* q) noexcept {
    return _mm_castsi128_ps(_mm_unpacklo_epi64(_mm_loadl_epi64(static_cast<const __m128i*>(p)),
                                               _mm_loadl_epi64(static_cast<const __m128i*>(q))));
}

XFM_FORCED void storePairs(void* p, void* q, const floats& a) noexcept {
    _mm_storel_epi64(static_cast<__m128i*>(p), _mm_castps_si128(a.v));
    _mm_storel_epi64(static_cast<__m128i*>(q), _mm_castps_si128(_mm_movehl_ps(a.v, a.v)));
}

template <int A, int B>
XFM_FORCED two_doubles oneOfEach(const two_doubles& a, const two_doubles& b) noexcept {
    return _mm_shuffle_pd(a.v, b.v, A | B << 1);
}

XFM_FORCED two_doubles opaque(const two_doubles& a) noexcept { return {opaque(a[0]), opaque(a[1])}; }

XFM_FORCED two_doubles negatedIfOdd(const two_doubles& x, const two_doubles& lowestBit) noexcept {
    return _mm_xor_pd(x.v, _mm_castsi128_pd(_mm_slli_epi64(_mm_castpd_si128(lowestBit.v), 63)));
}
#else
#define XFM_MM(name) _mm256_##name##_ps
XFM_REGISTER(floats, float, __m256, _mm256, ps, _mm256_cmp_ps(a.v, b.v, _CMP_LT_OQ),
             _mm256_cmp_ps(a.v, b.v, _CMP_EQ_OQ), _mm256_castsi256_ps(_mm256_set1_epi32(~0x7FFFFFFF)))

XFM_FORCED floats join(const four_floats& a, const four_floats& b) noexcept {
    return _mm256_insertf128_ps(_mm256_castps128_ps256(a.v), b.v, 1);
}

XFM_FORCED floats repeat(const four_floats& a) noexcept { return join(a, a); }

template <int G>
XFM_FORCED four_floats groupOf(const floats& a) noexcept {
    return _mm256_extractf128_ps(a.v, G);
}

// MSVC leaves this out unless its flags say AVX, and on Intel's CPUs the SSE code that follows is then slow.
XFM_FORCED void leaveWideRegisters() noexcept { _mm256_zeroupper(); }

template <int K>
XFM_FORCED floats spreadPair(const floats& a) noexcept {
    return _mm256_permutevar_ps(a.v, _mm256_setr_epi32(K, K, K, K, K ^ 1, K ^ 1, K ^ 1, K ^ 1));
}

XFM_FORCED floats quotient(const floats& a, const floats& b) noexcept { return a / b; }

template <unsigned Bits>
XFM_FORCED floats blend(const floats& a, const floats& b) noexcept {
    return _mm256_blend_ps(a.v, b.v, Bits & 0xFF);
}

template <int By>
XFM_FORCED floats rotated(const floats& a) noexcept {
    if constexpr (By == 4) return _mm256_permute2f128_ps(a.v, a.v, 1); // which needs no AVX2
    else
        return _mm256_permutevar8x32_ps(a.v,
                                        _mm256_setr_epi32(By, By + 1, By + 2, By + 3, By + 4, By + 5, By + 6, By + 7));
}
#endif

template <int A, int B, int C, int D>
XFM_FORCED floats shuffle(const floats& a, const floats& b) noexcept {
    return XFM_MM(shuffle)(a.v, b.v, A | B << 2 | C << 4 | D << 6);
}

template <int A, int B, int C, int D>
XFM_FORCED floats permute(const floats& a) noexcept {
    return XFM_MM(shuffle)(a.v, a.v, A | B << 2 | C << 4 | D << 6);
}

XFM_FORCED floats zipLow(const floats& a, const floats& b) noexcept { return XFM_MM(unpacklo)(a.v, b.v); }
XFM_FORCED floats zipHigh(const floats& a, const floats& b) noexcept { return XFM_MM(unpackhi)(a.v, b.v); }

#undef XFM_MM
#undef XFM_REGISTER
#undef XFM_ARITHMETIC
