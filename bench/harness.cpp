#include "motion.hpp"

#include "../tests/support/random.hpp"

namespace bench {
namespace {

template <class Make>
auto many(std::size_t count, Make make) {
    array<decltype(make())> result(count);
    std::generate(result.begin(), result.end(), make);
    return result;
}

// Trees of about 16 nodes, each parent among the few nodes before its child.
array<std::int32_t> forest(test::random<float>& r, std::size_t count) {
    return many(count,
                [&r, node = -1]() mutable { return ++node < 8 || r.below(16) == 0 ? -1 : node - 1 - r.below(8); });
}

inputs makeInputs(std::size_t few, std::size_t more) {
    using namespace xfm;
    test::random<float> r;
    inputs d;
    const std::size_t some = std::max(few, more / 2);
    const mat4 proj = perspective(1.2F, 16.F / 9, 0.1F, 1000);
    d.denseA = many(few, [&] { return r.matrix(); });
    d.denseB = many(few, [&] { return r.matrix(); });
    d.models = many(few, [&] { return toMat4(r.pose()); });
    d.otherModels = many(few, [&] { return toMat4(r.pose()); });
    d.turns = many(few, [&] { return r.rigid(1); });
    d.cameras = many(few, [&] { return proj * r.rigid(50); });
    for (const mat4& m : d.models) d.affines.emplace_back(m);
    for (const mat4& m : d.otherModels) d.otherAffines.emplace_back(m);
    d.linears = many(few, [&] { return mat3(r.model()); });
    d.otherLinears = many(few, [&] { return mat3(r.model()); });
    d.squares = many(few, [&] { return mat2(r.matrix()); });
    d.lenses = many(few, [&] { return perspective(r.between(0.5, 1.5), 1.5F, 0.5F, 100); });
    d.vectors = many(few, [&] { return r.vector4(); });
    d.eyes = many(more, [&] { return r.vector(10); });
    d.targets = many(more, [&] { return r.vector(10); });
    d.ups = many(more, [&] { return r.direction(); });
    d.directions = many(more, [&] { return r.direction(); });
    d.flats = many(more, [&] { return r.vector(10).xy(); });
    d.pixels = many(more, [&] { return (r.vector() + 1) * vec3(960, 540, 0.45); });
    d.ahead = many(more, [&] { return r.vector(5) + vec3(0, 0, -20); });
    d.scales = many(few, [&] { return r.scales(); });
    d.angles3 = many(more, [&] { return r.vector(3.14); });
    d.rotations = many(some, [&] { return r.rotation(); });
    d.otherRotations = many(some, [&] { return r.rotation(); });
    for (const quat& q : d.otherRotations) d.positives.push_back(abs(layoutCast<vec4>(q)) + 0.05F);
    d.angles = many(more, [&] { return r.between(-6.3, 6.3); });
    d.fractions = many(more, [&] { return r.between(0.05, 1); });
    d.aspects = many(more, [&] { return r.between(0.5, 2.5); });
    d.poses = many(std::min(2 * few, more), [&] { return r.pose(); });
    d.parents = forest(r, few);
    d.vertices = many(some, [&] { return vertex{r.vector(10), r.direction(), {}}; });

    // Rays from outside towards the shapes, of which a tenth to a third are hit, and half of the planes.
    const auto box = [&] {
        const vec3 lower = r.vector(2);
        return aabb{lower - 1, lower + r.scales()};
    };
    d.rays = many(more, [&] {
        const vec3 origin = r.direction() * 20;
        return ray{origin, normalize(r.vector(2) - origin)};
    });
    d.balls = many(more, [&] { return sphere{r.vector(2), r.between(0.5, 2)}; });
    d.planes = many(more, [&] { return plane{r.direction(), r.between(-40, 40)}; });
    d.nearBoxes = many(more, box);
    d.otherBoxes = many(more, box);
    d.triangles = many(more, [&] { return mat3{r.vector(4), r.vector(4), r.vector(4)}; });

    // Too many for the branch predictor to learn. About a sixth are visible.
    d.spheres = many(65536, [&] { return sphere{r.vector(100), r.between(0.5, 5)}; });
    for (const sphere& s : d.spheres) d.boxes.push_back({s.center - s.radius, s.center + r.scales()});
    const mat4 view = lookAt({1, 2, 3}, {0, 0, -50}, {0, 1, 0});
    d.model = toMat4(r.pose());
    d.viewProj = proj * translate({0, 0, -50}) * view;
    d.volume = viewVolume(view, proj, clip_space::opengl());

    d.nodeParents = forest(r, 100000);
    for (const std::int32_t parent : d.nodeParents)
        d.nodePoses.push_back({r.vector(parent < 0 ? 200 : 2), r.rotation(), vec3(r.between(0.9, 1.1))});
    d.nodeBounds = many(100000, [&] { return sphere{r.vector(), r.between(0.5, 2)}; });
    d.rects = many(few, [&] { return r.vector4(20) + vec4(0, 0, 1920, 1080); });
    return d;
}

motion_inputs makeMotionInputs() {
    using namespace xfm;
    test::random<float> r;
    motion_inputs d;
    const auto bend = [&] {
        return trs{r.vector(0.2), fromRotationVector(r.vector(0.4)), vec3(r.between(0.98, 1.02))};
    };
    d.palette = many(jointCount, [&] { return toMat4(bend()); });
    d.inverseBinds = many(jointCount, [&] { return toMat4(bend()); });
    for (const mat4& m : d.palette) d.screws.push_back(toDualQuat(toTrs(m).rotation * r.sign(), m[3].xyz()));
    d.parents =
        many(jointCount, [&, joint = -1]() mutable { return ++joint == 0 ? -1 : std::max(joint - 1 - r.below(8), 0); });
    d.mesh = many(vertexCount, [&] {
        const vec4 weights = abs(r.vector4()) + 0.01F;
        const auto joint = [&] { return r.below(jointCount); };
        return skinned_vertex{
            r.vector(), r.direction(), {joint(), joint(), joint(), joint()}, weights / dot(weights, vec4(1))};
    });
    d.patch.assign(d.mesh.data(), d.mesh.data() + 256);
    for (skinned_vertex v : d.patch) {
        v.weights = {v.weights.x, 1 - v.weights.x, 0, 0};
        d.patches[1].push_back(v);
        v.weights = {1, 0, 0, 0};
        d.patches[0].push_back(v);
    }
    for (array<trs>& clip : d.clips) clip = many(jointCount * keyCount, bend);
    d.otherPoses = many(data().poses.size(), [&] { return r.pose(); });
    d.crowd =
        many(crowdSizes[1], [&] { return character{r.rigid(100), r.between(0, keyCount - 1.01), r.between(0, 1)}; });
    for (const vec3& p : data().eyes) d.farPoints.push_back(farOrigin + dvec3(p));
    d.farPoints.resize(512);
    for (const mat4& m : data().models) d.farModels.push_back(translate(farOrigin) * dmat4(m));
    d.turns.assign(data().turns.begin(), data().turns.end());
    return d;
}

auto& waiting() {
    static std::vector<std::pair<std::string, void (*)(const library&)>> all;
    return all;
}

} // namespace

const inputs& data() {
    static const inputs d = makeInputs(128, 1024);
    return d;
}

const inputs& variedData() {
    static const inputs d = makeInputs(65536, 65536);
    return d;
}

const motion_inputs& motionData() {
    static const motion_inputs d = makeMotionInputs();
    return d;
}

std::vector<entry>& entries() {
    static std::vector<entry> all;
    return all;
}

bool later(const char* name, void (*add)(const library&)) {
    waiting().emplace_back(name, add);
    return true;
}

void addEverything() {
    for (const bool ours : {true, false}) {
        for (const auto& [name, add] : waiting()) {
            if ((name == "xfm") == ours) add({name});
        }
    }
}

std::vector<float> scalarsOf(const void* first, std::size_t count, std::size_t stride, shape form) {
    std::vector<float> result;
    const auto read = [&](auto scalar, std::size_t offset) {
        std::memcpy(&scalar, static_cast<const char*>(first) + offset, sizeof scalar);
        result.push_back(static_cast<float>(scalar));
    };
    for (std::size_t i = 0; i < count; ++i) {
        for (std::size_t k = 0; k < form.columns * form.rows; ++k) {
            const std::size_t column = i * stride + k / form.rows * (stride / form.columns);
            if (form.doubles && form.of != shape::indices) read(0., column + 8 * (k % form.rows));
            else if (form.of == shape::indices) read(std::uint32_t{}, column);
            else read(0.F, column + 4 * (k % form.rows));
        }
        // q and -q are the same rotation.
        if (form.of == shape::rotations && result.back() < 0)
            std::transform(result.end() - 4, result.end(), result.end() - 4, std::negate<>());
    }
    return result;
}

} // namespace bench
