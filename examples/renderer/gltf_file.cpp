// From a file to tinygltf's model, around the inputs that tinygltf gets wrong.

#include "gltf.hpp"

#include <algorithm>
#include <cstring>
#include <fstream>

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

// tinygltf recurses once for each level of the JSON, and would run out of stack.
void checkNesting(std::string_view json) {
    int depth = 0;
    bool quoted = false;
    for (std::size_t i = 0; i < json.size(); ++i) {
        if (json[i] == '\\') ++i;
        else if (json[i] == '"') quoted = !quoted;
        else if (!quoted && (json[i] == ']' || json[i] == '}') && --depth <= 0) return;
        else if (!quoted && (json[i] == '[' || json[i] == '{') && ++depth > 200)
            throw std::runtime_error("the JSON is nested too deeply");
    }
}

std::string percentDecoded(const std::string& uri) {
    std::string name;
    for (std::size_t i = 0; i < uri.size(); ++i) {
        if (uri[i] == '%' && i + 2 < uri.size()) {
            name += static_cast<char>(std::strtol(uri.substr(i + 1, 2).c_str(), nullptr, 16));
            i += 2;
        } else if (uri[i] != '\\') {
            name += uri[i];
        }
    }
    return name;
}

// tinygltf takes a + in a URI for a space, and asks for endless memory to read a folder.
void mendUris(std::string& json, const std::filesystem::path& folder) {
    for (std::size_t at = json.find(R"("uri")"); at < json.size(); at = json.find(R"("uri")", at)) {
        at = json.find_first_not_of(" \t\r\n", at + 5);
        if (at >= json.size() || json[at] != ':') continue;
        at = json.find_first_not_of(" \t\r\n", at + 1);
        if (at >= json.size() || json[at] != '"' || json.compare(at + 1, 5, "data:") == 0) continue;
        ++at;
        const std::string given = json.substr(at, json.find('"', at) - at);
        std::string uri = given;
        for (const std::string_view plus : {"+", "\\u002B", "\\u002b"}) {
            for (std::size_t i = uri.find(plus); i < uri.size(); i = uri.find(plus, i))
                uri.replace(i, plus.size(), "%2B");
        }
        json.replace(at, given.size(), uri);
        std::error_code error;
        const std::filesystem::file_status status = std::filesystem::status(folder / percentDecoded(uri), error);
        require(uri.empty() || !exists(status) || is_regular_file(status),
                "the URI '" + given + "' names " + (is_directory(status) ? "a folder, not a file" : "no regular file"));
    }
}

// The same in a binary file, whose header holds the length of the whole and that of the JSON.
void mendBinaryUris(std::string& bytes, const std::filesystem::path& folder) {
    std::uint32_t header[5];
    std::memcpy(header, bytes.data(), sizeof header);
    std::string json = bytes.substr(sizeof header, header[3]);
    const std::size_t before = json.size();
    mendUris(json, folder);
    json.append((4 - (json.size() - before) % 4) % 4, ' ');
    header[2] += static_cast<std::uint32_t>(json.size() - before);
    header[3] += static_cast<std::uint32_t>(json.size() - before);
    bytes.replace(sizeof header, before, json);
    std::memcpy(bytes.data(), header, sizeof header);
}

} // namespace

tinygltf::Model parseGltf(const std::filesystem::path& path) {
    std::string bytes = readFile(path);
    const bool binary = bytes.starts_with("glTF");
    require(!binary || (bytes.size() > 20 && bytes[4] == 2), "not a whole binary glTF 2 file");
    checkNesting(std::string_view(bytes).substr(binary ? 20 : 0));
    if (binary) mendBinaryUris(bytes, path.parent_path());
    else mendUris(bytes, path.parent_path());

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
    for (const std::string& extension : model.extensionsRequired) {
        const auto mentions = [&](const char* word) { return extension.find(word) != std::string::npos; };
        require(!mentions("compression"), "compressed meshes are not supported (" + extension + ")");
        require(mentions("material") || mentions("texture") || mentions("lights") || mentions("technique") ||
                    extension == "KHR_mesh_quantization",
                "the required extension " + extension + " is not supported");
    }
    require(loaded, "not valid glTF 2: " + error.substr(0, std::min<std::size_t>(error.find('\n'), 160)));
    require(model.asset.version.starts_with("2"),
            "glTF " + model.asset.version + " is not supported; it must be glTF 2");
    const std::string& least = model.asset.minVersion;
    require(std::strtod(least.c_str(), nullptr) <= 2,
            "the file needs a reader of glTF " + least + "; this one reads 2.0");
    return model;
}

} // namespace example
