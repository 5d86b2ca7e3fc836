// From a file to tinygltf's model, around the inputs that tinygltf gets wrong.

#include "gltf.hpp"

#include <algorithm>
#include <cstring>
#include <fstream>
#include <iterator>
#include <sstream>

namespace example {
namespace {

std::string readFile(const std::filesystem::path& path) {
    std::error_code error;
    require(std::filesystem::exists(path, error), "no such file");
    const std::uintmax_t size = std::filesystem::file_size(path, error);
    require(!error, "not a regular file");
    require(size > 0 && size <= UINT32_MAX, size == 0 ? "the file is empty" : "the file is larger than 4 GB");
    std::string bytes(static_cast<std::size_t>(size), '\0');
    require(std::ifstream(path, std::ios::binary).read(bytes.data(), static_cast<std::streamsize>(size)).good(),
            "cannot be read");
    return bytes;
}

// A binary file's header holds the length of the whole and that of the JSON.
void mendBinary(std::string& bytes, const std::filesystem::path& folder) {
    std::uint32_t header[5];
    std::memcpy(header, bytes.data(), sizeof header);
    const std::size_t before = std::min<std::size_t>(header[3], bytes.size() - sizeof header);
    std::string json = mendedJson(bytes.substr(sizeof header, before), folder);
    json.append((4 - (json.size() - before) % 4) % 4, ' ');
    header[2] += static_cast<std::uint32_t>(json.size() - before);
    header[3] += static_cast<std::uint32_t>(json.size() - before);
    bytes.replace(sizeof header, before, json);
    std::memcpy(bytes.data(), header, sizeof header);
}

// Those that change only the look of a surface, which the demo draws in one plain colour, and one that it reads.
bool isSupported(const std::string& extension) {
    std::istringstream names("KHR_mesh_quantization KHR_lights_punctual KHR_techniques_webgl KHR_texture_transform "
                             "KHR_texture_basisu EXT_texture_webp EXT_texture_avif MSFT_texture_dds "
                             "KHR_materials_anisotropy KHR_materials_clearcoat KHR_materials_diffuse_transmission "
                             "KHR_materials_dispersion KHR_materials_emissive_strength KHR_materials_ior "
                             "KHR_materials_iridescence KHR_materials_pbrSpecularGlossiness KHR_materials_sheen "
                             "KHR_materials_specular KHR_materials_transmission KHR_materials_unlit "
                             "KHR_materials_variants KHR_materials_volume KHR_technique_webgl KHR_materials_common");
    return std::count(std::istream_iterator<std::string>(names), {}, extension) != 0;
}

bool compresses(const std::string& extension) { return extension.ends_with("_compression"); }

// A file may leave its compression out of the required extensions, and still have no plain copy of its meshes.
void checkCompression(const tinygltf::Model& model, bool loaded) {
    const auto hasNoData = [](const tinygltf::Accessor& a) { return a.bufferView < 0 && !a.sparse.isSparse; };
    const bool plainCopy = loaded && std::none_of(model.accessors.begin(), model.accessors.end(), hasNoData);
    for (const std::string& extension : plainCopy ? model.extensionsRequired : model.extensionsUsed)
        require(!compresses(extension), "compressed meshes are not supported (" + extension + ")");
}

} // namespace

std::set<std::string> ignoredExtensions(const tinygltf::Model& model) {
    std::set<std::string> ignored;
    for (const std::string& extension : model.extensionsUsed) {
        if (!isSupported(extension) && !compresses(extension)) ignored.insert(extension);
    }
    return ignored;
}

tinygltf::Model parseGltf(const std::filesystem::path& path) {
    std::string bytes = readFile(path);
    const bool binary = bytes.starts_with("glTF");
    require(!binary || (bytes.size() > 20 && bytes[4] == 2), "not a whole binary glTF 2 file");
    if (binary) mendBinary(bytes, path.parent_path());
    else bytes = mendedJson(bytes, path.parent_path());

    tinygltf::TinyGLTF loader;
    loader.SetImageLoader([](tinygltf::Image*, int, std::string*, std::string*, int, int, const unsigned char*, int,
                             void*) { return true; },
                          nullptr);
    tinygltf::Model model;
    std::string error;
    std::string warning;
    const auto size = static_cast<unsigned>(bytes.size());
    const std::string folder = path.parent_path().string();
    const bool loaded =
        binary ? loader.LoadBinaryFromMemory(&model, &error, &warning,
                                             reinterpret_cast<const unsigned char*>(bytes.data()), size, folder)
               : loader.LoadASCIIFromString(&model, &error, &warning, bytes.data(), size, folder);
    // First, because compressed meshes also make the parser fail, with a message about something else.
    const std::vector<std::string>& required = model.extensionsRequired;
    model.extensionsUsed.insert(model.extensionsUsed.end(), required.begin(), required.end());
    checkCompression(model, loaded);
    for (const std::string& extension : required)
        require(isSupported(extension), "the required extension " + extension + " is not supported");
    require(loaded, "not valid glTF 2: " + error.substr(0, std::min<std::size_t>(error.find('\n'), 160)));
    require(model.asset.version.starts_with("2"),
            "glTF " + model.asset.version + " is not supported; it must be glTF 2");
    const std::string& least = model.asset.minVersion;
    require(std::strtod(least.c_str(), nullptr) <= 2,
            "the file needs a reader of glTF " + least + "; this one reads 2.0");
    return model;
}

} // namespace example
