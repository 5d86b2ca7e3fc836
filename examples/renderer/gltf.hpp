// The steps from a glTF file to a scene. tinygltf parses the file, but checks few indices and no ranges.
#pragma once

#include "scene.hpp"

#include <tiny_gltf.h>

#include <filesystem>
#include <map>
#include <stdexcept>

namespace example {

inline void require(bool holds, const std::string& otherwise) {
    if (!holds) throw std::runtime_error(otherwise);
}

template <class T>
const T& lookUp(const std::vector<T>& all, int index, const std::string& what) {
    require(index >= 0 && static_cast<std::size_t>(index) < all.size(),
            what + " " + std::to_string(index) + " does not exist");
    return all[static_cast<std::size_t>(index)];
}

// From the file's nodes to the scene's.
using node_places = std::map<int, std::size_t>;

// `folder` is where its URIs start from.
std::string mendedJson(const std::string& text, const std::filesystem::path& folder);
tinygltf::Model parseGltf(const std::filesystem::path& path);

// The extensions of the file that change its shapes or their motion, which the demo cannot follow.
std::set<std::string> ignoredExtensions(const tinygltf::Model& model);

// The elements of an accessor of `components` numbers each, with any stride, sparse or not. Double holds every index.
// A matrix of 16 comes as its four columns.
std::vector<xfm::dvec4> readAccessor(const tinygltf::Model& model, int index, int components);

// With its joints and weights only if it is `skinned`.
mesh readMesh(const tinygltf::Model& model, const tinygltf::Primitive& primitive, bool skinned);
skin readSkin(const tinygltf::Model& model, int index, const node_places& places);
void checkJoints(const mesh& m, const skin& bones);

void readAnimation(const tinygltf::Model& model, int index, const node_places& places, scene& s);

} // namespace example
