// What the benchmark's libraries share: the same inputs, the same loop, and a way to compare their results.
#pragma once

#include <xfm/xfm.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <functional>
#include <memory>
#include <new>
#include <string>
#include <vector>

namespace bench {

// Every array starts on a cache line, whatever its type asks for.
template <class T>
struct line_allocator {
    using value_type = T;

    line_allocator() = default;
    template <class U>
    line_allocator(const line_allocator<U>& /*other*/) {}

    T* allocate(std::size_t n) { return static_cast<T*>(::operator new(n * sizeof(T), std::align_val_t{64})); }
    void deallocate(T* p, std::size_t /*n*/) { ::operator delete(p, std::align_val_t{64}); }
    bool operator==(const line_allocator&) const = default;
};

template <class T>
using array = std::vector<T, line_allocator<T>>;

// Of an interleaved buffer.
struct vertex {
    xfm::vec3 position, normal;
    xfm::vec2 texture;
};

// Matrices come 128 to an array and smaller things 1024, so that each row stays in the L1 or L2 cache.
struct inputs {
    array<xfm::mat4> denseA, denseB, models, otherModels, turns, cameras;
    array<xfm::mat4> lenses;
    array<xfm::affine> affines, otherAffines;
    array<xfm::mat3> linears, otherLinears, triangles;
    array<xfm::mat2> squares;
    array<xfm::vec2> flats;
    array<xfm::vec4> vectors, positives, rects;
    array<xfm::vec3> eyes, targets, ups, directions, scales, angles3, pixels, ahead;
    array<xfm::quat> rotations, otherRotations;
    array<float> angles, fractions, aspects;
    array<xfm::trs> poses;
    array<std::int32_t> parents;
    array<xfm::sphere> spheres, balls;
    array<xfm::aabb> boxes, nearBoxes, otherBoxes;
    array<xfm::plane> planes;
    array<xfm::ray> rays;
    array<vertex> vertices;
    xfm::mat4 model, viewProj;
    xfm::view_volume volume;

    // The whole frame: 100,000 nodes.
    array<xfm::trs> nodePoses;
    array<std::int32_t> nodeParents;
    array<xfm::sphere> nodeBounds;
};

const inputs& data();

// The same with 65,536 elements in each array. A Zen 5 learns a peer's branches over 32,768.
const inputs& variedData();

// One library's way to do one row. `results` is compared with xfm's before anything is timed.
struct entry {
    std::string row, library;
    std::size_t items;
    std::function<void()> run;
    std::function<std::vector<float>()> results;
};

std::vector<entry>& entries();

// The bytes of `from` at the start of a To, which may be padded.
template <class To, class From>
To convert(const From& from) {
    To to;
    std::memset(static_cast<void*>(&to), 0, sizeof to);
    std::memcpy(static_cast<void*>(&to), static_cast<const void*>(&from), std::min(sizeof to, sizeof from));
    return to;
}

template <class To, class From>
std::shared_ptr<array<To>> copyAs(const array<From>& from) {
    auto to = std::make_shared<array<To>>();
    for (const From& x : from) to->push_back(convert<To>(x));
    return to;
}

// Which scalars of a result count: the first `rows` of each of its `columns`.
struct shape {
    enum kind { numbers, indices, rotations };
    std::size_t columns, rows;
    kind of = numbers;
    bool doubles = false;
};
inline constexpr shape asMat4{4, 4}, asAffine{4, 3}, asMat3{3, 3}, asVec4{1, 4}, asVec3{1, 3}, asParts{1, 6},
    asDraw{1, 25};
inline constexpr shape asDmat4{4, 4, shape::numbers, true}, asDvec3{1, 3, shape::numbers, true};
inline constexpr shape asIndex{1, 1, shape::indices}, asRotation{1, 4, shape::rotations};

// What the frame gives for each visible node.
template <class Mat4, class Mat3>
struct draw {
    Mat4 mvp;
    Mat3 normals;
};

std::vector<float> scalarsOf(const void* first, std::size_t count, std::size_t stride, shape form);

struct library {
    std::string name;

    // work(out, in...) does the whole of arrays of the types Out and In, and returns how many results it made.
    template <class Out, class... In, class Work, class... From>
    void whole(const char* row, shape form, const Work& work, const array<From>&... from) const {
        const std::size_t n = std::min({from.size()...});
        const auto out = std::make_shared<array<Out>>(n);
        const auto made = std::make_shared<std::size_t>();
        const auto run = [out, made, work, n, ... in = copyAs<In>(from)] {
            *made = work(n, out->data(), in->data()...);
        };
        entries().push_back(
            {row, name, n, run, [out, made, form] { return scalarsOf(out->data(), *made, sizeof(Out), form); }});
    }

    // op(out, in...) does one element.
    template <class Out, class... In, class Op, class... From>
    void each(const char* row, shape form, const Op& op, const array<From>&... from) const {
        const auto loop = [op](std::size_t n, Out* out, In*... in) {
            // NOLINTNEXTLINE(performance-unnecessary-copy-initialization): so that it cannot alias the output
            const Op local = op;
            for (std::size_t i = 0; i < n; ++i) local(out[i], in[i]...);
            return n;
        };
        whole<Out, In...>(row, form, loop, from...);
    }

    // step(world, parent, local) places one node.
    template <class M, class Step, class From = xfm::mat4>
    void hierarchy(Step step, const char* row = "array: propagate", shape form = asMat4,
                   const array<From>& from = data().turns) const {
        const auto loop = [step](std::size_t n, M* worlds, const std::int32_t* parents, M* locals) {
            for (std::size_t i = 0; i < n; ++i) {
                if (parents[i] < 0) worlds[i] = locals[i];
                else step(worlds[i], worlds[parents[i]], locals[i]);
            }
            return n;
        };
        whole<M, std::int32_t, M>(row, form, loop, data().parents, from);
    }

    // Both the row of the array kernel and that of the single call.
    template <class Shape, class Test, class From>
    void cullingBoth(const char* arrayRow, const char* callRow, const Test& visible, const array<From>& from) const {
        culling<Shape>(arrayRow, visible, from);
        culling<Shape>(callRow, visible, from);
    }

    // visible(shape) tests one shape. The index is stored without a branch, as a careful user would.
    template <class Shape, class Test, class From>
    void culling(const char* row, const Test& visible, const array<From>& from) const {
        const auto loop = [visible](std::size_t n, std::uint32_t* out, Shape* shapes) {
            const Test local = visible; // NOLINT(performance-unnecessary-copy-initialization): as in `each`
            std::size_t count = 0;
            for (std::size_t i = 0; i < n; ++i) {
                out[count] = static_cast<std::uint32_t>(i);
                count += local(shapes[i]) ? 1U : 0U;
            }
            return count;
        };
        whole<std::uint32_t, Shape>(row, asIndex, loop, from);
    }
};

// Has main call add(library) before anything is timed, for xfm first.
bool later(const char* name, void (*add)(const library&));
void addEverything();

} // namespace bench
