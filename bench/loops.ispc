// The loops of loops.cpp in ISPC, as one would write them for speed: whole blocks, transposed from plain loads, with no
// gather or scatter but in a tail. They fuse, take rsqrt for a length, have no guard, and rewrite a struct's other fields.

typedef float<3> vec3;
typedef float<4> vec4;
#define FLOATS uniform float* uniform
#define INDICES uniform int* uniform
#define BLOCKS for (uniform int i = 0; i < w.count; i += programCount)

struct arrays {
    uniform float *positions, *velocities, *normals, *out, *sizes, *heights, *particles, *motes, *bodies;
    uniform int *triangles, *springs, *passed;
    int count, few;
};

static const uniform float dt = 1.f / 60;

static inline vec3 make(float x, float y, float z) { vec3 v = {x, y, z}; return v; }
static inline vec3 one(FLOATS p, uniform int i) { return make(p[3 * i], p[3 * i + 1], p[3 * i + 2]); }
static inline vec3 xyz(vec4 v) { return make(v.x, v.y, v.z); }
static inline vec4 with(vec3 v, float w) { vec4 r = {v.x, v.y, v.z, w}; return r; }
static inline float dot(vec3 a, vec3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
static inline vec3 cross(vec3 a, vec3 b) { return make(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x); }
static inline vec3 normalize(vec3 v) { return v * rsqrt(dot(v, v)); }

// Within each four lanes, which takes far fewer shuffles than aos_to_soa4.
static inline vec4 transposed(vec4 v) {
    const int group = programIndex & ~3, k = programIndex & 3;
    const int zip = group + k / 2 + k % 2 * programCount, pair = group + k % 2 + k / 2 * programCount;
    const float a = shuffle(v.x, v.y, zip), b = shuffle(v.z, v.w, zip), c = shuffle(v.x, v.y, zip + 2), d = shuffle(v.z, v.w, zip + 2);
    return with(make(shuffle(a, b, pair), shuffle(a, b, pair + 2), shuffle(c, d, pair)), shuffle(c, d, pair + 2));
}

// Four numbers from each of a block's structs, or from each element that a block of indices names. The temporaries stay in
// registers only where no loop indexes them.
#if TARGET_WIDTH == 8
#define GROUPS(move, k) move(k, 0) move(k, 1)
#else
#define GROUPS(move, k) move(k, 0) move(k, 1) move(k, 2) move(k, 3)
#endif
#define ALL(move) GROUPS(move, 0) GROUPS(move, 1) GROUPS(move, 2) GROUPS(move, 3)
#define LOAD(k, g) memcpy((FLOATS)&row##k + 4 * g, p + (k + 4 * g) * stride, 16);
#define GATHER(k, g) memcpy((FLOATS)&row##k + 4 * g, p + 3 * (uniform int64)index[(k + 4 * g) * stride], 16);
#define STORE(k, g) memcpy(p + (k + 4 * g) * stride, (FLOATS)&row##k + 4 * g, 16);
#define COLUMN(move) float row0, row1, row2, row3; ALL(move) return transposed(with(make(row0, row1, row2), row3));
static inline vec4 column(FLOATS p, uniform int stride) { COLUMN(LOAD) }
static inline vec4 byIndex(FLOATS p, INDICES index, uniform int stride) { COLUMN(GATHER) }

static inline void storeColumn(FLOATS p, uniform int stride, vec4 v) {
    const vec4 rows = transposed(v);
    float row0 = rows.x, row1 = rows.y, row2 = rows.z, row3 = rows.w;
    ALL(STORE)
}

#if defined(ISPC_TARGET_AVX512SKX)
static inline vec3 load(FLOATS p, uniform int i) {
    float x, y, z;
    aos_to_soa3(p + 3 * i, &x, &y, &z);
    return make(x, y, z);
}
static inline void store(FLOATS p, uniform int i, vec3 v) { soa_to_aos3(v.x, v.y, v.z, p + 3 * i); }
#else
// With AVX2, aos_to_soa3 crosses the halves of registers, and takes twice the time of this.
static inline float pick(float a, float b, uniform int x, uniform int y, uniform int z, uniform int w) {
    const int k = programIndex & 3;
    return shuffle(a, b, (programIndex & ~3) + select(k < 2, select(k == 0, x, y), select(k == 2, z, w) + programCount));
}
#define LOAD_PACKED(k, g) memcpy((FLOATS)&row##k + 4 * g, p + 3 * i + 4 * k + 12 * g, 16);
#define STORE_PACKED(k, g) memcpy(p + 3 * i + 4 * k + 12 * g, (FLOATS)&row##k + 4 * g, 16);

static inline vec3 load(FLOATS p, uniform int i) {
    float row0, row1, row2;
    GROUPS(LOAD_PACKED, 0) GROUPS(LOAD_PACKED, 1) GROUPS(LOAD_PACKED, 2)
    const float xy = pick(row1, row2, 2, 3, 1, 2), yz = pick(row0, row1, 1, 2, 0, 1);
    return make(pick(row0, xy, 0, 3, 0, 2), pick(yz, xy, 0, 2, 1, 3), pick(yz, row2, 1, 3, 0, 3));
}

static inline void store(FLOATS p, uniform int i, vec3 v) {
    const float xy = pick(v.x, v.y, 0, 2, 0, 2), yz = pick(v.y, v.z, 1, 3, 1, 3), zx = pick(v.z, v.x, 0, 2, 1, 3);
    float row0 = pick(xy, zx, 0, 2, 0, 2), row1 = pick(yz, xy, 0, 2, 1, 3), row2 = pick(zx, yz, 1, 3, 1, 3);
    GROUPS(STORE_PACKED, 0) GROUPS(STORE_PACKED, 1) GROUPS(STORE_PACKED, 2)
}
#endif

static noinline unmasked void settle(FLOATS heights, FLOATS goals, uniform int count) {
    foreach (i = 0 ... count) heights[i] += min(goals[i] - heights[i], 1.f) * dt;
}

// The body is the same for each component, but it is written as the others are.
static noinline unmasked void drift(FLOATS p, FLOATS v, uniform int count) {
    uniform int i = 0;
    for (; i + programCount <= count; i += programCount) store(p, i, load(p, i) + load(v, i) * dt);
    foreach (k = 3 * i ... 3 * count) p[k] += v[k] * dt;
}

static inline void add(FLOATS p, uniform int index, FLOATS v, uniform float sign) {
    FLOATS to = p + 3 * (uniform int64)index;
    const uniform float x = to[0] + v[0] * sign, y = to[1] + v[1] * sign, z = to[2] + v[2] * sign;
    to[0] = x;
    to[1] = y;
    to[2] = z;
}

static inline int toByte(float x) { return (int)(clamp(x, 0.f, 1.f) * 255 + 0.5f); }

static inline void fly(vec3& p, vec3& v) {
    v += normalize(make(1, 2, 3) - p) * dt;
    p += v * dt;
    v.y = select(p.y < 0, abs(v.y), v.y);
}

static inline void shading(const uniform arrays& w) {
    const vec3 albedo = make(0.9f, 0.6f, 0.3f), eye = one(w.positions, 3) + 1;
    BLOCKS {
        const vec3 p = load(w.positions, i), n = load(w.normals, i);
        const vec3 toEye = normalize(eye - p);
        const float roughness = w.sizes[i + programIndex], facing = max(dot(n, toEye), 0.01f);
        const float k = roughness * 0.5f;
        vec3 sum = 0;
        for (uniform int lamp = 0; lamp < 4; ++lamp) {
            const vec3 offset = one(w.velocities, lamp) - p;
            const vec3 toLamp = normalize(offset);
            const vec3 between = normalize(toLamp + toEye);
            const float lit = max(dot(n, toLamp), 0.f), aligned = dot(n, between);
            const float spread = aligned * aligned * (roughness * roughness - 1) + 1;
            const float grazing = 1 - clamp(dot(between, toEye), 0.f, 1.f);
            const vec3 fresnel = albedo + (1 - albedo) * (grazing * grazing * grazing * grazing * grazing);
            const float shadowing = (facing * (1 - k) + k) * (lit * (1 - k) + k);
            const vec3 mirrored = fresnel * (roughness * roughness / (12.566f * spread * spread * shadowing));
            sum += ((1 - fresnel) * albedo * 0.318f + mirrored) * (100 * lit / (dot(offset, offset) + 1));
        }
        store(w.out, i, sum / (sum + 1));
    }
}

// Each lane keeps its own least cost, and where that was.
#define LEAST(cost) \
    float least = floatbits(0x7F800000); \
    int where = 0; \
    BLOCKS { \
        const float t = cost; \
        where = select(t < least, i + programIndex, where); \
        least = min(t, least); \
    } \
    w.passed[0] = reduce_min(select(least == reduce_min(least), where, w.count));

static inline float hitAt(vec3 toCentre, float radius, vec3 direction) {
    const float along = dot(toCentre, direction);
    const vec3 beside = toCentre - direction * along;
    const float inside = radius * radius - dot(beside, beside);
    return select(and(inside > 0, along > 0), along - sqrt(abs(inside)), (varying float)floatbits(0x7F800000));
}

export void NAME(uniform int row, const uniform arrays* uniform given) {
    const uniform arrays w = *given;
    if (row == 0) {
        settle(w.heights, w.sizes, w.count);
    } else if (row == 1) {
        drift(w.positions, w.velocities, w.count);
    } else if (row == 2) {
        for (uniform int i = 0; i + w.few <= w.count; i += w.few) settle(w.heights + i, w.sizes + i, w.few);
    } else if (row == 3) {
        for (uniform int i = 0; i + w.few <= w.count; i += w.few) drift(w.positions + 3 * i, w.velocities + 3 * i, w.few);
    } else if (row == 4) {
        BLOCKS {
            FLOATS at = w.particles + 8 * i;
            const vec4 a = column(at, 8), b = column(at + 4, 8);
            const vec3 v = xyz(b) + (make(1, -9.8f, 2) - xyz(b) * b.w) * dt;
            storeColumn(at, 8, with(xyz(a) + v * dt, a.w + dt));
            storeColumn(at + 4, 8, with(v, b.w));
        }
    } else if (row == 5) {
        BLOCKS {
            FLOATS at = w.motes + 12 * i;
            const vec4 a = column(at, 12), b = column(at + 4, 12);
            const vec3 v = xyz(b) * 0.99f + xyz(column(at + 8, 12)) * (dt / b.w);
            storeColumn(at, 12, with(xyz(a) + v * dt, a.w + dt));
            storeColumn(at + 4, 12, with(v, b.w));
        }
    } else if (row == 6) {
        BLOCKS {
            const vec3 p = load(w.positions, i);
            const float size = w.sizes[i + programIndex];
            const float height = exp(-size) * pow(size, 2.2f);
            store(w.out, i, make(p.x + height * cos(p.z), p.y + height * sin(p.x), p.z));
        }
    } else if (row == 7) {
        BLOCKS {
            vec3 p = load(w.positions, i), v = load(w.velocities, i);
            fly(p, v);
            store(w.positions, i, p);
            store(w.velocities, i, v);
        }
    } else if (row == 8) {
        BLOCKS {
            FLOATS at = w.particles + 8 * i;
            const vec4 a = column(at, 8), b = column(at + 4, 8);
            vec3 p = xyz(a), v = xyz(b);
            fly(p, v);
            storeColumn(at, 8, with(p, a.w));
            storeColumn(at + 4, 8, with(v, b.w));
        }
    } else if (row == 9) {
        const vec3 goal = one(w.positions, 0) + 0.5f, threat = one(w.positions, 1) + 0.5f;
        BLOCKS {
            FLOATS at = w.bodies + 14 * i;
            const vec4 b = column(at + 10, 14);
            const vec3 p = xyz(column(at + 7, 14));
            const vec3 away = p - threat;
            const vec3 v = xyz(b) + (normalize(goal - p) * 4 - xyz(b) + away * (1 / (dot(away, away) + 1))) * (dt / b.w);
            storeColumn(at + 10, 14, with(v * min(3 * rsqrt(dot(v, v)), 1.f), b.w));
        }
    } else if (row == 10) {
        BLOCKS {
            FLOATS at = w.bodies + 14 * i;
            const vec4 q = column(at, 14);
            const vec3 spin = xyz(column(at + 4, 14));
            const vec4 r = q + with(spin * q.w + cross(spin, xyz(q)), -dot(spin, xyz(q))) * (dt / 2);
            storeColumn(at, 14, r * rsqrt(dot(xyz(r), xyz(r)) + r.w * r.w));
        }
    } else if (row == 11) {
        const vec3 lamp = one(w.positions, 2) + 1, eye = one(w.velocities, 3);
        BLOCKS {
            const vec3 p = load(w.positions, i), n = load(w.normals, i);
            const vec3 toLamp = normalize(lamp - p);
            float shine = max(dot(n, normalize(toLamp + normalize(eye - p))), 0.f);
            shine *= shine;
            store(w.out, i, make(0.9f, 0.6f, 0.3f) * max(dot(n, toLamp), 0.f) + shine * shine);
        }
    } else if (row == 12) {
        shading(w);
    } else if (row == 13) {
        memset(w.out, 0, 12 * w.count);
        BLOCKS {
            INDICES corners = w.triangles + 3 * i;
            const vec3 a = xyz(byIndex(w.positions, corners, 3));
            const vec3 n = cross(xyz(byIndex(w.positions, corners + 1, 3)) - a, xyz(byIndex(w.positions, corners + 2, 3)) - a);
            uniform float rows[4 * TARGET_WIDTH];
            storeColumn(rows, 4, with(n, 0));
            for (uniform int k = 0; k < programCount; ++k)
                for (uniform int corner = 0; corner < 3; ++corner) add(w.out, corners[3 * k + corner], rows + 4 * k, 1);
        }
        BLOCKS store(w.out, i, normalize(load(w.out, i)));
    } else if (row == 14) {
        BLOCKS {
            INDICES ends = w.springs + 2 * i;
            const vec3 along = xyz(byIndex(w.positions, ends + 1, 2)) - xyz(byIndex(w.positions, ends, 2));
            uniform float rows[4 * TARGET_WIDTH];
            storeColumn(rows, 4, with(along * (1 - w.sizes[i + programIndex] * rsqrt(dot(along, along))), 0));
            for (uniform int k = 0; k < programCount; ++k) {
                add(w.out, ends[2 * k], rows + 4 * k, 1);
                add(w.out, ends[2 * k + 1], rows + 4 * k, -1);
            }
        }
    } else if (row == 15) {
        const vec3 tip = one(w.positions, 5), axis = one(w.normals, 5);
        uniform int found = 0;
        BLOCKS {
            const vec3 offset = load(w.positions, i) - tip;
            const float radius = w.sizes[i + programIndex], along = dot(offset, axis);
            const vec3 beside = offset - axis * along;
            if (and(sqrt(dot(beside, beside)) * 0.8f - along * 0.6f < radius, and(along > -radius, along < 20 + radius)))
                found += packed_store_active(w.passed + found, i + programIndex);
        }
    } else if (row == 16) {
        const vec3 direction = one(w.normals, 7);
        const vec3 origin = one(w.positions, 7) - direction * 30;
        LEAST(hitAt(load(w.positions, i) - origin, w.sizes[i + programIndex], direction))
    } else if (row == 17) {
        LEAST(abs(w.heights[i + programIndex] - 0.5f))
    } else if (row == 18) {
        vec3 sum = 0;
        BLOCKS sum += load(w.positions, i);
        w.out[0] = reduce_add(sum.x) / w.count;
        w.out[1] = reduce_add(sum.y) / w.count;
        w.out[2] = reduce_add(sum.z) / w.count;
    } else if (row == 19) {
        BLOCKS {
            const vec3 rgb = load(w.normals, i);
            w.passed[i + programIndex] = toByte(rgb.x) | toByte(rgb.y) << 8 | toByte(rgb.z) << 16 | toByte(w.sizes[i + programIndex]) << 24;
        }
    } else {
        foreach (i = 0 ... w.count) w.passed[i] = (int)(unsigned int16)float_to_half(w.heights[i]) | (int)float_to_half(w.sizes[i]) << 16;
    }
}
